/* The span that a network will need, from a fit and without a search. */
#pragma once

#include "csp-fit.h"
#include "csp-setting.h"

typedef struct
{
  CspEstimate estimate;
  CspValues values;    /* that it rests on; for a setting, the features are those of a typical network */
  guint n_networks;    /* that were drawn and measured for it */
  GPtrArray *warnings; /* of char *: sentences on why the fit may not hold here */
} CspPrediction;

/* For this very network. @known, which may be NULL, adds what a site list does not tell, such as the method. Fails if
 * cancelled, or if the fit needs more. */
CspPrediction *csp_predict_scene (const CspFit *fit, const CspScene *scene, const CspValues *known,
                                  const CspWorkers *workers, GError **error);

/* For any one network of @setting. If the fit uses features, some networks are drawn to measure them. */
CspPrediction *csp_predict_setting (const CspFit *fit, const CspValues *setting, const CspLandscape *landscape,
                                    const CspWorkers *workers, GError **error);

void csp_prediction_free (CspPrediction *prediction);

/* One or two sentences. The caller frees them. */
char *csp_prediction_describe (const CspPrediction *prediction);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspPrediction, csp_prediction_free)
