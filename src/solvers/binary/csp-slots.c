#include "csp-slots.h"

/* A search keeps two tables of four bytes a cell. */
#define MAX_CELLS 32000000
#define FAR_CHANNEL (4 * CSP_MAX_CHANNEL)

static guint8 *
tabulate_allowed (const CspSlotWindow *window, const CspCarriers *carriers)
{
  guint8 *allowed = g_new (guint8, (gsize) carriers->n * window->n_slots + 1), *row = allowed;

  for (guint c = 0; c < carriers->n; c++, row += window->n_slots)
    for (gint32 slot = 0; slot < window->n_slots; slot++)
      row[slot] = csp_carriers_allow (carriers, c, window->channels[slot]);
  return allowed;
}

CspSlotWindow *
csp_slot_window_new (const CspCarriers *carriers, const CspSpectrum *spectrum, gint32 lowest, gint32 span)
{
  g_autoptr (CspSlotWindow) window = g_new0 (CspSlotWindow, 1);

  window->lowest = lowest;
  window->highest = MIN (lowest + span, spectrum->widest.highest);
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

  if (carriers->n * window->stride > MAX_CELLS)
    return NULL;
  if (!spectrum->is_uniform)
    window->allowed = tabulate_allowed (window, carriers);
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
