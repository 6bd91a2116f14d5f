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

/* A least separation between each carrier of one transmitter and each of another. It lapses if either is missing. */
typedef struct
{
  char *ids[2];
  gint32 separation;
} CspNamedPair;

#define CSP_MAX_NAMED_PAIRS 100000

/* An empty array of CspNamedPair, which owns the ids. */
GArray *csp_named_pairs_new (void);

typedef struct
{
  gdouble sir_db;
  gdouble coverage_percent;
  gdouble cell_coverage_percent; /* a floor under the coverage of every cell; 0 for none */
  gdouble spoil_limit_percent;   /* the most that a plan may spoil of any foreign cell; 100 for no limit */
  CspPointsKind points;
  gint grid;                   /* the test grid has this many points along each side */
  CspChannelSet *band;         /* the channels that are given, or NULL to find the smallest span */
  CspChannelSet *control_band; /* takes its place for the first carrier of each transmitter; or NULL */
  GArray *separations;         /* of CspNamedPair, and immutable; or NULL */
  CspRaster *population;       /* weights the points, or NULL to count them alike */
} CspRequirement;

/* The fields that are numbers or choices. */
extern const CspOption csp_requirement_options[];

CspRequirement csp_requirement_default (void);

/* A copy with its own references, to be released with csp_requirement_clear(). */
CspRequirement csp_requirement_copy (const CspRequirement *requirement);
void csp_requirement_clear (CspRequirement *requirement);

/* Whether both have the same bands, separations and population, which are shared and not compared by value. */
gboolean csp_requirement_shares_lists (const CspRequirement *a, const CspRequirement *b);

/* As on the command line: "grid", "area" and so on. */
const char *csp_points_kind_name (CspPointsKind kind);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspRequirement, csp_requirement_clear)
