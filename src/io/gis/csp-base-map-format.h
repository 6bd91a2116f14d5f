/* The file of the base map, which the build makes from Natural Earth and GeoNames. It is one GVariant in the machine's
 * byte order, so it is used straight from the disk. */
#pragma once

#define CSP_BASE_MAP_FILE "base-map.gvariant"

/* Positions are whole numbers of these steps, of 11 m at most. */
#define CSP_BASE_MAP_STEPS_PER_DEGREE 10000

/* Its layer, its rank, its box (west, south, east, north), its start, and the steps from each corner to the next. */
#define CSP_BASE_MAP_LINE_TYPE "(yy(iiii)(ii)a(nn))"

/* Its position, its people, its name, and its province and country. The largest comes first. */
#define CSP_BASE_MAP_TOWN_TYPE "((ii)uss)"

#define CSP_BASE_MAP_TYPE "(a" CSP_BASE_MAP_LINE_TYPE "a" CSP_BASE_MAP_TOWN_TYPE ")"

typedef enum
{
  CSP_BASE_LAND, /* rings; holes run the other way round */
  CSP_BASE_RIVERS,
  CSP_BASE_PROVINCES,
  CSP_BASE_COUNTRIES,
  CSP_BASE_COAST, /* not in the file: it follows from the land */
  CSP_BASE_SEA,   /* likewise: one ring around all that was read */
  CSP_N_BASE_LAYERS,
} CspBaseLayer;
