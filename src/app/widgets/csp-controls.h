/* Small services for any control. */
#pragma once

#include <adwaita.h>
#include <math.h>

/* Where the templates, the style sheet and the examples lie. */
#define CSP_RESOURCE(name) "/org/cellspan/Cellspan/" name

void csp_set_accessible_name (GtkWidget *widget, const char *name);

/* Reads a finite number with a decimal point or a decimal comma, whichever the user has typed. */
gboolean csp_read_typed_number (const char *text, gdouble *value);
