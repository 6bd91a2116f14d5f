/* A table of results whose rows have shapes, for CSV or a GIS. */
#pragma once

#include "csp-error.h"
#include "csp-projection.h"

#define CSP_RESULT_TABLE_EXTENSIONS ".csv .gpkg .geojson"

typedef enum
{
  CSP_RESULT_POINTS,
  CSP_RESULT_LINES,
  CSP_RESULT_AREAS,
} CspResultShapes;

#define CSP_RESULT_TEXT (-1)

typedef struct
{
  char *name;
  gint decimals; /* or CSP_RESULT_TEXT */
} CspResultColumn;

/* An empty one has no text, and the number NAN. */
typedef struct
{
  char *text;
  gdouble number;
} CspResultCell;

/* In the plane. Both are NULL for a row that has none. */
typedef struct
{
  GArray *corners; /* of CspXY: a point or a line */
  CspRegion *area;
} CspResultShape;

typedef struct
{
  const char *name; /* of its layer */
  CspResultShapes kind;
  const CspNetwork *network;
  CspProjection *projection;
  GArray *columns; /* of CspResultColumn */
  GArray *cells;   /* of CspResultCell, row by row */
  GArray *shapes;  /* of CspResultShape, by row */
} CspResultTable;

/* Borrows @name and @network. Fails if positions cannot be given in the user's coordinates. */
CspResultTable *csp_result_table_new (const char *name, CspResultShapes kind, const CspNetwork *network,
                                      GError **error);
void csp_result_table_free (CspResultTable *table);

/* A name that is taken, in any case, gets the prefix "list_". */
void csp_result_table_add_column (CspResultTable *table, const char *name, gint decimals);

/* Two columns: x and y, or lat and lon, each after @prefix. */
void csp_result_table_add_position_columns (CspResultTable *table, const char *prefix);

/* These fill the next cells of a row. @text may be NULL. */
void csp_result_table_put_text (CspResultTable *table, const char *text);
void csp_result_table_put_number (CspResultTable *table, gdouble number);
void csp_result_table_put_position (CspResultTable *table, CspXY in_plane);

/* Takes over @shape. */
void csp_result_table_end_row (CspResultTable *table, CspResultShape shape);

/* For a GIS if @path ends in .gpkg or .geojson, and else as CSV. */
gboolean csp_result_table_write (const CspResultTable *table, const char *path, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspResultTable, csp_result_table_free)
