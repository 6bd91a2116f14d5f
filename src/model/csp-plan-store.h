/* Adds plans to a project without losing any that it holds. */
#pragma once

#include "csp-project.h"

/* What a search has found, for the project's network. All of it is borrowed. */
typedef struct
{
  const char *name;
  const char *method; /* or NULL */
  CspPlan *plan;
  GArray *history; /* or NULL */
  gboolean meets;  /* the project's present requirement, by the evaluator */
  gdouble coverage_percent;
} CspFoundPlan;

/* Stores @found and makes it current. It replaces a plan of its name only if that is the same plan, or was found under
 * the same settings and cannot be better. Otherwise its name gets a number. */
void csp_project_store_plan (CspProject *project, const CspFoundPlan *found);

/* Puts the plans of @stored before those of @project, and takes over which of them is current. They count as outdated
 * unless @same_settings. Its backdrop, comparison and study come along where @project has none. */
void csp_project_adopt_plans (CspProject *project, const CspProject *stored, gboolean same_settings);

/* A transmitter of @stored whose plans would lose a channel in @network, or NULL. */
const CspTransmitter *csp_project_find_dropped (const CspProject *stored, const CspNetwork *network);
