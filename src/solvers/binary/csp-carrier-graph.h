/* Constraints as the local searches see them: rules between single carriers. Immutable.
 *
 * Two carriers that an equality ties are partners, and move as one. Rules that no move can change, between partners or
 * between locked carriers, are left out. */
#pragma once

#include "csp-constraints.h"

#define CSP_MAX_ALTERNATIVES 4
#define CSP_NO_CARRIER G_MAXUINT32

/* A constraint that is not binary: at least one of `others` must keep its separation from `carrier`. */
typedef struct
{
  guint32 carrier, n;
  guint32 others[CSP_MAX_ALTERNATIVES]; /* all different, and none is `carrier` */
  gint32 separations[CSP_MAX_ALTERNATIVES];
} CspAlternatives;

/* A rule, from one of its carriers. */
typedef struct
{
  guint32 rule, other;
  gint16 separation, exact;
} CspCarrierArc;

typedef struct
{
  guint32 carrier; /* or CSP_NO_CARRIER */
  gint32 separation;
} CspPartner;

/* The rules are numbered through the edges and then the alternatives. */
typedef struct
{
  const CspCarriers *carriers; /* borrowed */
  guint n_edges, n_rules;
  CspConstraint *edges; /* whose a and b are carriers */
  CspAlternatives *alternatives;
  CspPartner *partners;      /* by carrier */
  guint32 *first_arc;        /* by carrier, and one past the last: its arcs start here */
  CspCarrierArc *arcs;       /* of the edges */
  guint32 *first_membership; /* likewise */
  guint32 *memberships;      /* the rules among the alternatives that name a carrier */
} CspCarrierGraph;

/* @alternatives (of CspAlternatives) may be NULL, and must not name a carrier of an equality. Returns NULL if there
 * are too many pairs of carriers to list. */
CspCarrierGraph *csp_carrier_graph_new (const CspConstraints *constraints, const GArray *alternatives,
                                        const CspCarriers *carriers);
void csp_carrier_graph_free (CspCarrierGraph *graph);

/* Writes the carriers of @rule to @members and returns their number. */
guint csp_carrier_graph_members (const CspCarrierGraph *graph, guint32 rule, guint32 members[CSP_MAX_ALTERNATIVES + 1]);

gboolean csp_alternatives_are_broken (const CspAlternatives *alternatives, const gint32 *channels);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspCarrierGraph, csp_carrier_graph_free)
