/* What locks, allowed sets and the band leave of the channels. Foreign carriers have no part in it. */
#pragma once

#include "csp-carriers.h"

/* A range of channels, with both ends. */
typedef struct
{
  gint32 lowest, highest;
} CspChannelWindow;

static inline gboolean
csp_window_contains (CspChannelWindow window, gint32 channel)
{
  return channel >= window.lowest && channel <= window.highest;
}

static inline gint32
csp_window_span (CspChannelWindow window)
{
  return window.highest - window.lowest;
}

typedef struct
{
  CspChannelSet *usable;       /* by any carrier; NULL for all */
  CspChannelWindow widest;     /* from the lowest of those to the highest */
  gint32 reach_down, reach_up; /* every plan has a channel this low or lower, and one this high or higher */
  guint32 anchors[2];          /* the transmitters that cause those two, or else 0 */
  gboolean is_uniform;         /* a plan fits anywhere in `widest` alike */
} CspSpectrum;

/* Takes constant time unless the carriers are restricted. */
CspSpectrum csp_spectrum_of (const CspCarriers *carriers);
void csp_spectrum_clear (CspSpectrum *spectrum);

/* The lowest channel of a window of @span: as near to @wish as is worth trying, or 0 if no window can hold a plan. */
gint32 csp_spectrum_place (const CspSpectrum *spectrum, gint32 span, gint32 wish);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspSpectrum, csp_spectrum_clear)
