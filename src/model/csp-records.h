/* What a project keeps of its comparison and its study. Both are reference-counted, and immutable once shared.
 * They hold plans and settings but no verdict: the evaluator judges the plans again when they are shown. */
#pragma once

#include "csp-project.h"

typedef struct
{
  CspPlan *plan;
  gdouble seconds;   /* when it was found */
  gdouble margin_db; /* of the binary constraints that gave it, or NAN */
} CspRecordedPlan;

typedef struct
{
  char *method;
  gdouble target_percent;
  GArray *plans;   /* of CspRecordedPlan, by rising span */
  GArray *history; /* of CspSample */
} CspRecordedRun;

struct _CspComparisonRecord
{
  CspProject *subject; /* the network, model and requirement that were compared; it has no plans or records */
  GStrv methods;
  GArray *targets_percent; /* of gdouble */
  gdouble seconds;         /* for each run */
  GArray *runs;            /* of CspRecordedRun: those that have finished */
};

/* The texts of the study file and of its results. */
struct _CspStudyRecord
{
  char *design;  /* as the user has last set it */
  char *study;   /* that the results are of; NULL without results */
  char *results; /* CSV, or NULL */
};

/* Without methods, targets and runs. Its subject is the problem that @project poses. */
CspComparisonRecord *csp_comparison_record_new (const CspProject *project);

/* Adds a run without plans, which takes a reference to @history. The pointer holds until the next addition. */
CspRecordedRun *csp_comparison_record_add_run (CspComparisonRecord *record, const char *method, gdouble target_percent,
                                               GArray *history);

/* Takes over the three texts. */
CspStudyRecord *csp_study_record_new (char *design, char *study, char *results);

/* These four accept NULL. */
CspComparisonRecord *csp_comparison_record_ref (CspComparisonRecord *record);
void csp_comparison_record_unref (CspComparisonRecord *record);
CspStudyRecord *csp_study_record_ref (CspStudyRecord *record);
void csp_study_record_unref (CspStudyRecord *record);

/* Gives @project, a copy, references to these in place of its own. Either may be NULL. */
void csp_project_set_records (CspProject *project, CspComparisonRecord *comparison, CspStudyRecord *study);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspComparisonRecord, csp_comparison_record_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspStudyRecord, csp_study_record_unref)
