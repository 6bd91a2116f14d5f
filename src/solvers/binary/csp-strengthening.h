/* Constraints that learn from uncovered points (report 2.4.3). */
#pragma once

#include "csp-carrier-graph.h"

typedef struct
{
  const CspScene *scene;       /* borrowed */
  CspConstraints *base;        /* as they were at first */
  CspConstraints *constraints; /* as they are now */
  GArray *alternatives;        /* of CspAlternatives */
} CspStrengthening;

CspStrengthening csp_strengthening_begin (const CspScene *scene, CspConstraints *base);
void csp_strengthening_clear (CspStrengthening *strengthening);

/* Strengthens the pair of a point's transmitter and its primary interferer, so that @plan no longer obeys it.
 *
 * If that interferer causes less than @dominant_share (0 to 1) of the interference, adds instead the constraint that
 * one of the largest few must move away. Returns FALSE if it added nothing: the pair has been strengthened against
 * @plan already, or locked carriers alone uncover the point. */
gboolean csp_strengthening_exclude (CspStrengthening *strengthening, const CspPlan *plan, const CspViolation *violation,
                                    gdouble dominant_share);

/* By transmitter: whether @plan breaks a constraint between it and another. The caller frees them. */
guint8 *csp_strengthening_find_conflicts (const CspStrengthening *strengthening, const CspPlan *plan);

/* Takes back one step of the strengthening of the transmitters that are in conflict in @plan, and the alternatives
 * that it breaks. Returns how many constraints that changed. */
guint csp_strengthening_weaken (CspStrengthening *strengthening, const CspPlan *plan);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspStrengthening, csp_strengthening_clear)
