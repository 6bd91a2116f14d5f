/* The parts of a network on which a proof is tried. Each is a clique and then whatever is most tightly bound to it. */
#pragma once

#include "csp-patch.h"

typedef struct
{
  CspPatch *patch;
  guint rank;       /* the places are numbered from 0 as they are added */
  guint core_sites; /* the first ones, which make the clique */
} CspPlace;

typedef struct
{
  const CspProblem *problem; /* borrowed, like the graph */
  const CspGraph *graph;
  GPtrArray *list; /* of CspPlace */
  guint8 *covered; /* by transmitter: it is near the centre of a place */
} CspPlaces;

CspPlaces *csp_places_new (const CspProblem *problem, const CspGraph *graph);
void csp_places_free (CspPlaces *places);

/* Adds the first place: around the largest clique, as wide as a formula can be, and with the transmitters that limit
 * where restricted channels can lie. */
const CspPlace *csp_places_add_main (CspPlaces *places, CspBudget *budget);

/* Adds a smaller place at the first of the @n @candidates that lies in no other. NULL if there is none. */
const CspPlace *csp_places_add_among (CspPlaces *places, const guint32 *candidates, guint n, CspBudget *budget);
