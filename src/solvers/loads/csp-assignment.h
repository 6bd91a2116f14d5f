/* The plan that a search is changing, and the window of channels that it may use. */
#pragma once

#include "csp-first-plan.h"
#include "csp-random.h"

/* The cost of a channel that a carrier may not take. */
#define CSP_FORBIDDEN 1e30F
/* That of breaking a named pair's separation. A carrier that must break some takes the channel with the fewest, which
 * passes the conflict on until it finds room. */
#define CSP_PAIR_CONFLICT 1e20F

typedef struct
{
  const CspScene *scene;
  const CspCarriers *carriers;
  const CspGraph *graph;
  CspPlan *plan; /* carriers may lie outside a window that has just been set. Below 1, they have no channel */
  CspChannelWindow window;
  gfloat *leakage; /* by separation; 0 past `reach`, where it no longer matters */
  gint32 reach;
  const CspPlan *home; /* when replanning: the old plan, which may lack channels or break rules. Else NULL */
  guint n_away;        /* the changes from it, as csp_carriers_count_changes() counts them */
  guint least_away;    /* no plan that meets the requirement has fewer */
} CspAssignment;

/* Starts from a copy of @plan, with the window that it fills. Borrows @graph, which is of a scene. */
CspAssignment *csp_assignment_new (const CspGraph *graph, const CspPlan *plan);
void csp_assignment_free (CspAssignment *current);

/* Borrows @home, which must not meet the requirement as it is. */
void csp_assignment_set_home (CspAssignment *current, const CspPlan *home);

/* When replanning: how many more of the peers of @carrier were on @channel in the old plan than are on it now. Any of
 * them may fill a vacancy. */
gint csp_assignment_count_vacancies (const CspAssignment *current, guint32 carrier, gint32 channel);

static inline void
csp_assignment_set (CspAssignment *current, guint32 carrier, gint32 channel)
{
  gint32 *present = &current->plan->channels[carrier];

  if (current->home != NULL && channel != *present)
    {
      current->n_away += csp_assignment_count_vacancies (current, carrier, *present) >= 0;
      current->n_away -= csp_assignment_count_vacancies (current, carrier, channel) > 0;
    }
  *present = channel;
}

/* From the lowest of our channels in @plan to the highest. Foreign carriers may lie outside any window. */
static inline CspChannelWindow
csp_window_of_plan (const CspScene *scene, const CspPlan *plan)
{
  return (CspChannelWindow){ csp_own_lowest (scene->network, plan), csp_own_highest (scene->network, plan) };
}

/* Whether @carrier lies outside the window, or too near another carrier that is earlier or cannot move. */
gboolean csp_assignment_is_misplaced (const CspAssignment *current, guint32 carrier);

/* The separations that matter inside the window. */
static inline gint32
csp_assignment_reach (const CspAssignment *current)
{
  return MIN (current->reach, csp_window_span (current->window));
}

/* The leakage between two carriers on random channels of the window. */
gfloat csp_assignment_mean_leakage (const CspAssignment *current);

/* Sets @costs, by channel of the window, to CSP_FORBIDDEN where @carrier may not go: outside its allowed channels, or
 * too near another carrier on its mast. Adds CSP_PAIR_CONFLICT for named pairs. Takes @change_cost off the channels
 * that its peers had in the old plan. */
void csp_assignment_restrict (const CspAssignment *current, guint32 carrier, gfloat change_cost, gfloat *costs);

/* Adds to @costs what @carrier would suffer from and do to its neighbours, where @scale is a load of 1. */
void csp_assignment_add_pair_costs (const CspAssignment *current, guint32 carrier, gfloat scale, gfloat *costs);

/* The cheapest channel of the window, drawn at random among equals; 0 if all are forbidden. */
gint32 csp_assignment_cheapest (const CspAssignment *current, const gfloat *costs, CspRandom *random);

/* A random move that keeps the rules, with the channel 0 if there is none. It may fall to any carrier that a rule ties
 * to @carrier, since that one can be what keeps @carrier from moving. @costs is scratch. */
CspPlacement csp_assignment_draw_move_near (const CspAssignment *current, guint32 carrier, gfloat *costs,
                                            CspRandom *random);

/* Whether every mast has room in @window for its carriers. */
gboolean csp_assignment_fits (const CspAssignment *current, CspChannelWindow window);

/* Finds a window of @span in which everything fits: one end of the plan's own at the first @attempts, and later
 * anywhere. Returns FALSE if it finds none. */
gboolean csp_assignment_choose_window (const CspAssignment *current, gint32 span, guint attempts, CspRandom *random,
                                       CspChannelWindow *window);

/* The present window and a little more, if there is more. */
CspChannelWindow csp_assignment_wider_window (const CspAssignment *current);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspAssignment, csp_assignment_free)
