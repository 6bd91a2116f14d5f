/* The results of a study as CSV, one row for each run.
 *
 * The last column is a label such as "seed=1 steps=5000+0 design=1f0c93aa", which covers all that decides what a run
 * gives. It tells foreign runs from the study's own, and a row that a kill has cut short from a whole one. */
#pragma once

#include "csp-csv-writer.h"
#include "csp-study.h"

typedef struct
{
  CspOutcome outcome;
  const char *label; /* borrowed for the call */
  const char *path;
  gsize line;
} CspResultRow;

typedef gboolean (*CspResultFunc) (const CspResultRow *row, gpointer data, GError **error);

/* The caller frees it. The repeats and the fit are no part of it, so both can change after a study has been run. */
char *csp_results_label (const CspStudy *study);

/* Whether two labels differ at most in the seed and the budget, which the command line can override. */
gboolean csp_results_same_design (const char *label, const char *other);

/* Calls @func for each whole row. An empty file has none. */
gboolean csp_results_read (const char *path, CspResultFunc func, gpointer data, GError **error);

/* The same for text in memory, followed by a NUL; @path is for messages. */
gboolean csp_results_parse (GBytes *bytes, const char *path, CspResultFunc func, gpointer data, GError **error);

void csp_results_add_row (CspCsv *csv, const CspOutcome *outcome, const char *label);

/* The table of @outcomes (of CspOutcome), with its header. */
CspCsv *csp_results_tabulate (const GArray *outcomes, const char *label);

/* Writes that table atomically. */
gboolean csp_results_write (const char *path, const GArray *outcomes, const char *label, GError **error);

/* Writes each run's span beside what @fit makes of it: the fitted span, the residual and the interval. */
gboolean csp_residuals_write (const char *path, const GArray *outcomes, const CspFit *fit, GError **error);
