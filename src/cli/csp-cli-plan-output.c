#include "csp-cli-plan-output.h"

#include "csp-file.h"
#include "csp-gis-export.h"
#include "csp-plan-file.h"
#include "csp-plan-store.h"
#include "csp-project-file.h"
#include "csp-table-file.h"

static gboolean
is_start_file (const CspCli *cli, const char *path)
{
  const char *plan = csp_cli_get (cli, "plan");

  return plan != NULL && csp_file_is_same (plan, path);
}

static char *
format_settings (const CspProject *project)
{
  g_autoptr (CspProject) bare = csp_project_new (project->network);

  bare->radio = csp_radio_copy (&project->radio);
  bare->requirement = csp_requirement_copy (&project->requirement);
  return csp_project_format (bare, CSP_PROJECT_EXTENSION);
}

static gboolean
has_same_settings (const CspProject *a, const CspProject *b)
{
  g_autofree char *of_a = format_settings (a), *of_b = format_settings (b);

  return g_str_equal (of_a, of_b);
}

static gboolean
keep_stored_plans (CspCli *cli, const CspInput *input, const char *path, GError **error)
{
  gboolean is_input = csp_file_is_same (input->path, path);

  /* The input has brought its plans along, whole unless the number of carriers was changed. */
  if (is_input ? csp_cli_get (cli, "carriers") == NULL : !is_start_file (cli, path))
    return TRUE;

  g_autoptr (CspProject) stored = csp_project_read (path, error);
  if (stored == NULL)
    return FALSE;

  const CspTransmitter *dropped = csp_project_find_dropped (stored, input->project->network);
  if (dropped != NULL)
    return csp_fail_at (error, CSP_ERROR_OUTPUT, path, 0,
                        _ ("its plans would lose channels of transmitter “%s”; choose another name"), dropped->id);
  if (!is_input)
    csp_project_adopt_plans (input->project, stored, has_same_settings (stored, input->project));
  return TRUE;
}

/* A plan can be read from any table with ids and channels, but its other columns would not be written back. */
static gboolean
check_holds_only_a_plan (const char *path, const CspNetwork *network, GError **error)
{
  g_autoptr (CspTable) table = csp_table_read (path, NULL, error);
  guint n_others = 0;

  if (table == NULL)
    return FALSE;
  for (guint column = 0; column < table->n_columns; column++)
    {
      const char *heading = csp_table_cell (table, 0, column);
      gboolean is_written = g_str_equal (heading, "frequency_mhz");

      for (guint i = 0; i < network->n_attributes; i++)
        is_written |= g_str_equal (heading, network->attribute_names[i]);
      n_others += !is_written;
    }
  return n_others <= 2
         || csp_fail_at (error, CSP_ERROR_OUTPUT, path, 0,
                         _ ("has more columns than a plan, and they would be lost; choose another name"));
}

gboolean
csp_cli_prepare_plan_output (CspCli *cli, const CspInput *input, const char *path, GError **error)
{
  if (csp_file_has_extension (path, CSP_PROJECT_EXTENSION))
    return csp_input_require_sites (input, path, error) && csp_project_check_writable (path, error)
           && keep_stored_plans (cli, input, path, error);
  if (csp_gis_is_feature_path (path))
    return csp_input_require_sites (input, path, error);
  return !is_start_file (cli, path) || check_holds_only_a_plan (path, input->project->network, error);
}

/* Whether @stored meets the present requirement and beats @found. */
static gboolean
is_better (const CspInput *input, const CspPlan *stored, const CspEvaluation *found, guint threads)
{
  gboolean by_coverage = input->project->requirement.band != NULL;
  gboolean could_be =
      by_coverage ? found->coverage_percent < 100 : csp_own_span (input->project->network, stored) < found->span;

  if (!csp_plan_is_complete (stored) || (found->meets && !could_be))
    return FALSE;

  g_autoptr (CspEvaluation) evaluation =
      csp_problem_evaluate (input->problem, stored, CSP_EVALUATE_COUNTS, &(CspWorkers){ .threads = threads });
  return evaluation->meets && (!found->meets || !by_coverage || evaluation->coverage_percent > found->coverage_percent);
}

static gboolean
write_project (CspCli *cli, const CspInput *input, const CspResult *result, const CspPlan *start, const char *path,
               GError **error)
{
  g_autoptr (CspProject) project = csp_project_copy (input->project);
  const CspPlan *current = csp_project_current_plan (input->project);
  const CspEvaluation *evaluation = result->best.evaluation;

  csp_project_store_plan (project, &(CspFoundPlan){ project->method, project->method, result->best.plan,
                                                    result->history, evaluation->meets, evaluation->coverage_percent });
  if (current != NULL && project->current_plan != input->project->current_plan
      && ((start != NULL && !evaluation->meets) || is_better (input, current, evaluation, cli->workers.threads)))
    {
      const CspNamedPlan *plans = &g_array_index (project->plans, CspNamedPlan, 0);

      csp_cli_note (cli, _ ("%s: the new plan is stored as “%s”, and “%s” stays the current one."), path,
                    plans[project->current_plan].name, plans[input->project->current_plan].name);
      project->current_plan = input->project->current_plan;
    }
  return csp_project_write (path, project, error);
}

gboolean
csp_cli_write_plan (CspCli *cli, const CspInput *input, const CspResult *result, const CspPlan *start, const char *path,
                    GError **error)
{
  const CspProject *project = input->project;
  CspPlan *plan = result->best.plan;

  if (csp_file_has_extension (path, CSP_PROJECT_EXTENSION))
    return write_project (cli, input, result, start, path, error);
  if (csp_gis_is_feature_path (path))
    return csp_gis_write_features (path, input->problem->scene, plan, CSP_GIS_SITES, NULL, error);
  if (result->best.evaluation->meets || !is_start_file (cli, path))
    return csp_plan_write (path, project->network, plan, input->constraints == NULL ? &project->radio : NULL, error);
  csp_cli_note (cli, _ ("%s: is left as it was, since the new plan misses the target."), path);
  return TRUE;
}
