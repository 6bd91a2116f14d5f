/* Values on a regular mesh in the network's plane: ground heights, land cover or people. Reference-counted, and
 * immutable once shared. */
#pragma once

#include "csp-plane.h"

typedef struct
{
  char *path; /* the file that it was read from, or NULL */
  char *note; /* a sentence about how it was read that the user should see, or NULL */
  CspBox box; /* the outer edges of the cells */
  guint columns, rows;
  gdouble latitude_deg; /* of its middle; NAN if that is not known */
  gfloat *values;       /* the north row first, west to east; NAN where there is none */
} CspRaster;

/* All zeros, for the caller to fill. */
CspRaster *csp_raster_new (CspBox box, guint columns, guint rows);

/* Both accept NULL. */
CspRaster *csp_raster_ref (CspRaster *raster);
void csp_raster_unref (CspRaster *raster);

/* The value of the cell that holds @at, or NAN outside. */
gdouble csp_raster_value_at (const CspRaster *raster, CspXY at);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspRaster, csp_raster_unref)
