#include "csp-squares-refuter.h"

#include "csp-squares-ascent.h"

/* A round of the ascent starts where the last one ended, with twice the sites or, once it has all, twice the steps. */
#define FIRST_SITES 96
#define FIRST_STEPS 600
#define MOST_STEPS 4800
/* A ratio in single precision that is worth working out exactly. */
#define PROMISING_RATIO 1.001

typedef struct
{
  CspSquares *squares;
  CspAscent *ascent;
  guint step, n_steps;
} Work;

static void
work_free (gpointer data)
{
  Work *work = data;

  g_clear_pointer (&work->ascent, csp_ascent_free);
  g_clear_pointer (&work->squares, csp_squares_unref);
  g_free (work);
}

static void
take_sites (Work *work, const CspPatch *patch, guint n_sites, CspBudget *budget)
{
  CspSquares *squares = csp_squares_new (patch, n_sites, budget);
  CspAscent *ascent = csp_ascent_new (squares, work->ascent);

  g_clear_pointer (&work->ascent, csp_ascent_free);
  g_clear_pointer (&work->squares, csp_squares_unref);
  *work = (Work){ squares, ascent, 0, FIRST_STEPS };
}

/* Returns FALSE if there is none left. */
static gboolean
start_round (Work *work, const CspPatch *patch, guint most_sites, CspBudget *budget)
{
  guint had = work->squares != NULL ? work->squares->n_sites : 0, most = MIN (patch->n_sites, most_sites);

  if (had < most)
    take_sites (work, patch, MIN (MAX (2 * had, FIRST_SITES), most), budget);
  else if (work->n_steps < MOST_STEPS)
    *work = (Work){ work->squares, work->ascent, 0, 2 * work->n_steps };
  return work->step < work->n_steps;
}

static void
proof_free (gpointer data)
{
  CspSquaresProof *proof = data;

  csp_squares_unref (proof->squares);
  g_free (proof->multipliers.vectors);
  g_free (proof->multipliers.weights);
  g_free (proof);
}

static CspBound *
make_bound (const Work *work, const CspPatch *patch, gint32 span)
{
  const CspMultipliers *found = csp_ascent_multipliers (work->ascent);
  gsize n_points = csp_squares_count_points (work->squares);
  CspSquaresProof proof = { csp_squares_ref (work->squares),
                            { g_memdup2 (found->vectors,
                                         csp_squares_count_components (work->squares) * sizeof (gfloat)),
                              g_memdup2 (found->weights, n_points * sizeof (gfloat)) } };
  CspBound *bound = csp_bound_new (CSP_BOUND_SQUARES, span);

  g_array_append_vals (bound->transmitters, patch->transmitters, work->squares->n_sites);
  for (gsize row = 0; row < n_points; row++)
    if (work->squares->rooms[row] > 0)
      g_array_append_vals (
          bound->points, &(CspPoint){ work->squares->points[row], patch->transmitters[row / CSP_SQUARES_POINTS], 1, 0 },
          1);
  bound->proof = g_memdup2 (&proof, sizeof proof);
  bound->free_proof = proof_free;
  return bound;
}

static void
run (CspAttempt *attempt, CspBudget *budget)
{
  const CspPatch *patch = attempt->place->patch;
  Work *work = attempt->work = attempt->work != NULL ? attempt->work : g_new0 (Work, 1);

  for (guint64 end = budget->steps + CSP_TURN_STEPS;
       !attempt->has_ended && budget->steps < end && !csp_budget_is_over (budget);)
    {
      attempt->has_ended =
          work->step == work->n_steps && !start_round (work, patch, attempt->settings->squares_sites, budget);
      if (attempt->has_ended || budget->over)
        return;
      if (csp_ascent_step (work->ascent, attempt->span, (gdouble) work->step++ / work->n_steps, budget)
          < PROMISING_RATIO)
        continue;

      gint32 span = csp_squares_least_span (work->squares, csp_ascent_multipliers (work->ascent));
      attempt->bound = span > attempt->span ? make_bound (work, patch, span) : NULL;
      attempt->has_ended = attempt->bound != NULL;
    }
}

static gboolean
serves (const CspRefuterSettings *settings, const CspPlace *place)
{
  return settings->squares && place->rank == 0 && place->patch->graph->scene != NULL
         && (place->patch->n_nodes > CSP_TABLE_NODES || !(settings->formula || settings->cycles));
}

const CspRefuter csp_refuter_squares = { 24, serves, run, NULL, work_free };
