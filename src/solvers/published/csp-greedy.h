/* One pass of Figure 2 of Watkins, Hurley and Smith (1998), "the report": each carrier in turn takes the lowest channel
 * that leaves no point uncovered. */
#pragma once

#include "csp-run.h"
#include "csp-working-set.h"

typedef enum
{
  CSP_SEARCH_ON_JUDGED,    /* the points of the requirement */
  CSP_SEARCH_ON_RECEPTION, /* the corners of the cells, as in the report */
} CspSearchOn;

extern const CspChoice csp_search_on_choices[];

/* What both published methods can set. */
typedef struct
{
  CspSearchOn search_on;
  /* Each point holds back this much of the load that it can bear for the carriers that have no channel yet. Without
   * that, a pass fills it to the brim with distant carriers, each near one that comes later must keep further away than
   * the last, and on hundreds of sites the span grows by a quarter. */
  gdouble reserve_percent;
} CspGreedySettings;

/* The rows of an option table for the member `greedy` of @Settings. */
/* clang-format off */
#define CSP_GREEDY_OPTIONS(Settings) \
  { "search-on", N_ ("Search on"), N_ ("The points that the search looks at; the report used the reception points"), \
    CSP_OPTION_CHOICE, G_STRUCT_OFFSET (Settings, greedy.search_on), .choices = csp_search_on_choices }, \
  { "reserve", N_ ("Reserve (%)"), \
    N_ ("Interference that a sequential pass keeps free for transmitters still to come, in percent; the report kept none"), \
    CSP_OPTION_REAL, G_STRUCT_OFFSET (Settings, greedy.reserve_percent), .initial = 60, .max = 90 }
/* clang-format on */

typedef struct
{
  CspAssignment *current;
  CspWorkingSet *set;
  guint32 *order;   /* of the carriers; at first by falling degree. Locked ones always go ahead */
  gboolean *forced; /* by carrier: no channel was free of harm */
  gboolean screens; /* the graph's separations rule channels out too */
  gint32 floor;     /* the lowest channel for a carrier that has the choice */
  gfloat reserve;   /* as a share */
  gfloat limit;     /* the highest load that a point may have: 1, unless the required ratio is relaxed */
} CspGreedy;

/* It starts with the reception points if @settings or the requirement asks for them, and else with none. */
CspGreedy *csp_greedy_new (CspRun *run, const CspGreedySettings *settings);
void csp_greedy_free (CspGreedy *greedy);

/* Makes a plan that keeps what it may of @start, which may be NULL, and is expected to take about @span. Where no
 * channel will do, it takes the least harmful. Returns FALSE, with the plan incomplete, if the budget ends first. */
gboolean csp_greedy_pass (CspGreedy *greedy, const CspPlan *start, gint32 span, CspRun *run);

/* Offers the plan to @run and learns the uncovered points. The carriers at fault are placed again, as long as that
 * leaves the plan narrower than the run's best. Returns whether a plan met the requirement. */
gboolean csp_greedy_offer (CspGreedy *greedy, CspRun *run);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspGreedy, csp_greedy_free)
