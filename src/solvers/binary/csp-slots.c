#include "csp-slots.h"

/* A search keeps two tables of four bytes a cell. */
#define MAX_CELLS 32000000
#define FAR_CHANNEL (4 * CSP_MAX_CHANNEL)

/* Whether @carrier is restricted just as the one before it. */
static gboolean
is_like_previous (const CspCarriers *carriers, guint carrier)
{
  const CspTransmitter *transmitters = carriers->network->transmitters;

  return carrier > 0 && carriers->locked[carrier] == carriers->locked[carrier - 1]
         && csp_carriers_band_of (carriers, carrier) == csp_carriers_band_of (carriers, carrier - 1)
         && transmitters[carriers->owner[carrier]].allowed == transmitters[carriers->owner[carrier - 1]].allowed;
}

static void
include_channels (CspSpectrum *spectrum, guint carrier, const gint32 *channels, guint n, guint8 *usable)
{
  gint32 lowest = CSP_MAX_CHANNEL, highest = 1;

  for (guint i = 0; i < n; i++)
    if (csp_carriers_allow (spectrum->carriers, carrier, channels[i]))
      {
        usable[channels[i]] = TRUE;
        lowest = MIN (lowest, channels[i]);
        highest = MAX (highest, channels[i]);
      }
  spectrum->reach_down = MIN (spectrum->reach_down, highest);
  spectrum->reach_up = MAX (spectrum->reach_up, lowest);
}

static CspChannelSet *
collect_marked (const guint8 *usable)
{
  g_autofree gint32 *channels = g_new (gint32, CSP_MAX_CHANNEL);
  guint n = 0;

  for (gint32 channel = 1; channel <= CSP_MAX_CHANNEL; channel++)
    if (usable[channel])
      channels[n++] = channel;
  return csp_channel_set_new (channels, n);
}

CspSpectrum
csp_spectrum_of (const CspCarriers *carriers)
{
  CspSpectrum spectrum = { carriers, NULL, 1, CSP_MAX_CHANNEL, CSP_MAX_CHANNEL, 1, !carriers->has_lists };

  if (!carriers->restricted)
    return spectrum;

  g_autofree guint8 *usable = g_new0 (guint8, CSP_MAX_CHANNEL + 1);
  gboolean any_free = FALSE;
  for (guint c = 0; c < carriers->n; c++)
    {
      const CspChannelSet *listed = csp_carriers_listed (carriers, c);

      if (is_like_previous (carriers, c))
        continue;
      if (carriers->locked[c] != 0)
        include_channels (&spectrum, c, &carriers->locked[c], 1, usable);
      else if (listed != NULL)
        include_channels (&spectrum, c, listed->channels, listed->n, usable);
      else
        any_free = TRUE;
    }
  spectrum.usable = any_free ? NULL : collect_marked (usable);
  if (spectrum.usable != NULL)
    {
      spectrum.lowest = spectrum.usable->channels[0];
      spectrum.highest = spectrum.usable->channels[spectrum.usable->n - 1];
      spectrum.uniform &= spectrum.highest - spectrum.lowest + 1 == (gint32) spectrum.usable->n;
    }
  return spectrum;
}

void
csp_spectrum_clear (CspSpectrum *spectrum)
{
  g_clear_pointer (&spectrum->usable, csp_channel_set_unref);
}

gint32
csp_spectrum_place (const CspSpectrum *spectrum, gint32 span, gint32 wish)
{
  gint32 from = MAX (spectrum->lowest, spectrum->reach_up - span);
  gint32 to = MIN (spectrum->reach_down, MAX (spectrum->highest - span, from));

  if (span < 0 || from > to)
    return 0;

  /* A window that starts on a channel which nobody may take wastes its first channels. */
  gint32 lowest = spectrum->uniform ? from : CLAMP (wish, from, to);
  while (!csp_channel_set_contains (spectrum->usable, lowest))
    lowest++;
  return lowest;
}

void
csp_spectrum_lower (const CspSpectrum *spectrum, CspPlan *plan)
{
  for (gint32 shift = csp_plan_lowest (plan) - spectrum->lowest; shift > 0; shift--)
    {
      guint c = 0;

      while (c < plan->n && csp_carriers_allow (spectrum->carriers, c, plan->channels[c] - shift))
        c++;
      if (c < plan->n && spectrum->carriers->locked[c] != 0)
        return;
      if (c == plan->n)
        {
          while (c-- > 0)
            plan->channels[c] -= shift;
          return;
        }
    }
}

static guint8 *
tabulate_allowed (const CspSlotWindow *window, const CspCarriers *carriers)
{
  guint8 *allowed = g_new (guint8, (gsize) carriers->n * window->n_slots + 1), *row = allowed;

  for (guint c = 0; c < carriers->n; c++, row += window->n_slots)
    if (is_like_previous (carriers, c))
      memcpy (row, row - window->n_slots, window->n_slots);
    else
      for (gint32 slot = 0; slot < window->n_slots; slot++)
        row[slot] = csp_carriers_allow (carriers, c, window->channels[slot]);
  return allowed;
}

CspSlotWindow *
csp_slot_window_new (const CspSpectrum *spectrum, gint32 lowest, gint32 span)
{
  g_autoptr (CspSlotWindow) window = g_new0 (CspSlotWindow, 1);

  window->lowest = lowest;
  window->highest = MIN (lowest + span, spectrum->highest);
  window->channels = g_new (gint32, span + 1 + CSP_SLOT_MARGIN);
  window->slot_from = g_new (gint32, span + 2);
  for (gint32 channel = lowest; channel <= window->highest + 1; channel++)
    {
      window->slot_from[channel - lowest] = window->n_slots;
      if (channel <= window->highest && csp_channel_set_contains (spectrum->usable, channel))
        window->channels[window->n_slots++] = channel;
    }
  window->stride = window->n_slots + CSP_SLOT_MARGIN;
  for (gsize slot = window->n_slots; slot < window->stride; slot++)
    window->channels[slot] = FAR_CHANNEL;

  if (spectrum->carriers->n * window->stride > MAX_CELLS)
    return NULL;
  if (!spectrum->uniform)
    window->allowed = tabulate_allowed (window, spectrum->carriers);
  return g_steal_pointer (&window);
}

void
csp_slot_window_free (CspSlotWindow *window)
{
  g_free (window->channels);
  g_free (window->slot_from);
  g_free (window->allowed);
  g_free (window);
}
