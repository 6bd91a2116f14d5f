/* Draws a stratified sample of an area. Each plot is cut into small boxes, the strata, and each of those gets random
 * points that stand for its area or, with a population, for the sum of its people. */
#pragma once

#include "csp-points-private.h"
#include "csp-scene.h"

typedef struct
{
  gdouble spread;    /* points that are spread evenly over the area or the people within reach */
  gdouble each;      /* and points for each transmitter, where the sites are */
  guint per_stratum; /* 1, or 2 so that their differences tell the sample's error */
  guint64 stream;    /* samples of different streams are independent */
} CspSampling;

/* For each plot, a GArray of its tuned CspPoint. The same request always gives the same points. The points of a stratum
 * follow each other, and those of a pair have the ids 2k - 1 and 2k. Returns NULL if cancelled. */
GPtrArray *csp_strata_draw (const CspArea *area, CspSampling sampling, const CspWorkers *workers);

/* The same for the centre of every cell of the area's mesh. */
GPtrArray *csp_strata_list_cells (const CspArea *area, const CspWorkers *workers);
