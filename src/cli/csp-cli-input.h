/* The options that several commands share, and the input that they describe. */
#pragma once

#include "csp-cli.h"
#include "csp-solve.h"

extern const CspFlagGroup csp_requirement_group; /* csp_requirement_options, --channels, --region, --population */
extern const CspFlagGroup csp_radio_group;       /* csp_radio_options, --rejections, --terrain, --clutter */
extern const CspFlagGroup csp_transmitter_group; /* power, height, carriers and antenna for all */
extern const CspFlagGroup csp_effort_group;      /* csp_effort_options, --steps */
extern const CspFlagGroup csp_import_group;      /* how a site list is read */
extern const CspFlagGroup csp_channel_group;     /* --numbering, --foreign */
extern const CspFlagGroup csp_problem_group;     /* how a constraint problem is read */

/* For a command that calls csp_cli_open(). */
#define CSP_INPUT_GROUPS                                                                                               \
  &csp_requirement_group, &csp_radio_group, &csp_channel_group, &csp_transmitter_group, &csp_import_group,             \
      &csp_problem_group

/* Reads the site list at @path as csp_import_group says, and prints the reader's notes. */
CspProject *csp_cli_read_sites (CspCli *cli, const char *path, GError **error);

/* Reads the project at @path, and says so if options for a site list were given in vain. */
CspProject *csp_cli_read_project (CspCli *cli, const char *path, GError **error);

/* The name of the first option of @group that was given, or NULL. */
const char *csp_cli_find_given (const CspCli *cli, const CspFlagGroup *group);

/* Overrides the settings of @project, which must not be shared yet, by the options that were given. */
gboolean csp_cli_apply_to_project (CspCli *cli, CspProject *project, GError **error);

/* The part of that which csp_transmitter_group describes. */
gboolean csp_cli_apply_to_transmitters (const CspCli *cli, CspProject *project, GError **error);

/* Warns of the options that were given and that @radio has no use for. */
void csp_cli_note_idle_radio (CspCli *cli, const CspRadio *radio);

/* Gives @project, which must not be shared yet, the numbering that the options ask for. It comes before all others. */
gboolean csp_cli_apply_numbering (CspCli *cli, CspProject *project, GError **error);

/* Locks the foreign transmitters of such a project that have no channels yet to those of a plan. */
gboolean csp_cli_lock_foreign (CspCli *cli, CspProject *project, GError **error);

/* The value of --steps, or 0. */
gboolean csp_cli_get_steps (const CspCli *cli, guint64 *steps, GError **error);

typedef struct
{
  const char *path;
  CspProject *project;         /* with the options applied. A constraint problem has one too, without positions */
  CspConstraints *constraints; /* of a constraint problem; else NULL */
  CspProblem *problem;         /* NULL until it is prepared */
} CspInput;

/* Reads the command's first operand, of whatever kind, and applies the options. */
gboolean csp_cli_open (CspCli *cli, CspInput *input, GError **error);

/* Makes the problem, which takes a while on a large network. */
gboolean csp_input_prepare (CspInput *input, const CspWorkers *workers, GError **error);

/* Fails for a constraint problem. @what names the option or the command that needs a network. */
gboolean csp_input_require_sites (const CspInput *input, const char *what, GError **error);

/* The plan in the file of --plan, which may be a project, or else the input's own. Unless @may_be_partial, every
 * carrier has a channel. */
CspPlan *csp_cli_read_plan (CspCli *cli, const CspInput *input, gboolean may_be_partial, GError **error);

/* The same for the plan at @path. */
CspPlan *csp_cli_read_plan_file (CspCli *cli, const char *path, CspNetwork *network, gboolean may_be_partial,
                                 GError **error);

void csp_input_clear (CspInput *input);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspInput, csp_input_clear)
