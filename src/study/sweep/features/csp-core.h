/* The most crowded group of a network's cells. */
#pragma once

#include "csp-scene.h"

typedef struct
{
  guint size;
  gdouble blocking;         /* the channels that the rest of the group blocks for one of its cells, on average */
  gdouble rivals;           /* the same, counting only the co-channel */
  gdouble network_blocking; /* the same over all cells */
} CspCore;

/* Interferers that cause less than this load block too little to count. */
#define CSP_LEAST_BLOCKING_LOAD 0.05

/* The channels that an interferer with this co-channel @load blocks. */
gdouble csp_blocking_of_load (const CspScene *scene, gdouble load);

/* Returns FALSE if cancelled. */
gboolean csp_core_find (const CspScene *scene, const CspWorkers *workers, CspCore *core);
