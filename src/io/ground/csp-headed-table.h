/* A small table whose columns are found by their headings, in any order, case and punctuation, below any title rows. */
#pragma once

#include "csp-table.h"

#define CSP_MAX_HEADED_COLUMNS 8

typedef struct
{
  CspTable *table;
  guint first_row;                      /* of the data */
  gint columns[CSP_MAX_HEADED_COLUMNS]; /* for each name; -1 if the table lacks it */
} CspHeadedTable;

/* Each of @names, which end with NULL, lists the headings of one column in lower-case letters and digits, with spaces
 * between them. The header is the first row that has two of those columns. If there is none, fails with @expected, a
 * translated clause that says what the header should be. */
gboolean csp_headed_table_read (CspHeadedTable *headed, const char *path, const char *const *names,
                                const char *expected, GError **error);

/* "" if the table lacks the column. */
const char *csp_headed_table_cell (const CspHeadedTable *headed, guint row, guint name);

/* Reads that cell as a number from @min to @max. */
gboolean csp_headed_table_number (const CspHeadedTable *headed, guint row, guint name, gdouble min, gdouble max,
                                  gdouble *value, GError **error);

/* Reads that cell as the index of one of @choices, which are spelt like @names; the first word of each is shown in the
 * error. An empty cell is the first choice. */
gboolean csp_headed_table_choice (const CspHeadedTable *headed, guint row, guint name, const char *const *choices,
                                  guint *choice, GError **error);

void csp_headed_table_clear (CspHeadedTable *headed);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspHeadedTable, csp_headed_table_clear)
