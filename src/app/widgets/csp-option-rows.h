/* A list row with a control for each option of a table. The rows can be spread over several lists.
 *
 * The signal "changed" carries the `const CspOption *` that the user has changed. */
#pragma once

#include "csp-option.h"

#include <adwaita.h>

#define CSP_TYPE_OPTION_ROWS (csp_option_rows_get_type ())
G_DECLARE_FINAL_TYPE (CspOptionRows, csp_option_rows, CSP, OPTION_ROWS, GObject)

/* The rows show the initial values. @table is borrowed. */
CspOptionRows *csp_option_rows_new (const CspOption *table);

/* The row of the option called @name, to place or hide by itself. */
GtkWidget *csp_option_rows_get_row (CspOptionRows *self, const char *name);

/* Adds the rows that have no place yet to @list: a GtkListBox, an AdwPreferencesGroup or an AdwExpanderRow. */
void csp_option_rows_place (CspOptionRows *self, GtkWidget *list);

/* Shows the values of @settings, without "changed". */
void csp_option_rows_load (CspOptionRows *self, gconstpointer settings);
void csp_option_rows_store (CspOptionRows *self, gpointer settings);
