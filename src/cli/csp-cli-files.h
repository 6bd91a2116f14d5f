/* Keeps a command's outputs off its inputs and off each other. */
#pragma once

#include "csp-cli.h"
#include "csp-project.h"

/* Checks every output against the operands, the input options and, unless it is NULL, the files that @project uses.
 * Only -o may name an input, and only one that it brings up to date: a project, or the plan that `solve` starts from.
 */
gboolean csp_cli_check_files (const CspCli *cli, const CspProject *project, GError **error);
