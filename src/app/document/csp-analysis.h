/* Keeps what follows from a project up to date with it, off the main thread. */
#pragma once

#include "csp-job.h"
#include "csp-map.h"
#include "csp-project.h"

typedef struct
{
  /* These belong to the latest project and plan. Each is NULL until it has been worked out. */
  CspField *field; /* made at once, so that the map can follow a drag */
  CspScene *scene;
  CspEvaluation *evaluation;
  GStrv along_line; /* what is to be said of a corridor's line, or NULL */
  CspConstraints *constraints;
  CspBackdrop *backdrop;
  GError *error; /* why there is no field or scene */
  GError *backdrop_error;

  /* Private. */
  CspProject *project;
  CspPlan *plan;
  CspField *prepared_field; /* that of the last scene. While it lives, an edit computes only its own mast's losses */
  CspScene *similar;        /* differs only in its requirement */
  CspJob *scene_job, *evaluation_job, *constraints_job, *backdrop_job;
  GHookFunc on_change;
  gpointer owner;
} CspAnalysis;

typedef enum
{
  CSP_ANALYSE_FIELD,
  CSP_ANALYSE_SCENE,       /* and the plan's evaluation */
  CSP_ANALYSE_CONSTRAINTS, /* as well */
} CspAnalysisDepth;

/* @on_change is called with @owner whenever a part has arrived. It should update the analysis again, which starts the
 * next part. */
CspAnalysis *csp_analysis_new (GHookFunc on_change, gpointer owner);
void csp_analysis_free (CspAnalysis *self);

/* Drops whatever does not hold for @project and @plan, and starts on what is missing. @plan may be NULL. */
void csp_analysis_update (CspAnalysis *self, CspProject *project, CspPlan *plan, CspAnalysisDepth depth);
