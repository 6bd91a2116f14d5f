/* A table of text that sorts by a click on a heading, filters, and stays quick with 100,000 rows. It asks its source
 * for the cells that are on screen.
 *
 * Signals:
 *   void picked (grid, GArray *records)       the user wants these selected; answer with csp_grid_select()
 *   void activated (grid, const CspGridCell *) by a double click, or by Enter */
#pragma once

#include "csp-grid-rows.h"

#include <adwaita.h>

typedef struct
{
  guint record;
  gint column;    /* -1 for Enter */
  guint position; /* private */
} CspGridCell;

#define CSP_TYPE_GRID (csp_grid_get_type ())
G_DECLARE_FINAL_TYPE (CspGrid, csp_grid, CSP, GRID, AdwBin)

/* Borrows @source and @owner. @name is for screen readers. */
CspGrid *csp_grid_new (const char *name, const CspGridSource *source, gpointer owner);

/* Sets the heading of @column, which is added if it is the next one, and is at least @min_chars wide from then on.
 * A NULL @title hides it. */
void csp_grid_set_column (CspGrid *self, guint column, const char *title, guint min_chars);

/* Hides the columns from @n on. */
void csp_grid_cut_columns (CspGrid *self, guint n);

/* The first asks again for the cells on screen. The second also counts, filters and sorts the records again. */
void csp_grid_refill (CspGrid *self);
void csp_grid_reload (CspGrid *self);

/* The column that it is sorted by, or CSP_UNSORTED. */
guint csp_grid_get_sort_column (CspGrid *self);

void csp_grid_set_filter (CspGrid *self, const char *filter);

/* Says why there are no rows, whenever there are none. */
void csp_grid_set_placeholder (CspGrid *self, const char *text);

/* Takes a reference to @records, of guint32 in ascending order, and scrolls to the first of them if they are new. */
void csp_grid_select (CspGrid *self, GArray *records);

/* Where @column of the row of @cell lies in the grid. Fails if it is not on screen. */
gboolean csp_grid_locate (CspGrid *self, const CspGridCell *cell, guint column, GdkRectangle *place);
