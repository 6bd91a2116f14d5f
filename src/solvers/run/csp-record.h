/* The best plan and bound of a run, and the progress reports about them. Any thread may use it. */
#pragma once

#include "csp-objective.h"

typedef struct _CspRecord CspRecord;

/* Borrows its arguments. */
CspRecord *csp_record_new (const CspProblem *problem, const CspRequest *request, const CspObjective *objective);

/* A copy for a branch that must not see the others. Once it is settled, so is @later, which may be NULL. */
CspRecord *csp_record_fork (CspRecord *record, CspRecord *later);
void csp_record_merge (CspRecord *record, const CspRecord *fork);
void csp_record_free (CspRecord *record);

/* For csp_run_offer(), through which every plan comes. */
void csp_record_add_plan (CspRecord *record, CspPlan *plan, CspEvaluation *evaluation, gdouble margin_db);

/* Keeps @bound if it is the highest so far. The problem must be strict. */
void csp_record_raise_bound (CspRecord *record, CspBound *bound);

/* The span of the best plan that meets the requirement, or G_MAXINT32. Cheap enough to poll. */
gint32 csp_record_best_span (const CspRecord *record);

/* That plan, or NULL. */
CspPlan *csp_record_dup_best (const CspRecord *record);

/* 0 if there is none. */
gint32 csp_record_lower_bound (const CspRecord *record);

/* An atomic flag that is set once no better plan is wanted or possible. */
const gint *csp_record_settled (const CspRecord *record);

/* Only for a time when no other thread uses the record. */
gboolean csp_record_has_plan (const CspRecord *record);

/* Closes the history. The record must have a plan. */
CspResult *csp_record_make_result (CspRecord *record);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspRecord, csp_record_free)
