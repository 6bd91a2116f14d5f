#include "csp-sat-refuter.h"

#include "csp-encoding.h"

#include <math.h>

#define FORMULA_PLACES 3         /* a formula takes too much memory to have one for every place */
#define GROWTH_DIVISOR 4         /* the sites grow by this fraction */
#define MODELS_BEFORE_GROWTH 100 /* a subset that yields so many is unlikely to be refuted */

typedef struct
{
  const CspPatch *patch;
  CspCutter *cutter; /* NULL for bare constraints */
  GPtrArray *cuts;   /* that models have called for. They hold at every span */
  guint n_sites;     /* in the formula. It never falls, since a wider span takes no fewer to refute */
  gint32 *channels;  /* by node, in the last model */

  /* For one span and one number of sites. */
  CspView view;
  CspFormula *formula;
  CspEncoding *encoding;
  guint n_models;
} Work;

static Work *
work_new (const CspPlace *place)
{
  const CspPatch *patch = place->patch;
  Work *work = g_new (Work, 1);

  *work = (Work){ .patch = patch,
                  .cutter = patch->graph->scene != NULL ? csp_cutter_new (patch) : NULL,
                  .cuts = g_ptr_array_new_with_free_func (g_atomic_rc_box_release),
                  .n_sites = place->core_sites,
                  .channels = g_new0 (gint32, patch->n_nodes) };
  return work;
}

static void
drop_formula (gpointer data)
{
  Work *work = data;

  g_clear_pointer (&work->encoding, csp_encoding_free);
  g_clear_pointer (&work->formula, csp_formula_free);
  work->n_models = 0;
}

static void
work_free (gpointer data)
{
  Work *work = data;

  drop_formula (work);
  g_clear_pointer (&work->cutter, csp_cutter_free);
  g_ptr_array_unref (work->cuts);
  g_free (work->channels);
  g_free (work);
}

static void
add_cuts (Work *work, guint first)
{
  for (guint k = first; k < work->cuts->len; k++)
    csp_encoding_add_cut (work->encoding, work->cuts->pdata[k]);
}

static void
build_formula (Work *work, gint32 span, CspBudget *budget)
{
  work->formula = csp_formula_new_to_solve (budget);
  work->encoding = csp_encoding_new (work->view, work->formula, work->patch, work->n_sites, span);
  add_cuts (work, 0);
}

/* The smallest span above @span that a plan on the @usable channels can have, or else `span + 1`. */
static gint32
next_span (const CspChannelSet *usable, gint32 span)
{
  gint32 next = G_MAXINT32;

  for (guint low = 0, high = 0; usable != NULL && high < usable->n;)
    if (usable->channels[high] - usable->channels[low] <= span)
      high++;
    else
      {
        next = MIN (next, usable->channels[high] - usable->channels[low]);
        low++;
      }
  return next < G_MAXINT32 ? next : span + 1;
}

static CspBound *
make_bound (Work *work, gint32 refuted_span)
{
  gint32 span =
      work->view == CSP_VIEW_WINDOW ? next_span (work->patch->graph->spectrum.usable, refuted_span) : refuted_span + 1;
  GPtrArray *cuts = g_ptr_array_new_with_free_func (g_atomic_rc_box_release);

  for (guint k = 0; k < work->cuts->len; k++)
    g_ptr_array_add (cuts, g_atomic_rc_box_acquire (work->cuts->pdata[k]));
  return csp_proof_make_bound (work->patch, work->n_sites, span, &(CspProof){ .view = work->view, .cuts = cuts });
}

/* The last model as a plan, or NULL if the patch is only a part of the network or the plan breaks a restriction. */
static CspPlan *
make_plan (const Work *work)
{
  const CspCarriers *carriers = work->patch->graph->carriers;
  gint32 shift = work->view == CSP_VIEW_WINDOW ? 0 : work->patch->graph->spectrum.widest.lowest - 1;

  if (work->patch->n_sites < csp_network_count_own (carriers->network))
    return NULL;

  g_autoptr (CspPlan) plan = csp_plan_new_from (carriers->locked, carriers->n);
  for (guint node = 0; node < work->patch->n_nodes; node++)
    plan->channels[csp_patch_carrier (work->patch, node)] = work->channels[node] + shift;
  return csp_carriers_count_misplaced (carriers, plan) == 0 ? g_steal_pointer (&plan) : NULL;
}

static void
examine_model (CspAttempt *attempt, CspBudget *budget)
{
  Work *work = attempt->work;
  gboolean is_whole = work->n_sites == work->patch->n_sites;
  guint n_cuts = work->cuts->len;

  if (!work->encoding->funcs->read (work->encoding, work->channels))
    return;

  gboolean covers =
      work->cutter == NULL || csp_cutter_check (work->cutter, work->n_sites, work->channels, work->cuts, budget);
  add_cuts (work, n_cuts);
  if (work->cuts->len > n_cuts && (is_whole || ++work->n_models < MODELS_BEFORE_GROWTH))
    return;
  if (is_whole)
    {
      attempt->has_ended = TRUE;
      attempt->plan = covers ? make_plan (work) : NULL;
      return;
    }
  drop_formula (work);
  work->n_sites = MIN (work->n_sites + 1 + work->n_sites / GROWTH_DIVISOR, work->patch->n_sites);
}

static void
take_turn (CspAttempt *attempt, CspBudget *budget)
{
  Work *work = attempt->work;

  for (guint64 end = budget->steps + CSP_TURN_STEPS;
       !attempt->has_ended && budget->steps < end && !csp_budget_is_over (budget);)
    {
      /* Only solving is held to the turn, so that nothing is left half built while the budget lasts. */
      CspBudget turn = csp_budget_part_steps (budget, end - budget->steps);

      if (work->formula == NULL)
        build_formula (work, attempt->span, budget);
      work->formula->budget = &turn;

      CspSatAnswer answer = csp_formula_solve (work->formula);
      work->formula->budget = budget;
      if (answer == CSP_UNSATISFIABLE)
        attempt->bound = make_bound (work, attempt->span);
      if (answer == CSP_UNSATISFIABLE || work->formula->too_large)
        attempt->has_ended = TRUE;
      else if (answer == CSP_SATISFIABLE)
        examine_model (attempt, budget);
    }
  if (attempt->has_ended)
    drop_formula (work);
  /* A formula that is still open on few sites is the likeliest to end in a refutation. */
  attempt->cost = (gdouble) (attempt->steps + CSP_TURN_STEPS) * pow (work->n_sites, 4);
}

static void
run_unrestricted (CspAttempt *attempt, CspBudget *budget)
{
  Work *work = attempt->work = attempt->work != NULL ? attempt->work : work_new (attempt->place);

  if (attempt->steps == 0)
    work->view = csp_choose_view (work->patch, attempt->span);
  /* Where the usable channels lie far apart, only a formula that leaves the others out is small enough. */
  if (work->patch->graph->spectrum.usable != NULL && (guint) attempt->span >= work->patch->graph->spectrum.usable->n)
    attempt->has_ended = TRUE;
  take_turn (attempt, budget);
}

static void
run_in_window (CspAttempt *attempt, CspBudget *budget)
{
  Work *work = attempt->work = attempt->work != NULL ? attempt->work : work_new (attempt->place);

  work->view = CSP_VIEW_WINDOW;
  take_turn (attempt, budget);
}

static gboolean
serves_unrestricted (const CspRefuterSettings *settings, const CspPlace *place)
{
  return settings->formula && place->rank < FORMULA_PLACES;
}

static gboolean
serves_in_window (const CspRefuterSettings *settings, const CspPlace *place)
{
  return settings->formula && place->rank == 0 && place->patch->graph->carriers->restricted;
}

const CspRefuter csp_refuter_formula = { 2, serves_unrestricted, run_unrestricted, drop_formula, work_free };
const CspRefuter csp_refuter_window = { 1, serves_in_window, run_in_window, drop_formula, work_free };
