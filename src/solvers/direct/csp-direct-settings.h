/* The options of the direct search. */
#pragma once

#include "csp-option.h"

typedef struct
{
  gboolean reversals, rework;
  gint tenure, patience;
  gdouble random_percent, decay_percent;
} CspDirectSettings;

/* Their rows, for a table whose settings struct starts with a CspDirectSettings. */
/* clang-format off */
#define CSP_DIRECT_OPTIONS \
  { "reversals", N_ ("Reverse runs of channels"), N_ ("Also moves whole channels, by reversing the order of a run of them."), \
    CSP_OPTION_SWITCH, offsetof (CspDirectSettings, reversals), .initial = TRUE }, \
  { "rework", N_ ("Rework patches"), N_ ("Below 100%, also anneals small groups of neighbours on their own."), \
    CSP_OPTION_SWITCH, offsetof (CspDirectSettings, rework), .initial = TRUE }, \
  { "tenure", N_ ("Tabu tenure"), N_ ("A carrier may not return to a channel for up to this many moves."), \
    CSP_OPTION_INTEGER, offsetof (CspDirectSettings, tenure), .initial = 3, .min = 1, .max = 1000 }, \
  { "patience", N_ ("Patience"), N_ ("The moves without progress after which a span is tried afresh."), \
    CSP_OPTION_INTEGER, offsetof (CspDirectSettings, patience), .initial = 20000, .min = 100, .max = 1e9 }, \
  { "random-moves", N_ ("Random moves (%)"), N_ ("The share of the moves that are made at random, to break cycles."), \
    CSP_OPTION_REAL, offsetof (CspDirectSettings, random_percent), .initial = 1, .max = 100 }, \
  { "weight-decay", N_ ("Weight decay (%)"), N_ ("How much of their gained weight the points lose from time to time."), \
    CSP_OPTION_REAL, offsetof (CspDirectSettings, decay_percent), .initial = 30, .max = 100 }
/* clang-format on */
