#include "csp-import-options.h"

const CspChoice csp_roles[] = {
  [CSP_ROLE_NONE] = { "none", N_ ("Not used") },
  [CSP_ROLE_ID] = { "id", N_ ("Id") },
  [CSP_ROLE_X] = { "x", N_ ("X (east)") },
  [CSP_ROLE_Y] = { "y", N_ ("Y (north)") },
  [CSP_ROLE_LATITUDE] = { "lat", N_ ("Latitude") },
  [CSP_ROLE_LONGITUDE] = { "lon", N_ ("Longitude") },
  [CSP_ROLE_POSITION] = { "position", N_ ("Both coordinates") },
  [CSP_ROLE_POWER] = { "power", N_ ("Power") },
  [CSP_ROLE_HEIGHT] = { "height", N_ ("Height") },
  [CSP_ROLE_AZIMUTH] = { "azimuth", N_ ("Azimuth") },
  [CSP_ROLE_TILT] = { "tilt", N_ ("Tilt") },
  [CSP_ROLE_MECHANICAL_TILT] = { "mechanical-tilt", N_ ("Mechanical tilt") },
  [CSP_ROLE_ANTENNA] = { "antenna", N_ ("Antenna") },
  [CSP_ROLE_BEAMWIDTH] = { "beamwidth", N_ ("Beamwidth") },
  [CSP_ROLE_VERTICAL_BEAMWIDTH] = { "vertical-beamwidth", N_ ("Vertical beamwidth") },
  [CSP_ROLE_GAIN] = { "gain", N_ ("Gain") },
  [CSP_ROLE_LOSS] = { "loss", N_ ("Feeder loss") },
  [CSP_ROLE_CARRIERS] = { "carriers", N_ ("Carriers") },
  [CSP_ROLE_ALLOWED] = { "allowed", N_ ("Allowed channels") },
  [CSP_ROLE_LOCKED] = { "locked", N_ ("Locked channels") },
  [CSP_ROLE_FOREIGN] = { "foreign", N_ ("Foreign") },
  [CSP_ROLE_CHANNEL] = { "channel", N_ ("Channel") },
  [CSP_ROLE_NUMBERING] = { "numbering", N_ ("Numbering") },
  [CSP_N_ROLES] = { 0 },
};

static const CspChoice details[] = {
  { "clear", N_ ("All that are clear") },
  { "all", N_ ("All that are recognised") },
  { "plain", N_ ("Plainly named columns") },
  { "none", N_ ("None") },
  { 0 },
};

static const CspChoice same_spots[] = {
  { "auto", N_ ("Automatic") },
  { "merge", N_ ("One transmitter") },
  { "sectors", N_ ("Sectors") },
  { "carriers", N_ ("Carriers") },
  { 0 },
};

const CspChoice csp_power_units[] = {
  { "auto", N_ ("As the file says") },
  { "dBm", N_ ("dBm") },
  { "dBW", N_ ("dBW") },
  { "mW", N_ ("mW") },
  { "W", N_ ("W") },
  { "kW", N_ ("kW") },
  { "dBk", N_ ("dBk") },
  { 0 },
};

static const CspChoice decimal_marks[] = {
  { "auto", N_ ("Automatic") },
  { "point", N_ ("Point") },
  { "comma", N_ ("Comma") },
  { 0 },
};

static const CspChoice packings[] = {
  { "auto", N_ ("As the file says") }, { "decimal", N_ ("Decimal degrees") },
  { "ddmmss", N_ ("DDMMSS") },         { "dd.mmss", N_ ("DD.MMSS") },
  { "ddmm", N_ ("DDMM.MM") },          { 0 },
};

#define FIELD(member) G_STRUCT_OFFSET (CspImportOptions, member)

const CspOption csp_import_options[] = {
  { "details", N_ ("Transmitter details"),
    N_ ("Which columns of power, height, azimuth, channel and the like are used"), CSP_OPTION_CHOICE, FIELD (details),
    .choices = details },
  { "same-spot", N_ ("Rows on one spot"), N_ ("What becomes of rows with the same position"), CSP_OPTION_CHOICE,
    FIELD (same_spot), .choices = same_spots },
  { "power-unit", N_ ("Unit of power"), N_ ("The unit of the power column"), CSP_OPTION_CHOICE, FIELD (power_unit),
    .choices = csp_power_units },
  { "decimal-mark", N_ ("Decimal mark"), N_ ("How to read numbers such as 1,234 and 1.234"), CSP_OPTION_CHOICE,
    FIELD (decimal_mark), .choices = decimal_marks },
  { "degrees", N_ ("Degrees"), N_ ("How to read a latitude or longitude that is a bare number"), CSP_OPTION_CHOICE,
    FIELD (packing), .choices = packings },
  { "skip-bad-rows", N_ ("Skip unreadable rows"), N_ ("Leaves out the rows that cannot be read, and lists them"),
    CSP_OPTION_SWITCH, FIELD (skip_bad_rows), .initial = FALSE },
  { 0 },
};

void
csp_import_options_clear (CspImportOptions *options)
{
  g_free (options->table.encoding);
  g_free (options->table.separator);
  g_free (options->table.sheet);
  g_free (options->crs);
  g_strfreev (options->columns);
  g_strfreev (options->filters);
  g_free (options->within);
  g_strfreev (options->foreign);
  g_free (options->numbering);
  *options = (CspImportOptions){ 0 };
}
