#include "csp-site-list.h"

#include "csp-antenna-file.h"
#include "csp-csv-writer.h"
#include "csp-import-options.h"
#include "csp-projection.h"

typedef struct
{
  CspCsv *csv;
  CspProjection *projection;
  CspProjection *compass; /* if there are azimuths */
  const CspNumbering *numbering;
  gboolean has[CSP_N_ROLES];
} Writer;

static void
find_details (Writer *writer, const CspNetwork *network)
{
  for (guint t = 0; t < network->n; t++)
    {
      const CspTransmitter *transmitter = &network->transmitters[t];

      writer->has[CSP_ROLE_POWER] |= transmitter->power_dbm != CSP_DEFAULT_POWER_DBM;
      writer->has[CSP_ROLE_HEIGHT] |= transmitter->height_m != CSP_DEFAULT_HEIGHT_M;
      writer->has[CSP_ROLE_AZIMUTH] |= transmitter->antenna != NULL;
      writer->has[CSP_ROLE_TILT] |= transmitter->tilt_deg != 0;
      writer->has[CSP_ROLE_MECHANICAL_TILT] |= transmitter->mechanical_tilt_deg != 0;
      writer->has[CSP_ROLE_FOREIGN] |= transmitter->foreign;
      writer->has[CSP_ROLE_ANTENNA] |= transmitter->antenna != NULL;
      writer->has[CSP_ROLE_CARRIERS] |= transmitter->demand != 1;
      writer->has[CSP_ROLE_ALLOWED] |= transmitter->allowed != NULL;
      writer->has[CSP_ROLE_LOCKED] |= transmitter->locked != NULL;
    }
}

static void
write_header (Writer *writer)
{
  static const char *const with_units[CSP_N_ROLES] = { [CSP_ROLE_POWER] = "power_dbm",
                                                       [CSP_ROLE_HEIGHT] = "height_m",
                                                       [CSP_ROLE_AZIMUTH] = "azimuth_deg",
                                                       [CSP_ROLE_TILT] = "tilt_deg",
                                                       [CSP_ROLE_MECHANICAL_TILT] = "mechanical_tilt_deg" };

  csp_csv_add_text (writer->csv, "id");
  csp_csv_add_position_header (writer->csv, writer->projection);
  for (CspRole role = CSP_ROLE_POWER; role < CSP_N_ROLES; role++)
    if (writer->has[role])
      csp_csv_add_text (writer->csv, with_units[role] != NULL ? with_units[role] : csp_roles[role].name);
  csp_csv_end_row (writer->csv);
}

static gdouble
compass_azimuth (Writer *writer, const CspTransmitter *transmitter)
{
  if (transmitter->antenna == NULL)
    return NAN;
  return csp_projection_azimuth_from_plane (writer->compass, transmitter->at, transmitter->azimuth_deg);
}

/* With spaces, since a spreadsheet could take 1,2 for a number. */
static char *
format_set (const Writer *writer, const CspChannelSet *set)
{
  return set != NULL ? g_strdelimit (csp_numbering_format_set (writer->numbering, set), ",", ' ') : NULL;
}

static void
write_detail (Writer *writer, CspRole role, const CspTransmitter *transmitter, const gint32 *channels)
{
  g_autofree char *text = NULL;

  switch (role)
    {
    case CSP_ROLE_POWER:
      csp_csv_add_number (writer->csv, transmitter->power_dbm);
      return;
    case CSP_ROLE_HEIGHT:
      csp_csv_add_number (writer->csv, transmitter->height_m);
      return;
    case CSP_ROLE_AZIMUTH:
      csp_csv_add_number (writer->csv, compass_azimuth (writer, transmitter));
      return;
    case CSP_ROLE_TILT:
      csp_csv_add_number (writer->csv, transmitter->tilt_deg);
      return;
    case CSP_ROLE_MECHANICAL_TILT:
      csp_csv_add_number (writer->csv, transmitter->mechanical_tilt_deg);
      return;
    case CSP_ROLE_FOREIGN:
      csp_csv_add_text (writer->csv, transmitter->foreign ? "yes" : "no");
      return;
    case CSP_ROLE_NUMBERING:
      text = csp_numbering_format (writer->numbering);
      break;
    case CSP_ROLE_CARRIERS:
      csp_csv_add_integer (writer->csv, transmitter->demand);
      return;
    case CSP_ROLE_ANTENNA:
      text = csp_antenna_to_text (transmitter->antenna);
      break;
    case CSP_ROLE_CHANNEL:
      text = csp_numbering_format_list (writer->numbering, channels, transmitter->demand);
      break;
    default:
      text = format_set (writer, role == CSP_ROLE_ALLOWED ? transmitter->allowed : transmitter->locked);
    }
  csp_csv_add_text (writer->csv, text);
}

gboolean
csp_site_list_write (const char *path, const CspNetwork *network, const CspPlan *plan, GError **error)
{
  g_autoptr (CspCsv) csv = csp_csv_new (NULL);
  g_autoptr (CspProjection) projection = csp_projection_new_for_network (network, error);
  g_autoptr (CspProjection) compass = NULL;
  Writer writer = {
    csv, projection, .numbering = &network->numbering,
    .has = { [CSP_ROLE_CHANNEL] = plan != NULL, [CSP_ROLE_NUMBERING] = network->numbering.kind != CSP_NUMBERING_PLAIN }
  };

  if (projection == NULL)
    return FALSE;
  find_details (&writer, network);
  if (writer.has[CSP_ROLE_AZIMUTH] && (compass = csp_projection_new_compass (network, error)) == NULL)
    return FALSE;
  writer.compass = compass;
  write_header (&writer);
  for (guint t = 0, carrier = 0; t < network->n; carrier += network->transmitters[t++].demand)
    {
      csp_csv_add_text (csv, network->transmitters[t].id);
      csp_csv_add_position (csv, projection, network->transmitters[t].at);
      for (CspRole role = CSP_ROLE_POWER; role < CSP_N_ROLES; role++)
        if (writer.has[role])
          write_detail (&writer, role, &network->transmitters[t], plan != NULL ? plan->channels + carrier : NULL);
      csp_csv_end_row (csv);
    }
  return csp_csv_save (csv, path, error);
}
