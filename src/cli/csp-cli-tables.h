/* The tables of who suffers under a plan, and the coverage along a corridor's line. */
#pragma once

#include "csp-cli-input.h"

extern const CspFlagGroup csp_tables_group;

/* Fails if a table is asked for that @input cannot have. */
gboolean csp_cli_check_tables (const CspCli *cli, const CspInput *input, GError **error);

/* @evaluation is that of @plan, or NULL. */
gboolean csp_cli_write_tables (const CspCli *cli, CspScene *scene, CspPlan *plan, const CspEvaluation *evaluation,
                               const CspWorkers *workers, GError **error);

/* Says how the line is covered, and adds the JSON member "line". That is null without a corridor. */
void csp_cli_report_line (CspCli *cli, const CspScene *scene, const CspPlan *plan);
