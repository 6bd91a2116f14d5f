#include "csp-classes.h"

static gboolean
is_shunned (const CspLoadTable *table, const CspClass *class, guint node)
{
  CSP_FOR_BITS (member, class->members)
    if (member == node || csp_table_loads_exceed (class->on_members[member] + table->loads[node][member].adjacent))
      return TRUE;
  return csp_table_loads_exceed (class->on_neighbours[node] + table->noise[node]);
}

/* Appends @smaller with @node added, if all its members are then still covered. */
static void
try_class (GArray *list, const CspLoadTable *table, const CspClass *smaller, guint node)
{
  CSP_FOR_BITS (member, smaller->members | CSP_BIT (node))
    if (csp_table_loads_exceed (smaller->on_members[member] + table->loads[node][member].same))
      return;

  CspClass larger = *smaller;
  larger.members |= CSP_BIT (node);
  for (guint other = 0; other < table->n_nodes; other++)
    {
      larger.on_members[other] += table->loads[node][other].same;
      larger.on_neighbours[other] += table->loads[node][other].adjacent;
    }
  for (guint other = 0; other < table->n_nodes; other++)
    larger.shunned |= is_shunned (table, &larger, other) ? CSP_BIT (other) : 0;
  g_array_append_val (list, larger);
}

CspClasses
csp_list_classes (const CspLoadTable *table, CspBudget *budget)
{
  g_autoptr (GArray) list = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (CspClass)), 1);
  CspClasses classes = { 0 };

  memcpy (g_array_index (list, CspClass, CSP_EMPTY_CLASS).on_members, table->noise, sizeof table->noise);
  for (guint node = 0; list->len <= 1U << CSP_CLASS_BITS && node <= table->n_nodes; node++)
    {
      classes = (CspClasses){ .n_nodes = node, .n = list->len };
      for (guint c = 0; c < classes.n && node < table->n_nodes; c++)
        try_class (list, table, &g_array_index (list, CspClass, c), node);
    }
  classes.list = g_array_steal (list, NULL);
  csp_budget_spend (budget, classes.n);
  return classes;
}
