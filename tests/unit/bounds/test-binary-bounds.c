#include "csp-binary-bounds.h"
#include "csp-clique.h"
#include "csp-problem-file.h"
#include "csp-test-problems.h"
#include "csp-tours.h"

static gint32
find_span (CspBoundKind kind, CspNetwork *network, CspConstraints *constraints)
{
  g_autoptr (CspProblem) problem = csp_problem_new_for_constraints (network, constraints, NULL);
  CspBudget budget = csp_budget_new (0, AMPLE_STEPS, NULL);
  g_autoptr (CspGraph) graph = csp_graph_new (constraints, problem->carriers);
  g_auto (CspBounds) bounds = csp_find_binary_bounds (graph, kind, &budget);

  g_assert_cmpint (bounds.of_kind[kind]->kind, ==, kind);
  return bounds.of_kind[kind]->span;
}

static CspConstraints *
complete_graph (guint n, gint32 separation)
{
  CspConstraints *constraints = csp_constraints_new (n);

  for (guint a = 0; a < n; a++)
    for (guint b = 0; b < a; b++)
      csp_constraints_set (constraints, a, b, separation);
  return constraints;
}

static void
test_best_level (void)
{
  g_autoptr (CspNetwork) network = plain_network (5);
  g_autoptr (CspConstraints) constraints = complete_graph (5, 1);

  g_assert_cmpint (find_span (CSP_BOUND_CLIQUE, network, constraints), ==, 4);
  for (guint a = 0; a < 3; a++)
    csp_constraints_set (constraints, a, (a + 1) % 3, 3);
  g_assert_cmpint (find_span (CSP_BOUND_CLIQUE, network, constraints), ==, 6);
}

/* Transmitter 0 is far from all others, which a tree pays for; 1 is near all, which only a path cannot exploit. */
static void
test_kinds_differ (void)
{
  g_autoptr (CspNetwork) network = plain_network (6);
  g_autoptr (CspConstraints) constraints = complete_graph (6, 2);

  for (guint t = 2; t < 6; t++)
    csp_constraints_set (constraints, 1, t, 1);
  for (guint t = 1; t < 6; t++)
    csp_constraints_set (constraints, 0, t, 5);
  g_assert_cmpint (find_span (CSP_BOUND_CLIQUE, network, constraints), ==, 8);
  g_assert_cmpint (find_span (CSP_BOUND_SPANNING_TREE, network, constraints), ==, 11);
  g_assert_cmpint (find_span (CSP_BOUND_TSP, network, constraints), ==, 11);

  for (guint t = 2; t < 6; t++)
    for (guint other = 1; other < t; other++)
      csp_constraints_set (constraints, other, t, other == 1 ? 2 : 3);
  g_assert_cmpint (find_span (CSP_BOUND_SPANNING_TREE, network, constraints), ==, 14);
  g_assert_cmpint (find_span (CSP_BOUND_TSP, network, constraints), ==, 15);
}

static void
test_demands (void)
{
  g_autoptr (CspNetwork) network = plain_network (2);
  g_autoptr (CspConstraints) constraints = complete_graph (2, 3);

  network->transmitters[0].demand = 10;
  network->transmitters[1].demand = 4;
  csp_constraints_set (constraints, 0, 0, 5);
  csp_constraints_set (constraints, 1, 1, 5);
  g_assert_cmpint (find_span (CSP_BOUND_CLIQUE, network, constraints), ==, 45);
  /* Each of the four lies between two of the ten, and widens their gap from 5 to 6. */
  g_assert_cmpint (find_span (CSP_BOUND_TSP, network, constraints), ==, 49);
}

/* Two groups that are cheap inside: without cuts, the program would go round each and never cross. */
static void
test_subtours (void)
{
  static const guint members[] = { 0, 1, 2, 3, 4, 5, 6 };
  guint32 transmitters[] = { 0, 1, 2, 3, 4, 5, 6 };
  guint first[] = { 0, 1, 2, 3, 4, 5, 6, 7 };
  gint32 separations[7 * 7];
  CspBudget budget = csp_budget_new (0, AMPLE_STEPS, NULL);
  CspPatch patch = { .n_sites = 7, .transmitters = transmitters, .first = first, .separations = separations };

  for (guint a = 0; a < 7; a++)
    for (guint b = 0; b < 7; b++)
      separations[a * 7 + b] = (a < 3) != (b < 3) ? 20 : a < 3 || a == 3 || b == 3 ? 1 : 4;
  g_assert_cmpfloat_with_epsilon (csp_measure_spanning_tree (&patch, members, 7, NULL, &budget), 25, 1e-6);
  g_assert_cmpfloat_with_epsilon (csp_measure_path (&patch, members, 7, NULL, &budget), 28, 1e-6);
}

static guint
largest_clique (const CspConstraints *constraints, guint32 open, gint32 level)
{
  guint largest = 0;

  for (guint t = 0; open >> t != 0; t++)
    if (open >> t & 1)
      {
        guint32 rest = 0;

        for (guint other = 0; other < t; other++)
          rest |= (guint32) (csp_constraints_get (constraints, t, other) >= level) << other;

        guint size = 1 + largest_clique (constraints, open & rest, level);
        largest = MAX (largest, size);
      }
  return largest;
}

static void
test_cliques_are_largest (void)
{
  for (guint seed = 0; seed < 200; seed++)
    {
      CspRandom random = csp_random_new (seed, 0);
      guint n = 1 + seed % 18;
      gint32 level = 1 + (gint32) seed % 3;
      g_autoptr (CspNetwork) network = plain_network (n);
      g_autoptr (CspConstraints) constraints = csp_constraints_new (n);

      for (guint a = 0; a < n; a++)
        for (guint b = 0; b < a; b++)
          csp_constraints_set (constraints, a, b, (gint32) csp_random_below (&random, 5));

      g_autoptr (CspProblem) problem = csp_problem_new_for_constraints (network, constraints, NULL);
      CspBudget budget = csp_budget_new (0, AMPLE_STEPS, NULL);
      g_autoptr (CspGraph) graph = csp_graph_new (constraints, problem->carriers);
      g_autoptr (GArray) clique = csp_graph_find_clique (graph, level, &budget);
      const guint32 *members = (gconstpointer) clique->data;

      g_assert_cmpuint (clique->len, ==, largest_clique (constraints, (1U << n) - 1, level));
      for (guint a = 0; a < clique->len; a++)
        for (guint b = 0; b < a; b++)
          g_assert_cmpint (csp_constraints_get (constraints, members[a], members[b]), >=, level);
    }
}

static void
test_witness_of_a_scene (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (40, 1);
  g_autoptr (CspScene) scene = csp_test_scene (network, 17, 100, CSP_POINTS_RECEPTION, 10);
  g_autoptr (CspProblem) problem = csp_problem_new_for_scene (scene);
  g_autoptr (CspConstraints) constraints = csp_constraints_generate (scene, 0, NULL);
  CspBudget budget = csp_budget_new (0, 20000, NULL);
  g_auto (CspBounds) bounds = csp_find_bounds (problem, FALSE, &budget);
  const CspBound *tree = bounds.of_kind[CSP_BOUND_SPANNING_TREE];
  gint32 weight = 0;

  g_assert_null (bounds.of_kind[CSP_BOUND_SAT]);
  g_assert_cmpuint (tree->edges->len, ==, tree->transmitters->len - 1);
  for (guint k = 0; k < tree->edges->len; k++)
    {
      const CspConstraint *edge = &g_array_index (tree->edges, CspConstraint, k);

      g_assert_cmpint (edge->separation, ==, csp_constraints_get (constraints, edge->a, edge->b));
      weight += edge->separation;
    }
  g_assert_cmpint (tree->span, ==, weight);
}

/* Far too few steps for all transmitters must still find the one crowded place. */
static void
test_large_network (void)
{
  g_autoptr (CspNetwork) network = plain_network (20000);
  g_autoptr (CspConstraints) constraints = csp_constraints_new (network->n);

  for (guint t = 2; t < network->n; t++)
    csp_constraints_set (constraints, t - 2, t, 1);
  for (guint a = 0; a < 30; a++)
    for (guint b = 0; b < a; b++)
      csp_constraints_set (constraints, 600 * a, 600 * b, 2);

  g_autoptr (CspProblem) problem = csp_problem_new_for_constraints (network, constraints, NULL);
  g_auto (CspBounds) bounds = find_all_bounds (problem, 1000);
  g_assert_cmpint (bounds.of_kind[CSP_BOUND_CLIQUE]->span, ==, 58);
}

static void
test_philadelphia (void)
{
  static const struct
  {
    const char *name;
    gint32 optimum;
  } cases[] = { { "P1", 426 }, { "P3", 257 }, { "P4", 252 }, { "P9", 1713 } };

  for (guint k = 0; k < G_N_ELEMENTS (cases); k++)
    {
      g_autofree char *name = g_strdup_printf ("data/benchmarks/philadelphia/%s.col", cases[k].name);
      g_autofree char *path = csp_test_shared_path (name);

      if (path == NULL)
        return;

      g_autoptr (CspProblemFile) file = csp_problem_file_read (path, TRUE, NULL);
      g_assert_cmpint (find_span (CSP_BOUND_TSP, file->network, file->constraints), ==, cases[k].optimum);
    }
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/bounds/best-level", test_best_level);
  g_test_add_func ("/bounds/kinds-differ", test_kinds_differ);
  g_test_add_func ("/bounds/demands", test_demands);
  g_test_add_func ("/bounds/subtours", test_subtours);
  g_test_add_func ("/bounds/cliques-are-largest", test_cliques_are_largest);
  g_test_add_func ("/bounds/witness-of-a-scene", test_witness_of_a_scene);
  g_test_add_func ("/bounds/large-network", test_large_network);
  g_test_add_func ("/bounds/philadelphia", test_philadelphia);
  return g_test_run ();
}
