/* Can channel classes be lined up so that each bears its two neighbours? With one more class, which is empty and stands
 * beyond both ends of the band, that asks for a Hamiltonian cycle. */
#pragma once

#include <glib.h>

#define CSP_MAX_RING 64

/* Classes or nodes, as bits. */
typedef guint64 CspBits;

#define CSP_BIT(index) ((CspBits) 1 << (index))

/* Runs with @index on each bit of @bits, which is read once. */
#define CSP_FOR_BITS(index, bits)                                                                                      \
  for (CspBits index##_left = (bits), (index) = 0;                                                                     \
       index##_left != 0 && ((index) = __builtin_ctzll (index##_left), TRUE); index##_left &= index##_left - 1)

typedef struct
{
  guint n;
  CspBits joins[CSP_MAX_RING];               /* by class: those that may be its neighbours; symmetric */
  CspBits bears[CSP_MAX_RING][CSP_MAX_RING]; /* by class and one neighbour: those that may be its other one */
} CspRingRules;

/* Returns FALSE only if there is no ring; it gives up after @max_branches. @ring holds each class's two neighbours: a
 * guess on entry, and the ring if one is found. Adds to @work one for each class and branch. */
gboolean csp_ring_may_exist (const CspRingRules *rules, CspBits *ring, guint max_branches, guint64 *work);
