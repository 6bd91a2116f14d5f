/* Small random problems with every kind of restriction, and their optima by trying all plans. */
#pragma once

#include "csp-bounds.h"
#include "csp-random.h"
#include "csp-refuter.h"
#include "csp-test.h"

#define AMPLE_STEPS 10000000
#define TEST_CHANNELS 12 /* restricted problems keep within these */

static inline CspNetwork *
plain_network (guint n)
{
  g_autofree CspXY *sites = g_new0 (CspXY, n);

  return csp_test_network (sites, n);
}

static inline CspChannelSet *
random_channels (CspRandom *random, guint n)
{
  gint32 channels[2 * TEST_CHANNELS];

  for (guint k = 0; k < n; k++)
    channels[k] = 1 + (gint32) csp_random_below (random, TEST_CHANNELS);
  return csp_channel_set_new (channels, n);
}

/* Gives @network up to two more carriers and, if @restricted, locks and allowed sets. Returns the band, or NULL. */
static inline CspChannelSet *
complicate (CspNetwork *network, gboolean restricted, CspRandom *random)
{
  for (guint extra = csp_random_below (random, 3); extra > 0; extra--)
    network->transmitters[csp_random_below (random, network->n)].demand++;
  if (!restricted)
    return NULL;
  for (guint t = 0; t < network->n; t++)
    {
      if (csp_random_below (random, 5) == 0)
        network->transmitters[t].locked = random_channels (random, 1);
      if (csp_random_below (random, 3) == 0)
        network->transmitters[t].allowed = random_channels (random, 10);
    }
  return csp_random_below (random, 2) == 0 ? csp_test_channel_range (2, TEST_CHANNELS)
                                           : random_channels (random, 2 * TEST_CHANNELS);
}

/* Those with an odd @seed are restricted, and may have no solution. */
static inline CspProblem *
random_constraint_problem (guint64 seed)
{
  CspRandom random = csp_random_new (seed, 0);
  guint n = 1 + csp_random_below (&random, 4), widest = 1 + csp_random_below (&random, seed % 2 == 0 ? 6 : 3);
  g_autoptr (CspNetwork) network = plain_network (n);
  g_autoptr (CspChannelSet) band = complicate (network, seed % 2 == 1, &random);
  g_autoptr (CspConstraints) constraints = csp_constraints_new (n);

  for (guint a = 0; a < n; a++)
    for (guint b = a; b < n; b++)
      csp_constraints_set (constraints, a, b, (gint32) csp_random_below (&random, widest + 1));
  if (seed % 6 == 1 && n > 1)
    csp_constraints_add_exact (constraints, 0, n - 1, (gint32) csp_random_below (&random, 6));
  return csp_problem_new_for_constraints (network, constraints, band);
}

/* One unrestricted carrier for each of @n transmitters, at 3 to 20 dB. */
static inline CspProblem *
random_scene_problem (guint n, CspPointsKind points, guint64 seed)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (n, seed);
  g_autoptr (CspScene) scene = csp_test_scene (network, 3 + (gdouble) (seed % 18), 100, points, 8);

  return csp_problem_new_for_scene (scene);
}

static inline gboolean
is_solution (const CspProblem *problem, const CspPlan *plan)
{
  g_autoptr (CspEvaluation) evaluation = csp_problem_evaluate (problem, plan, CSP_EVALUATE_COUNTS, NULL);

  return evaluation->meets;
}

static inline gboolean
obeys_earlier_carriers (const CspCarriers *carriers, const CspConstraints *constraints, const CspPlan *plan,
                        guint carrier)
{
  for (guint other = 0; other < carrier; other++)
    if (ABS (plan->channels[carrier] - plan->channels[other])
        < csp_constraints_get (constraints, carriers->owner[carrier], carriers->owner[other]))
      return FALSE;
  return csp_carriers_allow (carriers, carrier, plan->channels[carrier]);
}

static inline gboolean
can_complete (const CspProblem *problem, const CspConstraints *constraints, CspPlan *plan, guint carrier, gint32 lowest,
              gint32 highest)
{
  if (carrier == plan->n)
    return is_solution (problem, plan);
  for (plan->channels[carrier] = lowest; plan->channels[carrier] <= highest; plan->channels[carrier]++)
    if (obeys_earlier_carriers (problem->carriers, constraints, plan, carrier)
        && can_complete (problem, constraints, plan, carrier + 1, lowest, highest))
      return TRUE;
  return FALSE;
}

/* The constraints that every full solution obeys: the given ones, or those of the scene. */
static inline CspConstraints *
dup_constraints (const CspProblem *problem)
{
  return problem->scene != NULL ? csp_constraints_generate (problem->scene, 0, NULL)
                                : csp_constraints_ref (problem->constraints);
}

/* G_MAXINT32 if a restricted problem has no solution. */
static inline gint32
brute_force_span (const CspProblem *problem)
{
  g_autoptr (CspConstraints) constraints = dup_constraints (problem);
  g_autoptr (CspPlan) plan = csp_plan_new (problem->carriers->n);
  gboolean restricted = problem->carriers->restricted;

  for (gint32 span = 0; !restricted || span < TEST_CHANNELS; span++)
    for (gint32 lowest = 1; lowest <= (restricted ? TEST_CHANNELS - span : 1); lowest++)
      if (can_complete (problem, constraints, plan, 0, lowest, lowest + span))
        return span;
  return G_MAXINT32;
}

static inline CspBounds
find_all_bounds (const CspProblem *problem, guint64 steps)
{
  CspBudget budget = csp_budget_new (0, steps, NULL);

  return csp_find_bounds (problem, TRUE, &budget);
}

static inline CspRefuterSettings
default_refuters (void)
{
  CspRefuterSettings settings;

  csp_options_reset ((const CspOption[]){ CSP_REFUTER_OPTIONS (0), { 0 } }, &settings);
  return settings;
}
