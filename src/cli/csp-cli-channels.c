/* The options that say what channels are called, and whose they are. */
#include "csp-cli-input.h"
#include "csp-foreign.h"
#include "csp-renumber.h"

#define HZ_PER_KHZ 1e3
#define HZ_PER_MHZ 1e6

static const CspFlag flags[] = {
  { "numbering", CSP_FLAG_TEXT, "NAME",
    .help = N_ ("Real channel numbers: gsm900, gsm1800, gsm850, gsm1900, gsm-r, er-gsm, fm, fm-americas, dab, uhf, "
                "uhf-americas, from-0, plain, or a first frequency and a spacing as MHZ:KHZ") },
  { "foreign", CSP_FLAG_TEXT, "COLUMN=VALUE",
    .help = N_ ("The transmitters that pass this filter are a neighbour's: they interfere and keep their channels "
                "(repeated)") },
  { "foreign-plan", CSP_FLAG_INPUT, "FILE",
    .help = N_ ("Their channels, where the input does not have them; by default from --plan") },
  { 0 },
};

const CspFlagGroup csp_channel_group = { N_ ("Channels and neighbours"), .flags = flags };

/* Another spacing for frequencies that are in use means another raster under the same frequencies. */
static gboolean
apply_raster (CspCli *cli, CspProject *project, GError **error)
{
  CspNumbering numbering = project->network->numbering;
  CspRadio wanted = project->radio;

  csp_cli_apply (cli, csp_radio_options, &wanted);
  if (numbering.spacing_hz > 0 && csp_cli_get (cli, "channel-spacing") != NULL)
    {
      gint64 spacing_hz = llround (wanted.channel_spacing_khz * HZ_PER_KHZ);
      gboolean is_free = numbering.kind == CSP_NUMBERING_RASTER || numbering.kind == CSP_NUMBERING_FM;

      if (spacing_hz != numbering.spacing_hz && !is_free)
        return csp_fail (error, CSP_ERROR_OPTION,
                         _ ("the numbering “%s” has its own spacing, so --channel-spacing cannot change it"),
                         csp_numbering_choices[numbering.kind].name);
      numbering.spacing_hz = spacing_hz;
      if (!csp_project_renumber (project, spacing_hz > 0 ? &numbering : &(CspNumbering){ 0 }, error))
        return FALSE;
    }
  if (project->network->numbering.spacing_hz == 0 || csp_cli_get (cli, "frequency") == NULL)
    return TRUE;
  numbering.first_hz = llround (wanted.frequency_mhz * HZ_PER_MHZ);
  if (numbering.first_hz != project->network->numbering.first_hz
      && (numbering.kind != CSP_NUMBERING_RASTER || csp_cli_get (cli, "numbering") != NULL
          || !csp_project_renumber (project, &numbering, NULL)))
    csp_cli_note (cli, "%s", _ ("The channels keep their frequencies, so --frequency counts only for path loss."));
  return TRUE;
}

gboolean
csp_cli_apply_numbering (CspCli *cli, CspProject *project, GError **error)
{
  const char *text = csp_cli_get (cli, "numbering");
  CspNumbering numbering;

  if (text != NULL && !csp_numbering_parse (text, &numbering, error))
    return FALSE;
  if (text != NULL && !csp_project_renumber (project, &numbering, error))
    return FALSE;
  return apply_raster (cli, project, error);
}

gboolean
csp_cli_lock_foreign (CspCli *cli, CspProject *project, GError **error)
{
  const char *own = csp_cli_get (cli, "foreign-plan"), *path = own != NULL ? own : csp_cli_get (cli, "plan");

  if (!csp_network_has_free_foreign (project->network))
    {
      csp_cli_note_idle (cli, "foreign-plan", _ ("no foreign transmitter lacks a channel"));
      return TRUE;
    }

  g_autoptr (CspPlan) plan = path != NULL ? csp_cli_read_plan_file (cli, path, project->network, TRUE, error)
                                          : csp_plan_ref (csp_project_current_plan (project));
  return (plan != NULL || path == NULL) && csp_project_lock_foreign (project, plan, error);
}
