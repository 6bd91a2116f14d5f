/* A plan lists the carriers of any subset by rising channel, and each is at least their separation above the one
 * before. Its span is therefore at least the shortest path through them all, of which these are two lower bounds. */
#pragma once

#include "csp-patch.h"

/* Measures the @n @members of @patch, each with all its carriers. Unless @edges is NULL, it appends what joins
 * them (of CspConstraint). */
typedef gdouble (*CspSubsetMeasure) (const CspPatch *patch, const guint *members, guint n, GArray *edges,
                                     CspBudget *budget);

/* The weight of a minimum spanning tree. */
gdouble csp_measure_spanning_tree (const CspPatch *patch, const guint *members, guint n, GArray *edges,
                                   CspBudget *budget);

/* The Held-Karp bound on the shortest path, by linear programming; never below the spanning tree. */
gdouble csp_measure_path (const CspPatch *patch, const guint *members, guint n, GArray *edges, CspBudget *budget);
