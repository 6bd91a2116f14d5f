/* `study`: a sweep over generated networks and its regression, whole or in shards. */
#include "csp-cli-figures.h"
#include "csp-cli-fit.h"
#include "csp-ledger.h"
#include "csp-merge.h"
#include "csp-results.h"
#include "csp-study-file.h"
#include "csp-sweep.h"

static const CspFlag flags[] = {
  { "output", CSP_FLAG_OUTPUT, "FILE", N_ ("Append the results to this file, and skip the runs that it holds"),
    ".csv" },
  { "shard", CSP_FLAG_TEXT, "K/N", .help = N_ ("Do only part K, from 1, of N equal parts") },
  { "merge", CSP_FLAG_SWITCH, .help = N_ ("Run nothing, and gather the files of results that follow the study file") },
  { 0 },
};

static const CspFlagGroup study_group = { N_ ("Study"), .flags = flags };

typedef struct
{
  CspCli *cli;
  CspStudy *study;
  CspLedger *ledger;
  guint shard, n_shards; /* the first counts from 0 */
  guint n_pending, n_finished;
  gboolean has_foreign;
} Session;

static gboolean
parse_shard (Session *session, GError **error)
{
  const char *text = csp_cli_get (session->cli, "shard");
  g_auto (GStrv) sides = g_strsplit (text != NULL ? text : "1/1", "/", 2);
  guint64 shard = 0, n_shards = 0;

  if (g_strv_length (sides) != 2 || !g_ascii_string_to_unsigned (sides[1], 10, 1, CSP_MAX_STUDY_RUNS, &n_shards, NULL)
      || !g_ascii_string_to_unsigned (sides[0], 10, 1, n_shards, &shard, NULL))
    return csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” is not a shard: give K/N with K from 1 to N, such as 2/8"),
                     text);
  session->shard = shard - 1;
  session->n_shards = n_shards;
  return TRUE;
}

static gboolean
check_usage (const CspCli *cli, GError **error)
{
  gboolean merging = csp_cli_get (cli, "merge") != NULL, sharded = csp_cli_get (cli, "shard") != NULL;

  if (merging && sharded)
    return csp_fail (error, CSP_ERROR_OPTION, _ ("give --%s or --%s, not both"), "merge", "shard");
  if (merging != (cli->operands->len > 1))
    return csp_fail (error, CSP_ERROR_OPTION, _ ("files of results follow the study file with --merge, and only then"));
  if (sharded && csp_cli_get (cli, "output") == NULL)
    return csp_fail (error, CSP_ERROR_OPTION, _ ("name a file for the shard's results with -o"));
  return TRUE;
}

/* Either budget on the command line replaces that of the file. */
static gboolean
override_effort (const CspCli *cli, CspStudy *study, GError **error)
{
  guint64 steps = 0;

  if (!csp_cli_get_steps (cli, &steps, error))
    return FALSE;
  if (steps > 0 || csp_cli_get (cli, "time-limit") != NULL)
    study->steps = study->steps_per_transmitter = 0;
  csp_cli_apply (cli, csp_study_options, study);
  if (steps > 0)
    study->steps = (gdouble) steps;
  return TRUE;
}

static gboolean
keep_outcome (const CspOutcome *outcome, gpointer data, GError **error)
{
  Session *session = data;

  session->n_finished++;
  csp_cli_status (session->cli, _ ("Run %u of %u, about %.0f s left"), session->n_finished, session->n_pending,
                  csp_cli_seconds (session->cli) * (session->n_pending - session->n_finished) / session->n_finished);
  return csp_ledger_add (session->ledger, outcome, error);
}

static gboolean
sweep (Session *session, GError **error)
{
  g_autofree char *label = csp_results_label (session->study);

  session->ledger = csp_ledger_open (csp_cli_get (session->cli, "output"), session->study, label, error);
  if (session->ledger == NULL)
    return FALSE;

  g_autoptr (GArray) pending =
      csp_sweep_list_pending (session->study, session->ledger->outcomes, session->shard, session->n_shards);
  session->n_pending = pending->len;
  csp_json_add_integer (session->cli->report, "resumed", session->ledger->outcomes->len);
  if (csp_sweep (session->study, pending, &session->cli->workers, keep_outcome, session, error))
    return TRUE;
  g_prefix_error (error, "%s: ", (const char *) session->cli->operands->pdata[0]);
  return FALSE;
}

static void
report_runs (CspJson *json, const char *key, const GArray *runs)
{
  csp_json_begin_array (json, key);
  for (guint i = 0; i < runs->len; i++)
    csp_json_add_integer (json, NULL, g_array_index (runs, guint, i) + 1);
  csp_json_end (json);
}

static gboolean
merge_shards (Session *session, GError **error)
{
  CspCli *cli = session->cli;
  g_autofree const char **paths = g_new0 (const char *, cli->operands->len);
  gboolean any_effort = csp_cli_get (cli, "steps") == NULL && csp_cli_get (cli, "time-limit") == NULL
                        && csp_cli_get (cli, "seed") == NULL;

  memcpy (paths, cli->operands->pdata + 1, (cli->operands->len - 1) * sizeof *paths);

  g_autoptr (CspMerge) merge = csp_merge_read (session->study, paths, any_effort, error);
  if (merge == NULL)
    return FALSE;
  for (guint i = 0; i < merge->notes->len; i++)
    csp_cli_note (cli, "%s", (const char *) merge->notes->pdata[i]);
  report_runs (cli->report, "repeated", merge->repeated);
  csp_json_add_integer (cli->report, "foreign", merge->n_foreign);
  session->has_foreign = merge->n_foreign > 0;

  session->ledger = csp_ledger_open (csp_cli_get (cli, "output"), session->study, merge->label, error);
  for (guint i = 0; session->ledger != NULL && i < merge->outcomes->len; i++)
    if (!csp_ledger_add (session->ledger, &g_array_index (merge->outcomes, CspOutcome, i), error))
      return FALSE;
  return session->ledger != NULL;
}

/* Returns whether no run is missing. */
static gboolean
give_account (const Session *session)
{
  CspCli *cli = session->cli;
  const GArray *outcomes = session->ledger->outcomes;
  g_autoptr (GArray) missing = csp_sweep_list_pending (session->study, outcomes, session->shard, session->n_shards);
  g_autofree char *names = csp_runs_format (missing);
  guint n_unmet = 0;

  for (guint i = 0; i < outcomes->len; i++)
    n_unmet += !g_array_index (outcomes, CspOutcome, i).meets;
  csp_json_add_integer (cli->report, "runs", csp_study_count_runs (session->study));
  csp_json_add_integer (cli->report, "finished", outcomes->len);
  csp_json_add_integer (cli->report, "unmet", n_unmet);
  report_runs (cli->report, "missing", missing);
  csp_cli_report_seconds (cli, "seconds", csp_cli_seconds (cli));

  csp_cli_say (cli, _ ("Finished runs: %u of the study's %u."), outcomes->len, csp_study_count_runs (session->study));
  if (n_unmet > 0)
    csp_cli_note (cli, _ ("Runs that missed their coverage target, and are left out of the fit: %u."), n_unmet);
  if (missing->len > 0)
    csp_cli_note (cli, _ ("Missing runs: %s"), names);
  if (missing->len > 0 && csp_cli_get (cli, "merge") == NULL && csp_cli_get (cli, "output") != NULL)
    csp_cli_note (cli, _ ("The same command goes on from here."));
  return missing->len == 0;
}

static CspExit
conduct (Session *session, GError **error)
{
  CspCli *cli = session->cli;
  CspFitRequest request;

  if (!override_effort (cli, session->study, error) || !csp_fit_request_init (&request, cli, session->study, error)
      || !(csp_cli_get (cli, "merge") != NULL ? merge_shards (session, error) : sweep (session, error))
      || !csp_ledger_tidy (session->ledger, error))
    return CSP_EXIT_FAILED;
  if (!give_account (session))
    return CSP_EXIT_UNMET;
  if (session->n_shards > 1)
    return CSP_EXIT_DONE;

  const GArray *outcomes = session->ledger->outcomes;
  if (!csp_fit_request_serve (&request, cli, session->study, outcomes, error))
    return CSP_EXIT_FAILED;
  return session->has_foreign || csp_fit_request_falls_short (&request, cli, outcomes) ? CSP_EXIT_UNMET : CSP_EXIT_DONE;
}

static CspExit
run (CspCli *cli, GError **error)
{
  Session session = { .cli = cli };

  if (!check_usage (cli, error) || !parse_shard (&session, error))
    return CSP_EXIT_FAILED;

  g_autoptr (CspStudy) study = session.study = csp_study_read (cli->operands->pdata[0], error);
  CspExit status = study != NULL ? conduct (&session, error) : CSP_EXIT_FAILED;
  g_clear_pointer (&session.ledger, csp_ledger_free);
  return status;
}

const CspCommand csp_study_command = {
  .name = "study",
  .operands = "FILE [RESULTS…]",
  .min_operands = 1,
  .max_operands = G_MAXUINT,
  .summary = N_ ("Solves many generated networks, and fits their spans."),
  .groups = (const CspFlagGroup *const[]){ &study_group, &csp_effort_group, &csp_fit_group, NULL },
  .run = run,
};
