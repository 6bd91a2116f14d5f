/* The method `exact`: asks for one span after another, from the bound up, until a plan fits. */
#include "csp-direct.h"
#include "csp-portfolio.h"
#include "csp-prove.h"

typedef struct
{
  gdouble search_percent;
  CspRefuterSettings refuters;
} Settings;

static const CspOption options[] = {
  { .name = "search",
    .label = N_ ("Share for a first plan"),
    .help = N_ ("The percentage of the budget that may go into a plan to fall back on, should the proof not finish."),
    .kind = CSP_OPTION_REAL,
    .offset = G_STRUCT_OFFSET (Settings, search_percent),
    .initial = 10,
    .min = 1,
    .max = 90 },
  CSP_REFUTER_OPTIONS (offsetof (Settings, refuters)),
  { 0 },
};

static void
search_for_plans (CspRun *run)
{
  if (!csp_budget_is_over (&run->budget))
    csp_method_search_by_default (&csp_method_direct, run);
}

static void
solve_exactly (CspRun *run, gconstpointer data)
{
  const Settings *settings = data;
  CspRun opening = csp_run_part (run, settings->search_percent / 100);

  search_for_plans (&opening);
  csp_prove (run, &settings->refuters);
  /* Budget is left only if the problem is beyond the prover. */
  search_for_plans (run);
}

const CspMethod csp_method_exact = {
  .name = "exact",
  .label = N_ ("Exact"),
  .summary = N_ ("Proves with a SAT solver that one span after another is too small, until a plan fits."),
  .traits = CSP_METHOD_SCENES | CSP_METHOD_CONSTRAINTS,
  .options = options,
  .settings_size = sizeof (Settings),
  .search = solve_exactly,
};
