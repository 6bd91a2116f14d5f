/* What a plan must achieve. */
#pragma once

#include "csp-channel-set.h"
#include "csp-option.h"
#include "csp-raster.h"

#define CSP_MAX_GRID 4000

typedef enum
{
  CSP_POINTS_AUTO, /* the area */
  CSP_POINTS_GRID,
  CSP_POINTS_RECEPTION,
  CSP_POINTS_BOTH,
  CSP_POINTS_AREA,
} CspPointsKind;

typedef struct
{
  gdouble sir_db;
  gdouble coverage_percent;
  gdouble cell_coverage_percent; /* a floor under the coverage of every cell; 0 for none */
  gdouble spoil_limit_percent;   /* the most that a plan may spoil of any foreign cell; 100 for no limit */
  CspPointsKind points;
  gint grid;             /* the test grid has this many points along each side */
  CspChannelSet *band;   /* the channels that are given, or NULL to find the smallest span */
  CspRaster *population; /* weights the points, or NULL to count them alike */
} CspRequirement;

/* Every field but the band and the population. */
extern const CspOption csp_requirement_options[];

CspRequirement csp_requirement_default (void);

/* A copy with its own references, to be released with csp_requirement_clear(). */
CspRequirement csp_requirement_copy (const CspRequirement *requirement);
void csp_requirement_clear (CspRequirement *requirement);

/* As on the command line: "grid", "area" and so on. */
const char *csp_points_kind_name (CspPointsKind kind);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspRequirement, csp_requirement_clear)
