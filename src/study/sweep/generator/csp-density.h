/* How likely a transmitter is to stand at each spot: a background, plus a bump for each town.
 *
 * At the distance r from its centre a town adds height · (1 − (r / width)²)², and from its width on nothing. */
#pragma once

#include "csp-error.h"
#include "csp-raster.h"
#include "csp-region.h"

#define CSP_MAX_TOWNS 10000
#define CSP_MAX_TOWN_HEIGHT 1e9
#define CSP_MAX_PEOPLE 1e11

/* The side of the square region that is used where none is given. */
#define CSP_DEFAULT_SIDE 1000.0
#define CSP_M2_PER_KM2 1e6

typedef struct
{
  CspXY at;
  gdouble height; /* on the scale of the background */
  gdouble width;  /* in the plane's unit */
} CspTown;

/* A view: it owns nothing. */
typedef struct
{
  CspRegion *region;
  gdouble background;
  CspRaster *population; /* if not NULL, the background is multiplied by its cells */
  const CspTown *towns;
  guint n_towns;
} CspDensity;

/* Reads "X,Y,HEIGHT,WIDTH". */
gboolean csp_town_parse (const char *text, CspTown *town, GError **error);

/* The spelling that csp_town_parse() reads back. The caller frees it. */
char *csp_town_format (const CspTown *town);

/* A town in the plane of metres that covers @area_km2 and adds @people to @region. Its height is in people per km². */
CspTown csp_town_of_people (const CspRegion *region, CspXY at, gdouble people, gdouble area_km2);

gdouble csp_town_density_at (const CspTown *town, CspXY at);

/* 0 outside the region. */
gdouble csp_density_at (const CspDensity *density, CspXY at);

/* The sum of the cells of @population whose centres lie in @region. */
gdouble csp_population_count (const CspRaster *population, const CspRegion *region);

/* The people in a cell of @population, on average. */
gdouble csp_population_mean (const CspRaster *population);

/* The outline of the cell of @raster whose value has the index @cell. */
CspBox csp_raster_cell_box (const CspRaster *raster, gsize cell);
