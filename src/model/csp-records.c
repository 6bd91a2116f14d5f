#include "csp-records.h"

static void
recorded_plan_clear (gpointer data)
{
  csp_plan_unref (((CspRecordedPlan *) data)->plan);
}

static void
recorded_run_clear (gpointer data)
{
  CspRecordedRun *run = data;

  g_free (run->method);
  g_array_unref (run->plans);
  g_array_unref (run->history);
}

CspComparisonRecord *
csp_comparison_record_new (const CspProject *project)
{
  CspComparisonRecord *record = g_atomic_rc_box_new0 (CspComparisonRecord);

  record->subject = csp_project_new (project->network);
  csp_radio_clear (&record->subject->radio);
  csp_requirement_clear (&record->subject->requirement);
  record->subject->radio = csp_radio_copy (&project->radio);
  record->subject->requirement = csp_requirement_copy (&project->requirement);
  record->targets_percent = g_array_new (FALSE, FALSE, sizeof (gdouble));
  record->runs = g_array_new (FALSE, FALSE, sizeof (CspRecordedRun));
  g_array_set_clear_func (record->runs, recorded_run_clear);
  return record;
}

CspRecordedRun *
csp_comparison_record_add_run (CspComparisonRecord *record, const char *method, gdouble target_percent, GArray *history)
{
  CspRecordedRun run = { g_strdup (method), target_percent, g_array_new (FALSE, FALSE, sizeof (CspRecordedPlan)),
                         g_array_ref (history) };

  g_array_set_clear_func (run.plans, recorded_plan_clear);
  g_array_append_val (record->runs, run);
  return &g_array_index (record->runs, CspRecordedRun, record->runs->len - 1);
}

CspComparisonRecord *
csp_comparison_record_ref (CspComparisonRecord *record)
{
  return record != NULL ? g_atomic_rc_box_acquire (record) : NULL;
}

static void
comparison_record_clear (gpointer data)
{
  CspComparisonRecord *record = data;

  csp_project_unref (record->subject);
  g_strfreev (record->methods);
  g_array_unref (record->targets_percent);
  g_array_unref (record->runs);
}

void
csp_comparison_record_unref (CspComparisonRecord *record)
{
  if (record != NULL)
    g_atomic_rc_box_release_full (record, comparison_record_clear);
}

CspStudyRecord *
csp_study_record_new (char *design, char *study, char *results)
{
  CspStudyRecord *record = g_atomic_rc_box_new (CspStudyRecord);

  record->design = design;
  record->study = study;
  record->results = results;
  return record;
}

CspStudyRecord *
csp_study_record_ref (CspStudyRecord *record)
{
  return record != NULL ? g_atomic_rc_box_acquire (record) : NULL;
}

static void
study_record_clear (gpointer data)
{
  CspStudyRecord *record = data;

  g_free (record->design);
  g_free (record->study);
  g_free (record->results);
}

void
csp_study_record_unref (CspStudyRecord *record)
{
  if (record != NULL)
    g_atomic_rc_box_release_full (record, study_record_clear);
}

void
csp_project_set_records (CspProject *project, CspComparisonRecord *comparison, CspStudyRecord *study)
{
  g_autoptr (CspComparisonRecord) former_comparison = project->comparison;
  g_autoptr (CspStudyRecord) former_study = project->study;

  project->comparison = csp_comparison_record_ref (comparison);
  project->study = csp_study_record_ref (study);
}
