/* What `study` makes of its results: the fit, its files and the charts. */
#pragma once

#include "csp-cli-exports.h"
#include "csp-study.h"

extern const CspFlagGroup csp_fit_group;

typedef struct
{
  CspFitFormula formula;
  CspFit tested; /* the fit of --test, if it has terms */
  CspValues slice;
  CspPictureSize size;
} CspFitRequest;

/* Reads the options of that group, so that a fault in them shows before any long work. */
gboolean csp_fit_request_init (CspFitRequest *request, const CspCli *cli, const CspStudy *study, GError **error);

/* Whether a file of the fit was asked for, but @outcomes (of CspOutcome) are too few to make it. */
gboolean csp_fit_request_falls_short (const CspFitRequest *request, const CspCli *cli, const GArray *outcomes);

/* Fits @outcomes, prints and reports the fit, and writes each file that was asked for. Too few outcomes are no failure:
 * there is then a note in place of the fit and its files. */
gboolean csp_fit_request_serve (const CspFitRequest *request, CspCli *cli, const CspStudy *study,
                                const GArray *outcomes, GError **error);
