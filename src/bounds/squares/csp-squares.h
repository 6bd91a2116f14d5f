/* The numbers of a sum-of-squares bound, and the inequality that they are put into.
 *
 * Give each carrier a vector v_m for m = 0, 1, 2, and let T_m be their sum. In a plan of K channels, add the vectors up
 * in each of the K + m windows of m + 1 adjacent channels. By Cauchy-Schwarz,
 *
 *   Σ_m (m + 1) |T_m|² / (K + m)  ≤  Σ_i g_ii(0) + Σ_{i≠j} g_ij(δ_ij),
 *   where g_ij(δ) = Σ_{m≥δ} (1 - δ / (m + 1)) ⟨v_im, v_jm⟩ and δ_ij is the distance between two carriers' channels.
 *
 * Every point is covered, so each adds an inequality on its load, with any weight. Those pay for the pairs' terms, and
 * whatever they leave is taken at its worst δ. Any vectors and weights give a true bound. With m = 0 alone and no
 * points, this is Lovász's theta function. */
#pragma once

#include "csp-patch.h"

#define CSP_SQUARES_WINDOWS 3
#define CSP_SQUARES_DIMENSIONS 64
#define CSP_SQUARES_POINTS 8 /* of each site */

/* The carriers of a site have the same vectors and weights. Tables by site have `stride` columns, of which those beyond
 * `n_sites` are 0. Reference-counted. */
typedef struct
{
  guint n_sites, stride;
  gdouble leakage[CSP_SQUARES_WINDOWS];
  gfloat *demands;     /* by site */
  gfloat *separations; /* by site and site: the least δ that the points and the co-site separation allow */
  CspXY *points;       /* by site and point */
  gfloat *rooms;       /* by site and point: the load that it can bear beyond noise, rounded up; 0 if there is none */
  gfloat *loads;       /* by site, point and site: from the same channel, rounded down */
} CspSquares;

typedef struct
{
  gfloat *vectors; /* by window, dimension and site */
  gfloat *weights; /* by site and point; not negative */
} CspMultipliers;

/* For the first @n_sites of @patch, whose problem has a scene. If @budget ends, some points are missing. */
CspSquares *csp_squares_new (const CspPatch *patch, guint n_sites, CspBudget *budget);
CspSquares *csp_squares_ref (CspSquares *squares);
void csp_squares_unref (CspSquares *squares);

static inline gsize
csp_squares_count_components (const CspSquares *squares)
{
  return (gsize) CSP_SQUARES_WINDOWS * CSP_SQUARES_DIMENSIONS * squares->stride;
}

static inline gsize
csp_squares_count_points (const CspSquares *squares)
{
  return (gsize) squares->stride * CSP_SQUARES_POINTS;
}

/* The least span that the inequality allows, in double precision and with a margin for its rounding. */
gint32 csp_squares_least_span (const CspSquares *squares, const CspMultipliers *multipliers);
