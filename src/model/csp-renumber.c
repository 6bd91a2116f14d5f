#include "csp-renumber.h"

#include "csp-number.h"

#define HZ_PER_KHZ 1e3
#define HZ_PER_MHZ 1e6

static void
set_within_range (CspRadio *radio, const char *name, gdouble value)
{
  const CspOption *option = csp_options_find (csp_radio_options, name);

  csp_option_set (option, radio, CLAMP (value, option->min, option->max));
}

void
csp_radio_follow_numbering (CspRadio *radio, const CspNumbering *numbering)
{
  if (numbering->spacing_hz == 0)
    return;
  set_within_range (radio, "frequency", (gdouble) numbering->first_hz / HZ_PER_MHZ);
  set_within_range (radio, "channel-spacing", (gdouble) numbering->spacing_hz / HZ_PER_KHZ);
}

gdouble
csp_channel_shown_mhz (const CspNumbering *numbering, const CspRadio *radio, gint32 channel)
{
  if (numbering->spacing_hz > 0 || radio == NULL || channel == 0)
    return csp_channel_mhz (numbering, channel);
  return round (csp_radio_channel_mhz (radio, channel) * HZ_PER_MHZ) / HZ_PER_MHZ;
}

char *
csp_plan_describe_overrun (const CspPlan *plan, const CspNumbering *numbering)
{
  gint32 size = csp_numbering_size (numbering), excess = csp_plan_highest (plan) - size;

  if (excess <= 0)
    return NULL;
  return g_strdup_printf (
      ngettext ("The plan does not fit the band: it runs %d channel past %s, the last that exists.",
                "The plan does not fit the band: it runs %d channels past %s, the last that exists.", excess),
      excess, csp_channel_name (numbering, size).text);
}

static void
mark_set (gint32 *becomes, const CspChannelSet *set)
{
  for (guint i = 0; set != NULL && i < set->n; i++)
    becomes[set->channels[i]] = set->channels[i];
}

/* By channel: itself if @project has it anywhere, and else 0. */
static gint32 *
mark_channels (const CspProject *project)
{
  gint32 *becomes = g_new0 (gint32, CSP_MAX_CHANNEL + 1);
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  mark_set (becomes, project->requirement.band);
  mark_set (becomes, project->requirement.control_band);
  for (guint t = 0; t < project->network->n; t++)
    {
      const CspTransmitter *transmitter = &project->network->transmitters[t];

      mark_set (becomes, transmitter->locked);
      if (g_hash_table_add (seen, transmitter->allowed))
        mark_set (becomes, transmitter->allowed);
    }
  for (guint p = 0; p < project->plans->len; p++)
    {
      const CspPlan *plan = g_array_index (project->plans, CspNamedPlan, p).plan;

      for (guint c = 0; c < plan->n; c++)
        becomes[plan->channels[c]] = plan->channels[c];
    }
  return becomes;
}

typedef gint32 (*Translation) (const CspNumbering *from, const CspNumbering *to, gint32 channel);

static gint32
keep_frequency (const CspNumbering *from, const CspNumbering *to, gint32 channel)
{
  return csp_numbering_find_hz (to, llround (csp_channel_mhz (from, channel) * HZ_PER_MHZ));
}

static gint32
keep_number (const CspNumbering *from, const CspNumbering *to, gint32 channel)
{
  return csp_numbering_find_number (to, csp_channel_name (from, channel).number);
}

/* Translates all marked channels and returns 0, or else none and returns the first that has no place. */
static gint32
translate (gint32 *becomes, Translation translation, const CspNumbering *from, const CspNumbering *to)
{
  for (gint32 channel = 1; channel <= CSP_MAX_CHANNEL; channel++)
    if (becomes[channel] != 0 && translation (from, to, channel) == 0)
      return channel;
  for (gint32 channel = 1; channel <= CSP_MAX_CHANNEL; channel++)
    if (becomes[channel] != 0)
      becomes[channel] = translation (from, to, channel);
  return 0;
}

/* @done holds the sets that were translated before, so that shared ones stay shared. */
static void
translate_set (CspChannelSet **set, const gint32 *becomes, GHashTable *done)
{
  g_autoptr (CspChannelSet) old = *set;

  if (old != NULL && !g_hash_table_contains (done, old))
    {
      g_autofree gint32 *channels = g_new (gint32, old->n);

      for (guint i = 0; i < old->n; i++)
        channels[i] = becomes[old->channels[i]];
      g_hash_table_insert (done, csp_channel_set_ref (old), csp_channel_set_new (channels, old->n));
    }
  *set = csp_channel_set_ref (g_hash_table_lookup (done, old));
}

static void
apply (CspProject *project, const CspNumbering *numbering, const gint32 *becomes)
{
  g_autoptr (CspNetwork) old = project->network;
  g_autoptr (GHashTable) done = g_hash_table_new_full (NULL, NULL, (GDestroyNotify) csp_channel_set_unref,
                                                       (GDestroyNotify) csp_channel_set_unref);

  project->network = csp_network_copy (old);
  project->network->numbering = *numbering;
  for (guint t = 0; t < old->n; t++)
    {
      translate_set (&project->network->transmitters[t].allowed, becomes, done);
      translate_set (&project->network->transmitters[t].locked, becomes, done);
    }
  translate_set (&project->requirement.band, becomes, done);
  translate_set (&project->requirement.control_band, becomes, done);
  for (guint p = 0; p < project->plans->len; p++)
    {
      CspNamedPlan *named = &g_array_index (project->plans, CspNamedPlan, p);
      g_autoptr (CspPlan) before = named->plan;

      named->plan = csp_plan_copy (before);
      named->outdated = TRUE;
      for (guint c = 0; c < before->n; c++)
        named->plan->channels[c] = becomes[before->channels[c]];
    }
  csp_radio_follow_numbering (&project->radio, numbering);
}

gboolean
csp_project_renumber (CspProject *project, const CspNumbering *numbering, GError **error)
{
  CspNumbering from = project->network->numbering;
  g_autofree gint32 *becomes = mark_channels (project);

  if (csp_numbering_equal (&from, numbering))
    return TRUE;
  if (from.spacing_hz > 0 && numbering->spacing_hz > 0)
    {
      gint32 lost = translate (becomes, keep_frequency, &from, numbering);
      g_autofree char *range = csp_numbering_describe (numbering);

      if (lost != 0)
        return csp_fail (error, CSP_ERROR_OPTION, _ ("%s MHz is in use, but is none of these channels: %s"),
                         csp_number_format (csp_channel_mhz (&from, lost)).text, range);
    }
  /* Plain numbers could not keep ARFCN 1023 next to ARFCN 0. */
  else if (from.spacing_hz == 0)
    translate (becomes, keep_number, &from, numbering);
  apply (project, numbering, becomes);
  return TRUE;
}
