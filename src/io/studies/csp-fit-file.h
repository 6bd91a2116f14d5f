/* Fits as JSON, described in docs/studies.md, and those that are built in. */
#pragma once

#include "csp-fit.h"

#define CSP_FIT_VERSION 1

/* The names of the built-in fits. */
#define CSP_FIT_FULL "full"             /* ours, on features, for full coverage */
#define CSP_FIT_PARTIAL "partial"       /* the same below 100% */
#define CSP_FIT_REPORT "report"         /* the report's, on height and width at 9 dB */
#define CSP_FIT_REPORT_SIR "report-sir" /* the report's, with the required ratio */

/* Reads the built-in fit of that name, or else the file. */
gboolean csp_fit_read (const char *name_or_path, CspFit *fit, GError **error);

/* The same for text in memory; @path is for messages. */
gboolean csp_fit_parse (GBytes *bytes, const char *path, CspFit *fit, GError **error);

/* Atomically. Reading it gives @fit again, exactly. */
gboolean csp_fit_write (const char *path, const CspFit *fit, GError **error);

/* The name of our built-in fit for @coverage_percent. */
const char *csp_fit_shipped_for (gdouble coverage_percent);
