/* The method `auto`. The last thread raises the lower bound while the others lower the span. A lone thread searches,
 * proves and searches again. */
#include "csp-binary-methods.h"
#include "csp-direct.h"
#include "csp-objectives.h"
#include "csp-portfolio.h"
#include "csp-prove.h"

/* Shares of what is left of the budget. On a lone thread: for the constraint solver or the direct search before the
 * proof, and for the proof between two direct searches. */
#define CONSTRAINTS_SHARE 0.5
#define OPENING_SHARE 0.15
#define PROOF_SHARE 0.4
/* The span falls fastest at first, so the proof's own thread begins by searching too, for this many steps a carrier. */
#define OPENING_STEPS_EACH 1000

typedef struct
{
  CspDirectSettings direct;
  CspRefuterSettings refuters;
} Settings;

static const CspOption options[] = { CSP_DIRECT_OPTIONS, CSP_REFUTER_OPTIONS (offsetof (Settings, refuters)), { 0 } };

typedef struct
{
  const Settings *settings;
  const GPtrArray *searches;
  guint proving_branch;
} Team;

static void
descend_or_prove (CspRun *run, guint index, gconstpointer data)
{
  const Team *team = data;
  CspWeighted *own = team->searches->pdata[index];
  gboolean is_alone = team->proving_branch == 0;

  if (index == team->proving_branch)
    {
      CspRun opening = csp_run_part (run, OPENING_SHARE), brief = opening;

      brief.budget = csp_budget_part_steps (&opening.budget, (guint64) OPENING_STEPS_EACH * run->problem->carriers->n);
      csp_direct_descend (own, is_alone ? &opening : &brief);

      CspRun proof = csp_run_part (run, is_alone ? PROOF_SHARE : 1);
      csp_prove (&proof, &team->settings->refuters);
    }
  csp_direct_descend (own, run);
}

static void
solve_scene (CspRun *run, const Settings *settings)
{
  g_autoptr (GPtrArray) searches = csp_direct_begin (run, &settings->direct);

  if (searches != NULL)
    csp_run_branch (run, searches->len, descend_or_prove, &(Team){ settings, searches, searches->len - 1 });
  /* If the search has given up early without a plan, the prover may yet find one, or show that there is none. */
  else if (run->objective != &csp_objective_fewest_changes)
    csp_prove (run, &settings->refuters);
}

static void
solve_constraints_or_prove (CspRun *run, guint index, gconstpointer data)
{
  const Team *team = data;

  if (team->proving_branch == 0)
    {
      CspRun opening = csp_run_part (run, CONSTRAINTS_SHARE);

      csp_method_search_by_default (&csp_method_binary, &opening);
    }
  if (index == team->proving_branch)
    csp_prove (run, &team->settings->refuters);
  csp_method_search_by_default (&csp_method_binary, run);
}

static void
search (CspRun *run, gconstpointer settings)
{
  if (run->problem->scene != NULL)
    solve_scene (run, settings);
  else if (run->workers.threads == 1)
    solve_constraints_or_prove (run, 0, &(Team){ .settings = settings, .proving_branch = 0 });
  else
    csp_run_branch (run, run->workers.threads, solve_constraints_or_prove,
                    &(Team){ .settings = settings, .proving_branch = run->workers.threads - 1 });
}

const CspMethod csp_method_auto = {
  .name = "auto",
  .label = N_ ("Automatic"),
  .summary = N_ ("Lowers the span by direct search while one thread raises the lower bound, and stops when they meet."),
  .traits = CSP_METHOD_SCENES | CSP_METHOD_PARTIAL | CSP_METHOD_CONSTRAINTS | CSP_METHOD_REPLANS,
  .options = options,
  .settings_size = sizeof (Settings),
  .search = search,
};
