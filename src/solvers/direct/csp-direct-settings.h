/* The options of the direct search. */
#pragma once

#include "csp-option.h"

#define CSP_MOST_CANDIDATES 16

typedef struct
{
  gboolean reversals, rework;
  gint candidates, tenure, patience, decay_period;
  gdouble reversal_period, random_percent, decay_percent, excess_cost, warm, cold, cycle_growth, leap_percent;
} CspDirectSettings;

/* Their rows, for a table whose settings struct starts with a CspDirectSettings. */
/* clang-format off */
#define CSP_DIRECT_OPTIONS \
  { "reversals", N_ ("Reverse runs of channels"), N_ ("Also moves whole channels, by reversing the order of a run of them."), \
    CSP_OPTION_SWITCH, offsetof (CspDirectSettings, reversals), .initial = TRUE }, \
  { "rework", N_ ("Rework groups"), N_ ("Below 100%, also anneals small groups of neighbours on their own."), \
    CSP_OPTION_SWITCH, offsetof (CspDirectSettings, rework), .initial = TRUE }, \
  { "reversal-period", N_ ("Reversal period"), N_ ("At 100%, the single moves between two reversals, for each carrier."), \
    CSP_OPTION_REAL, offsetof (CspDirectSettings, reversal_period), .initial = 0.04, .max = 100 }, \
  { "candidates", N_ ("Candidates"), N_ ("The interferers of an uncovered point that are drawn for a move."), \
    CSP_OPTION_INTEGER, offsetof (CspDirectSettings, candidates), .initial = 4, .min = 1, .max = CSP_MOST_CANDIDATES }, \
  { "tenure", N_ ("Tabu tenure"), N_ ("A carrier may not return to a channel for up to this many moves."), \
    CSP_OPTION_INTEGER, offsetof (CspDirectSettings, tenure), .initial = 3, .min = 1, .max = 1000 }, \
  { "patience", N_ ("Patience"), N_ ("The moves without progress after which a span is tried in another part of the band."), \
    CSP_OPTION_INTEGER, offsetof (CspDirectSettings, patience), .initial = 20000, .min = 100, .max = 1e9 }, \
  { "random-moves", N_ ("Random moves (%)"), N_ ("The share of the moves that are made at random, to break cycles."), \
    CSP_OPTION_REAL, offsetof (CspDirectSettings, random_percent), .initial = 1, .max = 100 }, \
  { "weight-decay", N_ ("Weight decay (%)"), N_ ("How much of their gained weight the points lose from time to time."), \
    CSP_OPTION_REAL, offsetof (CspDirectSettings, decay_percent), .initial = 10, .max = 100 }, \
  { "decay-period", N_ ("Decay period"), N_ ("The raises of weights between two decays."), \
    CSP_OPTION_INTEGER, offsetof (CspDirectSettings, decay_period), .initial = 400, .min = 1, .max = 1e6 }, \
  { "excess-cost", N_ ("Cost of excess"), N_ ("An uncovered point costs 1, and this much for each unit of load, up to a load of 1.5."), \
    CSP_OPTION_REAL, offsetof (CspDirectSettings, excess_cost), .initial = 3, .max = 100 }, \
  { "warm", N_ ("First temperature"), N_ ("Below 100%, a cycle starts at least this warm, relative to what a carrier must give up."), \
    CSP_OPTION_REAL, offsetof (CspDirectSettings, warm), .initial = 1.2, .min = 0.001, .max = 100 }, \
  { "cool", N_ ("Last temperature"), N_ ("Below 100%, a cycle ends at this temperature."), \
    CSP_OPTION_REAL, offsetof (CspDirectSettings, cold), .initial = 0.2, .min = 0.001, .max = 100 }, \
  { "cycle-growth", N_ ("Cycle growth"), N_ ("Below 100%, a cycle that fails is followed by one this many times as long."), \
    CSP_OPTION_REAL, offsetof (CspDirectSettings, cycle_growth), .initial = 2, .min = 1, .max = 10 }, \
  { "leap", N_ ("Leap (%)"), N_ ("Below 100%, the share of its span that a plan which loses nothing gives up at once."), \
    CSP_OPTION_REAL, offsetof (CspDirectSettings, leap_percent), .initial = 30, .max = 90 }
/* clang-format on */
