/* The rows of a grid: a GtkSelectionModel that filters and sorts the records of a source.
 *
 * Its items are empty objects that exist only while they are on screen; a row's position says which record it is.
 * That keeps 100,000 rows at four bytes each.
 *
 * The signal "picked" carries the `GArray *` of the records that the user wants selected, ascending. */
#pragma once

#include <gtk/gtk.h>

#define CSP_UNSORTED G_MAXUINT

typedef struct
{
  guint (*count) (gpointer owner);
  char *(*format) (gpointer owner, guint record, guint column);
  /* What to sort by; NAN for a value that sorts as text, after all numbers. */
  gdouble (*number) (gpointer owner, guint record, guint column);
} CspGridSource;

typedef struct
{
  guint column; /* or CSP_UNSORTED */
  gboolean descending;
  const char *filter; /* a record stays if any of its first `n_columns` cells holds this; "" keeps all */
  guint n_columns;
} CspGridOrder;

#define CSP_TYPE_GRID_ROWS (csp_grid_rows_get_type ())
G_DECLARE_FINAL_TYPE (CspGridRows, csp_grid_rows, CSP, GRID_ROWS, GObject)

/* Borrows both. It has no rows until they are arranged. */
CspGridRows *csp_grid_rows_new (const CspGridSource *source, gpointer owner);

void csp_grid_rows_arrange (CspGridRows *self, const CspGridOrder *order);

/* Takes a reference to @selection, of guint32 records in ascending order. */
void csp_grid_rows_select (CspGridRows *self, GArray *selection);

/* -1 if there is no such row or record. */
gint csp_grid_rows_get_record (CspGridRows *self, guint position);

/* The position of the first selected row, or -1. */
gint csp_grid_rows_find_selected (CspGridRows *self);
