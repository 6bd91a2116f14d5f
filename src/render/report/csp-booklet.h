/* A PDF of A4 pages that fill from the top, with a new page whenever the next thing does not fit. Sizes are in logical
 * pixels, 96 to the inch. Text is always plain, never markup. */
#pragma once

#include "csp-error.h"
#include "csp-pen.h"

#define CSP_BOOKLET_WIDTH 682.0 /* between the margins */

typedef struct
{
  cairo_t *cr; /* its origin is at the left margin, at the top of the page */
  CspPen pen;
  gdouble y; /* where the next thing goes */

  /* Private. */
  GByteArray *bytes;
  char *footer;
  guint page;
} CspBooklet;

CspBooklet *csp_booklet_new (const char *title, const char *footer);
void csp_booklet_free (CspBooklet *booklet);

/* The height that is left on the page. */
gdouble csp_booklet_room (const CspBooklet *booklet);

/* Goes on to a new page unless @height is left on this one. */
void csp_booklet_make_room (CspBooklet *booklet, gdouble height);

/* Stays on one page with the first @kept_height of what follows. */
void csp_booklet_add_heading (CspBooklet *booklet, const char *text, gdouble kept_height);

typedef enum
{
  CSP_PROSE_PLAIN,
  CSP_PROSE_QUIET,
  CSP_PROSE_CODE,
} CspProse;

/* Adds nothing for an empty @text. */
void csp_booklet_add_paragraph (CspBooklet *booklet, const char *text, CspProse prose);

/* A @label, and beside it a @text that may take several lines. */
void csp_booklet_add_fact (CspBooklet *booklet, const char *label, const char *text);

/* A table, which is filled cell by cell. */
typedef struct _CspBookletTable CspBookletTable;

CspBookletTable *csp_booklet_table_new (void);
void csp_booklet_table_free (CspBookletTable *table);

/* Numbers are set flush right. */
void csp_booklet_table_add_column (CspBookletTable *table, const char *heading, gboolean is_number);
void csp_booklet_table_put (CspBookletTable *table, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Its headings are repeated on each page, and text that is too wide is cut short. */
void csp_booklet_add_table (CspBooklet *booklet, const CspBookletTable *table);

/* Ends the last page and writes the file. */
gboolean csp_booklet_write (CspBooklet *booklet, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspBooklet, csp_booklet_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspBookletTable, csp_booklet_table_free)
