#include "csp-cli-input.h"

#include "csp-assumptions.h"
#include "csp-cli-files.h"
#include "csp-file-kind.h"
#include "csp-foreign.h"
#include "csp-plan-file.h"
#include "csp-problem-file.h"
#include "csp-project-file.h"
#include "csp-propagation.h"
#include "csp-renumber.h"

static const CspFlag problem_flags[] = {
  { "demand", CSP_FLAG_SWITCH, .help = N_ ("Count the “n” lines and self-loops of a .col file") },
  { 0 },
};

const CspFlagGroup csp_problem_group = { N_ ("Constraint problems"), .flags = problem_flags };

static void
note_not_a_site_list (CspCli *cli)
{
  csp_cli_note_idle (cli, csp_cli_find_given (cli, &csp_import_group), _ ("the input is not a site list"));
}

static void
note_idle_for_constraints (CspCli *cli)
{
  const char *reason = _ ("a constraint problem has no radio model and no points");

  note_not_a_site_list (cli);
  for (const CspOption *option = csp_requirement_options; option->name != NULL; option++)
    csp_cli_note_idle (cli, option->name, reason);
  for (const CspOption *option = csp_radio_options; option->name != NULL; option++)
    csp_cli_note_idle (cli, option->name, reason);
  csp_cli_note_idle (cli, "rejections", reason);
}

void
csp_cli_note_idle_radio (CspCli *cli, const CspRadio *radio)
{
  static const char *const of_noise[] = { "bandwidth", "noise-figure", "noise-margin" };
  static const char *const of_p1812[] = { "time-percent", "polarization", "delta-n", "n0" };

  csp_cli_note_idle (cli, "demand",
                     _ ("it is for .col files; give sites their carriers in a column, or with --carriers"));
  if (radio->loss != CSP_LOSS_POWER_LAW)
    csp_cli_note_idle (cli, "gamma", _ ("only the power law uses it"));
  if (radio->leakage != CSP_LEAKAGE_SLOPE)
    csp_cli_note_idle (cli, "alpha", _ ("another kind of leakage is chosen"));
  if (radio->leakage != CSP_LEAKAGE_TABLE)
    csp_cli_note_idle (cli, "rejections", _ ("another kind of leakage is chosen"));
  for (gsize i = 0; i < G_N_ELEMENTS (of_noise) && !radio->noise; i++)
    csp_cli_note_idle (cli, of_noise[i], _ ("there is no noise without --noise"));
  for (gsize i = 0; i < G_N_ELEMENTS (of_p1812) && radio->loss != CSP_LOSS_P1812; i++)
    csp_cli_note_idle (cli, of_p1812[i], _ ("only “--model p1812” uses it"));
  if (radio->land_cover == NULL)
    csp_cli_note_idle (cli, "clutter-table", _ ("there is no clutter without --clutter"));
  if (radio->location_percent == 50)
    csp_cli_note_idle (cli, "shadowing", _ ("it matters only with a --location-percent above 50"));
}

CspProject *
csp_cli_read_project (CspCli *cli, const char *path, GError **error)
{
  note_not_a_site_list (cli);

  g_autoptr (CspProject) project = csp_project_read (path, error);
  GStrv foreign = (GStrv) csp_cli_get_all (cli, "foreign");
  return project != NULL && csp_cli_check_files (cli, project, error)
                 && (foreign == NULL || csp_project_mark_foreign (project, foreign, error))
             ? g_steal_pointer (&project)
             : NULL;
}

static gboolean
open_constraints (CspCli *cli, CspInput *input, GError **error)
{
  static const char *const geographic[] = { "region",       "population",       "terrain",    "clutter",
                                            "power",        "mast-height",      "antenna",    "foreign",
                                            "foreign-plan", "control-channels", "separations" };
  g_autoptr (CspProblemFile) file = csp_problem_file_read (input->path, csp_cli_get (cli, "demand") != NULL, error);

  if (file == NULL)
    return FALSE;
  input->project = csp_project_new (file->network);
  input->constraints = csp_constraints_ref (file->constraints);
  for (gsize i = 0; i < G_N_ELEMENTS (geographic); i++)
    if (csp_cli_get (cli, geographic[i]) != NULL)
      return csp_input_require_sites (input, geographic[i], error);

  for (guint i = 0; i < file->notes->len; i++)
    csp_cli_note (cli, "%s", (const char *) file->notes->pdata[i]);
  note_idle_for_constraints (cli);
  return csp_cli_apply_numbering (cli, input->project, error) && csp_cli_apply_to_project (cli, input->project, error);
}

static void
report_assumptions (CspCli *cli, const CspNetwork *network)
{
  csp_json_begin_array (cli->report, "assumptions");
  for (CspAssumed what = 0; what < CSP_N_ASSUMED; what++)
    if (csp_network_assumes (network, what))
      {
        const CspAssumption *assumption = &network->assumptions[what];

        csp_json_begin_object (cli->report, NULL);
        csp_json_add_string (cli->report, "detail", csp_assumed_names[what]);
        csp_json_add_string (cli->report, "column", assumption->column);
        csp_json_add_number (cli->report, "rows", assumption->n_rows > 0 ? (gdouble) assumption->n_rows : NAN);
        csp_json_end (cli->report);
      }
  csp_json_end (cli->report);
}

static gboolean
open_network (CspCli *cli, CspInput *input, CspFileKind kind, GError **error)
{
  if (kind == CSP_FILE_PROJECT)
    input->project = csp_cli_read_project (cli, input->path, error);
  else
    input->project = csp_cli_read_sites (cli, input->path, error);
  if (input->project == NULL || !csp_cli_apply_numbering (cli, input->project, error)
      || !csp_cli_apply_to_project (cli, input->project, error) || !csp_cli_lock_foreign (cli, input->project, error))
    return FALSE;
  report_assumptions (cli, input->project->network);
  csp_cli_note_idle_radio (cli, &input->project->radio);

  g_auto (GStrv) warnings = csp_propagation_list_warnings (input->project->network, &input->project->radio);
  for (char **warning = warnings; warning != NULL && *warning != NULL; warning++)
    csp_cli_note (cli, "%s", *warning);
  return TRUE;
}

/* The parsers cannot be cancelled, and nothing has been made yet that could be lost. */
static void
end_at_once (G_GNUC_UNUSED GCancellable *stop, gpointer cli)
{
  _Exit ((int) csp_cli_note_early_stop (cli));
}

gboolean
csp_cli_open (CspCli *cli, CspInput *input, GError **error)
{
  gulong handler = g_cancellable_connect (cli->workers.cancellable, G_CALLBACK (end_at_once), cli, NULL);

  input->path = cli->operands->pdata[0];

  CspFileKind kind = csp_file_kind (input->path);
  gboolean is_open =
      kind == CSP_FILE_PROBLEM ? open_constraints (cli, input, error) : open_network (cli, input, kind, error);
  g_cancellable_disconnect (cli->workers.cancellable, handler);
  return is_open;
}

gboolean
csp_input_prepare (CspInput *input, const CspWorkers *workers, GError **error)
{
  const CspProject *project = input->project;

  if (input->constraints != NULL)
    {
      input->problem =
          csp_problem_new_for_constraints (project->network, input->constraints, project->requirement.band);
      return TRUE;
    }

  g_autoptr (CspScene) scene = csp_scene_new (project->network, &project->radio, &project->requirement, workers, error);
  if (scene == NULL)
    {
      g_prefix_error (error, "%s: ", input->path);
      return FALSE;
    }
  input->problem = csp_problem_new_for_scene (scene);
  return TRUE;
}

gboolean
csp_input_require_sites (const CspInput *input, const char *what, GError **error)
{
  return input->constraints == NULL
         || csp_fail_at (error, CSP_ERROR_UNSUPPORTED, input->path, 0,
                         _ ("a constraint problem has no positions, which “%s” needs"), what);
}

/* The current plan of @project, which was read from @path, for the carriers of @network. */
static CspPlan *
plan_of_project (const CspProject *project, const char *path, CspNetwork *network, gboolean may_be_partial,
                 GError **error)
{
  if (csp_project_current_plan (project) == NULL)
    {
      csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("holds no plan; name one with --plan FILE"));
      return NULL;
    }

  g_autoptr (CspPlan) plan = csp_plan_carry_over (csp_project_current_plan (project), project->network, network);
  g_autoptr (CspCarriers) carriers = csp_carriers_new (network, NULL);
  for (guint c = 0; c < plan->n && !may_be_partial; c++)
    if (plan->channels[c] == 0)
      {
        csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("the plan lacks a channel for transmitter “%s”"),
                     network->transmitters[carriers->owner[c]].id);
        return NULL;
      }
  return g_steal_pointer (&plan);
}

CspPlan *
csp_cli_read_plan (CspCli *cli, const CspInput *input, gboolean may_be_partial, GError **error)
{
  const char *path = csp_cli_get (cli, "plan");
  CspNetwork *network = input->project->network;

  if (path == NULL)
    return plan_of_project (input->project, input->path, network, may_be_partial, error);
  return csp_cli_read_plan_file (cli, path, network, may_be_partial, error);
}

CspPlan *
csp_cli_read_plan_file (CspCli *cli, const char *path, CspNetwork *network, gboolean may_be_partial, GError **error)
{
  if (csp_file_kind (path) != CSP_FILE_PROJECT)
    return csp_plan_read (path, network, may_be_partial ? CSP_PLAN_PARTIAL : CSP_PLAN_WHOLE, error);

  g_autoptr (CspProject) project = csp_project_read (path, error);
  if (project == NULL || !csp_cli_check_files (cli, project, error)
      || !csp_project_renumber (project, &network->numbering, error))
    return NULL;
  return plan_of_project (project, path, network, may_be_partial, error);
}

void
csp_input_clear (CspInput *input)
{
  g_clear_pointer (&input->problem, csp_problem_unref);
  g_clear_pointer (&input->constraints, csp_constraints_unref);
  g_clear_pointer (&input->project, csp_project_unref);
}
