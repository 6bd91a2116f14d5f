/* CSV as every spreadsheet and script reads it: UTF-8, commas, and numbers with a point in any locale. */
#pragma once

#include "csp-projection.h"

typedef struct _CspCsv CspCsv;

/* @header is the first row as it is to be written, such as "id,channel". With NULL, the caller writes that row. */
CspCsv *csp_csv_new (const char *header);
void csp_csv_free (CspCsv *csv);

/* Text that a spreadsheet would run as a formula gets an apostrophe in front, which csp_table_read() takes off again.
 * NULL is an empty cell. */
void csp_csv_add_text (CspCsv *csv, const char *text);
void csp_csv_add_integer (CspCsv *csv, gint64 value);

/* In the shortest exact spelling, or with so many decimals. NAN is an empty cell, and infinity "inf". */
void csp_csv_add_number (CspCsv *csv, gdouble value);
void csp_csv_add_fixed (CspCsv *csv, gdouble value, guint decimals);

/* Two cells: x and y, or lat and lon, as the user's side of @projection has them. */
void csp_csv_add_position_header (CspCsv *csv, const CspProjection *projection);
void csp_csv_add_position (CspCsv *csv, CspProjection *projection, CspXY in_plane);

void csp_csv_end_row (CspCsv *csv);

const char *csp_csv_text (const CspCsv *csv);

/* Atomically. */
gboolean csp_csv_save (const CspCsv *csv, const char *path, GError **error);

/* Whether the cell @text starts with an apostrophe that csp_csv_add_text() would have put there. */
gboolean csp_csv_is_guarded (const char *text, gsize length);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspCsv, csp_csv_free)
