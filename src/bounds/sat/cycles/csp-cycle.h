/* A cycle of classes in which every window could lie on consecutive channels. Further apart, a node may recur. */
#pragma once

#include "csp-classes.h"

#define CSP_MAX_CYCLE 63
#define CSP_HOPELESS_GAIN (G_MININT32 / 2)

typedef struct
{
  guint16 length;
  CspClassId classes[CSP_MAX_CYCLE];
} CspCycle;

typedef struct
{
  CspBits members;
  gint32 gain;
  CspClassId class;
} CspRanked;

/* Some classes, each with the weight of its members less a toll. The gain of a cycle is the sum over its classes. */
typedef struct
{
  const CspClasses *classes; /* borrowed */
  guint n;
  gint32 gains[CSP_MAX_LISTED_CLASSES];         /* by class */
  CspRanked ranked[CSP_MAX_LISTED_CLASSES + 1]; /* the best first, and then a hopeless one */
} CspRanking;

/* Ranks the @n classes of @chosen, for @weights that go by node and are not negative. */
void csp_ranking_fill (CspRanking *ranking, const CspClassId *chosen, guint n, const gint32 *weights, gint32 toll);

/* Exchanges, adds and drops single classes of @cycle, which is among the ranked ones, wherever that raises its gain.
 * Returns the gain. */
gint32 csp_cycle_improve (CspCycle *cycle, const CspRanking *ranking);
