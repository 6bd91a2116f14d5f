#include "csp-roster.h"

#include "csp-antenna-file.h"
#include "csp-renumber.h"

#define SHOWN_DIGITS 10
#define FULL_TURN_DEG 360

static const struct
{
  const char *title, *hint;
} attributes[CSP_N_ATTRIBUTES] = {
  [CSP_ATTRIBUTE_ID] = { N_ ("Name"), N_ ("Unique in the network") },
  [CSP_ATTRIBUTE_CHANNELS] = { N_ ("Channels"), N_ ("One for each carrier, such as 3 or 1,5,9") },
  [CSP_ATTRIBUTE_LOCKED] = { N_ ("Locked"), N_ ("Channels that every plan must keep") },
  [CSP_ATTRIBUTE_FREQUENCIES] = { N_ ("MHz"), N_ ("The frequencies of the channels") },
  [CSP_ATTRIBUTE_X] = { N_ ("X"), N_ ("Grows to the east") },
  [CSP_ATTRIBUTE_Y] = { N_ ("Y"), N_ ("Grows to the north") },
  [CSP_ATTRIBUTE_CARRIERS] = { N_ ("Carriers"), N_ ("How many channels it needs") },
  [CSP_ATTRIBUTE_ALLOWED] = { N_ ("Allowed"), N_ ("Channels that it may take, such as 1-12,15; empty for any") },
  [CSP_ATTRIBUTE_POWER] = { N_ ("Power (dBm)"), N_ ("Into the antenna") },
  [CSP_ATTRIBUTE_HEIGHT] = { N_ ("Height (m)"), N_ ("Above the ground") },
  [CSP_ATTRIBUTE_ANTENNA] = { N_ ("Antenna"),
                              N_ ("“omni”, “sector”, “sector:WIDTH:VERTICAL_WIDTH:GAIN” or an MSI file") },
  [CSP_ATTRIBUTE_AZIMUTH] = { N_ ("Azimuth (°)"), N_ ("Clockwise from north") },
  [CSP_ATTRIBUTE_TILT] = { N_ ("Tilt (°)"), N_ ("Downwards") },
};

CspRoster *
csp_roster_new (void)
{
  return g_new0 (CspRoster, 1);
}

void
csp_roster_free (CspRoster *self)
{
  g_clear_pointer (&self->project, csp_project_unref);
  g_clear_pointer (&self->projection, csp_projection_free);
  g_clear_pointer (&self->compass, csp_projection_free);
  csp_plan_unref (self->plan);
  g_free (self->first);
  g_free (self);
}

/* Takes @projection. A system that this computer does not know gives none, and leaves the plane as it is. */
static void
replace_projection (CspProjection **slot, CspProjection *projection)
{
  g_clear_pointer (slot, csp_projection_free);
  *slot = projection != NULL ? projection : csp_projection_new (NULL, NULL, NULL);
}

static void
follow_network (CspRoster *self, const CspNetwork *before, const CspNetwork *network)
{
  self->first = g_renew (guint32, self->first, network->n + 1);
  self->first[0] = 0;
  for (guint t = 0; t < network->n; t++)
    self->first[t + 1] = self->first[t] + network->transmitters[t].demand;
  if (before != NULL && g_strcmp0 (before->user_crs, network->user_crs) == 0
      && g_strcmp0 (before->plane_crs, network->plane_crs) == 0)
    return;
  replace_projection (&self->projection, csp_projection_new_for_network (network, NULL));
  replace_projection (&self->compass, csp_projection_new_compass (network, NULL));
}

void
csp_roster_update (CspRoster *self, CspProject *project, CspPlan *plan)
{
  g_autoptr (CspProject) before = self->project;
  g_autoptr (CspPlan) plan_before = self->plan;

  self->project = csp_project_ref (project);
  self->plan = csp_plan_ref (plan);
  if (before == NULL || before->network != project->network)
    follow_network (self, before != NULL ? before->network : NULL, project->network);
}

const char *
csp_roster_title (const CspRoster *self, CspAttribute attribute)
{
  if (attribute == CSP_ATTRIBUTE_X && csp_projection_is_in_degrees (self->projection))
    return _ ("Longitude");
  if (attribute == CSP_ATTRIBUTE_Y && csp_projection_is_in_degrees (self->projection))
    return _ ("Latitude");
  return _ (attributes[attribute].title);
}

const char *
csp_roster_hint (CspAttribute attribute)
{
  return _ (attributes[attribute].hint);
}

gboolean
csp_roster_shows (const CspRoster *self, CspAttribute attribute)
{
  return attribute != CSP_ATTRIBUTE_FREQUENCIES || self->project->radio.channel_spacing_khz > 0;
}

static CspXY
user_position (const CspRoster *self, const CspTransmitter *transmitter)
{
  CspXY at;

  return csp_projection_from_plane (self->projection, transmitter->at, &at) ? at : (CspXY){ INFINITY, INFINITY };
}

static gdouble
compass_azimuth_deg (const CspRoster *self, const CspTransmitter *transmitter)
{
  gdouble azimuth_deg;

  if (transmitter->antenna == NULL && transmitter->azimuth_deg == 0)
    return 0;
  azimuth_deg = csp_projection_azimuth_from_plane (self->compass, transmitter->at, transmitter->azimuth_deg);
  return fmod (round (azimuth_deg * 100) / 100, FULL_TURN_DEG);
}

static gdouble
lowest_channel (const CspChannelSet *set)
{
  return set != NULL ? set->channels[0] : 0;
}

gdouble
csp_roster_number (const CspRoster *self, guint transmitter, CspAttribute attribute)
{
  const CspTransmitter *site = &self->project->network->transmitters[transmitter];

  switch (attribute)
    {
    case CSP_ATTRIBUTE_CHANNELS:
    case CSP_ATTRIBUTE_FREQUENCIES:
      return self->plan != NULL ? self->plan->channels[self->first[transmitter]] : 0;
    case CSP_ATTRIBUTE_LOCKED:
      return lowest_channel (site->locked);
    case CSP_ATTRIBUTE_ALLOWED:
      return lowest_channel (site->allowed);
    case CSP_ATTRIBUTE_X:
      return user_position (self, site).x;
    case CSP_ATTRIBUTE_Y:
      return user_position (self, site).y;
    case CSP_ATTRIBUTE_CARRIERS:
      return site->demand;
    case CSP_ATTRIBUTE_POWER:
      return site->power_dbm;
    case CSP_ATTRIBUTE_HEIGHT:
      return site->height_m;
    case CSP_ATTRIBUTE_AZIMUTH:
      return compass_azimuth_deg (self, site);
    case CSP_ATTRIBUTE_TILT:
      return site->tilt_deg;
    default:
      return NAN;
    }
}

static char *
format_channels (const CspRoster *self, guint transmitter, gboolean as_frequencies)
{
  const CspNumbering *numbering = &self->project->network->numbering;
  GString *text = g_string_new (NULL);

  for (guint c = self->first[transmitter]; self->plan != NULL && c < self->first[transmitter + 1]; c++)
    {
      gint32 channel = self->plan->channels[c];

      if (channel > 0 && as_frequencies)
        g_string_append_printf (text, "%s%.*g", text->len > 0 ? "; " : "", SHOWN_DIGITS,
                                csp_channel_shown_mhz (numbering, &self->project->radio, channel));
      else if (channel > 0)
        g_string_append_printf (text, "%s%s", text->len > 0 ? "," : "", csp_channel_name (numbering, channel).text);
    }
  return g_string_free (text, FALSE);
}

static char *
format_set (const CspRoster *self, const CspChannelSet *set)
{
  return set != NULL ? csp_numbering_format_set (&self->project->network->numbering, set) : g_strdup ("");
}

char *
csp_roster_format (const CspRoster *self, guint transmitter, CspAttribute attribute)
{
  const CspTransmitter *site = &self->project->network->transmitters[transmitter];

  switch (attribute)
    {
    case CSP_ATTRIBUTE_ID:
      return g_strdup (site->id);
    case CSP_ATTRIBUTE_CHANNELS:
    case CSP_ATTRIBUTE_FREQUENCIES:
      return format_channels (self, transmitter, attribute == CSP_ATTRIBUTE_FREQUENCIES);
    case CSP_ATTRIBUTE_LOCKED:
      return format_set (self, site->locked);
    case CSP_ATTRIBUTE_ALLOWED:
      return format_set (self, site->allowed);
    case CSP_ATTRIBUTE_ANTENNA:
      return csp_antenna_to_text (site->antenna);
    default:
      return g_strdup_printf ("%.*g", SHOWN_DIGITS, csp_roster_number (self, transmitter, attribute));
    }
}

char *
csp_roster_format_common (const CspRoster *self, const GArray *transmitters, CspAttribute attribute)
{
  g_autofree char *common = csp_roster_format (self, g_array_index (transmitters, guint32, 0), attribute);

  for (guint i = 1; i < transmitters->len; i++)
    {
      g_autofree char *text = csp_roster_format (self, g_array_index (transmitters, guint32, i), attribute);

      if (!g_str_equal (text, common))
        return NULL;
    }
  return g_steal_pointer (&common);
}
