/* The parts of a network on which a proof is tried. Each is a clique and then whatever is most tightly bound to it. */
#pragma once

#include "csp-patch.h"

typedef struct
{
  CspPatch *patch;
  guint rank;       /* from 0 */
  guint core_sites; /* the first ones, from which it has grown */
} CspPlace;

/* Up to @n places (of CspPlace). The first lies around the largest clique, is as wide as a formula can be, and has the
 * transmitters that limit where restricted channels can lie. Smaller ones follow at @witness (of guint32), and at the
 * most constrained transmitters that are near the centre of no other. */
GArray *csp_list_places (const CspGraph *graph, const GArray *witness, guint n, CspBudget *budget);
