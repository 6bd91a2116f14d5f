/* One run of a solver on a snapshot of the project, as the main thread sees it. It stays readable after its end. */
#pragma once

#include "csp-job.h"
#include "csp-solve.h"

typedef enum
{
  CSP_GOAL_SOLVE,       /* from nothing */
  CSP_GOAL_EXAMPLE,     /* the same, briefly */
  CSP_GOAL_IMPROVE,     /* from the current plan */
  CSP_GOAL_REPLAN,      /* with the fewest changes to the current plan */
  CSP_GOAL_REPAIR,      /* the same, but it ends once the changes have stopped falling */
  CSP_GOAL_HIGHEST_SIR, /* the highest ratio in the band, which then becomes the required one */
} CspGoal;

typedef struct _CspSearch CspSearch;

/* Called after each batch of progress, and once more when `running` has become FALSE. Only then may @error be set. */
typedef void (*CspSearchNewsFunc) (gpointer owner, const GError *error);

struct _CspSearch
{
  CspGoal goal;
  CspProject *project;
  CspPlan *start; /* or NULL */
  gboolean running;
  gint64 start_us;
  gdouble seconds; /* its time limit */
  CspPlan *plan;   /* the best so far, or NULL */
  CspEvaluation *evaluation;
  CspBound *bound;
  GArray *history; /* of CspSample; it grows while the search runs */
  gboolean impossible;
  gdouble sir_db; /* at which `plan` was judged */

  /* Private. */
  CspJob *job;
  guint stop_source;
  CspSearchNewsFunc on_change;
  gpointer owner;
};

/* @scene is that of @project. */
CspSearch *csp_search_start (CspGoal goal, CspProject *project, CspScene *scene, CspSearchNewsFunc on_change,
                             gpointer owner);

/* Ends it early, with its best plan. */
void csp_search_stop (CspSearch *self);

/* Also while it runs. */
void csp_search_free (CspSearch *self);

/* @project, which may have been edited since the search began, with the search's plan as its current one. */
CspProject *csp_search_store_plan (const CspSearch *self, const CspProject *project);
