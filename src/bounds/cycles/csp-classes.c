#include "csp-classes.h"

/* Appends @smaller with @node added, if all its members are then still covered. */
static void
try_class (GArray *list, const CspLoadTable *table, const CspClass *smaller, guint node)
{
  CspTableLoads on_node = table->noise[node];

  CSP_FOR_BITS (member, smaller->members)
    {
      on_node += table->loads[member][node].same;
      if (csp_table_loads_exceed (on_node)
          || csp_table_loads_exceed (smaller->loads[member] + table->loads[node][member].same))
        return;
    }

  CspClass larger = *smaller;
  for (guint other = 0; other < table->n_nodes; other++)
    larger.loads[other] +=
        larger.members & CSP_BIT (other) ? table->loads[node][other].same : table->loads[node][other].adjacent;
  larger.members |= CSP_BIT (node);
  larger.loads[node] = on_node;
  g_array_append_val (list, larger);
}

CspClasses
csp_list_classes (const CspLoadTable *table, guint max_classes, CspBudget *budget)
{
  g_autoptr (GArray) list = g_array_set_size (g_array_new (FALSE, TRUE, sizeof (CspClass)), 1);
  CspClasses classes = { 0 };

  for (guint node = 0; list->len <= max_classes && node <= table->n_nodes; node++)
    {
      classes = (CspClasses){ .n_nodes = node, .n = list->len };
      for (guint c = 0; c < classes.n && node < table->n_nodes; c++)
        try_class (list, table, &g_array_index (list, CspClass, c), node);
    }
  classes.list = g_array_steal (list, NULL);
  csp_budget_spend (budget, classes.n);
  return classes;
}
