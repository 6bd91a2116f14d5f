/* Points that must be covered. */
#pragma once

#include "csp-cells.h"
#include "csp-field.h"

typedef struct
{
  CspXY at;
  guint32 server; /* the transmitter that it is tuned to */
  gfloat weight;  /* 1, or the people whom it stands for */
} CspPoint;

typedef struct
{
  gsize n;
  CspPoint *points; /* grouped by server; within a group, the grid row by row and then the cell's corners */
  gsize *first;     /* by transmitter, and one past the last: its group starts here */
  gdouble total_weight;
  GArray *out_of_reach; /* of CspPoint: those that noise alone keeps uncovered, which are not among the others */
} CspPoints;
