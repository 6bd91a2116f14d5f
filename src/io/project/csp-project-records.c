/* Reads and writes the members "comparison" and "study" of a project file. */
#include "csp-project-file.h"
#include "csp-project-format.h"
#include "csp-records.h"

#define MAX_SECONDS 1e7
#define MAX_MARGIN_DB 1000

/* Whether the comparison is of the problem that @project poses now, which then need not be stored twice. */
static gboolean
has_same_subject (const CspProject *project, const char *path)
{
  if (project->comparison->subject->network != project->network)
    return FALSE;

  g_autoptr (CspComparisonRecord) fresh = csp_comparison_record_new (project);
  g_autofree char *now = csp_project_format (fresh->subject, path);
  g_autofree char *then = csp_project_format (project->comparison->subject, path);

  return g_str_equal (now, then);
}

static void
write_strings (CspJson *json, const char *key, GStrv strings)
{
  csp_json_begin_array (json, key);
  for (; *strings != NULL; strings++)
    csp_json_add_string (json, NULL, *strings);
  csp_json_end (json);
}

static void
write_run (CspJson *json, const CspRecordedRun *run)
{
  csp_json_begin_object (json, NULL);
  csp_json_add_string (json, "method", run->method);
  csp_json_add_number (json, "target", run->target_percent);
  csp_json_begin_array (json, "plans");
  for (guint i = 0; i < run->plans->len; i++)
    {
      const CspRecordedPlan *found = &g_array_index (run->plans, CspRecordedPlan, i);

      csp_json_begin_object (json, NULL);
      csp_json_add_number (json, "seconds", found->seconds);
      csp_json_add_number (json, "margin_db", found->margin_db);
      csp_plan_write_json (json, found->plan);
      csp_json_end (json);
    }
  csp_json_end (json);
  csp_history_write_json (json, run->history);
  csp_json_end (json);
}

static void
write_comparison (CspJson *json, const CspProject *project, const char *path)
{
  const CspComparisonRecord *record = project->comparison;

  csp_json_begin_object (json, "comparison");
  if (!has_same_subject (project, path))
    {
      csp_json_begin_object (json, "subject");
      csp_project_write_json (json, record->subject, path);
      csp_json_end (json);
    }
  write_strings (json, "methods", record->methods);
  csp_json_add_numbers (json, "targets", (gpointer) record->targets_percent->data, record->targets_percent->len);
  csp_json_add_number (json, "seconds", record->seconds);
  csp_json_begin_array (json, "runs");
  for (guint i = 0; i < record->runs->len; i++)
    write_run (json, &g_array_index (record->runs, CspRecordedRun, i));
  csp_json_end (json);
  csp_json_end (json);
}

/* A list of lines can be read and compared, where one long string could not. */
static void
write_lines (CspJson *json, const char *key, const char *text)
{
  g_auto (GStrv) lines = text != NULL ? g_strsplit (text, "\n", -1) : NULL;

  if (lines != NULL)
    write_strings (json, key, lines);
}

void
csp_records_write_json (CspJson *json, const CspProject *project, const char *path)
{
  if (project->comparison != NULL)
    write_comparison (json, project, path);
  if (project->study == NULL)
    return;
  csp_json_begin_object (json, "study");
  write_lines (json, "design", project->study->design);
  write_lines (json, "run", project->study->study);
  write_lines (json, "results", project->study->results);
  csp_json_end (json);
}

static GStrv
read_strings (CspJsonValue list)
{
  GStrv strings = g_new0 (char *, csp_json_length (list) + 1);

  for (guint i = 0; i < csp_json_length (list); i++)
    strings[i] = g_strdup (csp_json_get_string (csp_json_require (csp_json_element (list, i)), ""));
  return strings;
}

static gdouble
read_percent (CspJsonValue value)
{
  return csp_json_get_number (csp_json_require (value), 0, 100, 100);
}

static gdouble
read_seconds (CspJsonValue object)
{
  return csp_json_get_number (csp_json_require (csp_json_member (object, "seconds")), 0, MAX_SECONDS, 0);
}

static void
read_run (CspJsonValue object, CspComparisonRecord *record, guint n_carriers)
{
  g_autoptr (GArray) history = csp_history_read_json (csp_json_member (object, "history"));
  CspJsonValue plans = csp_json_member (object, "plans");
  CspRecordedRun *run = csp_comparison_record_add_run (
      record, csp_json_get_string (csp_json_require (csp_json_member (object, "method")), ""),
      read_percent (csp_json_member (object, "target")), history);

  csp_json_allow_only (object, "method target plans history");
  for (guint i = 0; i < csp_json_length (plans); i++)
    {
      CspJsonValue found = csp_json_element (plans, i);
      CspRecordedPlan recorded = {
        csp_plan_read_json (csp_json_member (found, "channels"), run->method, n_carriers), read_seconds (found),
        csp_json_get_number (csp_json_member (found, "margin_db"), -MAX_MARGIN_DB, MAX_MARGIN_DB, NAN)
      };

      csp_json_allow_only (found, "seconds margin_db channels");
      g_array_append_val (run->plans, recorded);
    }
}

static CspComparisonRecord *
read_comparison (CspJsonValue object, const CspProject *project, const char *path)
{
  CspJsonValue subject = csp_json_member (object, "subject");
  CspJsonValue targets = csp_json_member (object, "targets"), runs = csp_json_member (object, "runs");
  g_autoptr (CspProject) earlier = subject.node != NULL ? csp_project_read_json (subject, path) : NULL;
  CspComparisonRecord *record = csp_comparison_record_new (earlier != NULL ? earlier : project);
  guint n_carriers = csp_network_count_carriers (record->subject->network);

  csp_json_allow_only (object, "subject methods targets seconds runs");
  record->methods = read_strings (csp_json_require (csp_json_member (object, "methods")));
  record->seconds = read_seconds (object);
  for (guint i = 0; i < csp_json_length (targets); i++)
    g_array_append_vals (record->targets_percent, &(gdouble){ read_percent (csp_json_element (targets, i)) }, 1);
  for (guint i = 0; i < csp_json_length (runs) && csp_json_reader_check (object.reader, NULL); i++)
    read_run (csp_json_element (runs, i), record, n_carriers);
  return record;
}

static char *
read_lines (CspJsonValue list)
{
  g_auto (GStrv) lines = read_strings (list);

  return list.node != NULL ? g_strjoinv ("\n", lines) : NULL;
}

void
csp_records_read_json (CspJsonValue root, CspProject *project, const char *path)
{
  CspJsonValue comparison = csp_json_member (root, "comparison"), study = csp_json_member (root, "study");

  if (comparison.node != NULL && csp_json_reader_check (root.reader, NULL))
    project->comparison = read_comparison (comparison, project, path);
  if (study.node == NULL)
    return;
  csp_json_allow_only (study, "design run results");
  project->study = csp_study_record_new (read_lines (csp_json_require (csp_json_member (study, "design"))),
                                         read_lines (csp_json_member (study, "run")),
                                         read_lines (csp_json_member (study, "results")));
}
