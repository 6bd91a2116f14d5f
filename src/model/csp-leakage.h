/* Leakage between channels: a slope, the user's own table, or the protection ratios of a radio system. */
#pragma once

#include "csp-radio.h"

/* The ratios of wanted to unwanted signal that a system's receivers need, by the offset between their frequencies. */
typedef struct
{
  gdouble spacing_khz; /* between the system's channels, unless the user gives another */
  gdouble step_khz;    /* between the ratios */
  guint n_ratios;
  const gdouble *ratios_db; /* the first is the co-channel ratio */
} CspLeakagePreset;

/* NULL for a slope and for the user's own table. */
const CspLeakagePreset *csp_leakage_preset (CspLeakageKind kind);

/* The ratio to require once the leakage changes from @before to @after, where it was @sir_db. A preset brings its
 * co-channel ratio, since its rejections count down from that. */
gdouble csp_leakage_required_sir_db (CspLeakageKind before, CspLeakageKind after, gdouble sir_db);
