/* The Study view: towns and ranges, a sweep with live charts, its fit, and predictions.
 *
 * Its read-only property "running" is true during a sweep. The signal "generated" carries a borrowed `CspProject *` of
 * the previewed network, which the user wants on the map. */
#pragma once

#include "csp-document.h"

#include <adwaita.h>

#define CSP_TYPE_STUDY_VIEW (csp_study_view_get_type ())
G_DECLARE_FINAL_TYPE (CspStudyView, csp_study_view, CSP, STUDY_VIEW, AdwBin)

/* Once, for life. The view keeps its design and results there, and predicts the span of its network. */
void csp_study_view_set_document (CspStudyView *self, CspDocument *document);

/* Keeps the runs that have finished; running the same study again goes on from there. */
void csp_study_view_stop (CspStudyView *self);
