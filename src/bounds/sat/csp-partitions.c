#include "csp-partitions.h"

#include <math.h>

#include "csp-random.h"

#define RING_BRANCHES_PER_CLASS 2 /* an order that takes longer to settle is taken to exist */
#define LAST_RING_BRANCHES 50000  /* once all nodes are placed, when that would end the search */
#define WORK_PER_STEP 150
#define FORCED_DISCOUNT 0.9F /* puts a node with one class left before nearly any other */
#define CORE_NODES 8         /* ties to later nodes count less and less, which keeps the search near the core */
#define ADJACENT_TIE 3
#define SETTLED_SHARE 0.99F
#define SETTLED_DISCOUNT 10

typedef struct
{
  CspBits domains[CSP_TABLE_NODES]; /* by node: the classes that it could share a channel with */
  CspBits waiting;                  /* the nodes without a class */
  guint node, class;                /* the branch */
  CspBits untried;
  gboolean is_bounded; /* the cycle bound has been asked */
} Level;

struct _CspPartitions
{
  const CspLoadTable *table;
  guint n_classes; /* without the empty one beyond the ends, which comes last */
  CspBits members[CSP_MAX_RING];
  CspHarm harm[CSP_MAX_RING][CSP_TABLE_NODES]; /* that a class does to a node; `same` includes the noise */
  CspBits ring[CSP_MAX_RING];                  /* the latest order that worked */
  CspRingRules rules;
  gfloat ties[CSP_TABLE_NODES]; /* how much a node has to do with the others */
  gfloat failures[CSP_TABLE_NODES], urgency[CSP_TABLE_NODES];
  CspBits used;
  Level levels[CSP_TABLE_NODES + 1];
  guint depth;
  guint64 work; /* not yet charged; in nodes and classes looked at */
  CspVerdict verdict;
};

static void
put (CspPartitions *search, guint node, guint class)
{
  search->members[class] |= CSP_BIT (node);
  search->used |= CSP_BIT (node);
  for (guint i = 0; i < search->table->n_nodes; i++)
    {
      search->harm[class][i].same += search->table->harm[node][i].same;
      search->harm[class][i].adjacent += search->table->harm[node][i].adjacent;
    }
}

static void
take (CspPartitions *search, guint node, guint class)
{
  search->members[class] &= ~CSP_BIT (node);
  for (guint i = 0; i < search->table->n_nodes; i++)
    {
      search->harm[class][i].same -= search->table->harm[node][i].same;
      search->harm[class][i].adjacent -= search->table->harm[node][i].adjacent;
    }
}

static gboolean
can_share (const CspPartitions *search, guint node, guint class)
{
  if (csp_loads_exceed (search->harm[class][node].same))
    return FALSE;
  CSP_FOR_BITS (i, search->members[class])
    if (csp_loads_exceed (search->harm[class][i].same + search->table->harm[node][i].same))
      return FALSE;
  return TRUE;
}

static inline gboolean
can_lie_between (const CspPartitions *search, guint class, guint below, guint above)
{
  CSP_FOR_BITS (i, search->members[class])
    if (csp_loads_exceed (search->harm[class][i].same + search->harm[below][i].adjacent
                          + search->harm[above][i].adjacent))
      return FALSE;
  return TRUE;
}

static gboolean
ring_still_works (const CspPartitions *search)
{
  for (guint k = 0; k < search->n_classes; k++)
    if (!can_lie_between (search, k, __builtin_ctzll (search->ring[k]), g_bit_storage (search->ring[k]) - 1))
      return FALSE;
  return TRUE;
}

static void
work_out_rules (CspPartitions *search)
{
  CspRingRules *rules = &search->rules;
  guint nothing = search->n_classes;

  for (guint k = 0; k < rules->n; k++)
    {
      rules->joins[k] = 0;
      for (guint l = 0; l < k; l++)
        if (can_lie_between (search, k, l, nothing) && can_lie_between (search, l, k, nothing))
          {
            rules->joins[k] |= CSP_BIT (l);
            rules->joins[l] |= CSP_BIT (k);
          }
    }
  for (guint k = 0; k < rules->n; k++)
    CSP_FOR_BITS (l, rules->joins[k])
      {
        rules->bears[k][l] = 0;
        CSP_FOR_BITS (m, rules->joins[k] & (CSP_BIT (l) - 1))
          if (can_lie_between (search, k, l, m))
            {
              rules->bears[k][l] |= CSP_BIT (m);
              rules->bears[k][m] |= CSP_BIT (l);
            }
      }
}

static gboolean
may_have_order (CspPartitions *search, gboolean is_last)
{
  if (ring_still_works (search))
    return TRUE;
  work_out_rules (search);
  search->work += search->rules.n * search->rules.n;
  return csp_ring_may_exist (&search->rules, search->ring,
                             is_last ? LAST_RING_BRANCHES : RING_BRANCHES_PER_CLASS * search->rules.n, &search->work);
}

/* Nodes that often end a branch are placed earlier. */
static gboolean
blame (CspPartitions *search, guint node)
{
  search->used |= CSP_BIT (node);
  search->urgency[node] = search->ties[node] * sqrtf (++search->failures[node]);
  return FALSE;
}

/* Updates @level after @node has been put into @class. Returns FALSE at a dead end. */
static gboolean
follow (CspPartitions *search, Level *level, guint node, guint class)
{
  search->work += search->table->n_nodes;
  level->waiting &= ~CSP_BIT (node);
  CSP_FOR_BITS (other, level->waiting)
    if ((level->domains[other] & CSP_BIT (class)) && !can_share (search, other, class))
      {
        level->domains[other] &= ~CSP_BIT (class);
        if (level->domains[other] == 0)
          return blame (search, other);
      }
  return may_have_order (search, level->waiting == 0) || blame (search, node);
}

/* Picks the node with the fewest classes for its urgency. Empty classes are alike, so only one of them counts. */
static void
choose_branch (CspPartitions *search, Level *level)
{
  CspBits distinct = 0;
  gfloat least = INFINITY;

  for (guint k = 0; k < search->n_classes && (k == 0 || search->members[k - 1] != 0); k++)
    distinct |= CSP_BIT (k);
  CSP_FOR_BITS (node, level->waiting)
    {
      gfloat freedom =
          ((gfloat) __builtin_popcountll (level->domains[node] & distinct) - FORCED_DISCOUNT) / search->urgency[node];

      if (freedom < least)
        {
          least = freedom;
          level->node = node;
        }
    }
  level->untried = level->domains[level->node] & distinct;
  if (level->waiting == 0)
    search->verdict = CSP_SATISFIABLE;
}

/* Puts the present level's node into @class and goes one level down, unless that is a dead end. */
static gboolean
descend (CspPartitions *search, guint class)
{
  Level *level = &search->levels[search->depth], *next = level + 1;

  level->class = class;
  *next = *level;
  next->is_bounded = FALSE;
  put (search, level->node, class);
  if (!follow (search, next, level->node, class))
    {
      take (search, level->node, class);
      return FALSE;
    }
  search->depth++;
  choose_branch (search, next);
  return TRUE;
}

static void
ascend (CspPartitions *search)
{
  const Level *level = &search->levels[--search->depth];

  take (search, level->node, level->class);
}

static void
take_step (CspPartitions *search)
{
  Level *level = &search->levels[search->depth];
  CspBits untried = level->untried;

  level->untried &= untried - 1;
  if (untried != 0)
    descend (search, __builtin_ctzll (untried));
  else if (search->depth > 0)
    ascend (search);
  else
    search->verdict = CSP_UNSATISFIABLE;
}

static guint
highest_load (CspLoads loads)
{
  guint highest = 0;

  for (guint p = 0; p < CSP_TABLE_POINTS; p++)
    highest = MAX (highest, loads[p]);
  return highest;
}

static guint
highest_harm (const CspHarm *harm)
{
  return highest_load (harm->same) + highest_load (harm->adjacent);
}

static void
weigh_ties (CspPartitions *search)
{
  const CspLoadTable *table = search->table;

  for (guint i = 0; i < table->n_nodes; i++)
    {
      search->ties[i] = search->failures[i] = 1;
      for (guint j = 0; j < table->n_nodes; j++)
        search->ties[i] += (gfloat) MAX (highest_harm (&table->harm[i][j]), highest_harm (&table->harm[j][i]))
                           / (gfloat) (j + CORE_NODES);
      search->urgency[i] = search->ties[i];
    }
}

/* The members of a clique name the first classes. */
static void
place_clique (CspPartitions *search, const CspPatch *patch)
{
  Level *root = &search->levels[0];
  guint clique[CSP_TABLE_NODES];
  guint size = csp_patch_grow_clique (patch, search->table->n_nodes, 0, 1, clique);

  for (guint k = 0; k < MIN (size, search->n_classes); k++)
    {
      put (search, clique[k], k);
      if (!follow (search, root, clique[k], k))
        {
          search->verdict = CSP_UNSATISFIABLE;
          return;
        }
    }
  choose_branch (search, root);
}

CspPartitions *
csp_partitions_new (const CspPatch *patch, const CspLoadTable *table, gint32 span)
{
  g_assert (span >= 1 && span <= CSP_MAX_PARTITION_SPAN);

  CspPartitions *search = g_new0 (CspPartitions, 1);
  guint n = (guint) span + 2;

  search->table = table;
  search->n_classes = n - 1;
  search->rules.n = n;
  for (guint k = 0; k < n; k++)
    {
      search->ring[k] = CSP_BIT ((k + 1) % n) | CSP_BIT ((k + n - 1) % n);
      for (guint node = 0; node < table->n_nodes; node++)
        search->harm[k][node].same = table->noise[node];
    }
  for (guint node = 0; node < table->n_nodes; node++)
    {
      search->levels[0].domains[node] = CSP_BIT (search->n_classes) - 1;
      search->levels[0].waiting |= CSP_BIT (node);
    }
  weigh_ties (search);
  place_clique (search, patch);
  return search;
}

void
csp_partitions_free (CspPartitions *search)
{
  g_free (search);
}

static gboolean
can_go_on (CspPartitions *search, CspBudget *budget)
{
  guint64 steps = search->work / WORK_PER_STEP;

  search->work %= WORK_PER_STEP;
  return csp_budget_spend (budget, steps) && search->verdict == CSP_UNDECIDED;
}

CspVerdict
csp_partitions_search (CspPartitions *search, CspBudget *budget)
{
  while (can_go_on (search, budget))
    take_step (search);
  return search->verdict;
}

static gboolean
is_refuted (CspPartitions *search, CspCycleBound *bound, const Level *level, guint depth, CspBudget *budget)
{
  CspBranch branch = { search->n_classes, search->members, level->domains, depth };

  search->used |= CSP_BIT (csp_cycle_bound_count_nodes (bound)) - 1;
  return csp_cycle_bound_refutes (bound, &branch, budget);
}

/* With a bound, branches are too few to learn from failures. A node is urgent if it keeps many others off the next
 * channel, and the cycles are undecided about it. */
static gfloat
urgency_by_cycles (const CspLoadTable *table, const CspCycleBound *bound, guint node)
{
  gfloat share = csp_cycle_bound_spread (bound, node).largest_share, ties = 1;

  for (guint other = 0; other < table->n_nodes; other++)
    {
      const CspHarm *in = &table->harm[other][node], *out = &table->harm[node][other];

      ties += (gfloat) (MAX (highest_load (in->same), highest_load (out->same))
                        + ADJACENT_TIE * MAX (highest_load (in->adjacent), highest_load (out->adjacent)))
              / CSP_FULL_LOAD;
    }
  return ties * ties * ties / (share > SETTLED_SHARE ? SETTLED_DISCOUNT : share + 1 - SETTLED_SHARE);
}

static void
apply_bound (CspPartitions *search, CspCycleBound *bound, CspBudget *budget)
{
  Level *level = &search->levels[search->depth];

  level->is_bounded = TRUE;
  if (is_refuted (search, bound, level, search->depth, budget))
    {
      level->untried = 0;
      return;
    }
  CSP_FOR_BITS (node, level->waiting)
    search->urgency[node] = urgency_by_cycles (search->table, bound, node);
  choose_branch (search, level);

  /* The classes that the cycles have no use for can nearly always be refuted together. */
  Level unlikely = *level;
  unlikely.domains[level->node] = level->untried & ~csp_cycle_bound_spread (bound, level->node).channels;
  if (__builtin_popcountll (unlikely.domains[level->node]) > 1
      && is_refuted (search, bound, &unlikely, search->depth + 1, budget))
    level->untried &= ~unlikely.domains[level->node];
}

CspVerdict
csp_partitions_take_bounded_step (CspPartitions *search, CspCycleBound *bound, CspBudget *budget)
{
  if (!can_go_on (search, budget))
    return search->verdict;
  if (search->levels[search->depth].is_bounded)
    take_step (search);
  else
    apply_bound (search, bound, budget);
  return search->verdict;
}

/* The first level with branches still to come, or the present one. */
static guint
find_fork (const CspPartitions *search)
{
  guint depth = 0;

  while (depth < search->depth && search->levels[depth].untried == 0)
    depth++;
  return depth;
}

gboolean
csp_partitions_can_split (const CspPartitions *search)
{
  return find_fork (search) < search->depth;
}

CspPartitions *
csp_partitions_split (CspPartitions *search)
{
  guint depth = find_fork (search);
  CspPartitions *part = g_memdup2 (search, sizeof *search);

  g_assert (depth < search->depth);
  while (part->depth > depth)
    ascend (part);
  search->levels[depth].untried = 0;
  return part;
}

gboolean
csp_partitions_are_together (const CspPartitions *search, guint a, guint b)
{
  for (guint k = 0; k < search->n_classes; k++)
    if (search->members[k] & CSP_BIT (a))
      return (search->members[k] & CSP_BIT (b)) != 0;
  return FALSE;
}

void
csp_partitions_reject (CspPartitions *search)
{
  search->verdict = CSP_UNDECIDED;
  search->levels[search->depth].untried = 0;
  search->levels[search->depth].is_bounded = TRUE;
}

/* One random path from the root. Returns the work of a tree in which all paths were like it. */
static gdouble
probe (CspPartitions *search, CspRandom *random)
{
  gdouble width = 1, total = 0;

  while (search->verdict == CSP_UNDECIDED)
    {
      guint living[CSP_MAX_RING], n_living = 0;
      guint64 before = search->work;

      CSP_FOR_BITS (class, search->levels[search->depth].untried)
        if (descend (search, class))
          {
            living[n_living++] = class;
            ascend (search);
          }
      total += width * (gdouble) (search->work - before);
      width *= n_living;
      if (n_living == 0 || !descend (search, living[csp_random_below (random, n_living)]))
        break;
    }
  while (search->depth > 0)
    ascend (search);
  return total;
}

gdouble
csp_partitions_estimate (CspPartitions *search, CspBudget *budget)
{
  CspRandom random = csp_random_new (search->n_classes, 0);
  gdouble total = 0, n_probes = 0;

  do
    {
      total += probe (search, &random);
      n_probes++;
    }
  while (can_go_on (search, budget) && total / n_probes > (gdouble) budget->steps * WORK_PER_STEP);
  return total / n_probes / WORK_PER_STEP;
}

guint
csp_partitions_nodes_used (const CspPartitions *search)
{
  return g_bit_storage (search->used);
}
