/* `compare`: methods against coverage targets, with lower bounds. */
#include "csp-cli-exports.h"
#include "csp-cli-figures.h"
#include "csp-comparison-charts.h"
#include "csp-comparison-file.h"
#include "csp-picture.h"
#include "csp-ticker.h"

static const CspFlag flags[] = {
  { "output", CSP_FLAG_OUTPUT, "FILE", N_ ("Write the table"), ".csv .txt .json" },
  { "chart", CSP_FLAG_OUTPUT, "FILE", N_ ("Draw span against coverage"), CSP_CHART_EXTENSIONS },
  { "size", CSP_FLAG_TEXT, "WxH", .help = N_ ("The size of the chart in pixels, such as 1200x800, or its width") },
  { "method", CSP_FLAG_METHOD, "LIST",
    .help = N_ ("The methods; may be repeated. By default binary,strengthen,anneal,sequential,auto") },
  { "targets", CSP_FLAG_TEXT, "LIST",
    .help = N_ ("The coverage targets in percent; by default that of --coverage, or else 95,96,97,98,99,100") },
  { "set", CSP_FLAG_TEXT, "NAME=VALUE",
    .help = N_ ("Set an option of each method that has it, or of one as METHOD.NAME=VALUE; may be repeated") },
  { 0 },
};

static const CspFlagGroup group = { N_ ("Comparison"), .flags = flags };

/* The items of every comma-separated value of the option @name. */
static GStrv
split_values (const CspCli *cli, const char *name)
{
  const char *const *values = csp_cli_get_all (cli, name);
  g_autofree char *joined = values != NULL ? g_strjoinv (",", (GStrv) values) : g_strdup ("");

  return g_strsplit (joined, ",", -1);
}

static gboolean
read_methods (const CspCli *cli, GPtrArray *methods, GError **error)
{
  g_auto (GStrv) names = split_values (cli, "method");

  for (char **name = names; *name != NULL; name++)
    {
      const CspMethod *method = csp_methods_find (g_strstrip (*name), error);

      if (method == NULL)
        return FALSE;
      g_ptr_array_add (methods, (gpointer) method);
    }
  return TRUE;
}

static gboolean
read_targets (const CspCli *cli, GArray *targets, GError **error)
{
  const CspOption *coverage = csp_options_find (csp_requirement_options, "coverage");
  g_auto (GStrv) words = split_values (cli, csp_cli_get (cli, "targets") != NULL ? "targets" : "coverage");

  for (char **word = words; *word != NULL; word++)
    {
      gdouble target = 0;

      if (!csp_option_parse (coverage, *word, &target, error))
        return FALSE;
      g_array_append_val (targets, target);
    }
  return TRUE;
}

static CspComparison *
prepare (CspCli *cli, GError **error)
{
  g_autoptr (GPtrArray) methods = g_ptr_array_new_null_terminated (0, NULL, TRUE);
  g_autoptr (GArray) targets = g_array_new (FALSE, FALSE, sizeof (gdouble));
  g_auto (CspInput) input = { 0 };
  CspCompareRequest request = { .options = csp_cli_get_all (cli, "set") };

  if (!read_methods (cli, methods, error) || !read_targets (cli, targets, error)
      || !csp_cli_get_steps (cli, &request.steps, error) || !csp_cli_open (cli, &input, error)
      || !csp_input_require_sites (&input, cli->command->name, error))
    return NULL;
  request.methods = methods->len > 0 ? (const CspMethod *const *) methods->pdata : NULL;
  request.targets_percent = (const gdouble *) (gconstpointer) targets->data;
  request.n_targets = targets->len;
  request.seconds = input.project->effort.time_limit_s;
  request.seed = input.project->effort.seed;
  return csp_comparison_new (input.project, &request, &cli->workers, error);
}

typedef struct
{
  guint n_runs;
  gint finished; /* atomic */
} Progress;

static void
note_event (const CspCompareEvent *event, gpointer data)
{
  Progress *progress = data;

  if (event->kind == CSP_COMPARE_FINISHED)
    g_atomic_int_inc (&progress->finished);
}

static void
describe_progress (GString *line, gpointer data)
{
  Progress *progress = data;

  g_string_append_printf (line, _ ("Runs done: %d of %u"), g_atomic_int_get (&progress->finished), progress->n_runs);
}

static gboolean
run_all (CspCli *cli, CspComparison *comparison, GError **error)
{
  Progress progress = { .n_runs = comparison->n_runs };
  gdouble rounds = ceil ((gdouble) comparison->n_runs / csp_workers_count (&cli->workers));
  gdouble seconds = comparison->effort.steps > 0 ? 0 : rounds * comparison->effort.seconds;
  G_GNUC_UNUSED g_autoptr (CspTicker) ticker = csp_ticker_start (cli, seconds, describe_progress, &progress);

  return csp_comparison_run (comparison, &cli->workers, note_event, &progress, error);
}

static gboolean
write_files (const CspCli *cli, const CspComparison *comparison, CspPictureSize size, GError **error)
{
  for (const char *const *path = csp_cli_get_all (cli, "output"); path != NULL && *path != NULL; path++)
    if (!csp_comparison_write (comparison, *path, error))
      return FALSE;
  for (const char *const *path = csp_cli_get_all (cli, "chart"); path != NULL && *path != NULL; path++)
    {
      g_autoptr (CspChart) chart = csp_chart_new_comparison (comparison);

      if (!csp_chart_write (chart, *path, size, error))
        return FALSE;
    }
  return TRUE;
}

static void
add_figures (GPtrArray *cells, const CspFinding *finding)
{
  if (finding == NULL)
    {
      g_ptr_array_add (cells, g_strdup ("–"));
      for (guint i = 0; i < 3; i++)
        g_ptr_array_add (cells, g_strdup (""));
      return;
    }
  g_ptr_array_add (cells, g_strdup_printf ("%d", finding->evaluation->span));
  g_ptr_array_add (cells, g_strdup_printf ("%.2f%%", csp_cli_shown_percent (finding->evaluation->coverage_percent)));
  g_ptr_array_add (cells, g_strdup_printf ("%.2f s", finding->seconds));
  g_ptr_array_add (cells, isnan (finding->margin_db) ? g_strdup ("") : g_strdup_printf ("%+g dB", finding->margin_db));
}

/* Returns whether some method met the highest target. */
static gboolean
say_table (CspCli *cli, const CspComparison *comparison)
{
  const char *const header[] = {
    _ ("Method"), _ ("Target"), _ ("Span"), _ ("Coverage"), _ ("Found after"), _ ("Margin")
  };
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func (g_free);
  gboolean met = FALSE;

  for (gsize i = 0; i < G_N_ELEMENTS (header); i++)
    g_ptr_array_add (cells, g_strdup (header[i]));
  for (guint m = 0; m < comparison->n_methods; m++)
    for (guint t = 0; t < comparison->n_targets; t++)
      {
        const CspFinding *finding = csp_comparison_cell (comparison, m, t);

        g_ptr_array_add (cells, g_strdup (t == 0 ? comparison->methods[m]->name : ""));
        g_ptr_array_add (cells, g_strdup_printf ("%g%%", comparison->targets_percent[t]));
        add_figures (cells, finding);
        met |= finding != NULL && t + 1 == comparison->n_targets;
      }
  csp_cli_say_table (cli, cells, G_N_ELEMENTS (header), 1);
  return met;
}

static void
say_bounds (CspCli *cli, const CspComparison *comparison)
{
  const CspBound *reception = csp_comparison_bound (comparison, CSP_BASIS_RECEPTION);
  const CspBound *grid = csp_comparison_bound (comparison, CSP_BASIS_GRID);

  if (reception != NULL)
    csp_cli_say (cli, _ ("Lower bound for 100%% of the reception points: %d (%s)."), reception->span,
                 csp_cli_name_bound (reception->kind));
  if (grid != NULL)
    csp_cli_say (cli, _ ("Lower bound for 100%% of the test grid: %d (%s)."), grid->span,
                 csp_cli_name_bound (grid->kind));
}

static CspExit
run (CspCli *cli, GError **error)
{
  CspPictureSize size;

  if (!csp_cli_get_picture_size (cli, &size, error))
    return CSP_EXIT_FAILED;

  g_autoptr (CspComparison) comparison = prepare (cli, error);
  if (comparison == NULL || !run_all (cli, comparison, error) || !write_files (cli, comparison, size, error))
    return CSP_EXIT_FAILED;

  const CspScene *scene = comparison->scene;
  csp_json_add_integer (cli->report, "transmitters", scene->network->n);
  csp_json_add_number (cli->report, "sir_db", scene->requirement.sir_db);
  csp_json_add_string (cli->report, "points_kind", csp_points_kind_name (scene->requirement.points));
  csp_comparison_to_json (comparison, cli->report);
  csp_cli_report_seconds (cli, "seconds", csp_cli_seconds (cli));

  gboolean met = say_table (cli, comparison);
  say_bounds (cli, comparison);
  return met ? CSP_EXIT_DONE : CSP_EXIT_UNMET;
}

const CspCommand csp_compare_command = {
  .name = "compare",
  .operands = "INPUT",
  .min_operands = 1,
  .max_operands = 1,
  .summary = N_ ("Compares methods at several coverage targets; the time limit is each run's."),
  .groups = (const CspFlagGroup *const[]){ &group, &csp_effort_group, &csp_requirement_group, &csp_radio_group,
                                           &csp_channel_group, &csp_transmitter_group, &csp_import_group, NULL },
  .run = run,
};
