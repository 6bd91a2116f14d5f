#include "csp-assumptions.h"
#include "csp-channel-cache.h"
#include "csp-limits.h"
#include "csp-project-format.h"
#include "csp-projection.h"

/* Wide enough for whatever can be imported or typed, and narrow enough to compute with. */
#define MAX_DB 1000
#define MAX_HEIGHT_M 1e6
#define MAX_ANGLE_DEG 720
#define MIN_WIDTH_DEG 1e-3

static gdouble
read_db (CspJsonValue value)
{
  return csp_json_get_number (csp_json_require (value), -MAX_DB, MAX_DB, 0);
}

static void
read_cut (CspJsonValue list, gdouble *attenuation_db)
{
  if (csp_json_length (list) != CSP_ANTENNA_ANGLES)
    csp_json_reject (list, _ ("%d values are expected"), CSP_ANTENNA_ANGLES);
  for (guint i = 0; i < CSP_ANTENNA_ANGLES; i++)
    attenuation_db[i] = read_db (csp_json_element (list, i));
}

static gdouble
read_angle (CspJsonValue object, const char *key)
{
  return csp_json_get_number (csp_json_member (object, key), -MAX_ANGLE_DEG, MAX_ANGLE_DEG, 0);
}

static gdouble
read_width (CspJsonValue antenna, const char *key)
{
  return csp_json_get_number (csp_json_require (csp_json_member (antenna, key)), MIN_WIDTH_DEG, MAX_ANGLE_DEG, 1);
}

static CspAntenna *
read_antenna (CspJsonValue value)
{
  CspAntenna *antenna = csp_antenna_new_table (csp_json_get_string (csp_json_member (value, "name"), ""),
                                               read_db (csp_json_member (value, "gain_dbi")));

  csp_json_allow_only (
      value,
      "name gain_dbi floor_db horizontal_width_deg vertical_width_deg horizontal_db vertical_db turn_deg lean_deg");
  antenna->turn_deg = read_angle (value, "turn_deg");
  antenna->lean_deg = read_angle (value, "lean_deg");
  antenna->floor_db = read_db (csp_json_member (value, "floor_db"));
  if (csp_json_member (value, "horizontal_db").node != NULL)
    {
      read_cut (csp_json_member (value, "horizontal_db"), antenna->horizontal_db);
      read_cut (csp_json_member (value, "vertical_db"), antenna->vertical_db);
    }
  else
    {
      antenna->kind = CSP_ANTENNA_SECTOR;
      antenna->horizontal_width_deg = read_width (value, "horizontal_width_deg");
      antenna->vertical_width_deg = read_width (value, "vertical_width_deg");
    }
  return antenna;
}

/* The length of @list, or 0 if that is past @limit. */
static guint
length_within (CspJsonValue list, guint limit)
{
  if (csp_json_length (list) <= limit)
    return csp_json_length (list);
  csp_json_reject (list, _ ("there are more than the limit of %u"), limit);
  return 0;
}

static CspChannelSet *
read_channels (CspJsonValue value, CspChannelCache *cache)
{
  g_autoptr (GError) error = NULL;
  const char *text = csp_json_get_string (value, NULL);
  CspChannelSet *set = text != NULL ? csp_channel_cache_parse (cache, &(CspNumbering){ 0 }, text, &error) : NULL;

  if (error != NULL)
    csp_json_reject (value, "%s", error->message);
  return csp_channel_set_ref (set);
}

/* The strings of @list, which belong to its reader. */
static GPtrArray *
read_strings (CspJsonValue list)
{
  GPtrArray *strings = g_ptr_array_new_null_terminated (0, NULL, TRUE);

  for (guint i = 0; i < csp_json_length (list); i++)
    g_ptr_array_add (strings, (gpointer) csp_json_get_string (csp_json_element (list, i), ""));
  return strings;
}

static CspAttributes *
read_attributes (CspJsonValue list, const CspNetwork *network)
{
  if (length_within (list, network->n_attributes) == 0)
    return NULL;

  g_autoptr (GPtrArray) values = read_strings (list);
  return csp_attributes_new ((const char *const *) values->pdata, values->len);
}

static void
read_transmitter (CspJsonValue value, CspNetwork *network, GPtrArray *antennas, CspChannelCache *cache)
{
  CspXY at = { csp_coordinate_read_json (csp_json_member (value, "x")),
               csp_coordinate_read_json (csp_json_member (value, "y")) };
  CspTransmitter *added =
      csp_network_add (network, csp_json_get_string (csp_json_require (csp_json_member (value, "id")), ""), at);
  gint64 antenna = csp_json_get_integer (csp_json_member (value, "antenna"), 0, (gint64) antennas->len - 1, -1);

  csp_json_allow_only (value, "id x y power_dbm height_m azimuth_deg tilt_deg mechanical_tilt_deg antenna carriers "
                              "allowed locked foreign attributes");
  added->power_dbm = csp_json_get_number (csp_json_member (value, "power_dbm"), -MAX_DB, MAX_DB, added->power_dbm);
  added->height_m = csp_json_get_number (csp_json_member (value, "height_m"), 0, MAX_HEIGHT_M, added->height_m);
  added->azimuth_deg = read_angle (value, "azimuth_deg");
  added->tilt_deg = read_angle (value, "tilt_deg");
  added->mechanical_tilt_deg = read_angle (value, "mechanical_tilt_deg");
  added->antenna = antenna >= 0 ? csp_antenna_ref (antennas->pdata[antenna]) : NULL;
  added->demand = csp_json_get_integer (csp_json_member (value, "carriers"), 1, CSP_MAX_DEMAND, 1);
  added->allowed = read_channels (csp_json_member (value, "allowed"), cache);
  added->locked = read_channels (csp_json_member (value, "locked"), cache);
  added->foreign = csp_json_get_boolean (csp_json_member (value, "foreign"), FALSE);
  added->attributes = read_attributes (csp_json_member (value, "attributes"), network);
  if (added->locked != NULL && added->locked->n > added->demand)
    csp_json_reject (value, _ ("“%s” has more locked channels than carriers"), added->id);
}

static void
read_transmitters (CspJsonValue list, CspNetwork *network, GPtrArray *antennas)
{
  g_autoptr (CspChannelCache) cache = csp_channel_cache_new ();
  g_autoptr (GHashTable) ids = g_hash_table_new (g_str_hash, g_str_equal);
  guint n = length_within (list, CSP_MAX_TRANSMITTERS);

  for (guint t = 0; t < n && csp_json_reader_check (list.reader, NULL); t++)
    {
      read_transmitter (csp_json_element (list, t), network, antennas, cache);
      if (!g_hash_table_add (ids, network->transmitters[t].id))
        csp_json_reject (list, _ ("the id “%s” is repeated"), network->transmitters[t].id);
    }
  if (csp_network_count_carriers (network) > CSP_MAX_CARRIERS)
    csp_json_reject (list, _ ("there are more carriers than the limit of %d"), CSP_MAX_CARRIERS);
}

static void
read_systems (CspJsonValue value, CspNetwork *network)
{
  g_autoptr (GError) error = NULL;
  CspCrsKind kind = CSP_CRS_METRES;

  network->plane_crs = g_strdup (csp_json_get_string (csp_json_member (value, "plane_crs"), NULL));
  network->user_crs = g_strdup (csp_json_get_string (csp_json_member (value, "user_crs"), NULL));
  if (network->plane_crs != NULL && csp_crs_classify (network->plane_crs, &kind, &error) && kind != CSP_CRS_METRES)
    csp_json_reject (csp_json_member (value, "plane_crs"), _ ("its unit must be the metre"));

  g_autoptr (CspProjection) projection = error == NULL ? csp_projection_new_for_network (network, &error) : NULL;
  if (projection == NULL)
    csp_json_reject (value, "%s", error->message);
}

/* What the network has from its site list, beside the transmitters. */
static void
read_origins (CspJsonValue value, CspNetwork *network)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GPtrArray) names = read_strings (csp_json_member (value, "attributes"));
  CspJsonValue numbering = csp_json_member (value, "numbering"), assumptions = csp_json_member (value, "assumptions");

  if (!csp_numbering_parse (csp_json_get_string (numbering, "plain"), &network->numbering, &error))
    csp_json_reject (numbering, "%s", error->message);
  network->n_attributes = names->len;
  network->attribute_names = names->len > 0 ? g_strdupv ((GStrv) names->pdata) : NULL;
  csp_json_allow_only (assumptions, "power height antenna tilt carriers");
  for (CspAssumed what = 0; what < CSP_N_ASSUMED; what++)
    {
      CspJsonValue assumption = csp_json_member (assumptions, csp_assumed_names[what]);

      csp_json_allow_only (assumption, "column rows");
      network->assumptions[what].column = g_strdup (csp_json_get_string (csp_json_member (assumption, "column"), NULL));
      network->assumptions[what].n_rows = csp_json_get_integer (csp_json_member (assumption, "rows"), 0, G_MAXINT, 0);
    }
}

CspNetwork *
csp_network_read_json (CspJsonValue value)
{
  CspNetwork *network = csp_network_new (csp_json_get_string (csp_json_member (value, "name"), NULL));
  g_autoptr (GPtrArray) antennas = g_ptr_array_new_with_free_func ((GDestroyNotify) csp_antenna_unref);
  CspJsonValue patterns = csp_json_member (value, "antennas");

  csp_json_allow_only (value, "name plane_crs user_crs numbering attributes assumptions region antennas transmitters");
  read_systems (value, network);
  read_origins (value, network);
  network->region = csp_region_read_json (csp_json_member (value, "region"));
  for (guint i = 0; i < length_within (patterns, CSP_MAX_ANTENNAS) && csp_json_reader_check (value.reader, NULL); i++)
    g_ptr_array_add (antennas, read_antenna (csp_json_element (patterns, i)));
  read_transmitters (csp_json_require (csp_json_member (value, "transmitters")), network, antennas);
  return network;
}
