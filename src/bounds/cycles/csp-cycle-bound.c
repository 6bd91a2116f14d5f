#include "csp-cycle-bound.h"

#include "csp-cycle-search.h"

#include <glpk.h>

#define SCALE 4096        /* the whole weight of one channel */
#define LEAST_MARGIN 0.01 /* in channels. With less, rounding can make a known cycle look like a new one */
#define SMOOTHING 0.6     /* the dual values swing widely, and their running mean finds better cycles */

/* A place starts with few classes, and gets many if it has come this near, in channels, to refuting a span. */
#define FEW_CLASSES 2048
#define MANY_CLASSES 8192
#define NEAR_MISS 0.5

typedef struct
{
  CspLoadTable *table;
  CspClasses classes;
  GArray *cycles; /* of CspCycle: the program's columns */
  gdouble weights[CSP_CYCLE_ROWS];
} Work;

/* At first, each new node has a cycle to itself. */
static void
take_nodes (Work *work, guint max_classes, CspBudget *budget)
{
  guint n_before = work->classes.n_nodes;

  g_free (work->classes.list);
  work->classes = csp_list_classes (work->table, max_classes, budget);
  for (guint node = n_before; node < work->classes.n_nodes; node++)
    {
      CspCycle cycle = { .length = CSP_SHORTEST_CYCLE };

      cycle.counts[node] = 1;
      g_array_append_val (work->cycles, cycle);
    }
}

static Work *
work_new (const CspPatch *patch, CspBudget *budget)
{
  Work *work = g_new0 (Work, 1);

  work->table = csp_load_table_new (patch, budget);
  work->cycles = g_array_new (FALSE, FALSE, sizeof (CspCycle));
  g_array_append_vals (work->cycles, &(CspCycle){ .length = 1, .counts[CSP_EMPTY_ROW] = 1 }, 1);
  take_nodes (work, FEW_CLASSES, budget);
  return work;
}

static void
work_free (gpointer data)
{
  Work *work = data;

  g_free (work->table);
  g_free (work->classes.list);
  g_array_unref (work->cycles);
  g_free (work);
}

static void
add_column (glp_prob *program, const CspCycle *cycle)
{
  int rows[CSP_CYCLE_ROWS + 1] = { 0 }, n = 0, column = glp_add_cols (program, 1);
  gdouble counts[CSP_CYCLE_ROWS + 1] = { 0 };

  for (int row = 0; row < CSP_CYCLE_ROWS; row++)
    if (cycle->counts[row] > 0)
      {
        rows[++n] = row + 1;
        counts[n] = cycle->counts[row];
      }
  glp_set_mat_col (program, column, n, rows, counts);
  glp_set_col_bnds (program, column, GLP_LO, 0, 0);
  glp_set_obj_coef (program, column, cycle->length);
}

/* Returns the length of the best cover by the known cycles, or 0 if the solver fails, and updates the weights. */
static gdouble
solve_cover (Work *work, glp_prob *program, CspBudget *budget)
{
  gboolean is_first = glp_get_num_cols (program) == 0;
  glp_smcp settings;

  for (guint row = 0; row < CSP_CYCLE_ROWS; row++)
    if (row < work->classes.n_nodes || row == CSP_EMPTY_ROW)
      glp_set_row_bnds (program, (int) row + 1, GLP_LO, 1, 0);
  for (guint k = glp_get_num_cols (program); k < work->cycles->len; k++)
    add_column (program, &g_array_index (work->cycles, CspCycle, k));
  glp_init_smcp (&settings);
  settings.msg_lev = GLP_MSG_OFF;
  csp_budget_spend (budget, work->cycles->len);
  if (glp_simplex (program, &settings) != 0)
    return 0;
  for (guint row = 0; row < CSP_CYCLE_ROWS; row++)
    work->weights[row] +=
        (is_first ? 1 : 1 - SMOOTHING) * (MAX (glp_get_row_dual (program, (int) row + 1), 0) - work->weights[row]);
  return glp_get_obj_val (program);
}

/* Whether no cycle is as heavy for its length as one of @length that holds everything. If not, it may add cycles. */
static gboolean
weights_refute (Work *work, gint32 length, CspBudget *budget)
{
  gint32 weights[CSP_CYCLE_ROWS] = { 0 }, total = 0;

  for (guint row = 0; row < CSP_CYCLE_ROWS; row++)
    total += weights[row] = (gint32) (work->weights[row] * SCALE);
  return total > 0 && csp_find_cycles (&work->classes, weights, (total - 1) / length, work->cycles, budget);
}

static void
run (CspAttempt *attempt, CspBudget *budget)
{
  const CspPatch *patch = attempt->place->patch;
  Work *work = attempt->work = attempt->work != NULL ? attempt->work : work_new (patch, budget);
  gint32 length = attempt->span + 2;
  glp_prob *program = glp_create_prob ();

  glp_add_rows (program, CSP_CYCLE_ROWS);
  for (guint64 end = budget->steps + CSP_TURN_STEPS;
       !attempt->has_ended && budget->steps < end && !csp_budget_is_over (budget);)
    {
      guint n_known = work->cycles->len;
      gdouble cover = solve_cover (work, program, budget);

      /* The place whose cover is still the longest is the likeliest to be refuted. */
      attempt->cost = 1 / MAX (cover, 1);
      if (length >= CSP_SHORTEST_CYCLE && cover > length + LEAST_MARGIN && weights_refute (work, length, budget))
        attempt->bound = csp_proof_make_bound (
            patch, patch->site_of[work->classes.n_nodes - 1] + 1, attempt->span + 1,
            &(CspProof){ .view = CSP_VIEW_CLASSES, .table = g_memdup2 (work->table, sizeof *work->table) });
      else if (work->cycles->len == n_known && cover > length - NEAR_MISS && work->classes.n <= FEW_CLASSES)
        take_nodes (work, MANY_CLASSES, budget);
      attempt->has_ended = work->cycles->len == n_known;
    }
  glp_delete_prob (program);
  /* GLPK keeps its state by thread, and a pool's threads never end. */
  glp_free_env ();
}

static gboolean
serves (const CspRefuterSettings *settings, const CspPlace *place)
{
  return settings->cycles && place->patch->graph->scene != NULL && place->patch->first[1] <= CSP_TABLE_NODES;
}

/* It soon knows whether it can succeed, and its steps are quicker than a formula's, so it gets a larger share. */
const CspRefuter csp_refuter_cycles = { 12, serves, run, NULL, work_free };
