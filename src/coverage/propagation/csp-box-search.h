/* The quadtree search of the area certificate over one tile of the region. Private to this folder. */
#pragma once

#include "csp-box-proof.h"

typedef struct
{
  CspPoint point;
  guint32 carrier;
  gdouble load; /* 0 if none was found */
} CspWitness;

typedef struct
{
  /* Looks for loads above @least_load, and once it has one, for any that is more than @tolerance times higher. */
  gdouble least_load, tolerance;
  gboolean for_each_server; /* rather than for the worst of all */
  const guint8 *wanted;     /* by transmitter; NULL for all */
  guint measure_depth;      /* above 0, measures areas with boxes split this often instead */
} CspBoxGoal;

/* Areas in the plane's square units. */
typedef struct
{
  gdouble surely_uncovered, maybe_uncovered;
  gdouble surely_exempt, maybe_exempt;
} CspBoxAreas;

/* Scratch space for one thread. */
typedef struct _CspBoxSearch CspBoxSearch;

CspBoxSearch *csp_box_search_new (const CspBoxProof *proof);
void csp_box_search_free (CspBoxSearch *search);

/* Searches the part of the region in @tile. Appends to @witnesses the worst point found for each server, or of all. */
CspBoxAreas csp_box_search_run (CspBoxSearch *search, const CspBoxGoal *goal, CspBox tile, GArray *witnesses);
