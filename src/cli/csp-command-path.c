/* `path`: explains the loss and the link budget of one path. */
#include "csp-cli-exports.h"
#include "csp-cli-path.h"
#include "csp-number.h"
#include "csp-picture.h"
#include "csp-profile-chart.h"
#include "csp-propagation.h"
#include "csp-shadowing.h"

/* From dBm at an isotropic antenna to dBµV/m, with 20 lg of the frequency in MHz. */
#define DBM_TO_FIELD_STRENGTH_DB 77.216

/* The losses are computed in single precision. */
#define JSON_DECIMALS 5

static const CspFlag flags[] = {
  { "from", CSP_FLAG_TEXT, "X,Y|ID",
    .help = N_ ("The transmitter: its id in INPUT, or a position. Positions are in the coordinates of INPUT, and "
                "without one LON,LAT") },
  { "to", CSP_FLAG_TEXT, "X,Y|ID",
    .help = N_ ("The receiver’s position, or the id of a transmitter that stands there") },
  { "profile", CSP_FLAG_INPUT, "FILE",
    .help =
        N_ ("Take the ground from this table of distance_km, height_m, clutter_m and zone, and not from a raster") },
  { "to-coast", CSP_FLAG_TEXT, "KM,KM",
    .help = N_ ("How far the two ends of a profile are from the coast; by default 0 at sea and 500 on land") },
  { "chart", CSP_FLAG_OUTPUT, "FILE", N_ ("Draw the profile"), CSP_CHART_EXTENSIONS },
  { "size", CSP_FLAG_TEXT, "WxH", .help = N_ ("The size of the chart in pixels, such as 1200x800, or its width") },
  { 0 },
};

static const CspFlagGroup group = { N_ ("Path"), .flags = flags };

static void
add_line (GArray *lines, const char *name, const char *label, gdouble value)
{
  g_array_append_vals (lines, &(CspLossTerm){ name, label, NULL, value }, 1);
}

/* The budget is that of an isotropic receiving antenna. Noise is set against the median, as in a plan. */
static GArray *
draw_up_budget (const CspCliPath *path)
{
  const CspRadio *radio = &path->input.project->radio;
  const CspPathAccount *account = path->account;
  gdouble gain_dbi = csp_path_account_gain_dbi (account, radio, &path->transmitter, path->bearing_deg);
  gdouble radiated_dbm = path->transmitter.power_dbm + gain_dbi, received_dbm = radiated_dbm - account->loss_db;
  gdouble noise_dbm = csp_thermal_noise_dbm (radio->bandwidth_khz * 1000, radio->noise_figure_db);
  gdouble margin_db = csp_shadowing_noise_margin_db (radio);
  GArray *lines = g_array_new (FALSE, FALSE, sizeof (CspLossTerm));

  add_line (lines, "power_dbm", N_ ("Power (dBm)"), path->transmitter.power_dbm);
  add_line (lines, "antenna_gain_dbi", N_ ("Antenna gain along the path (dBi)"), gain_dbi);
  add_line (lines, "loss_db", N_ ("Basic transmission loss (dB)"), account->loss_db);
  add_line (lines, "received_dbm", N_ ("Received level (dBm)"), received_dbm);
  add_line (lines, "field_strength_dbuv_m", N_ ("Field strength (dBµV/m)"),
            received_dbm + DBM_TO_FIELD_STRENGTH_DB + 20 * log10 (radio->frequency_mhz));
  if (csp_radio_has_time_percent (radio))
    {
      add_line (lines, "median_loss_db", N_ ("Median loss, as for a wanted signal (dB)"), account->median_db);
      add_line (lines, "median_received_dbm", N_ ("Median received level (dBm)"), radiated_dbm - account->median_db);
    }
  if (margin_db > 0)
    add_line (lines, "location_margin_db", N_ ("Margin for the share of locations (dB)"), margin_db);
  if (radio->noise)
    {
      add_line (lines, "noise_dbm", N_ ("Noise (dBm)"), noise_dbm);
      add_line (lines, "snr_db", N_ ("Wanted signal over noise (dB)"),
                radiated_dbm - account->median_db - margin_db - noise_dbm);
    }
  return lines;
}

static void
report_lines (CspCli *cli, const GArray *lines)
{
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func (g_free);
  gdouble scale = pow (10, JSON_DECIMALS);

  for (guint i = 0; i < lines->len; i++)
    {
      const CspLossTerm *line = &g_array_index (lines, CspLossTerm, i);

      csp_json_add_number (cli->report, line->name, round (line->value * scale) / scale + 0.0);
      g_ptr_array_add (cells, g_strdup (_ (line->label)));
      g_ptr_array_add (cells, line->equation != NULL ? g_strdup_printf (_ ("eq. %s"), line->equation) : g_strdup (""));
      g_ptr_array_add (cells, g_strdup_printf ("%.2f", line->value));
    }
  if (lines->len == 0)
    return;
  csp_cli_say (cli, "%s", "");
  csp_cli_say_table (cli, cells, 3, 2);
}

static char *
summarise (const CspCliPath *path)
{
  const CspRadio *radio = &path->input.project->radio;
  const CspPathAccount *account = path->account;
  const char *model = _ (csp_options_find (csp_radio_options, "model")->choices[radio->loss].label);
  gdouble length_km = csp_path_profile_length_m (account->profile) / 1000;

  if (radio->loss == CSP_LOSS_P1812)
    return g_strdup_printf (_ ("%.1f dB over %.2f km at %g MHz (%s, %g%% of the time)"), account->loss_db, length_km,
                            radio->frequency_mhz, model, radio->time_percent);
  return g_strdup_printf (_ ("%.1f dB over %.2f km at %g MHz (%s)"), account->loss_db, length_km, radio->frequency_mhz,
                          model);
}

static void
report (CspCli *cli, const CspCliPath *path, const char *summary)
{
  const CspRadio *radio = &path->input.project->radio;
  const CspPathAccount *account = path->account;
  g_autoptr (GArray) budget = draw_up_budget (path);

  csp_cli_say (cli, "%s", summary);
  csp_json_add_string (cli->report, "model", csp_options_find (csp_radio_options, "model")->choices[radio->loss].name);
  csp_json_add_number (cli->report, "distance_km", round (csp_path_profile_length_m (account->profile) * 1000) / 1e6);
  if (account->has_ground)
    {
      csp_cli_say (cli, "%s",
                   account->in_sight ? _ ("The antennas are in line of sight.") : _ ("The direct ray is obstructed."));
      csp_json_add_boolean (cli->report, "line_of_sight", account->in_sight);
    }
  csp_json_begin_object (cli->report, "terms");
  report_lines (cli, account->terms);
  csp_json_end (cli->report);
  report_lines (cli, budget);
}

static CspExit
run (CspCli *cli, GError **error)
{
  const char *chart_path = csp_cli_get (cli, "chart");
  g_auto (CspCliPath) path = { 0 };
  CspPictureSize size;

  if (!csp_cli_get_picture_size (cli, &size, error) || !csp_cli_open_path (cli, &path, error))
    return CSP_EXIT_FAILED;

  g_autofree char *summary = summarise (&path);
  g_autoptr (CspChart) chart = chart_path != NULL ? csp_profile_chart_new (path.account, summary) : NULL;
  if (chart == NULL)
    csp_cli_note_idle (cli, "size", _ ("no chart is drawn"));
  else if (!csp_chart_write (chart, chart_path, size, error))
    return CSP_EXIT_FAILED;
  report (cli, &path, summary);
  return CSP_EXIT_DONE;
}

const CspCommand csp_path_command = {
  .name = "path",
  .operands = "[INPUT]",
  .max_operands = 1,
  .summary = N_ ("Explains one path: each term of its loss, its link budget and its profile."),
  .groups = (const CspFlagGroup *const[]){ &group, &csp_radio_group, &csp_transmitter_group, &csp_import_group, NULL },
  .run = run,
};
