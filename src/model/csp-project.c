#include "csp-project.h"

#include "csp-carriers.h"
#include "csp-records.h"

const CspOption csp_effort_options[] = {
  { "time-limit", N_ ("Time limit (s)"), N_ ("Wall time for the work, in seconds"), CSP_OPTION_REAL,
    G_STRUCT_OFFSET (CspEffort, time_limit_s), .initial = 10, .min = 0.001, .max = 1e7 },
  { "seed", N_ ("Seed"), N_ ("Seed of the random choices"), CSP_OPTION_INTEGER, G_STRUCT_OFFSET (CspEffort, seed),
    .initial = 1, .max = G_MAXINT },
  { 0 },
};

static CspNamedPlan
named_plan_new (const char *name, const char *method, CspPlan *plan, GArray *history)
{
  return (CspNamedPlan){ .name = g_strdup (name),
                         .method = g_strdup (method),
                         .plan = csp_plan_ref (plan),
                         .history =
                             history != NULL ? g_array_ref (history) : g_array_new (FALSE, FALSE, sizeof (CspSample)) };
}

static void
named_plan_clear (gpointer data)
{
  CspNamedPlan *named = data;

  g_free (named->name);
  g_free (named->method);
  csp_plan_unref (named->plan);
  g_array_unref (named->history);
}

static GArray *
plans_new (void)
{
  GArray *plans = g_array_new (FALSE, FALSE, sizeof (CspNamedPlan));

  g_array_set_clear_func (plans, named_plan_clear);
  return plans;
}

CspProject *
csp_project_new (CspNetwork *network)
{
  CspProject *project = g_atomic_rc_box_new0 (CspProject);

  project->network = csp_network_ref (network);
  project->radio = csp_radio_default ();
  project->requirement = csp_requirement_default ();
  project->method = g_strdup ("auto");
  csp_options_reset (csp_effort_options, &project->effort);
  project->plans = plans_new ();
  project->current_plan = -1;
  return project;
}

CspProject *
csp_project_copy (const CspProject *project)
{
  CspProject *copy = g_atomic_rc_box_new0 (CspProject);

  *copy = (CspProject){
    .network = csp_network_ref (project->network),
    .radio = csp_radio_copy (&project->radio),
    .requirement = csp_requirement_copy (&project->requirement),
    .method = g_strdup (project->method),
    .method_options = g_strdupv (project->method_options),
    .effort = project->effort,
    .plans = plans_new (),
    .current_plan = project->current_plan,
    .background = g_strdup (project->background),
    .overlays = g_strdupv (project->overlays),
    .comparison = csp_comparison_record_ref (project->comparison),
    .study = csp_study_record_ref (project->study),
  };
  for (guint i = 0; i < project->plans->len; i++)
    {
      const CspNamedPlan *source = &g_array_index (project->plans, CspNamedPlan, i);
      CspNamedPlan named = named_plan_new (source->name, source->method, source->plan, source->history);

      named.outdated = source->outdated;
      g_array_append_val (copy->plans, named);
    }
  return copy;
}

CspProject *
csp_project_ref (CspProject *project)
{
  return g_atomic_rc_box_acquire (project);
}

static void
project_clear (gpointer data)
{
  CspProject *project = data;

  csp_network_unref (project->network);
  csp_radio_clear (&project->radio);
  csp_requirement_clear (&project->requirement);
  g_free (project->method);
  g_strfreev (project->method_options);
  g_array_unref (project->plans);
  g_free (project->background);
  g_strfreev (project->overlays);
  csp_project_set_records (project, NULL, NULL);
}

void
csp_project_unref (CspProject *project)
{
  g_atomic_rc_box_release_full (project, project_clear);
}

void
csp_project_set_plan (CspProject *project, const char *name, const char *method, CspPlan *plan, GArray *history)
{
  CspNamedPlan named = named_plan_new (name, method, plan, history);
  guint index = 0;

  while (index < project->plans->len && !g_str_equal (g_array_index (project->plans, CspNamedPlan, index).name, name))
    index++;
  if (index < project->plans->len)
    g_array_remove_index (project->plans, index);
  g_array_insert_val (project->plans, index, named);
  project->current_plan = (gint) index;
}

void
csp_project_remove_plan (CspProject *project, guint index)
{
  g_array_remove_index (project->plans, index);
  if (project->current_plan > (gint) index || project->current_plan == (gint) project->plans->len)
    project->current_plan--;
}

CspPlan *
csp_project_current_plan (const CspProject *project)
{
  return project->current_plan >= 0 ? g_array_index (project->plans, CspNamedPlan, project->current_plan).plan : NULL;
}

CspPlan *
csp_plan_carry_over (const CspPlan *plan, const CspNetwork *from, CspNetwork *to)
{
  g_autoptr (CspCarriers) carriers = csp_carriers_new (to, NULL);
  g_autoptr (GHashTable) index = csp_network_index_ids (to);
  CspPlan *carried = csp_plan_new (carriers->n);
  const gint32 *channels = plan->channels;

  for (guint t = 0; t < from->n; t++)
    {
      const CspTransmitter *transmitter = &from->transmitters[t];
      guint found = GPOINTER_TO_UINT (g_hash_table_lookup (index, transmitter->id));

      if (found > 0)
        memcpy (carried->channels + carriers->first[found - 1], channels,
                MIN (transmitter->demand, to->transmitters[found - 1].demand) * sizeof (gint32));
      channels += transmitter->demand;
    }
  return carried;
}

static gboolean
same_carriers (const CspNetwork *a, const CspNetwork *b)
{
  if (a->n != b->n)
    return FALSE;
  for (guint t = 0; t < a->n; t++)
    if (a->transmitters[t].id != b->transmitters[t].id || a->transmitters[t].demand != b->transmitters[t].demand)
      return FALSE;
  return TRUE;
}

void
csp_project_set_network (CspProject *project, CspNetwork *network)
{
  g_autoptr (CspNetwork) before = project->network;
  gboolean plans_fit = same_carriers (before, network);

  project->network = csp_network_ref (network);
  for (guint i = 0; i < project->plans->len; i++)
    {
      CspNamedPlan *named = &g_array_index (project->plans, CspNamedPlan, i);

      named->outdated = TRUE;
      if (!plans_fit)
        {
          g_autoptr (CspPlan) old = named->plan;

          named->plan = csp_plan_carry_over (old, before, network);
        }
    }
}
