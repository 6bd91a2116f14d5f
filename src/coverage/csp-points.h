/* Points that must be covered. */
#pragma once

#include "csp-cells.h"
#include "csp-field.h"
#include "csp-requirement.h"

typedef struct
{
  CspXY at;
  guint32 server; /* the transmitter that it is tuned to */
  gfloat weight;  /* 1, or the people whom it stands for */
} CspPoint;

typedef struct _CspRims CspRims;

typedef struct
{
  gsize n;
  CspPoint *points; /* grouped by server; within a group, the grid row by row and then the cell's corners */
  gsize *first;     /* by transmitter, and one past the last: its group starts here */
  gdouble total_weight;
  GArray *out_of_reach; /* of CspPoint: those that noise alone keeps uncovered, which are not among the others */
  gfloat *strengths; /* private: by point, each transmitter's and then the noise. Kept for slow models, if they fit */
  CspRims *rims;     /* private: in the base model, unless each group ends with all of its cell's corners. Else NULL */
} CspPoints;

/* The points that @requirement asks for; with a population, only those where people live. They are immutable and
 * reference-counted. Returns NULL if cancelled. */
CspPoints *csp_points_new (const CspField *field, const CspRegion *region, const CspCells *cells,
                           const CspRequirement *requirement, const CspWorkers *workers);
CspPoints *csp_points_ref (CspPoints *points);
void csp_points_unref (CspPoints *points);

/* csp_field_strengths() to single precision, and quick if @point points into @points. */
gdouble csp_points_strengths (const CspPoints *points, const CspField *field, const CspPoint *point,
                              gdouble *strengths);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspPoints, csp_points_unref)
