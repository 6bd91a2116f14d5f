#include "csp-cover.h"

#include "csp-vector.h"

#define ROWS CSP_TABLE_NODES
#define STAND_IN_LENGTH 8 /* of covering a node without any cycle, so that there is always a solution */
#define MAX_PIVOTS 2000
#define LEAST_EXCESS 1e-4
#define LEAST_PIVOT 1e-7
#define PERTURBATION 1e-5 /* of the right-hand sides, against cycling */
#define COLUMNS_PER_STEP 512

typedef struct
{
  gfloat visits[ROWS]; /* by node */
  gfloat length;
  gint cycle; /* or -1 */
} Column;

struct _CspCover
{
  const CspClasses *classes;
  GArray *columns;
  gdouble inverse[ROWS][ROWS]; /* of the basis, by node and then by part */
  gdouble weights[ROWS];
  gdouble amounts[ROWS]; /* by part, like the next */
  gint cycles[ROWS];
};

CspCover *
csp_cover_new (const CspClasses *classes)
{
  CspCover *cover = g_new (CspCover, 1);

  cover->classes = classes;
  cover->columns = g_array_new (FALSE, FALSE, sizeof (Column));
  csp_cover_clear (cover);
  return cover;
}

void
csp_cover_free (CspCover *cover)
{
  g_array_unref (cover->columns);
  g_free (cover);
}

void
csp_cover_clear (CspCover *cover)
{
  *cover = (CspCover){ .classes = cover->classes, .columns = g_array_set_size (cover->columns, 0) };
  for (guint node = 0; node < cover->classes->n_nodes; node++)
    {
      cover->inverse[node][node] = 1;
      cover->weights[node] = STAND_IN_LENGTH;
      cover->amounts[node] = 1 + PERTURBATION * (node * 37 % ROWS + 1) / ROWS;
      cover->cycles[node] = -1;
    }
}

void
csp_cover_add (CspCover *cover, const CspCycle *cycle)
{
  Column column = { .length = cycle->length, .cycle = (gint) cover->columns->len };

  for (guint k = 0; k < cycle->length; k++)
    CSP_FOR_BITS (node, cover->classes->list[cycle->classes[k]].members)
      column.visits[node]++;
  g_array_append_val (cover->columns, column);
}

/* Finds the column that most outweighs its length: a cycle, a stand-in, or the surplus of a node. */
CSP_INLINE gboolean
choose_entering (const CspCover *cover, Column *entering)
{
  guint n_nodes = cover->classes->n_nodes;
  const Column *best = NULL;
  gfloat weights[ROWS] = { 0 };
  gdouble most = LEAST_EXCESS;

  for (guint node = 0; node < n_nodes; node++)
    {
      gboolean is_surplus = cover->weights[node] < 0;
      gdouble excess = is_surplus ? -cover->weights[node] : cover->weights[node] / STAND_IN_LENGTH - 1;

      weights[node] = (gfloat) cover->weights[node];
      if (excess > most)
        {
          most = excess;
          *entering = (Column){ .length = is_surplus ? 0 : STAND_IN_LENGTH, .cycle = -1 };
          entering->visits[node] = is_surplus ? -1 : 1;
        }
    }
  for (guint k = 0; k < cover->columns->len; k++)
    {
      const Column *column = &g_array_index (cover->columns, Column, k);
      CspFloats sums = { 0 };

      for (guint node = 0; node < n_nodes; node += CSP_LANES)
        sums += csp_floats_load (weights + node) * csp_floats_load (column->visits + node);
      if (csp_floats_sum (sums) > column->length * (1 + most))
        {
          most = csp_floats_sum (sums) / column->length - 1;
          best = column;
        }
    }
  if (best != NULL)
    *entering = *best;
  return most > LEAST_EXCESS;
}

CSP_INLINE void
add_multiple (gdouble *restrict sum, const gdouble *restrict term, gdouble factor)
{
  for (guint part = 0; part < ROWS; part++)
    sum[part] += factor * term[part];
}

/* Returns FALSE if rounding has left no part to give way. */
CSP_INLINE gboolean
pivot (CspCover *cover, const Column *entering)
{
  guint n_nodes = cover->classes->n_nodes, leaving = ROWS;
  gdouble direction[ROWS] = { 0 }, saving = -entering->length, amount = G_MAXDOUBLE;

  for (guint node = 0; node < n_nodes; node++)
    if (entering->visits[node] != 0)
      {
        saving += cover->weights[node] * entering->visits[node];
        add_multiple (direction, cover->inverse[node], entering->visits[node]);
      }
  for (guint part = 0; part < n_nodes; part++)
    if (direction[part] > LEAST_PIVOT && cover->amounts[part] / direction[part] < amount)
      {
        amount = cover->amounts[part] / direction[part];
        leaving = part;
      }
  if (leaving == ROWS)
    return FALSE;
  add_multiple (cover->amounts, direction, -amount);
  cover->amounts[leaving] = amount;
  cover->cycles[leaving] = entering->cycle;
  for (guint node = 0; node < n_nodes; node++)
    {
      gdouble factor = cover->inverse[node][leaving] / direction[leaving];

      add_multiple (cover->inverse[node], direction, -factor);
      cover->inverse[node][leaving] = factor;
      cover->weights[node] -= saving * factor;
    }
  return TRUE;
}

CSP_INLINE gdouble
length_of (const CspCover *cover)
{
  gdouble length = 0;

  for (guint node = 0; node < cover->classes->n_nodes; node++)
    length += cover->weights[node];
  return length;
}

CSP_VECTORISED gdouble
csp_cover_solve (CspCover *cover, gdouble enough, CspBudget *budget)
{
  Column entering = { .cycle = -1 };

  for (guint n_pivots = 0; n_pivots < MAX_PIVOTS && length_of (cover) > enough; n_pivots++)
    if (!csp_budget_spend (budget, 1 + cover->columns->len / COLUMNS_PER_STEP) || !choose_entering (cover, &entering)
        || !pivot (cover, &entering))
      break;
  return length_of (cover);
}

const gdouble *
csp_cover_weights (const CspCover *cover)
{
  return cover->weights;
}

gint
csp_cover_part (const CspCover *cover, guint part, gdouble *amount)
{
  *amount = cover->amounts[part];
  return cover->cycles[part];
}
