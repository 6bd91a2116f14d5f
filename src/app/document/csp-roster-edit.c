/* Reads what the user types into the roster. */
#include "csp-antenna-file.h"
#include "csp-controls.h"
#include "csp-edits.h"
#include "csp-roster.h"

typedef struct
{
  gdouble number;
  CspChannelSet *channels;
  CspAntenna *antenna;
} Value;

static const struct
{
  gdouble min, max;
} ranges[CSP_N_ATTRIBUTES] = {
  [CSP_ATTRIBUTE_X] = { -CSP_MAX_COORDINATE, CSP_MAX_COORDINATE },
  [CSP_ATTRIBUTE_Y] = { -CSP_MAX_COORDINATE, CSP_MAX_COORDINATE },
  [CSP_ATTRIBUTE_CARRIERS] = { 1, CSP_MAX_DEMAND },
  [CSP_ATTRIBUTE_POWER] = { -100, 150 },
  [CSP_ATTRIBUTE_HEIGHT] = { 0, 10000 },
  [CSP_ATTRIBUTE_AZIMUTH] = { -360, 360 },
  [CSP_ATTRIBUTE_TILT] = { -90, 90 },
};

static void
value_clear (Value *value)
{
  csp_channel_set_unref (value->channels);
  csp_antenna_unref (value->antenna);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Value, value_clear)

static gboolean
read_number (CspAttribute attribute, const char *text, gdouble *number, GError **error)
{
  gdouble min = ranges[attribute].min, max = ranges[attribute].max;

  if (!csp_read_typed_number (text, number) || *number < min || *number > max)
    return csp_fail (error, CSP_ERROR_INPUT, _ ("“%s” is not a number from %g to %g."), text, min, max);
  if (attribute == CSP_ATTRIBUTE_CARRIERS && *number != floor (*number))
    return csp_fail (error, CSP_ERROR_INPUT, _ ("“%s” is not a whole number."), text);
  return TRUE;
}

static gboolean
read_value (const CspRoster *self, CspAttribute attribute, const char *text, Value *value, GError **error)
{
  switch (attribute)
    {
    case CSP_ATTRIBUTE_FREQUENCIES:
      return csp_fail (error, CSP_ERROR_INPUT, _ ("Frequencies follow from the channels."));
    case CSP_ATTRIBUTE_ANTENNA:
      return csp_antenna_from_text (text, NULL, &value->antenna, error);
    case CSP_ATTRIBUTE_LOCKED:
    case CSP_ATTRIBUTE_ALLOWED:
    case CSP_ATTRIBUTE_CHANNELS:
      if (*text == '\0' && attribute != CSP_ATTRIBUTE_CHANNELS)
        return TRUE;
      value->channels = csp_numbering_parse_set (&self->project->network->numbering, text, error);
      return value->channels != NULL;
    default:
      return read_number (attribute, text, &value->number, error);
    }
}

static gboolean
set_coordinate (const CspRoster *self, CspTransmitter *site, CspAttribute attribute, gdouble number, GError **error)
{
  CspXY at;

  if (csp_projection_from_plane (self->projection, site->at, &at))
    {
      *(attribute == CSP_ATTRIBUTE_X ? &at.x : &at.y) = number;
      if (csp_projection_to_plane (self->projection, at, &site->at))
        return TRUE;
    }
  return csp_fail (error, CSP_ERROR_INPUT, _ ("This position is not on the map."));
}

static gboolean
check_fits (const CspTransmitter *site, const CspChannelSet *channels, GError **error)
{
  if (channels == NULL || channels->n <= site->demand)
    return TRUE;
  return csp_fail (error, CSP_ERROR_INPUT,
                   ngettext ("“%s” would have more channels than its %u carrier.",
                             "“%s” would have more channels than its %u carriers.", site->demand),
                   site->id, site->demand);
}

static void
replace_set (CspChannelSet **slot, CspChannelSet *set)
{
  csp_channel_set_unref (*slot);
  *slot = csp_channel_set_ref (set);
}

/* The user means true north, from which the north of the plane differs. */
static void
set_azimuth (const CspRoster *self, CspTransmitter *site, gdouble compass_deg)
{
  site->azimuth_deg = csp_projection_azimuth_to_plane (self->compass, site->at, compass_deg);
}

static gboolean
set_value (const CspRoster *self, CspTransmitter *site, CspAttribute attribute, const Value *value, GError **error)
{
  switch (attribute)
    {
    case CSP_ATTRIBUTE_X:
    case CSP_ATTRIBUTE_Y:
      return set_coordinate (self, site, attribute, value->number, error);
    case CSP_ATTRIBUTE_LOCKED:
      replace_set (&site->locked, value->channels);
      break;
    case CSP_ATTRIBUTE_ALLOWED:
      replace_set (&site->allowed, value->channels);
      break;
    case CSP_ATTRIBUTE_CARRIERS:
      site->demand = (guint) value->number;
      break;
    case CSP_ATTRIBUTE_POWER:
      site->power_dbm = value->number;
      break;
    case CSP_ATTRIBUTE_HEIGHT:
      site->height_m = value->number;
      break;
    case CSP_ATTRIBUTE_AZIMUTH:
      set_azimuth (self, site, value->number);
      break;
    case CSP_ATTRIBUTE_TILT:
      site->tilt_deg = value->number;
      break;
    case CSP_ATTRIBUTE_ANTENNA:
      if (site->antenna == NULL && site->azimuth_deg == 0 && value->antenna != NULL)
        set_azimuth (self, site, 0);
      csp_antenna_unref (site->antenna);
      site->antenna = csp_antenna_ref (value->antenna);
      break;
    default:
      g_assert_not_reached ();
    }
  return check_fits (site, site->locked, error);
}

static CspProject *
edit_id (const CspProject *project, const GArray *transmitters, const char *id, GError **error)
{
  g_autoptr (CspNetwork) network = csp_network_copy (project->network);
  g_autoptr (GHashTable) ids = csp_network_index_ids (project->network);
  guint t = g_array_index (transmitters, guint32, 0);
  guint holder = GPOINTER_TO_UINT (g_hash_table_lookup (ids, id));

  if (*id == '\0' || transmitters->len > 1 || (holder != 0 && holder != t + 1))
    {
      csp_fail (error, CSP_ERROR_INPUT, _ ("Each transmitter needs a name of its own."));
      return NULL;
    }
  g_ref_string_release (network->transmitters[t].id);
  network->transmitters[t].id = g_ref_string_new (id);
  return csp_edit_names (project, network);
}

static CspProject *
edit_channels (const CspProject *project, const GArray *transmitters, CspChannelSet *channels, gboolean lock,
               GError **error)
{
  g_autoptr (CspNetwork) network = csp_network_copy (project->network);
  gboolean any_locked = FALSE;
  CspProject *edited;

  for (guint i = 0; i < transmitters->len; i++)
    {
      CspTransmitter *site = &network->transmitters[g_array_index (transmitters, guint32, i)];

      if (!check_fits (site, channels, error))
        return NULL;
      if (lock || site->locked != NULL)
        {
          replace_set (&site->locked, channels);
          any_locked = TRUE;
        }
    }
  edited = any_locked ? csp_edit_network (project, network) : csp_project_copy (project);
  csp_project_retune (edited, transmitters, channels);
  return edited;
}

CspProject *
csp_roster_edit (const CspRoster *self, const GArray *transmitters, CspAttribute attribute, const char *text,
                 gboolean lock_channels, GError **error)
{
  g_autofree char *stripped = g_strstrip (g_strdup (text));
  g_auto (Value) value = { 0 };
  g_autoptr (CspNetwork) network = NULL;
  CspProject *edited;

  if (attribute == CSP_ATTRIBUTE_ID)
    return edit_id (self->project, transmitters, stripped, error);
  if (!read_value (self, attribute, stripped, &value, error))
    return NULL;
  if (attribute == CSP_ATTRIBUTE_CHANNELS)
    return edit_channels (self->project, transmitters, value.channels, lock_channels, error);
  network = csp_network_copy (self->project->network);
  for (guint i = 0; i < transmitters->len; i++)
    if (!set_value (self, &network->transmitters[g_array_index (transmitters, guint32, i)], attribute, &value, error))
      return NULL;
  edited = csp_edit_network (self->project, network);
  if (attribute == CSP_ATTRIBUTE_LOCKED)
    csp_project_retune (edited, transmitters, NULL);
  return edited;
}
