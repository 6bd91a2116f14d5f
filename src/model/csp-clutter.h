/* Land cover as radio paths meet it: tables from the classes of a raster to the height of what stands there. */
#pragma once

#include "csp-error.h"
#include "csp-raster.h"

#define CSP_MAX_CLUTTER_CLASS 65535
#define CSP_MAX_CLUTTER_HEIGHT_M 1000

typedef enum
{
  CSP_SURFACE_UNKNOWN, /* the table lacks the class */
  CSP_SURFACE_LAND,
  CSP_SURFACE_WATER, /* sea at the sea's level, and a lake or river above it */
  CSP_SURFACE_SEA,
} CspSurface;

typedef struct
{
  gfloat height_m;
  CspSurface surface;
} CspClutterClass;

/* Reference-counted, and immutable once shared. */
typedef struct
{
  const char *name; /* of a built-in table, or NULL */
  char *path;       /* of the user's own, or NULL */
  GArray *classes;  /* of CspClutterClass, by their numbers */
} CspClutterTable;

/* An empty table, for the reader of @path to fill. */
CspClutterTable *csp_clutter_table_new (const char *path);

/* "worldcover" or "corine"; NULL for any other @name. */
CspClutterTable *csp_clutter_table_new_built_in (const char *name);

/* Both accept NULL. */
CspClutterTable *csp_clutter_table_ref (CspClutterTable *table);
void csp_clutter_table_unref (CspClutterTable *table);

void csp_clutter_table_set (CspClutterTable *table, guint number, CspClutterClass class);

/* The class of a cell that holds @value. */
CspClutterClass csp_clutter_table_get (const CspClutterTable *table, gfloat value);

/* A new reference to the table for @land_cover: @chosen or, if that is NULL, the built-in one whose classes it holds.
 * Fails if the table lacks one of them. */
CspClutterTable *csp_clutter_table_for (const CspRaster *land_cover, CspClutterTable *chosen, GError **error);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspClutterTable, csp_clutter_table_unref)
