/* The work of an import and its steps, each in a file of its own. Private to this folder. */
#pragma once

#include "csp-cell-tests.h"
#include "csp-cell.h"
#include "csp-channel-cache.h"
#include "csp-heading.h"
#include "csp-import.h"
#include "csp-limits.h"

/* Degrees, minutes, seconds and hemisphere. */
#define CSP_MAX_SOURCE_COLUMNS 4

/* The columns from which a role is read. */
typedef struct
{
  guint n; /* 0 if there is none */
  guint columns[CSP_MAX_SOURCE_COLUMNS];
  gboolean by_hand;
  gboolean is_negative; /* its heading says that degrees without a hemisphere are south or west */
  char decimal_mark;    /* 0 until a cell leaves it in doubt */
} CspSource;

/* A row that has been read. Its antenna and channel sets are borrowed from the importer. */
typedef struct
{
  guint row;    /* in the table */
  guint number; /* among the rows of data, from 1 */
  CspXY at;     /* in the list's coordinates */
  gdouble power_dbm, height_m, tilt_deg;
  gdouble azimuth_deg; /* from true north; NAN if there is none */
  CspAntenna *antenna;
  guint demand;
  CspChannelSet *allowed, *locked, *channels;
} CspSite;

typedef struct
{
  CspImport *import;
  const CspTable *table;
  const CspImportOptions *options;
  gint header_row;      /* or -1 */
  CspHeading *headings; /* by column */
  CspSource sources[CSP_N_ROLES];
  CspRole east, north; /* the roles that give the position; both are CSP_ROLE_POSITION if one cell does */
  gboolean east_first; /* in such a cell */
  char *crs;           /* of the list; NULL for a bare plane */
  gboolean in_degrees;
  CspPowerUnit power_unit;
  gboolean locks_are_flags;       /* the locked column says only whether the channel column is locked */
  gdouble first_mhz, spacing_khz; /* of a channel column that holds frequencies; else 0 */
  GArray *sites;                  /* of CspSite */
  GHashTable *antennas;           /* by their text */
  CspChannelCache *channel_sets;
  GString *joined; /* the last text that was joined from several cells */
} CspImporter;

/* Some rows to tell the user about. */
typedef struct
{
  guint n;
  gsize lines[5]; /* the first few */
} CspTally;

/* The steps, in their order. */
void csp_importer_find_header (CspImporter *importer);
gboolean csp_importer_assign_columns (CspImporter *importer, GError **error);
gboolean csp_importer_find_position (CspImporter *importer, GError **error);
gboolean csp_importer_find_details (CspImporter *importer, GError **error);
gboolean csp_importer_read_rows (CspImporter *importer, GError **error);
void csp_importer_point_out_strays (CspImporter *importer);
gboolean csp_importer_make_transmitters (CspImporter *importer, GError **error);
gboolean csp_importer_place (CspImporter *importer, GError **error);

/* The column that the user calls @name. */
gboolean csp_importer_look_up_column (const CspImporter *importer, const char *name, guint *column, GError **error);

/* Their names, for a message. */
char *csp_importer_list_columns (const CspImporter *importer);

/* Whether the row is no data, but a repeated header or a comment. */
gboolean csp_importer_is_aside (const CspImporter *importer, guint row);

/* Reads the position of `site->row`, or the details that have a source. Those that are empty are added to @gaps, which
 * is indexed by role. */
gboolean csp_importer_read_position (CspImporter *importer, CspSite *site, GError **error);
gboolean csp_importer_read_details (CspImporter *importer, CspSite *site, CspTally *gaps, GError **error);

/* Reads one detail, as that does. */
gboolean csp_importer_read_detail (CspImporter *importer, CspRole role, CspSite *site, GError **error);

/* For sites in degrees: a box "X0,Y0,X1,Y1" around their main cluster, and the size of that. NULL if there is none. */
char *csp_importer_suggest_box (const CspImporter *importer, guint *n_inside);

/* The text of @role in @row; "" if it has no source. It holds until the next call. */
const char *csp_importer_text (CspImporter *importer, CspRole role, guint row);

/* Of the first column of @role. */
const char *csp_importer_column_name (const CspImporter *importer, CspRole role);

/* The share of the filled cells that pass @test, in a sample of @column. 0 if none is filled. */
gdouble csp_importer_share (const CspImporter *importer, guint column, CspCellTest test);

/* Sets @error for @row. Returns FALSE. */
#define csp_importer_fail(importer, row, error, ...)                                                                   \
  csp_fail_at (error, CSP_ERROR_INPUT, (importer)->table->path, csp_table_line ((importer)->table, row), __VA_ARGS__)

void csp_importer_note (CspImporter *importer, const char *format, ...) G_GNUC_PRINTF (2, 3);
void csp_importer_warn (CspImporter *importer, const char *format, ...) G_GNUC_PRINTF (2, 3);

void csp_tally_add (CspTally *tally, const CspTable *table, guint row);

/* Unless @tally is empty, adds a note: the sentence of @format, and then the lines. */
void csp_importer_report (CspImporter *importer, const CspTally *tally, gboolean warning, const char *format, ...)
    G_GNUC_PRINTF (4, 5);

/* Rows of data, spread over the table, for judging a column: `for (row = first_row; row < n_rows; row += stride)`. */
guint csp_importer_sample_stride (const CspImporter *importer);

static inline gboolean
csp_importer_has (const CspImporter *importer, CspRole role)
{
  return importer->sources[role].n > 0;
}

/* Lets @role be read from @column. */
void csp_importer_use (CspImporter *importer, CspRole role, guint column);
