/* Runs a comparison off the main thread, and keeps what the Compare view shows of it.
 *
 * Signals: "changed", at most ten times a second while it runs; and "failed", with a `const GError *`. */
#pragma once

#include "csp-comparison.h"

#define CSP_TYPE_COMPARER (csp_comparer_get_type ())
G_DECLARE_FINAL_TYPE (CspComparer, csp_comparer, CSP, COMPARER, GObject)

CspComparer *csp_comparer_new (void);

/* Drops the last comparison and starts one of @methods (of CspMethod, ending with NULL) at @targets_percent (of
 * gdouble), with @seconds for each run. It takes references to all three. */
void csp_comparer_start (CspComparer *self, CspProject *project, GPtrArray *methods, GArray *targets_percent,
                         gdouble seconds);

/* Drops the last comparison and shows that of @record, which may be NULL, once its plans have been judged again. */
void csp_comparer_restore (CspComparer *self, CspComparisonRecord *record);

/* What a project should keep. It is NULL until a run has finished, and a new one after each. Borrowed. */
CspComparisonRecord *csp_comparer_get_record (CspComparer *self);

/* The project that is compared, or NULL. Borrowed. */
CspProject *csp_comparer_get_project (CspComparer *self);

/* What has been found stays. */
void csp_comparer_stop (CspComparer *self);

gboolean csp_comparer_is_running (CspComparer *self);

/* NULL until the first one has been laid out. */
CspComparison *csp_comparer_get_comparison (CspComparer *self);

/* For each run of that comparison, an array of CspSample. */
const GPtrArray *csp_comparer_get_histories (CspComparer *self);

guint csp_comparer_count_finished (CspComparer *self);

/* Whether the network, the radio model or the requirement of @project differs from what was compared. */
gboolean csp_comparer_is_outdated_by (CspComparer *self, const CspProject *project);
