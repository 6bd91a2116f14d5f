/* What commands tell of a plan or a bound: each function fills the JSON and says the same in words. */
#pragma once

#include "csp-bound.h"
#include "csp-cli.h"

/* The transmitters, the carriers and, for a network, the requirement. */
void csp_cli_report_problem (CspCli *cli, const CspProblem *problem);

void csp_cli_report_evaluation (CspCli *cli, const CspProblem *problem, const CspPlan *plan,
                                const CspEvaluation *evaluation);

/* The kind of @bound and the ids of its transmitters, as the JSON member "witness". */
void csp_cli_report_witness (CspCli *cli, const CspProblem *problem, const CspBound *bound);

/* A translated name, such as "spanning tree". */
const char *csp_cli_name_bound (CspBoundKind kind);

/* Wall time, to the millisecond. */
void csp_cli_report_seconds (CspCli *cli, const char *key, gdouble seconds);

/* @percent rounded down to two decimals, so that a plan with a hole never shows as 100%. */
gdouble csp_cli_shown_percent (gdouble percent);

/* As users call it: a number, a text such as "11C", or null for none. */
void csp_cli_report_channel (CspCli *cli, const char *key, const CspNumbering *numbering, gint32 channel);
