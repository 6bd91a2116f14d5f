#include "csp-spectrum.h"

/* Marks the channels that @carrier may take in @usable. Returns FALSE if it may take any. */
static gboolean
include_carrier (CspSpectrum *spectrum, const CspCarriers *carriers, guint carrier, guint8 *usable)
{
  const CspChannelSet *listed = csp_carriers_listed (carriers, carrier);
  gint32 lowest = csp_carriers_next_allowed (carriers, carrier, 1), highest = lowest;

  if (carriers->locked[carrier] == 0 && listed == NULL)
    return FALSE;
  usable[lowest] = TRUE;
  for (guint i = 0; carriers->locked[carrier] == 0 && i < listed->n; i++)
    if (csp_carriers_allow (carriers, carrier, listed->channels[i]))
      usable[highest = listed->channels[i]] = TRUE;
  spectrum->anchors[0] = highest < spectrum->reach_down ? carriers->owner[carrier] : spectrum->anchors[0];
  spectrum->anchors[1] = lowest > spectrum->reach_up ? carriers->owner[carrier] : spectrum->anchors[1];
  spectrum->reach_down = MIN (spectrum->reach_down, highest);
  spectrum->reach_up = MAX (spectrum->reach_up, lowest);
  return TRUE;
}

CspSpectrum
csp_spectrum_of (const CspCarriers *carriers)
{
  CspSpectrum spectrum = { NULL, { 1, CSP_MAX_CHANNEL }, CSP_MAX_CHANNEL, 1, .is_uniform = !carriers->has_lists };
  g_autofree guint8 *usable = carriers->restricted ? g_new0 (guint8, CSP_MAX_CHANNEL + 1) : NULL;
  gboolean all_listed = carriers->restricted;
  guint n = 0;

  for (guint c = 0; carriers->restricted && c < (carriers->has_lists ? carriers->n : 1); c++)
    if (!csp_carriers_is_foreign (carriers, c))
      all_listed &= include_carrier (&spectrum, carriers, c, usable);
  if (!all_listed)
    return spectrum;

  g_autofree gint32 *channels = g_new0 (gint32, CSP_MAX_CHANNEL);
  for (gint32 channel = 1; channel <= CSP_MAX_CHANNEL; channel++)
    if (usable[channel])
      channels[n++] = channel;
  spectrum.usable = csp_channel_set_new (channels, n);
  spectrum.widest = (CspChannelWindow){ channels[0], channels[MAX (n, 1) - 1] };
  spectrum.is_uniform &= csp_window_span (spectrum.widest) + 1 == (gint32) n;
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
  gint32 from = MAX (spectrum->widest.lowest, spectrum->reach_up - span);
  gint32 to = MIN (spectrum->reach_down, MAX (spectrum->widest.highest - span, from));

  if (span < 0 || from > to)
    return 0;

  /* A window that starts on a channel which nobody may take wastes its first channels. */
  gint32 lowest = spectrum->is_uniform ? from : CLAMP (wish, from, to);
  while (!csp_channel_set_contains (spectrum->usable, lowest))
    lowest++;
  return lowest;
}
