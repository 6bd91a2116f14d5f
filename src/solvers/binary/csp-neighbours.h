/* Least separations, listed by transmitter. Equalities are left out. */
#pragma once

#include "csp-constraints.h"

typedef struct
{
  guint32 transmitter;
  gint32 separation;
} CspNeighbour;

typedef struct
{
  const CspCarriers *carriers; /* borrowed */
  gsize *first;                /* by transmitter, and one past the last: its neighbours start here */
  CspNeighbour *list;          /* a transmitter whose carriers must be apart is its own neighbour */
} CspNeighbours;

CspNeighbours *csp_neighbours_new (const CspConstraints *constraints, const CspCarriers *carriers);
void csp_neighbours_free (CspNeighbours *neighbours);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspNeighbours, csp_neighbours_free)
