#include "csp-plan-store.h"

#include "csp-carriers.h"

static const CspNamedPlan *
find_plan (const CspProject *project, const char *name)
{
  for (guint i = 0; i < project->plans->len; i++)
    if (g_str_equal (g_array_index (project->plans, CspNamedPlan, i).name, name))
      return &g_array_index (project->plans, CspNamedPlan, i);
  return NULL;
}

/* Judging the stored plan again could take as long as the search, so it is assumed to be as good as its span allows.
 * Within a band, the span does not tell which plan is better. */
static gboolean
may_replace (const CspProject *project, const CspFoundPlan *found, const CspNamedPlan *stored)
{
  gint32 saved = csp_own_span (project->network, stored->plan) - csp_own_span (project->network, found->plan);

  if (csp_plan_equal (found->plan, stored->plan))
    return TRUE;
  return !stored->outdated && found->meets && project->requirement.band == NULL
         && (saved > 0 || (saved == 0 && found->coverage_percent == 100));
}

void
csp_project_store_plan (CspProject *project, const CspFoundPlan *found)
{
  g_autofree char *name = g_strdup (found->name);
  const CspNamedPlan *holder;

  for (guint number = 2; (holder = find_plan (project, name)) != NULL && !may_replace (project, found, holder);
       number++)
    {
      g_free (name);
      name = g_strdup_printf ("%s %u", found->name, number);
    }
  csp_project_set_plan (project, name, found->method, found->plan, found->history);
}

void
csp_project_adopt_plans (CspProject *project, const CspProject *stored, gboolean same_settings)
{
  g_autoptr (CspProject) moved = csp_project_copy (stored);
  GArray *own = project->plans;

  if (!same_settings)
    csp_project_set_network (moved, project->network);
  if (project->background == NULL)
    project->background = g_steal_pointer (&moved->background);
  if (project->overlays == NULL)
    project->overlays = g_steal_pointer (&moved->overlays);
  if (project->comparison == NULL)
    project->comparison = g_steal_pointer (&moved->comparison);
  if (project->study == NULL)
    project->study = g_steal_pointer (&moved->study);
  project->plans = moved->plans;
  moved->plans = own;
  for (guint i = 0; i < own->len; i++)
    {
      const CspNamedPlan *named = &g_array_index (own, CspNamedPlan, i);

      csp_project_store_plan (project,
                              &(CspFoundPlan){ named->name, named->method, named->plan, .history = named->history });
      g_array_index (project->plans, CspNamedPlan, project->current_plan).outdated = named->outdated;
    }
  project->current_plan = stored->current_plan;
}

const CspTransmitter *
csp_project_find_dropped (const CspProject *stored, const CspNetwork *network)
{
  g_autoptr (GHashTable) index = csp_network_index_ids (network);

  for (guint t = 0; stored->plans->len > 0 && t < stored->network->n; t++)
    {
      const CspTransmitter *transmitter = &stored->network->transmitters[t];
      guint found = GPOINTER_TO_UINT (g_hash_table_lookup (index, transmitter->id));

      if (found == 0 || network->transmitters[found - 1].demand < transmitter->demand)
        return transmitter;
    }
  return NULL;
}
