/* The best plan and bound of a run, and the progress reports about them. Both may be used from any thread. */
#pragma once

#include "csp-objective.h"

/* The history and the progress callback, which all records of one run share. */
typedef struct _CspJournal CspJournal;
typedef struct _CspRecord CspRecord;

/* Borrows @problem and @request. */
CspJournal *csp_journal_new (const CspProblem *problem, const CspRequest *request, const CspObjective *objective);
void csp_journal_free (CspJournal *journal);

CspRecord *csp_record_new (CspJournal *journal);

/* A copy for a branch that must not see the others. Once it is settled, so is @later, which may be NULL. */
CspRecord *csp_record_fork (CspRecord *record, CspRecord *later);
void csp_record_merge (CspRecord *record, const CspRecord *fork);
void csp_record_free (CspRecord *record);

void csp_record_add_plan (CspRecord *record, CspPlan *plan, CspEvaluation *evaluation, gdouble margin_db);
void csp_record_add_bound (CspRecord *record, CspBound *bound);
void csp_record_set_hardness (CspRecord *record, const gfloat *hardness);

/* An atomic flag that is set once no better plan is wanted or possible. */
const gint *csp_record_settled (const CspRecord *record);

gint32 csp_record_best_span (const CspRecord *record);
gint32 csp_record_lower_bound (const CspRecord *record);
gboolean csp_record_has_plan (CspRecord *record);
CspPlan *csp_record_dup_best (CspRecord *record);
gfloat *csp_record_dup_hardness (CspRecord *record);

/* Closes the journal. The record must have a plan. */
CspResult *csp_record_make_result (CspRecord *record);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspJournal, csp_journal_free)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspRecord, csp_record_free)
