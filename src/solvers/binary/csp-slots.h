/* The channels that a search at one span may use. They are numbered as slots, without those that no carrier may take,
 * so that sparse frequencies make small tables. */
#pragma once

#include "csp-spectrum.h"

#define CSP_NO_SLOT (-1)

/* The unused cells after each row of a table, into which vectors may reach from either side. */
#define CSP_SLOT_MARGIN 16

typedef struct
{
  gint32 lowest, highest;
  gint32 n_slots;
  gsize stride;      /* the length of a table's row, with its margin */
  gint32 *channels;  /* by slot; beyond the last, far from every channel */
  gint32 *slot_from; /* by channel less `lowest`, and one past `highest`: the first slot that is not below it */
  guint8 *allowed;   /* by carrier and slot, or NULL if all are */
} CspSlotWindow;

/* Returns NULL if tables by carrier and slot would be too large. */
CspSlotWindow *csp_slot_window_new (const CspCarriers *carriers, const CspSpectrum *spectrum, gint32 lowest,
                                    gint32 span);
void csp_slot_window_free (CspSlotWindow *window);

static inline gint32
csp_slot_from (const CspSlotWindow *window, gint32 channel)
{
  return window->slot_from[CLAMP (channel, window->lowest, window->highest + 1) - window->lowest];
}

static inline gboolean
csp_slot_is_allowed (const CspSlotWindow *window, guint32 carrier, gint32 slot)
{
  return window->allowed == NULL || window->allowed[(gsize) carrier * window->n_slots + slot];
}

/* The slot of @channel, or CSP_NO_SLOT if it has none or @carrier may not take it. */
static inline gint32
csp_slot_find (const CspSlotWindow *window, guint32 carrier, gint32 channel)
{
  gint32 slot = csp_slot_from (window, channel);

  return window->channels[slot] == channel && csp_slot_is_allowed (window, carrier, slot) ? slot : CSP_NO_SLOT;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspSlotWindow, csp_slot_window_free)
