/* The best plan and bound of a run, and the progress reports about them. Any thread may use it. It also
 * defines the functions of csp-run.h that read and raise them. */
#pragma once

#include "csp-run.h"

/* Borrows its arguments. */
CspRecord *csp_record_new (const CspProblem *problem, const CspRequest *request, const CspObjective *objective);

/* A copy for a branch that must not see the others. Once it is settled, so is @later, which may be NULL. */
CspRecord *csp_record_fork (CspRecord *record, CspRecord *later);
void csp_record_merge (CspRecord *record, const CspRecord *fork);
void csp_record_free (CspRecord *record);

void csp_record_add_plan (CspRecord *record, CspPlan *plan, CspEvaluation *evaluation, gdouble margin_db);

/* An atomic flag that is set once no better plan is wanted or possible. */
const gint *csp_record_settled (const CspRecord *record);

/* Only for a time when no other thread uses the record. */
gboolean csp_record_has_plan (const CspRecord *record);

/* Closes the history. The record must have a plan. */
CspResult *csp_record_make_result (CspRecord *record);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspRecord, csp_record_free)
