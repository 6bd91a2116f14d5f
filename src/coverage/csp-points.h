/* A set of points, grouped by their servers. Immutable once shared, and reference-counted. */
#pragma once

#include "csp-field.h"
#include "csp-point.h"

typedef struct _CspGains CspGains;

/* Points by server. */
typedef struct
{
  CspPoint *points;
  gsize *first; /* by transmitter, and one past the last: its group starts here */
} CspGroups;

typedef struct
{
  gsize n;
  CspPoint *points; /* within a group, in the order of their making */
  gsize *first;     /* as in CspGroups */
  gdouble total_weight;
  GArray *out_of_reach; /* of CspPoint: those that noise alone keeps uncovered, which are not among the others */
  CspGroups outermost;  /* private: see csp_scene_outermost_points(). All NULL where those are all the points */
  CspGains *gains;      /* private: kept only where working them out again would be slow */
} CspPoints;

CspPoints *csp_points_ref (CspPoints *points);
void csp_points_unref (CspPoints *points);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspPoints, csp_points_unref)
