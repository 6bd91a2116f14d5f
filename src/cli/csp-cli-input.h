/* The options that several commands share, and the input that they describe. */
#pragma once

#include "csp-cli.h"
#include "csp-solve.h"

extern const CspFlagGroup csp_requirement_group; /* csp_requirement_options, --channels, --region, --population */
extern const CspFlagGroup csp_radio_group;       /* csp_radio_options, --rejections, --terrain */
extern const CspFlagGroup csp_effort_group;      /* csp_effort_options, --steps */
extern const CspFlagGroup csp_import_group;      /* how a site list is read */

/* Reads the site list at @path as csp_import_group says, and prints the reader's notes. */
CspProject *csp_cli_read_sites (CspCli *cli, const char *path, GError **error);

/* Overrides the settings of @project, which must not be shared yet, by the options that were given. */
gboolean csp_cli_apply_to_project (CspCli *cli, CspProject *project, GError **error);

/* The value of --steps, or 0. */
gboolean csp_cli_get_steps (const CspCli *cli, guint64 *steps, GError **error);
