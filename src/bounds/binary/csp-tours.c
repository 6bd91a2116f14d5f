#include "csp-tours.h"

#include <glpk.h>

#define MAX_PATH_TRANSMITTERS 96 /* a larger linear program could not be stopped in time */
#define MAX_CUT_ROUNDS 30
#define MAX_PIVOTS 5000
#define CUT_TOLERANCE 1e-4
#define PAIRS_PER_TREE_STEP 1024
#define COLUMNS_PER_PATH_STEP 4

static void
append_edge (GArray *edges, const CspPatch *patch, guint i, guint j)
{
  if (edges != NULL)
    g_array_append_vals (edges, (CspConstraint[]){ csp_patch_edge (patch, i, j) }, 1);
}

/* A transmitter's further carriers are copies of its first, so each joins the tree by the lightest edge that it has. */
static gdouble
weigh_further_carriers (const CspPatch *patch, const guint *members, guint n)
{
  gdouble weight = 0;

  for (guint i = 0; i < n; i++)
    if (csp_patch_demand (patch, members[i]) > 1)
      {
        gint32 lightest = G_MAXINT32;

        for (guint j = 0; j < n; j++)
          lightest = MIN (lightest, csp_patch_site_separation (patch, members[i], members[j]));
        weight += (gdouble) lightest * (csp_patch_demand (patch, members[i]) - 1);
      }
  return weight;
}

/* Prim's algorithm. */
gdouble
csp_measure_spanning_tree (const CspPatch *patch, const guint *members, guint n, GArray *edges, CspBudget *budget)
{
  typedef struct
  {
    guint member, nearest;
    gint32 distance;
  } Outsider;

  g_autofree Outsider *outside = g_new (Outsider, n);
  gdouble weight = weigh_further_carriers (patch, members, n);

  for (guint i = 0; i < n; i++)
    outside[i] = (Outsider){ members[i], members[i], G_MAXINT32 };
  for (guint left = n, next = 0; left > 1;)
    {
      guint joined = outside[next].member;

      outside[next] = outside[--left];
      next = 0;
      for (guint i = 0; i < left; i++)
        {
          gint32 distance = csp_patch_site_separation (patch, joined, outside[i].member);

          if (distance < outside[i].distance)
            outside[i] = (Outsider){ outside[i].member, joined, distance };
          if (outside[i].distance < outside[next].distance)
            next = i;
        }
      weight += outside[next].distance;
      append_edge (edges, patch, outside[next].member, outside[next].nearest);
    }
  csp_budget_spend (budget, 1 + n * n / PAIRS_PER_TREE_STEP);
  return weight;
}

/* The path is closed into a tour through a free last node. A column counts how often the tour steps between two nodes,
 * or from one to itself, so the program's size does not depend on the demands. */
typedef struct
{
  glp_prob *program;
  guint n; /* nodes */
  int *indices;
  gdouble *ones;
} Tour;

static int
column_of (guint i, guint j)
{
  return (int) (MAX (i, j) * (MAX (i, j) + 1) / 2 + MIN (i, j) + 1);
}

static void
describe_tour (Tour *tour, const CspPatch *patch, const guint *members)
{
  guint last = tour->n - 1;

  glp_add_rows (tour->program, (int) tour->n);
  glp_add_cols (tour->program, column_of (last, last));
  for (guint i = 0; i < tour->n; i++)
    {
      gdouble visits = i < last ? csp_patch_demand (patch, members[i]) : 1;

      glp_set_row_bnds (tour->program, (int) i + 1, GLP_FX, 2 * visits, 2 * visits);
      for (guint j = 0; j <= i; j++)
        {
          const int rows[] = { 0, (int) i + 1, (int) j + 1 };
          const gdouble ends[] = { 0, i == j ? 2 : 1, 1 };
          int column = column_of (i, j);

          glp_set_mat_col (tour->program, column, i == j ? 1 : 2, rows, ends);
          glp_set_col_bnds (tour->program, column, i == j && visits == 1 ? GLP_FX : GLP_LO, 0, 0);
          if (i < last)
            glp_set_obj_coef (tour->program, column, csp_patch_site_separation (patch, members[i], members[j]));
        }
    }
}

/* The tour must enter and leave the nodes of @group. */
static void
add_cut (Tour *tour, const guint *groups, guint group)
{
  int row = glp_add_rows (tour->program, 1), length = 0;

  for (guint i = 0; i < tour->n; i++)
    for (guint j = 0; j < i; j++)
      if ((groups[i] == group) != (groups[j] == group))
        {
          tour->indices[++length] = column_of (i, j);
          tour->ones[length] = 1;
        }
  glp_set_mat_row (tour->program, row, length, tour->indices, tour->ones);
  glp_set_row_bnds (tour->program, row, GLP_LO, 2, 0);
}

/* One phase of Stoer and Wagner's minimum cut (1997): orders the @n_left @groups so that each has the most flow to
 * those before it. Returns the flow between the last and the rest. */
static gdouble
order_by_adjacency (const gdouble *flows, guint n, guint *groups, guint n_left)
{
  gdouble pull[MAX_PATH_TRANSMITTERS + 1] = { 0 };

  for (guint placed = 1; placed < n_left; placed++)
    {
      guint best = placed, displaced = groups[placed];

      for (guint k = placed; k < n_left; k++)
        {
          pull[groups[k]] += flows[groups[placed - 1] * n + groups[k]];
          if (pull[groups[k]] > pull[groups[best]])
            best = k;
        }
      groups[placed] = groups[best];
      groups[best] = displaced;
    }
  return pull[groups[n_left - 1]];
}

/* Returns whether the present solution has any subtour. */
static gboolean
cut_subtours (Tour *tour)
{
  guint n = tour->n, group_of[MAX_PATH_TRANSMITTERS + 1] = { 0 }, groups[MAX_PATH_TRANSMITTERS + 1] = { 0 };
  g_autofree gdouble *flows = g_new0 (gdouble, n * n);
  int n_rows = glp_get_num_rows (tour->program);

  for (guint i = 0; i < n; i++)
    {
      group_of[i] = groups[i] = i;
      for (guint j = 0; j < i; j++)
        flows[i * n + j] = flows[j * n + i] = glp_get_col_prim (tour->program, column_of (i, j));
    }
  for (guint n_left = n; n_left > 1; n_left--)
    {
      gdouble crossing = order_by_adjacency (flows, n, groups, n_left);
      guint last = groups[n_left - 1], before = groups[n_left - 2];

      if (crossing < 2 - CUT_TOLERANCE)
        add_cut (tour, group_of, last);
      for (guint i = 0; i < n; i++)
        {
          flows[i * n + before] = flows[before * n + i] += flows[last * n + i];
          if (group_of[i] == last)
            group_of[i] = before;
        }
    }
  return glp_get_num_rows (tour->program) > n_rows;
}

/* Every round solves a relaxation, so the length is a bound wherever it stops. */
static gdouble
solve_tour (Tour *tour, CspBudget *budget)
{
  gdouble length = 0;
  glp_smcp settings;

  glp_init_smcp (&settings);
  settings.msg_lev = GLP_MSG_OFF;
  settings.meth = GLP_DUALP;
  settings.it_lim = MAX_PIVOTS;
  for (guint round = 1; glp_simplex (tour->program, &settings) == 0 && glp_get_status (tour->program) == GLP_OPT;
       round++)
    {
      length = glp_get_obj_val (tour->program);
      if (!csp_budget_spend (budget, 1 + glp_get_num_cols (tour->program) / COLUMNS_PER_PATH_STEP)
          || round == MAX_CUT_ROUNDS || !cut_subtours (tour))
        break;
    }
  return length;
}

gdouble
csp_measure_path (const CspPatch *patch, const guint *members, guint n, GArray *edges, CspBudget *budget)
{
  if (n < 2 || n > MAX_PATH_TRANSMITTERS)
    return csp_measure_spanning_tree (patch, members, n, edges, budget);

  g_autofree int *indices = g_new (int, column_of (n, n) + 1);
  g_autofree gdouble *ones = g_new (gdouble, column_of (n, n) + 1);
  Tour tour = { glp_create_prob (), n + 1, indices, ones };

  describe_tour (&tour, patch, members);

  gdouble length = solve_tour (&tour, budget);
  if (length + CUT_TOLERANCE < csp_measure_spanning_tree (patch, members, n, NULL, budget))
    length = csp_measure_spanning_tree (patch, members, n, edges, budget);
  else
    for (guint i = 0; i < n; i++)
      for (guint j = 0; j < i; j++)
        if (glp_get_col_prim (tour.program, column_of (i, j)) > CUT_TOLERANCE)
          append_edge (edges, patch, members[i], members[j]);
  glp_delete_prob (tour.program);
  /* GLPK keeps its state by thread, and a pool's threads never end. */
  glp_free_env ();
  return length;
}
