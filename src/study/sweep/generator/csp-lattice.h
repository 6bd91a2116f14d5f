/* The hexagonal lattice of the textbooks. */
#pragma once

#include "csp-region.h"

#include <gio/gio.h>

/* Exactly @n spots (of CspXY) of a lattice that fills @region, row by row, with rows that run east. Sets @pitch to the
 * distance between neighbours. Returns NULL if cancelled, or if the region is too thin a part of its box. */
GArray *csp_lattice_fill (const CspRegion *region, guint n, gdouble *pitch, GCancellable *cancellable);
