#include "csp-weights.h"

#include <glpk.h>
#include <math.h>

#include "csp-ring.h"

#define MAX_CLASSES 200000
#define COLUMNS_PER_ROUND 30
#define FINE_SCALE (1 << 20) /* the weight of a full stretch while the program is being solved */
#define FINE_TOLERANCE 256
#define FIRST_SCALE 8 /* small weights make the evidence easier to check */
#define LAST_SCALE 1024
#define PAIRS_PER_STEP 512
#define CLASSES_PER_STEP 16

/* Nodes that can share a channel. */
typedef struct
{
  CspBits members;
  CspBits shunned; /* they, and the nodes that cannot be on the next channel to one of them */
  guint weight;
} Class;

typedef struct
{
  const CspLoadTable *table;
  CspBudget *budget;
  CspBits shunned[CSP_TABLE_NODES];
  guint stretch;
  guint weights[CSP_TABLE_NODES];
  GArray *classes; /* all of them, among the nodes with any weight; the heaviest first */
} Count;

static gboolean
is_covered (const CspLoadTable *table, CspBits class, CspBits next_to_it)
{
  CSP_FOR_BITS (i, class)
    {
      CspLoads loads = table->noise[i];

      CSP_FOR_BITS (j, class)
        loads += table->harm[j][i].same;
      CSP_FOR_BITS (j, next_to_it)
        loads += table->harm[j][i].adjacent;
      if (csp_loads_exceed (loads))
        return FALSE;
    }
  return TRUE;
}

static gboolean
extend_class (Count *count, Class class, CspBits candidates)
{
  g_array_append_val (count->classes, class);
  CSP_FOR_BITS (node, candidates)
    if (!is_covered (count->table, class.members | CSP_BIT (node), 0))
      candidates &= ~CSP_BIT (node);
  CSP_FOR_BITS (node, candidates)
    {
      Class larger = { class.members | CSP_BIT (node), class.shunned | count->shunned[node],
                       class.weight + count->weights[node] };

      candidates &= ~CSP_BIT (node);
      if (!extend_class (count, larger, candidates))
        return FALSE;
    }
  return count->classes->len <= MAX_CLASSES;
}

static gint
compare_classes (gconstpointer a, gconstpointer b)
{
  const Class *class_a = a, *class_b = b;

  return (class_a->weight < class_b->weight) - (class_a->weight > class_b->weight);
}

/* Takes the weights from @duals. Fails if there are too many classes or the budget is over. */
static gboolean
list_classes (Count *count, const gdouble *duals, guint scale)
{
  CspBits weighty = 0;

  for (guint node = 0; node < count->table->n_nodes; node++)
    {
      count->weights[node] = (guint) round (CLAMP (duals[node], 0, 1) * scale);
      weighty |= count->weights[node] > 0 ? CSP_BIT (node) : 0;
    }
  g_array_set_size (count->classes, 0);

  gboolean is_complete = extend_class (count, (Class){ 0 }, weighty);
  g_array_sort (count->classes, compare_classes);
  return csp_budget_spend (count->budget, 1 + count->classes->len / CLASSES_PER_STEP) && is_complete;
}

/* The heaviest stretch above @limit whose heavier class is number @first; its weight is 0 if there is none. */
static Class
find_stretch (const Count *count, guint first, guint limit)
{
  const Class *classes = (gconstpointer) count->classes->data, *a = &classes[first];
  guint second = first + 1;
  Class found = a->weight > limit ? *a : (Class){ 0 };

  for (; count->stretch > 1 && second < count->classes->len && a->weight + classes[second].weight > limit; second++)
    if ((a->shunned & classes[second].members) == 0 && is_covered (count->table, a->members, classes[second].members)
        && is_covered (count->table, classes[second].members, a->members))
      {
        found = (Class){ a->members | classes[second].members, 0, a->weight + classes[second].weight };
        break;
      }
  csp_budget_spend (count->budget, (second - first) / PAIRS_PER_STEP);
  return found;
}

static gboolean
may_exceed (const Count *count, guint first, guint limit)
{
  return first < count->classes->len && g_array_index (count->classes, Class, first).weight * count->stretch > limit
         && !count->budget->over;
}

static void
add_column (glp_prob *program, CspBits members)
{
  int rows[CSP_TABLE_NODES + 1] = { 0 }, n = 0, column = glp_add_cols (program, 1);
  gdouble ones[CSP_TABLE_NODES + 1] = { 0 };

  CSP_FOR_BITS (node, members)
    {
      rows[++n] = (int) node + 1;
      ones[n] = 1;
    }
  glp_set_mat_col (program, column, n, rows, ones);
  glp_set_col_bnds (program, column, GLP_LO, 0, 0);
  glp_set_obj_coef (program, column, 1);
}

static guint
add_overweight_stretches (const Count *count, glp_prob *program)
{
  guint added = 0;

  for (guint first = 0; added < COLUMNS_PER_ROUND && may_exceed (count, first, FINE_SCALE + FINE_TOLERANCE); first++)
    {
      Class stretch = find_stretch (count, first, FINE_SCALE + FINE_TOLERANCE);

      if (stretch.weight > 0)
        {
          add_column (program, stretch.members);
          added++;
        }
    }
  return added;
}

static gint32
span_for (const Count *count, gdouble n_stretches)
{
  return (gint32) ((ceil (n_stretches) - 1) * count->stretch);
}

/* Column generation. Returns the span that @duals promise, or 0 as soon as that cannot exceed @known_span. */
static gint32
find_duals (Count *count, gint32 known_span, gdouble *duals)
{
  guint n = count->table->n_nodes;
  glp_prob *program = glp_create_prob ();
  glp_smcp settings;
  gint32 span = 0;

  glp_init_smcp (&settings);
  settings.msg_lev = GLP_MSG_OFF;
  glp_add_rows (program, (int) n);
  for (guint node = 0; node < n; node++)
    {
      glp_set_row_bnds (program, (int) node + 1, GLP_LO, 1, 0);
      add_column (program, CSP_BIT (node));
    }
  do
    {
      gboolean is_solved = glp_simplex (program, &settings) == 0;

      span = span_for (count, glp_get_obj_val (program) - 1.0 / LAST_SCALE);
      for (guint node = 0; node < n; node++)
        duals[node] = glp_get_row_dual (program, (int) node + 1);
      csp_budget_spend (count->budget, glp_get_num_cols (program));
      if (!is_solved || span <= known_span || !list_classes (count, duals, FINE_SCALE))
        span = 0;
    }
  while (span > 0 && add_overweight_stretches (count, program) > 0);
  glp_delete_prob (program);
  glp_free_env ();
  return span;
}

/* What the present weights prove, by looking at every stretch that could be the heaviest. */
static CspWeights
check_weights (const Count *count)
{
  CspWeights weights = { .stretch = count->stretch };
  guint heaviest = 0;

  for (guint node = 0; node < count->table->n_nodes; node++)
    if (count->weights[node] > 0)
      {
        weights.total += weights.of_node[node] = count->weights[node];
        weights.n_nodes = node + 1;
      }
  for (guint first = 0; may_exceed (count, first, heaviest); first++)
    {
      guint weight = find_stretch (count, first, heaviest).weight;

      heaviest = MAX (heaviest, weight);
    }
  if (heaviest > 0 && !count->budget->over)
    weights.span = span_for (count, (gdouble) weights.total / heaviest);
  return weights;
}

CspWeights
csp_find_weights (const CspLoadTable *table, gint32 known_span, CspBudget *budget)
{
  g_autoptr (GArray) classes = g_array_new (FALSE, FALSE, sizeof (Class));
  Count count = { .table = table, .budget = budget, .classes = classes };
  CspWeights best = { 0 };

  for (guint i = 0; i < table->n_nodes; i++)
    for (guint j = 0; j < table->n_nodes; j++)
      if (i == j || csp_loads_exceed (table->harm[i][j].adjacent) || csp_loads_exceed (table->harm[j][i].adjacent))
        count.shunned[i] |= CSP_BIT (j);
  for (count.stretch = 1; count.stretch <= CSP_MAX_STRETCH; count.stretch++)
    {
      gdouble duals[CSP_TABLE_NODES] = { 0 };
      gint32 promised = find_duals (&count, known_span, duals);

      for (guint scale = FIRST_SCALE;
           scale <= LAST_SCALE && known_span < promised && list_classes (&count, duals, scale); scale *= 2)
        {
          CspWeights weights = check_weights (&count);

          if (weights.span > known_span)
            {
              best = weights;
              known_span = weights.span;
            }
        }
    }
  return best;
}

guint
csp_weights_heaviest_stretch (const CspWeights *weights, gint32 span)
{
  guint n_stretches = span / weights->stretch + 1;

  return (weights->total + n_stretches - 1) / n_stretches;
}
