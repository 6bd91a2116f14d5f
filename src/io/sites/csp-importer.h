/* The work of an import and its steps, each in a file of its own. Private to this folder. */
#pragma once

#include "csp-cell-tests.h"
#include "csp-cell.h"
#include "csp-channel-cache.h"
#include "csp-column-list.h"
#include "csp-heading.h"
#include "csp-import.h"
#include "csp-limits.h"

/* Titles and remarks may take up this many rows. */
#define CSP_MAX_HEADER_ROW 1000

/* An ERP is measured against a half-wave dipole. */
#define CSP_DIPOLE_GAIN_DBI 2.15

/* A column for each channel of a large site. */
#define CSP_MAX_SOURCE_COLUMNS 128

/* The columns from which a role is read, and what holds for all their cells. */
typedef struct
{
  guint n; /* 0 if there is none */
  guint columns[CSP_MAX_SOURCE_COLUMNS];
  gboolean by_hand;
  gboolean forgives;    /* a cell that cannot be read counts as empty */
  gboolean is_negative; /* its heading says that degrees without a hemisphere are south or west */
  CspPacking packing;   /* of such degrees */
  const CspUnit *unit;  /* of numbers that name none; or NULL */
  guint unit_column;    /* that names each row's unit, plus 1; or 0 */
} CspSource;

/* A row that has been read. Its antenna and channel sets are borrowed from the importer. */
typedef struct
{
  guint row;    /* in the table */
  guint number; /* among the rows of data, from 1 */
  CspXY at;     /* in the list's coordinates */
  gdouble power_dbm, height_m, tilt_deg, mechanical_tilt_deg;
  gdouble azimuth_deg; /* from true north; NAN if there is none */
  CspAntenna *antenna;
  guint demand; /* at least 1 */
  CspChannelSet *allowed, *locked;
  guint first_channel, n_channels; /* its present ones, in the importer's `channels` */
  gboolean keeps_channels;         /* they are all locked */
  gboolean foreign;
} CspSite;

/* Some rows to tell the user about. */
typedef struct
{
  guint n;
  gsize lines[5]; /* the first few */
} CspTally;

typedef struct
{
  CspImport *import;
  const CspTable *table;
  const CspImportOptions *options;
  gint header_row;       /* or -1 */
  gboolean has_unit_row; /* below that */
  CspHeading *headings;  /* by column */
  char *decimal_marks;   /* by column: 0 until a cell leaves it in doubt, and '?' if nothing settles it */
  CspSource sources[CSP_N_ROLES];
  CspRole east, north; /* the roles that give the position; both are CSP_ROLE_POSITION if one cell does */
  gboolean east_first; /* in such a cell */
  char *crs;           /* of the list; NULL for a bare plane */
  gboolean in_degrees;

  CspNumbering numbering;
  gboolean numbering_is_given;
  gboolean has_frequencies; /* in the channel columns, which otherwise hold names */
  gboolean zero_is_filler;  /* in those after the first */
  gboolean locks_are_flags; /* the locked column says only whether the channel column is locked */

  GArray *sites;        /* of CspSite */
  GArray *channels;     /* of gint32 */
  GHashTable *antennas; /* by their text */
  CspChannelCache *channel_sets;
  GString *joined; /* the last text that was joined from several cells */

  CspTally bad_rows; /* that were skipped */
  GError *first_bad;
  CspAssumption assumptions[CSP_N_ASSUMED]; /* they borrow the columns' names */
} CspImporter;

/* The steps, in their order. Columns of details are judged by the rows that the filters keep. */
void csp_importer_find_header (CspImporter *importer);
gboolean csp_importer_assign_columns (CspImporter *importer, GError **error);
gboolean csp_importer_find_position (CspImporter *importer, GError **error);
gboolean csp_importer_read_rows (CspImporter *importer, GError **error);
void csp_importer_point_out_strays (CspImporter *importer);
gboolean csp_importer_choose_details (CspImporter *importer, GError **error);
void csp_importer_choose_id (CspImporter *importer);
void csp_importer_describe_columns (CspImporter *importer);
gboolean csp_importer_read_details (CspImporter *importer, GError **error);
gboolean csp_importer_make_transmitters (CspImporter *importer, GError **error);
gboolean csp_importer_place (CspImporter *importer, GError **error);

/* csp-import-header.c */

/* Whether the row is no data, but a repeated header or a comment. */
gboolean csp_importer_is_aside (const CspImporter *importer, guint row);

/* csp-import-values.c */

gboolean csp_importer_read_position (CspImporter *importer, CspSite *site, GError **error);

/* The number that starts a cell, with a mark such as that of 1,234 settled by the rest of its column. */
gboolean csp_importer_read_number (CspImporter *importer, guint row, guint column, CspCellNumber *number,
                                   GError **error);

/* Whether @role is a number with a unit, as all are from the power to the loss but for the antenna. */
gboolean csp_role_is_measure (CspRole role);

/* Settles the unit of such a role, once it has its column. */
void csp_importer_prepare_measure (CspImporter *importer, CspRole role);

/* In dBm, metres, degrees or dB. The cell is no gap. An antenna without a direction has the azimuth NAN. */
gboolean csp_importer_read_measure (CspImporter *importer, CspRole role, guint row, gdouble *value, GError **error);

/* csp-import-channels.c */

/* Takes the numbering from the options or from its column, if either has one. */
gboolean csp_importer_take_numbering (CspImporter *importer, GError **error);

/* Once the channels have their first column, finds any further ones and settles how they are read. */
gboolean csp_importer_prepare_channels (CspImporter *importer, GError **error);
void csp_importer_prepare_allowed (CspImporter *importer);
void csp_importer_prepare_locks (CspImporter *importer);

/* Whether @column goes on with the channels that start in @first, as "TCH 2" does after "BCCH". */
gboolean csp_importer_continues_channels (const CspImporter *importer, guint first, guint column);

/* Reads the present, the allowed or the locked channels of @site. */
gboolean csp_importer_read_channels (CspImporter *importer, CspRole role, CspSite *site, GError **error);

/* csp-import-details.c */

/* Fails as reading @role from @row would, which is no gap there. */
gboolean csp_importer_try_cell (CspImporter *importer, CspRole role, guint row, GError **error);

/* csp-import-attributes.c */

/* Gives @network the columns that have no role. @rows has the row of each transmitter. */
void csp_importer_keep_attributes (CspImporter *importer, CspNetwork *network, const guint *rows);

/* csp-import-strays.c */

/* For sites in degrees: a box "X0,Y0,X1,Y1" around their main cluster, and the size of that. NULL if there is none. */
char *csp_importer_suggest_box (const CspImporter *importer, guint *n_inside);

/* csp-importer.c */

/* The text of @role in @row; "" if it has no source. It holds until the next call. */
const char *csp_importer_text (CspImporter *importer, CspRole role, guint row);

/* Of the first column of @role. */
const char *csp_importer_column_name (const CspImporter *importer, CspRole role);

/* The share of the filled cells that pass @test, in a sample of @column. 0 if none is filled. */
gdouble csp_importer_share (const CspImporter *importer, guint column, CspCellTest test);

/* Sets @error for @row. Returns FALSE. */
#define csp_importer_fail(importer, row, error, ...)                                                                   \
  csp_fail_at (error, CSP_ERROR_INPUT, (importer)->table->path, csp_table_line ((importer)->table, row), __VA_ARGS__)

/* Says that @text, in @column, is not @expected, which is a translated phrase. Returns FALSE. */
gboolean csp_importer_refuse (const CspImporter *importer, guint row, guint column, const char *text,
                              const char *expected, GError **error);

/* Counts @row as skipped if the options allow that for @cause, and else fails with it. */
gboolean csp_importer_skip_or_fail (CspImporter *importer, guint row, GError *cause, GError **error);

/* Records for the verdict that @column did not give @role for @n_rows, or with 0 for any row. */
void csp_importer_assume (CspImporter *importer, CspRole role, guint column, guint n_rows);

void csp_importer_note (CspImporter *importer, const char *format, ...) G_GNUC_PRINTF (2, 3);
void csp_importer_warn (CspImporter *importer, const char *format, ...) G_GNUC_PRINTF (2, 3);

void csp_tally_add (CspTally *tally, const CspTable *table, guint row);

/* Unless @tally is empty, adds a note: the sentence of @format, and then the lines. */
void csp_importer_report (CspImporter *importer, const CspTally *tally, gboolean warning, const char *format, ...)
    G_GNUC_PRINTF (4, 5);

/* Rows for judging a column, spread over the sites or, before there are any, over the table:
 * `for (guint i = 0, row; csp_importer_sample (importer, i, &row); i++)`. */
gboolean csp_importer_sample (const CspImporter *importer, guint index, guint *row);

static inline CspColumnList
csp_importer_columns (const CspImporter *importer)
{
  return (CspColumnList){ importer->table->path, importer->import->columns, importer->table->n_columns };
}

static inline gboolean
csp_importer_has (const CspImporter *importer, CspRole role)
{
  return importer->sources[role].n > 0;
}

/* Of the first column of @role. */
static inline const CspHeading *
csp_importer_heading (const CspImporter *importer, CspRole role)
{
  return &importer->headings[importer->sources[role].columns[0]];
}

/* Lets @role be read from @column. */
void csp_importer_use (CspImporter *importer, CspRole role, guint column);
