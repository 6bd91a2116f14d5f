/* Which transmitters disturb each other, pair by pair: a rough guide where the search knows no point yet. Immutable. */
#pragma once

#include "csp-links.h"

typedef struct
{
  const CspScene *scene;
  gsize *first;   /* by transmitter, and one past the last */
  gsize *victims; /* by transmitter: up to here its links are those that it hears, and from here those that hear it */
  CspLink *links; /* each with its load at the worst point of the cell that hears */
  gboolean is_dense; /* so many pairs disturb each other that none is listed, and all are taken to */
} CspNeighbours;

/* Borrows @scene. Returns NULL if cancelled. */
CspNeighbours *csp_neighbours_new (const CspScene *scene, const CspWorkers *workers);
void csp_neighbours_free (CspNeighbours *neighbours);

typedef struct
{
  gint32 from;           /* the lowest channel to take */
  gdouble margin_db;     /* over the required ratio, for the separations from neighbours */
  gboolean is_exclusive; /* no two carriers share a channel, as always in a dense network */
} CspFirstFit;

/* Gives each carrier of @plan that lacks a channel, the hardest first, the lowest that it may take and that is far
 * enough from its neighbours'; or any that it may take, if none is. Returns FALSE if cancelled. */
gboolean csp_neighbours_fit_first (const CspNeighbours *neighbours, CspFirstFit fit, CspPlan *plan,
                                   GCancellable *cancellable);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspNeighbours, csp_neighbours_free)
