#include "csp-prover.h"

#include "csp-clique.h"
#include "csp-proof.h"
#include "csp-spectrum.h"

#define MAX_PATCH_NODES 1024
#define MAX_PLACES 5
#define PLACE_SITES 40 /* a new place is centred outside so many of each other one */
#define TURN_STEPS 20000
#define CLIQUE_SHARE 0.05
#define MAX_CLASS_SEPARATION 4 /* beyond it, the view of classes has too many layers */
#define WINDOW_HANDICAP 4      /* while a view without restrictions, which is easier, may still do */
#define EASY_SPANS_BEFORE_LEAP 8
#define HARDNESS_AFTER_STEPS 200000 /* by when a search beside the prover has learnt something */

/* A part of the network, and the attempts on it: without restrictions and, at the first place, with them. */
typedef struct
{
  CspPatch *patch;
  CspCutter *cutter;
  guint core_sites;
  gint32 widest_separation;
} Place;

typedef struct
{
  const Place *place;
  gboolean heeds_restrictions;
  CspAttempt *attempt;
  guint64 spent; /* on the present span */
} Contender;

typedef struct
{
  const CspProblem *problem;
  const CspGraph *graph;
  const CspProverHooks *hooks;
  CspBudget *budget;
  CspChannelSet *usable;
  CspBound *bound;
  gint32 span;      /* in question: the bound's own, or a higher one during a leap */
  guint easy_spans; /* refuted in a row within a turn */
  gboolean has_plan, has_asked_hardness;
  guint8 *covered; /* by transmitter: it is near the centre of a place */
  guint n_places, n_contenders;
  Place places[MAX_PLACES];
  Contender contenders[MAX_PLACES + 1];
} Prover;

static void
pose_question (const Prover *prover, Contender *contender)
{
  const Place *place = contender->place;
  CspView view = CSP_VIEW_CHANNELS;

  if (contender->heeds_restrictions)
    view = CSP_VIEW_WINDOW;
  else if (prover->span > 0 && prover->span < CSP_MAX_CLASSES && place->widest_separation <= MAX_CLASS_SEPARATION
           && place->patch->equalities->len == 0)
    view = CSP_VIEW_CLASSES;
  csp_attempt_reset (contender->attempt, view, prover->span, place->core_sites);
  contender->spent = 0;
  /* Channels that lie far apart make a small formula only where the others are left out. */
  if (!contender->heeds_restrictions && (guint) prover->span >= prover->usable->n)
    contender->attempt->state = CSP_ATTEMPT_STUCK;
}

static void
add_contender (Prover *prover, const Place *place, gboolean heeds_restrictions)
{
  Contender *contender = &prover->contenders[prover->n_contenders++];

  *contender = (Contender){ place, heeds_restrictions, csp_attempt_new (place->patch, place->cutter), 0 };
  pose_question (prover, contender);
}

static void
add_to_core (GArray *core, guint32 transmitter)
{
  for (guint k = 0; k < core->len; k++)
    if (g_array_index (core, guint32, k) == transmitter)
      return;
  g_array_append_val (core, transmitter);
}

static void
add_place (Prover *prover, GArray *clique)
{
  const CspCarriers *carriers = prover->problem->carriers;
  gboolean heeds_restrictions = carriers->restricted && prover->n_places == 0;
  guint32 anchors[2] = { 0 };

  if (heeds_restrictions)
    {
      csp_find_anchors (carriers, anchors);
      add_to_core (clique, anchors[0]);
      add_to_core (clique, anchors[1]);
    }

  g_autoptr (CspNeighbourhood) around = csp_neighbourhood_new (prover->graph, clique, MAX_PATCH_NODES);
  CspPatch *patch = csp_patch_new (prover->problem, around->transmitters, around->n, MAX_PATCH_NODES, prover->budget);
  Place *place = &prover->places[prover->n_places++];

  *place = (Place){ patch, prover->problem->scene != NULL ? csp_cutter_new (patch) : NULL, clique->len, 0 };
  for (guint site = 0; site < MIN (patch->n_sites, MAX (PLACE_SITES, 2 * clique->len)); site++)
    prover->covered[patch->transmitters[site]] = TRUE;
  for (guint node = 0; node < patch->n_nodes; node++)
    for (guint other = 0; other < node; other++)
      place->widest_separation = MAX (place->widest_separation, csp_patch_separation (patch, node, other));
  add_contender (prover, place, FALSE);
  if (heeds_restrictions)
    add_contender (prover, place, TRUE);
}

/* Adds a place at the first of the @n @candidates that lies in no other. */
static void
add_place_among (Prover *prover, const guint32 *candidates, guint n)
{
  if (prover->graph->n < 2 * PLACE_SITES || prover->n_places == MAX_PLACES || csp_budget_is_over (prover->budget))
    return;
  for (guint k = 0; k < n; k++)
    if (!prover->covered[candidates[k]])
      {
        g_autoptr (GArray) clique = csp_graph_find_clique_at (prover->graph, 1, candidates[k], prover->budget);

        prover->covered[candidates[k]] = TRUE;
        add_place (prover, clique);
        return;
      }
}

static void
add_first_places (Prover *prover)
{
  CspBudget part = csp_budget_part (prover->budget, CLIQUE_SHARE);
  g_autoptr (GArray) clique = csp_graph_find_clique (prover->graph, 1, &part);

  add_place (prover, clique);
  add_place_among (prover, (gconstpointer) prover->bound->transmitters->data,
                   MIN (prover->bound->transmitters->len, 1));
  for (guint k = prover->n_places; k < MAX_PLACES - 1; k++)
    add_place_among (prover, prover->graph->heaviest, prover->graph->n);
}

/* Sums of weak interferers can make a place hard that has few binary constraints. A search notices where. */
static void
add_hardest_place (Prover *prover)
{
  g_autofree gfloat *hardness = prover->hooks->dup_hardness (prover->hooks->data);

  prover->has_asked_hardness = TRUE;
  if (hardness != NULL)
    {
      g_autofree guint32 *order = csp_order_by_weight (hardness, prover->graph->n);

      add_place_among (prover, order, MIN (prover->graph->n, PLACE_SITES / 4));
    }
}

/* An attempt that is still open on few sites is the likeliest to end in a refutation, and gets the most time. */
static Contender *
choose_contender (Prover *prover)
{
  Contender *best = NULL;
  gdouble least_claim = G_MAXDOUBLE;

  for (Contender *contender = prover->contenders; contender < prover->contenders + prover->n_contenders; contender++)
    {
      gdouble sites = contender->attempt->n_sites;
      gdouble claim = (gdouble) (contender->spent + TURN_STEPS) * sites * sites * sites * sites
                      * (contender->heeds_restrictions ? WINDOW_HANDICAP : 1);

      if (contender->attempt->state == CSP_ATTEMPT_OPEN && claim < least_claim)
        {
          best = contender;
          least_claim = claim;
        }
    }
  return best;
}

static gint32
best_span (const Prover *prover)
{
  return prover->hooks != NULL ? prover->hooks->best_span (prover->hooks->data) : G_MAXINT32;
}

static gint32
widest_span (const Prover *prover)
{
  return prover->usable->channels[prover->usable->n - 1] - prover->usable->channels[0];
}

/* After a run of easy refutations, which restrictions can make thousands long, it leaps ever further ahead. */
static void
turn_to_next_span (Prover *prover)
{
  gint32 limit = MIN (best_span (prover) - 1, widest_span (prover));

  prover->span = prover->bound->span;
  if (prover->easy_spans > EASY_SPANS_BEFORE_LEAP && prover->span < limit)
    prover->span = MIN (prover->span + (1 << (prover->easy_spans - EASY_SPANS_BEFORE_LEAP)), limit);
  for (guint k = 0; k < prover->n_contenders; k++)
    pose_question (prover, &prover->contenders[k]);
}

static void
accept_refutation (Prover *prover, const Contender *contender)
{
  gint32 span = contender->heeds_restrictions ? csp_next_span (prover->usable, prover->span) : prover->span + 1;

  csp_bound_unref (prover->bound);
  prover->bound = csp_proof_make_bound (contender->attempt, span);
  if (prover->hooks != NULL)
    prover->hooks->raise (prover->bound, prover->hooks->data);
  prover->easy_spans = contender->spent < TURN_STEPS ? prover->easy_spans + 1 : 0;
  turn_to_next_span (prover);
}

/* A patch that fits is a plan if it is the whole network. */
static void
accept_fit (Prover *prover, const CspAttempt *attempt)
{
  const CspCarriers *carriers = prover->problem->carriers;
  gint32 shift = attempt->view == CSP_VIEW_WINDOW ? 0 : prover->usable->channels[0] - 1;

  if (attempt->patch->n_nodes < carriers->n)
    return;

  g_autoptr (CspPlan) plan = csp_plan_new (carriers->n);
  for (guint node = 0; node < carriers->n; node++)
    plan->channels[csp_patch_carrier (attempt->patch, node)] = attempt->channels[node] + shift;
  /* All other attempts without restrictions would find the same. */
  for (guint k = 0; k < prover->n_contenders; k++)
    if (!prover->contenders[k].heeds_restrictions)
      prover->contenders[k].attempt->state = CSP_ATTEMPT_FITS;
  if (csp_carriers_count_misplaced (carriers, plan) > 0)
    return;
  prover->has_plan = prover->span == prover->bound->span;
  if (prover->hooks != NULL)
    prover->hooks->offer (plan, prover->hooks->data);
}

/* Returns FALSE if there is nothing left to try. */
static gboolean
take_turn (Prover *prover)
{
  Contender *contender = choose_contender (prover);
  gboolean is_leap = prover->span > prover->bound->span;

  if (contender != NULL)
    {
      guint64 before = prover->budget->steps;

      csp_attempt_run (contender->attempt, TURN_STEPS, prover->budget);
      contender->spent += prover->budget->steps - before;
      if (contender->attempt->state == CSP_ATTEMPT_REFUTED)
        {
          accept_refutation (prover, contender);
          return TRUE;
        }
      if (contender->attempt->state == CSP_ATTEMPT_FITS)
        accept_fit (prover, contender->attempt);
    }
  if (is_leap && (contender == NULL || contender->spent >= TURN_STEPS))
    {
      prover->easy_spans = 0;
      turn_to_next_span (prover);
    }
  return contender != NULL || is_leap;
}

static gboolean
is_finished (const Prover *prover)
{
  return prover->has_plan || prover->bound->span >= best_span (prover) || prover->bound->span > widest_span (prover)
         || csp_budget_is_over (prover->budget);
}

static void
prove (Prover *prover)
{
  guint64 first_step = prover->budget->steps;

  add_first_places (prover);
  while (!is_finished (prover) && take_turn (prover))
    if (prover->hooks != NULL && !prover->has_asked_hardness
        && prover->budget->steps - first_step > HARDNESS_AFTER_STEPS)
      add_hardest_place (prover);
  for (guint k = 0; k < prover->n_contenders; k++)
    csp_attempt_free (prover->contenders[k].attempt);
  for (guint k = 0; k < prover->n_places; k++)
    {
      g_clear_pointer (&prover->places[k].cutter, csp_cutter_free);
      csp_patch_free (prover->places[k].patch);
    }
}

CspBound *
csp_find_sat_bound (const CspProblem *problem, const CspGraph *graph, const CspBound *start,
                    const CspProverHooks *hooks, CspBudget *budget)
{
  g_autoptr (CspChannelSet) usable = csp_list_usable_channels (problem->carriers);
  g_autofree guint8 *covered = g_new0 (guint8, graph->n);
  Prover prover = { .problem = problem,
                    .graph = graph,
                    .hooks = hooks,
                    .budget = budget,
                    .usable = usable,
                    .bound = csp_bound_new (CSP_BOUND_SAT, start->span),
                    .span = start->span,
                    .covered = covered };

  g_array_append_vals (prover.bound->transmitters, start->transmitters->data, start->transmitters->len);
  g_array_append_vals (prover.bound->edges, start->edges->data, start->edges->len);
  if (usable != NULL && !is_finished (&prover))
    prove (&prover);
  return prover.bound;
}
