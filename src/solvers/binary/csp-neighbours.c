#include "csp-neighbours.h"

CspNeighbours *
csp_neighbours_new (const CspConstraints *constraints, const CspCarriers *carriers)
{
  CspNeighbours *neighbours = g_new (CspNeighbours, 1);
  guint n_transmitters = carriers->network->n;
  gsize n, *first = g_new0 (gsize, n_transmitters + 1);
  const CspConstraint *list = csp_constraints_list (constraints, &n);

  for (const CspConstraint *pair = list; pair < list + n; pair++)
    if (!pair->exact && pair->separation > 0)
      {
        first[pair->a]++;
        first[pair->b] += pair->a != pair->b;
      }
  for (guint t = 0; t < n_transmitters; t++)
    first[t + 1] += first[t];

  /* Each list is filled from its end, which leaves `first` at its start. */
  *neighbours = (CspNeighbours){ carriers, first, g_new (CspNeighbour, first[n_transmitters]) };
  for (const CspConstraint *pair = list; pair < list + n; pair++)
    if (!pair->exact && pair->separation > 0)
      {
        neighbours->list[--first[pair->a]] = (CspNeighbour){ pair->b, pair->separation };
        if (pair->a != pair->b)
          neighbours->list[--first[pair->b]] = (CspNeighbour){ pair->a, pair->separation };
      }
  return neighbours;
}

void
csp_neighbours_free (CspNeighbours *neighbours)
{
  g_free (neighbours->first);
  g_free (neighbours->list);
  g_free (neighbours);
}
