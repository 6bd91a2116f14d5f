/* `solve`: finds a plan. */
#include "csp-cli-exports.h"
#include "csp-cli-figures.h"
#include "csp-cli-plan-output.h"
#include "csp-cli-tables.h"
#include "csp-picture.h"
#include "csp-plan-charts.h"
#include "csp-result-tables.h"
#include "csp-ticker.h"

/* Of the time limit, at most this share is kept back from the search for writing the results. */
#define MOST_RESERVED 0.3
#define SECONDS_FOR_THE_PLAN 0.03
#define MOST_WRITING_S 0.3
#define MOST_WRITING_S_EACH 2e-5

static const CspFlag flags[] = {
  { "output", CSP_FLAG_OUTPUT, "FILE", N_ ("Write the plan: as a table, in a project, or on its sites for a GIS"),
    ".csv .txt .cellspan .geojson .gpkg" },
  { "method", CSP_FLAG_METHOD, "NAME", .help = N_ ("One of those that “methods” lists; by default auto") },
  { "set", CSP_FLAG_TEXT, "NAME=VALUE", .help = N_ ("Set an option of the method; may be repeated") },
  { "maximize", CSP_FLAG_TEXT, "sir",
    .help = N_ ("Find the highest ratio that the channels given by --channels allow") },
  { "stop-at", CSP_FLAG_TEXT, "SPAN", .help = N_ ("Stop once this span is reached; by default, the lower bound") },
  { "plan", CSP_FLAG_INPUT, "FILE", .help = N_ ("Start from this plan") },
  { "improve", CSP_FLAG_SWITCH, .help = N_ ("Start from the plan that the input holds") },
  { "fewest-changes", CSP_FLAG_SWITCH,
    .help = N_ ("Meet the requirement with the fewest changes to that plan, and list them") },
  { "changes", CSP_FLAG_OUTPUT, "FILE", N_ ("Write the changes to that plan"), ".csv" },
  { "progress", CSP_FLAG_OUTPUT, "FILE", N_ ("Write span, coverage and bound over time, as a table or a chart"),
    ".csv " CSP_CHART_EXTENSIONS },
  { 0 },
};

static const CspFlagGroup group = { N_ ("Search"), .flags = flags };

typedef struct
{
  CspCli *cli;
  CspInput input;
  CspExports exports;
  CspPlan *start;
  CspRequest request;
  CspResult *result;
  gint best_span, lower_bound; /* atomic, for the progress line; -1 while there is none */
} Solve;

static void
solve_clear (Solve *solve)
{
  g_clear_pointer (&solve->result, csp_result_free);
  csp_plan_unref (solve->start);
  csp_exports_clear (&solve->exports);
  csp_input_clear (&solve->input);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Solve, solve_clear)

/* --set adds to the project's options for its method, and another method starts without any. */
static gboolean
choose_method (Solve *solve, GError **error)
{
  CspProject *project = solve->input.project;
  const char *name = csp_cli_get (solve->cli, "method");
  const char *const *assignments = csp_cli_get_all (solve->cli, "set");
  const CspMethod *method = csp_methods_find (name != NULL ? name : project->method, error);
  g_autoptr (GStrvBuilder) options = g_strv_builder_new ();

  if (method == NULL)
    return FALSE;
  if (g_str_equal (method->name, project->method) && project->method_options != NULL)
    g_strv_builder_addv (options, (const char **) project->method_options);
  if (assignments != NULL)
    g_strv_builder_addv (options, (const char **) assignments);
  g_free (project->method);
  g_strfreev (project->method_options);
  project->method = g_strdup (method->name);
  project->method_options = g_strv_builder_end (options);

  solve->request.method = method;
  solve->request.options = (const char *const *) project->method_options;
  return csp_options_apply (method->options, NULL, solve->request.options, error);
}

static gboolean
read_start (Solve *solve, GError **error)
{
  CspCli *cli = solve->cli;
  gboolean replans = csp_cli_get (cli, "fewest-changes") != NULL, has_file = csp_cli_get (cli, "plan") != NULL;

  if (!replans && !has_file && csp_cli_get (cli, "improve") == NULL)
    return csp_cli_get (cli, "changes") == NULL
           || csp_fail (error, CSP_ERROR_OPTION, _ ("--changes needs a plan to start from"));
  solve->start = csp_cli_read_plan (cli, &solve->input, replans || !has_file, error);
  solve->request.start = solve->start;
  solve->request.fewest_changes = replans;
  return solve->start != NULL;
}

static gboolean
read_limits (Solve *solve, GError **error)
{
  static const CspOption stop_at = { "stop-at", .kind = CSP_OPTION_INTEGER, .max = CSP_MAX_CHANNEL };
  const char *text = csp_cli_get (solve->cli, stop_at.name);
  const char *maximized = csp_cli_get (solve->cli, "maximize");
  gdouble span = 0;

  if (maximized != NULL && g_ascii_strcasecmp (maximized, "sir") != 0)
    return csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” cannot be maximised; only “sir” can"), maximized);
  solve->request.highest_sir = maximized != NULL;
  if (text != NULL && !csp_option_parse (&stop_at, text, &span, error))
    return FALSE;
  solve->request.has_stop_at = text != NULL;
  solve->request.stop_at = (gint32) span;
  solve->request.seed = solve->input.project->effort.seed;
  return csp_cli_get_steps (solve->cli, &solve->request.steps, error);
}

static gboolean
check_outputs (const Solve *solve, GError **error)
{
  const CspInput *input = &solve->input;

  for (const char *const *path = csp_cli_get_all (solve->cli, "output"); path != NULL && *path != NULL; path++)
    if (!csp_cli_prepare_plan_output (solve->cli, input, *path, error))
      return FALSE;
  if (csp_cli_get (solve->cli, "evidence") != NULL && input->constraints == NULL
      && input->project->requirement.coverage_percent < 100)
    return csp_fail (error, CSP_ERROR_OPTION, _ ("no lower bound holds below 100%% coverage, so there is no evidence"));
  return TRUE;
}

static void
note_progress (const CspProgress *progress, gpointer data)
{
  Solve *solve = data;

  g_atomic_int_set (&solve->best_span, progress->sample.best_span);
  g_atomic_int_set (&solve->lower_bound, progress->sample.lower_bound);
}

static void
describe_progress (GString *line, gpointer data)
{
  Solve *solve = data;
  gint span = g_atomic_int_get (&solve->best_span), bound = g_atomic_int_get (&solve->lower_bound);

  if (span < 0)
    g_string_append (line, _ ("Searching"));
  else if (bound < 0)
    g_string_append_printf (line, _ ("Span %d"), span);
  else
    g_string_append_printf (line, _ ("Span %d, at least %d"), span, bound);
}

/* Writing takes about as long as reading and preparing did, unless those were spent on terrain. Pictures come on top.
 */
static gdouble
seconds_for_search (const Solve *solve)
{
  gdouble limit_s = solve->input.project->effort.time_limit_s, gone_s = csp_cli_seconds (solve->cli);
  gdouble most_s = MOST_WRITING_S + MOST_WRITING_S_EACH * solve->input.problem->carriers->n;
  gdouble writing_s = SECONDS_FOR_THE_PLAN + MIN (gone_s, most_s) + csp_exports_estimate_seconds (solve->cli);

  return MAX (limit_s - gone_s - MIN (writing_s, limit_s * MOST_RESERVED), 0);
}

static gboolean
search (Solve *solve, GError **error)
{
  CspRequest *request = &solve->request;

  request->seconds = seconds_for_search (solve);
  request->workers = solve->cli->workers;
  request->progress = note_progress;
  request->progress_data = solve;

  G_GNUC_UNUSED g_autoptr (CspTicker) ticker =
      csp_ticker_start (solve->cli, request->steps > 0 ? 0 : request->seconds, describe_progress, solve);
  solve->result = csp_solve (solve->input.problem, request, error);
  if (solve->result != NULL && solve->result->problem != NULL)
    {
      /* Every figure and file is then for the ratio that was reached. */
      csp_problem_unref (solve->input.problem);
      solve->input.problem = g_steal_pointer (&solve->result->problem);
      solve->input.project->requirement.sir_db = solve->input.problem->scene->requirement.sir_db;
    }
  return solve->result != NULL;
}

static gboolean
write_plan (const Solve *solve, const char *path, GError **error)
{
  return csp_cli_write_plan (solve->cli, &solve->input, solve->result, solve->start, path, error);
}

static gboolean
write_progress (const Solve *solve, const char *path, GError **error)
{
  if (!csp_chart_check_path (path, NULL))
    return csp_progress_write (path, solve->result->history, error);

  g_autoptr (CspChart) chart = csp_chart_new_span (solve->result->history);
  return csp_chart_write (chart, path, solve->exports.size, error);
}

static gboolean
write_changes (const Solve *solve, const char *path, GError **error)
{
  return csp_changes_write (path, solve->input.project->network, solve->start, solve->result->best.plan, error);
}

/* The plan comes first, so that it is safe whatever happens to the rest. */
static gboolean
write_files (const Solve *solve, GError **error)
{
  static const struct
  {
    const char *flag;
    gboolean (*write) (const Solve *solve, const char *path, GError **error);
  } writers[] = { { "output", write_plan }, { "changes", write_changes }, { "progress", write_progress } };
  CspFindings findings = { .plan = solve->result->best.plan,
                           .bound = solve->result->bound,
                           .evaluation = solve->result->best.evaluation,
                           .before = solve->start };

  for (gsize i = 0; i < G_N_ELEMENTS (writers); i++)
    for (const char *const *path = csp_cli_get_all (solve->cli, writers[i].flag); path != NULL && *path != NULL; path++)
      if (!writers[i].write (solve, *path, error))
        return FALSE;
  return csp_exports_write (&solve->exports, solve->cli, solve->input.problem, &findings, error);
}

static void
report_bound (const Solve *solve)
{
  CspCli *cli = solve->cli;
  const CspResult *result = solve->result;
  const CspScene *scene = solve->input.problem->scene;
  gboolean is_sample = scene != NULL && scene->requirement.points != CSP_POINTS_AREA;

  csp_json_add_number (cli->report, "lower_bound", result->bound != NULL ? result->bound->span : NAN);
  csp_json_add_boolean (cli->report, "optimal", result->optimal);
  csp_json_add_boolean (cli->report, "impossible", result->impossible);
  if (result->bound == NULL)
    return;
  csp_cli_report_witness (cli, solve->input.problem, result->bound);
  if (result->optimal)
    csp_cli_say (cli, is_sample ? _ ("The span is optimal for the sample (%s).") : _ ("The span is optimal (%s)."),
                 csp_cli_name_bound (result->bound->kind));
  else if (result->bound->span > 0)
    csp_cli_say (cli, _ ("No full solution has a span below %d (%s)."), result->bound->span,
                 csp_cli_name_bound (result->bound->kind));
}

static void
report_changes (const Solve *solve)
{
  CspCli *cli = solve->cli;
  const CspNetwork *network = solve->input.project->network;
  const CspPlan *plan = solve->result->best.plan;
  g_autoptr (GArray) changes = csp_changes_list (network, solve->start, plan);
  guint retuned = csp_carriers_count_changes (solve->input.problem->carriers, solve->start, plan);

  csp_cli_say (cli, ngettext ("%u carrier is retuned.", "%u carriers are retuned.", retuned), retuned);
  csp_json_add_integer (cli->report, "changed", retuned);
  if (!solve->request.fewest_changes)
    return;

  csp_json_begin_array (cli->report, "changes");
  for (guint i = 0; i < changes->len; i++)
    {
      const CspChange *change = &g_array_index (changes, CspChange, i);
      const char *id = network->transmitters[change->transmitter].id;

      csp_json_begin_object (cli->report, NULL);
      csp_json_add_string (cli->report, "id", id);
      csp_cli_report_channel (cli, "from", &network->numbering, change->before);
      csp_cli_report_channel (cli, "to", &network->numbering, change->after);
      csp_json_end (cli->report);
      if (change->before != 0)
        csp_cli_say (cli, _ ("  %s: from channel %s to %s"), id,
                     csp_channel_name (&network->numbering, change->before).text,
                     csp_channel_name (&network->numbering, change->after).text);
      else
        csp_cli_say (cli, _ ("  %s: new, on channel %s"), id,
                     csp_channel_name (&network->numbering, change->after).text);
    }
  csp_json_end (cli->report);
}

static void
note_shortfall (const Solve *solve)
{
  if (solve->result->impossible)
    csp_cli_note (solve->cli, "%s", _ ("It is proved that no plan within these channels meets the target."));
  else if (solve->input.problem->carriers->restricted)
    csp_cli_note (solve->cli, "%s", _ ("No plan was found that meets the target within these channels."));
  else
    csp_cli_note (solve->cli, "%s", _ ("No plan was found that meets the target; more time may help."));
}

static void
report_highest_sir (const Solve *solve)
{
  const CspResult *result = solve->result;
  gdouble best_db = result->best.evaluation->meets ? solve->input.project->requirement.sir_db : NAN;

  csp_json_add_number (solve->cli->report, "best_sir_db", best_db);
  csp_json_add_number (solve->cli->report, "sir_bound_db", result->sir_bound_db);
  if (!isnan (best_db))
    csp_cli_say (solve->cli, _ ("The highest ratio found in these channels is %.1f dB."), best_db);
  if (!isnan (result->sir_bound_db))
    csp_cli_say (solve->cli, _ ("It is proved that no plan in them reaches %.1f dB."), result->sir_bound_db);
}

static void
report (const Solve *solve)
{
  CspCli *cli = solve->cli;
  const CspProblem *problem = solve->input.problem;
  const CspFinding *best = &solve->result->best;

  csp_cli_report_problem (cli, problem);
  csp_json_add_string (cli->report, "method", solve->result->method->name);
  csp_cli_report_evaluation (cli, problem, best->plan, best->evaluation);
  report_bound (solve);
  if (solve->request.highest_sir)
    report_highest_sir (solve);
  if (solve->start != NULL)
    report_changes (solve);
  csp_json_add_number (cli->report, "margin_db", best->margin_db);
  csp_json_add_boolean (cli->report, "interrupted", g_cancellable_is_cancelled (cli->workers.cancellable));
  csp_cli_report_seconds (cli, "seconds_to_best", best->seconds);
  csp_cli_report_seconds (cli, "seconds", csp_cli_seconds (cli));
  csp_cli_say (cli, _ ("Found by %s after %.2f s of %.2f s."), solve->result->method->name, best->seconds,
               csp_cli_seconds (cli));
  if (!best->evaluation->meets)
    note_shortfall (solve);
}

static CspExit
run (CspCli *cli, GError **error)
{
  g_auto (Solve) solve = { .cli = cli, .exports.follow_a_search = TRUE, .best_span = -1, .lower_bound = -1 };

  if (!csp_cli_open (cli, &solve.input, error) || !choose_method (&solve, error) || !read_limits (&solve, error)
      || !read_start (&solve, error) || !check_outputs (&solve, error)
      || !csp_exports_init (&solve.exports, cli, &solve.input, error)
      || !csp_input_prepare (&solve.input, &cli->workers, error) || !search (&solve, error)
      || !write_files (&solve, error))
    return CSP_EXIT_FAILED;
  report (&solve);

  gboolean fits_band =
      csp_plan_highest (solve.result->best.plan) <= csp_numbering_size (&solve.input.project->network->numbering);
  return solve.result->best.evaluation->meets && fits_band ? CSP_EXIT_DONE : CSP_EXIT_UNMET;
}

const CspCommand csp_solve_command = {
  .name = "solve",
  .operands = "INPUT",
  .min_operands = 1,
  .max_operands = 1,
  .summary = N_ ("Finds a plan that meets the requirement in the smallest span."),
  .groups = (const CspFlagGroup *const[]){ &group, &csp_effort_group, CSP_INPUT_GROUPS, &csp_plan_exports_group,
                                           &csp_tables_group, &csp_evidence_group, &csp_picture_group, NULL },
  .run = run,
};
