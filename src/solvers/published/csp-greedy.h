/* One pass of Figure 2 of Watkins, Hurley and Smith (1998), "the report": each carrier in turn takes the lowest channel
 * that leaves no receiver violated. */
#pragma once

#include "csp-graph.h"
#include "csp-receivers.h"

typedef struct
{
  CspReceivers *receivers;
  const CspGraph *graph;
  guint32 *order;   /* of the carriers; at first by falling degree. Locked ones always go ahead */
  gboolean screens; /* the graph's constraints rule channels out before any sum is made */
  gint32 floor;     /* the lowest channel for a carrier that has the choice */
  gint32 ceiling;   /* no plan can lie wholly below this channel, because of a lock or an allowed set */
  gboolean *forced; /* by carrier: no channel was free of objections */

  /* private */
  gint32 *objections; /* by channel: how many more there are to it than to the channel below */
  gint32 lowest_mark, highest_mark;
} CspGreedy;

/* Borrows both. */
CspGreedy *csp_greedy_new (CspReceivers *receivers, const CspGraph *graph);
void csp_greedy_free (CspGreedy *greedy);

/* Places the carriers that lack a channel. Where no channel will do, it takes the least harmful. Returns FALSE, with
 * the plan incomplete, if @budget ends first. */
gboolean csp_greedy_fill (CspGreedy *greedy, CspBudget *budget);

/* The same from an empty plan, which is expected to take about @span, with loads up to @limit. */
gboolean csp_greedy_pass (CspGreedy *greedy, gint32 span, gdouble limit, CspBudget *budget);

/* Offers the plan to @run and adds the uncovered points as receivers. The carriers at fault are placed again, as long
 * as that leaves the plan narrower than the run's best. Returns whether a plan met the requirement. */
gboolean csp_greedy_offer (CspGreedy *greedy, CspRun *run, CspBudget *budget);

/* What both published methods can set. */
typedef struct
{
  CspSearchOn search_on;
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

typedef void (*CspGreedyFunc) (CspRun *branch, CspGreedy *greedy, gconstpointer settings);

/* Calls @func on each of the run's threads, with receivers of its own. */
void csp_greedy_branch (CspRun *run, const CspGreedySettings *shared, CspGreedyFunc func, gconstpointer settings);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspGreedy, csp_greedy_free)
