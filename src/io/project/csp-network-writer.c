#include "csp-assumptions.h"
#include "csp-project-format.h"

static void
write_unless (CspJson *json, const char *key, gdouble value, gdouble usual)
{
  if (value != usual)
    csp_json_add_number (json, key, value);
}

static void
write_antenna (CspJson *json, const CspAntenna *antenna)
{
  csp_json_begin_object (json, NULL);
  csp_json_add_string (json, "name", antenna->name);
  csp_json_add_number (json, "gain_dbi", antenna->gain_dbi);
  csp_json_add_number (json, "floor_db", antenna->floor_db);
  write_unless (json, "turn_deg", antenna->turn_deg, 0);
  write_unless (json, "lean_deg", antenna->lean_deg, 0);
  if (antenna->kind == CSP_ANTENNA_SECTOR)
    {
      csp_json_add_number (json, "horizontal_width_deg", antenna->horizontal_width_deg);
      csp_json_add_number (json, "vertical_width_deg", antenna->vertical_width_deg);
    }
  else
    {
      csp_json_add_numbers (json, "horizontal_db", antenna->horizontal_db, CSP_ANTENNA_ANGLES);
      csp_json_add_numbers (json, "vertical_db", antenna->vertical_db, CSP_ANTENNA_ANGLES);
    }
  csp_json_end (json);
}

/* Each one once. Returns their indices. */
static GHashTable *
write_antennas (CspJson *json, const CspNetwork *network)
{
  GHashTable *indices = g_hash_table_new (NULL, NULL);

  csp_json_begin_array (json, "antennas");
  for (guint t = 0; t < network->n; t++)
    {
      CspAntenna *antenna = network->transmitters[t].antenna;

      if (antenna == NULL || g_hash_table_contains (indices, antenna))
        continue;
      g_hash_table_insert (indices, antenna, GUINT_TO_POINTER (g_hash_table_size (indices)));
      write_antenna (json, antenna);
    }
  csp_json_end (json);
  return indices;
}

static void
write_transmitter (CspJson *json, const CspTransmitter *transmitter, guint n_attributes, GHashTable *antennas)
{
  csp_json_begin_object (json, NULL);
  csp_json_add_string (json, "id", transmitter->id);
  csp_json_add_number (json, "x", transmitter->at.x);
  csp_json_add_number (json, "y", transmitter->at.y);
  write_unless (json, "power_dbm", transmitter->power_dbm, CSP_DEFAULT_POWER_DBM);
  write_unless (json, "height_m", transmitter->height_m, CSP_DEFAULT_HEIGHT_M);
  write_unless (json, "azimuth_deg", transmitter->azimuth_deg, 0);
  write_unless (json, "tilt_deg", transmitter->tilt_deg, 0);
  write_unless (json, "mechanical_tilt_deg", transmitter->mechanical_tilt_deg, 0);
  if (transmitter->antenna != NULL)
    csp_json_add_integer (json, "antenna", GPOINTER_TO_UINT (g_hash_table_lookup (antennas, transmitter->antenna)));
  write_unless (json, "carriers", transmitter->demand, 1);
  csp_channel_set_write_json (json, "allowed", transmitter->allowed);
  csp_channel_set_write_json (json, "locked", transmitter->locked);
  if (transmitter->foreign)
    csp_json_add_boolean (json, "foreign", TRUE);
  if (transmitter->attributes != NULL)
    {
      csp_json_begin_array (json, "attributes");
      for (guint i = 0; i < n_attributes; i++)
        csp_json_add_string (json, NULL, csp_attributes_get (transmitter->attributes, i));
      csp_json_end (json);
    }
  csp_json_end (json);
}

/* What the network has from its site list, beside the transmitters. */
static void
write_origins (CspJson *json, const CspNetwork *network)
{
  g_autofree char *numbering = csp_numbering_format (&network->numbering);

  csp_json_add_string (json, "numbering", numbering);
  csp_json_begin_array (json, "attributes");
  for (guint i = 0; i < network->n_attributes; i++)
    csp_json_add_string (json, NULL, network->attribute_names[i]);
  csp_json_end (json);
  csp_json_begin_object (json, "assumptions");
  for (CspAssumed what = 0; what < CSP_N_ASSUMED; what++)
    if (network->assumptions[what].column != NULL)
      {
        csp_json_begin_object (json, csp_assumed_names[what]);
        csp_json_add_string (json, "column", network->assumptions[what].column);
        csp_json_add_integer (json, "rows", network->assumptions[what].n_rows);
        csp_json_end (json);
      }
  csp_json_end (json);
}

void
csp_network_write_json (CspJson *json, const CspNetwork *network)
{
  csp_json_begin_object (json, "network");
  csp_json_add_string (json, "name", network->name);
  csp_json_add_string (json, "plane_crs", network->plane_crs);
  csp_json_add_string (json, "user_crs", network->user_crs);
  write_origins (json, network);
  if (network->region != NULL)
    csp_region_write_json (json, network->region);

  g_autoptr (GHashTable) antennas = write_antennas (json, network);
  csp_json_begin_array (json, "transmitters");
  for (guint t = 0; t < network->n; t++)
    write_transmitter (json, &network->transmitters[t], network->n_attributes, antennas);
  csp_json_end (json);
  csp_json_end (json);
}
