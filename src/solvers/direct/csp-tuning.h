/* The plan that a search is changing, and the window of channels that it may use. */
#pragma once

#include "csp-first-plan.h"
#include "csp-random.h"

/* The cost of a channel that a carrier may not take. */
#define CSP_FORBIDDEN 1e30F

typedef struct
{
  const CspScene *scene;
  const CspCarriers *carriers;
  const CspNeighbours *neighbours;
  CspPlan *plan; /* always complete, but carriers may lie outside a window that has just been set */
  CspChannelWindow window;
  gfloat *leakage; /* by separation; 0 past `reach`, where it no longer matters */
  gint32 reach;
  const CspPlan *home; /* when replanning: the old plan, which may lack channels or break rules. Else NULL */
  guint n_away;        /* the changes from it, as csp_carriers_count_changes() counts them */
  guint least_away;    /* no plan that meets the requirement has fewer */
} CspTuning;

/* Starts from a copy of @plan, with the window that it fills. */
CspTuning *csp_tuning_new (const CspNeighbours *neighbours, const CspPlan *plan);
void csp_tuning_free (CspTuning *tuning);

/* Borrows @home, which must not meet the requirement as it is. */
void csp_tuning_set_home (CspTuning *tuning, const CspPlan *home);

/* When replanning: how many more carriers of @transmitter were on @channel in the old plan than are on it now. The
 * carriers of one transmitter are interchangeable, so any of them may fill a vacancy. */
gint csp_tuning_count_vacancies (const CspTuning *tuning, guint32 transmitter, gint32 channel);

static inline void
csp_tuning_set (CspTuning *tuning, guint32 carrier, gint32 channel)
{
  gint32 *present = &tuning->plan->channels[carrier];

  if (tuning->home != NULL && channel != *present)
    {
      tuning->n_away += csp_tuning_count_vacancies (tuning, tuning->carriers->owner[carrier], *present) >= 0;
      tuning->n_away -= csp_tuning_count_vacancies (tuning, tuning->carriers->owner[carrier], channel) > 0;
    }
  *present = channel;
}

/* From the lowest of our channels in @plan to the highest. Foreign carriers may lie outside any window. */
static inline CspChannelWindow
csp_window_of_plan (const CspScene *scene, const CspPlan *plan)
{
  return (CspChannelWindow){ csp_own_lowest (scene->network, plan), csp_own_highest (scene->network, plan) };
}

static inline gboolean
csp_window_contains (CspChannelWindow window, gint32 channel)
{
  return channel >= window.lowest && channel <= window.highest;
}

/* Whether @carrier lies outside the window or too near another of its transmitter. */
gboolean csp_tuning_is_misplaced (const CspTuning *tuning, guint32 carrier);

/* The separations that matter inside the window. */
static inline gint32
csp_tuning_reach (const CspTuning *tuning)
{
  return MIN (tuning->reach, tuning->window.highest - tuning->window.lowest);
}

/* The terms in spreading one point's sums by channel over the window. */
static inline gsize
csp_tuning_spreading_work (const CspTuning *tuning)
{
  return (gsize) (tuning->window.highest - tuning->window.lowest + 1) * (csp_tuning_reach (tuning) + 1);
}

/* The leakage between two carriers on random channels of the window. */
gfloat csp_tuning_mean_leakage (const CspTuning *tuning);

/* An array that any channel may index, give or take any separation and a vector; free it with the next function. */
gpointer csp_channel_array_new (gsize element_size);
void csp_channel_array_free (gpointer array, gsize element_size);

/* Sets @costs, by channel of the window, to CSP_FORBIDDEN where @carrier may not go: outside its allowed channels, or
 * too near another carrier of its transmitter. Takes @change_cost off the channels that its transmitter had in
 * the old plan. */
void csp_tuning_restrict (const CspTuning *tuning, guint32 carrier, gfloat change_cost, gfloat *costs);

/* Adds to @costs what @carrier would suffer from and do to its neighbours, where @scale is a load of 1. */
void csp_tuning_add_nuisance (const CspTuning *tuning, guint32 carrier, gfloat scale, gfloat *costs);

/* The cheapest channel of the window, drawn at random among equals; 0 if all are forbidden. */
gint32 csp_tuning_cheapest (const CspTuning *tuning, const gfloat *costs, CspRandom *random);

/* Whether every transmitter has room in @window for its carriers. */
gboolean csp_tuning_fits (const CspTuning *tuning, CspChannelWindow window);

/* Finds a window of @span in which everything fits: one end of the plan's own at the first @attempts, and later
 * anywhere. Returns FALSE if it finds none. */
gboolean csp_tuning_choose_window (const CspTuning *tuning, gint32 span, guint attempts, CspRandom *random,
                                   CspChannelWindow *window);

/* From the lowest to the highest channel that any carrier may take. */
CspChannelWindow csp_tuning_widest_window (const CspTuning *tuning);

/* The present window and a little more, if there is more. */
CspChannelWindow csp_tuning_wider_window (const CspTuning *tuning);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspTuning, csp_tuning_free)
