/* Predicts a span as the user types: for a kind of town, or for the open network. */
#pragma once

#include "csp-document.h"
#include "csp-study.h"

#include <adwaita.h>

#define CSP_TYPE_PREDICTION_PANEL (csp_prediction_panel_get_type ())
G_DECLARE_FINAL_TYPE (CspPredictionPanel, csp_prediction_panel, CSP, PREDICTION_PANEL, AdwBin)

/* Once, for life. */
void csp_prediction_panel_set_document (CspPredictionPanel *self, CspDocument *document);

/* Offers the fit of @study, or withdraws it for a NULL @fit. Parameters without a row take their values from @slice. */
void csp_prediction_panel_set_fit (CspPredictionPanel *self, CspStudy *study, const CspFit *fit,
                                   const CspValues *slice);
