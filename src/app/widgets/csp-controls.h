/* Small services for any control. */
#pragma once

#include <adwaita.h>
#include <math.h>

/* Where the templates, the style sheet and the examples lie. */
#define CSP_RESOURCE(name) "/org/cellspan/Cellspan/" name

void csp_set_accessible_name (GtkWidget *widget, const char *name);

/* Reads a finite number with a decimal point or a decimal comma, whichever the user has typed. */
gboolean csp_read_typed_number (const char *text, gdouble *value);

/* The same, but @unit, which may be NULL, may follow it. */
gboolean csp_read_typed_quantity (const char *text, const char *unit, gdouble *value);

/* Gives an accessible name to the controls below @root that GTK leaves without: an icon button gets its tooltip. */
void csp_name_controls (GtkWidget *root);

/* Does nothing if the text is the same, which spares a new layout. */
void csp_set_label (GtkLabel *label, const char *text);

/* The same, and screen readers get the text too. */
void csp_set_inscription (GtkInscription *inscription, const char *text);

void csp_set_css_class (gpointer widget, const char *name, gboolean wanted);

/* Calls @callback with @listener as its first argument, for as long as that object lives. */
void csp_listen (gpointer source, const char *signal, GCallback callback, gpointer listener);

/* A menu of ui/gtk/menus.ui. Borrowed. All menus are there, since GTK 4.8 never frees the sections of one that a
 * template makes for each widget. */
GMenuModel *csp_find_menu (const char *id);

typedef struct
{
  const char *name;
  GCallback run; /* void run (listener, GVariant *parameter, GSimpleAction *action), or just the first of those */
  const char *parameter_type;
  const char *state; /* the initial one, in GVariant's text form */
} CspActionEntry;

/* Adds an action for each of @commands, which end with a NULL name. */
void csp_add_actions (GActionMap *actions, const CspActionEntry *commands, gpointer listener);

void csp_enable_action (GActionMap *actions, const char *name, gboolean enabled);

/* Fills @row with @labels. Where they are too long to stand beside its title, they go under it, and are never cut. */
void csp_combo_row_set_labels (AdwComboRow *row, GtkStringList *labels);
