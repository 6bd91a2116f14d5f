/* `direct` and `auto`, as the registry lists them. */
#include "csp-binary-methods.h"
#include "csp-direct.h"
#include "csp-prove.h"

/* On a lone thread, the share of the budget that the constraint solver has before the proof starts. */
#define OPENING_SHARE 0.5

static const CspOption no_options[] = { { 0 } };

static void
solve_constraints (CspRun *run)
{
  g_autofree gpointer settings = g_malloc0 (csp_method_binary.settings_size);

  csp_options_reset (csp_method_binary.options, settings);
  csp_method_binary.search (run, settings);
}

static void
search_directly (CspRun *run, G_GNUC_UNUSED gconstpointer settings)
{
  if (run->problem->scene != NULL)
    csp_direct_search (run, NULL);
  else
    solve_constraints (run);
}

static void
solve_or_prove (CspRun *run, guint index, G_GNUC_UNUSED gconstpointer data)
{
  if (index == 1)
    csp_prove (run);
  solve_constraints (run);
}

static void
search_and_prove (CspRun *run, G_GNUC_UNUSED gconstpointer settings)
{
  if (run->problem->scene != NULL)
    csp_direct_search (run, csp_prove);
  else if (run->workers.threads > 1)
    csp_run_branch (run, run->workers.threads, solve_or_prove, NULL);
  else
    {
      CspRun opening = csp_run_part (run, OPENING_SHARE);

      solve_constraints (&opening);
      solve_or_prove (run, 1, NULL);
    }
}

const CspMethod csp_method_direct = {
  .name = "direct",
  .label = N_ ("Direct search"),
  .summary = N_ ("Local search on the summed interference itself, on all threads."),
  .traits = CSP_METHOD_SCENES | CSP_METHOD_PARTIAL | CSP_METHOD_CONSTRAINTS,
  .options = no_options,
  .search = search_directly,
};

const CspMethod csp_method_auto = {
  .name = "auto",
  .label = N_ ("Automatic"),
  .summary = N_ ("Lowers the span by direct search while one thread raises the lower bound, and stops when they meet."),
  .traits = CSP_METHOD_SCENES | CSP_METHOD_PARTIAL | CSP_METHOD_CONSTRAINTS,
  .options = no_options,
  .search = search_and_prove,
};
