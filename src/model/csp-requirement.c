#include "csp-requirement.h"

static const CspChoice point_kinds[] = {
  { "auto", N_ ("Whole area") },
  { "grid", N_ ("Sample: test grid") },
  { "reception", N_ ("Sample: reception points") },
  { "both", N_ ("Sample: both") },
  { "area", N_ ("Whole area") },
  { 0 },
};

#define FIELD(member) G_STRUCT_OFFSET (CspRequirement, member)

const CspOption csp_requirement_options[] = {
  { "sir", N_ ("Required SIR (dB)"), N_ ("Required signal-to-interference ratio, in dB"), CSP_OPTION_REAL,
    FIELD (sir_db), .initial = 9, .min = -30, .max = 80 },
  { "coverage", N_ ("Coverage (%)"), N_ ("Share of the area, or of its people, to cover, in percent"), CSP_OPTION_REAL,
    FIELD (coverage_percent), .initial = 100, .min = 1, .max = 100 },
  { "cell-coverage", N_ ("Coverage of each cell (%)"),
    N_ ("Share that every single cell must have covered, in percent; 0 sets no floor"), CSP_OPTION_REAL,
    FIELD (cell_coverage_percent), .max = 100 },
  { "spoil-limit", N_ ("Limit for each foreign cell (%)"),
    N_ ("The most that the plan may spoil of any foreign transmitter's cell, in percent"), CSP_OPTION_REAL,
    FIELD (spoil_limit_percent), .initial = 100, .max = 100 },
  { "points", N_ ("Cover"), N_ ("What must be covered"), CSP_OPTION_CHOICE, FIELD (points), .choices = point_kinds },
  { "grid", N_ ("Grid size"), N_ ("Points along each side of the test grid"), CSP_OPTION_INTEGER, FIELD (grid),
    .initial = 100, .min = 1, .max = CSP_MAX_GRID },
  { 0 },
};

static void
named_pair_clear (gpointer data)
{
  CspNamedPair *pair = data;

  g_free (pair->ids[0]);
  g_free (pair->ids[1]);
}

GArray *
csp_named_pairs_new (void)
{
  GArray *pairs = g_array_new (FALSE, FALSE, sizeof (CspNamedPair));

  g_array_set_clear_func (pairs, named_pair_clear);
  return pairs;
}

CspRequirement
csp_requirement_default (void)
{
  CspRequirement requirement = { 0 };

  csp_options_reset (csp_requirement_options, &requirement);
  return requirement;
}

CspRequirement
csp_requirement_copy (const CspRequirement *requirement)
{
  csp_channel_set_ref (requirement->band);
  csp_channel_set_ref (requirement->control_band);
  if (requirement->separations != NULL)
    g_array_ref (requirement->separations);
  csp_raster_ref (requirement->population);
  return *requirement;
}

void
csp_requirement_clear (CspRequirement *requirement)
{
  g_clear_pointer (&requirement->band, csp_channel_set_unref);
  g_clear_pointer (&requirement->control_band, csp_channel_set_unref);
  g_clear_pointer (&requirement->separations, g_array_unref);
  g_clear_pointer (&requirement->population, csp_raster_unref);
}

gboolean
csp_requirement_shares_lists (const CspRequirement *a, const CspRequirement *b)
{
  return a->band == b->band && a->control_band == b->control_band && a->separations == b->separations
         && a->population == b->population;
}

const char *
csp_points_kind_name (CspPointsKind kind)
{
  return point_kinds[kind].name;
}
