/* Rows of text cells, as a file holds them: titles, a header and data alike. Rows may differ in length.
 * Reference-counted, and immutable once shared. */
#pragma once

#include "csp-error.h"

#define CSP_MAX_TABLE_BYTES (128 << 20)
#define CSP_MAX_TABLE_ROWS 1000000 /* and one more for a header */
#define CSP_MAX_TABLE_COLUMNS 2000
#define CSP_MAX_TABLE_CELLS 40000000

typedef struct
{
  char *path;
  guint n_rows;
  guint n_columns;       /* of the longest row */
  char separator;        /* of a text file. 0 for other files, whose numeric cells have a decimal point */
  gboolean has_geometry; /* a GIS layer of points: row 0 is the header, and columns 0 and 1 hold x (east) and y */
  char *crs;             /* of that geometry, if the file names it */
  GStrv sheets;          /* the names of the file's sheets or layers, or NULL */
  GPtrArray *notes;      /* of char *: sentences about the reading that the user should see */

  /* private */
  GString *text;
  GArray *cells, *rows;
  gboolean row_has_text, row_is_comment;
} CspTable;

CspTable *csp_table_new (const char *path);
CspTable *csp_table_ref (CspTable *table);
void csp_table_unref (CspTable *table);

/* Appends to the row that is being filled. @text is UTF-8 (other bytes are replaced), and is trimmed. A @length of -1
 * reads up to the NUL. */
void csp_table_add_cell (CspTable *table, const char *text, gssize length);

/* Ends that row, which messages will call @line. A row of empty cells is dropped. Fails past a limit. */
gboolean csp_table_end_row (CspTable *table, gsize line, GError **error);

/* Says that the row which is being filled starts with a comment sign that is not in quotation marks. */
void csp_table_mark_comment (CspTable *table);

/* Fails, naming @line, if a table of this size would be past a limit. */
gboolean csp_table_check_size (const char *path, gsize line, gsize n_rows, gsize n_columns, gsize n_cells,
                               GError **error);

/* "" beyond the end of the row. */
const char *csp_table_cell (const CspTable *table, guint row, guint column);

/* The cells of @row, empty ones included. */
guint csp_table_row_length (const CspTable *table, guint row);
gsize csp_table_line (const CspTable *table, guint row);

/* Whether @text starts with "# ", "##" or "//". An id such as #12 does not. */
gboolean csp_text_starts_comment (const char *text);

/* Whether @row starts so. In quotation marks or in a workbook, it does only if the row holds no numbers. */
gboolean csp_table_row_is_comment (const CspTable *table, guint row);

/* Whether @row is among the last, and sums up the others. */
gboolean csp_table_row_is_total (const CspTable *table, guint row);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspTable, csp_table_unref)
