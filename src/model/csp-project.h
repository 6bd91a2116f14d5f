/* All that a user works on and saves. Reference-counted, and immutable once shared: to edit one, change a copy, which
 * shares its network and plans with the original. */
#pragma once

#include "csp-network.h"
#include "csp-plan.h"
#include "csp-radio.h"
#include "csp-requirement.h"

/* A moment of a search. */
typedef struct
{
  gdouble seconds;
  gint32 span;              /* of the plan that was judged then */
  gdouble coverage_percent; /* of that plan */
  gint32 best_span;         /* of the best plan so far that meets the requirement, or -1 */
  gint32 lower_bound;       /* or -1 */
} CspSample;

typedef struct
{
  gdouble time_limit_s;
  gint seed;
} CspEffort;

extern const CspOption csp_effort_options[];

typedef struct
{
  char *name;
  char *method;      /* that found it, or NULL */
  CspPlan *plan;     /* for the carriers of the project's network as it is now */
  GArray *history;   /* of CspSample; shared, and never NULL */
  gboolean outdated; /* the network, model or requirement has changed since it was found */
} CspNamedPlan;

/* See csp-records.h. */
typedef struct _CspComparisonRecord CspComparisonRecord;
typedef struct _CspStudyRecord CspStudyRecord;

typedef struct
{
  CspNetwork *network;
  CspRadio radio;
  CspRequirement requirement;
  char *method;
  GStrv method_options; /* "name=value"; may be NULL */
  CspEffort effort;
  GArray *plans;                   /* of CspNamedPlan */
  gint current_plan;               /* the one on the map, or -1 */
  char *background;                /* the path of a georeferenced image, or NULL */
  GStrv overlays;                  /* the paths of vector files that are drawn on the map, or NULL */
  CspComparisonRecord *comparison; /* or NULL */
  CspStudyRecord *study;           /* or NULL */
} CspProject;

/* With default settings and no plan. Takes its own reference to @network. */
CspProject *csp_project_new (CspNetwork *network);
CspProject *csp_project_copy (const CspProject *project);
CspProject *csp_project_ref (CspProject *project);
void csp_project_unref (CspProject *project);

/* Stores @plan under @name, in place of any plan of that name, and makes it current. @history may be NULL. */
void csp_project_set_plan (CspProject *project, const char *name, const char *method, CspPlan *plan, GArray *history);
void csp_project_remove_plan (CspProject *project, guint index);

/* NULL if there is none. */
CspPlan *csp_project_current_plan (const CspProject *project);

/* Replaces the network. Every plan follows its transmitters by their ids and is marked as outdated. */
void csp_project_set_network (CspProject *project, CspNetwork *network);

/* @plan, which is for @from, carried over to @to by the transmitters' ids. New carriers have no channel. */
CspPlan *csp_plan_carry_over (const CspPlan *plan, const CspNetwork *from, CspNetwork *to);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspProject, csp_project_unref)
