/* The area certificate for closed-form models other than the base one.
 *
 * A box's load is bounded from above for every transmitter that may be the strongest somewhere in it. The box is then
 * accepted, or shows a violated point, or is split. Points that noise alone defeats are exempt, and what stays
 * undecided counts as violated. The results do not depend on the number of threads. */
#pragma once

#include "csp-evaluation.h"
#include "csp-propagation.h"

/* Whether a proof can be had in reasonable time, which limits the network to some hundreds of carriers. Never with
 * terrain, whose loss has no closed form, and never with noise but no noise margin, where the edge of reach tolerates
 * no interference at all. */
gboolean csp_box_proof_is_practical (const CspNetwork *network, const CspRadio *radio);

/* What is to be proved. Everything is borrowed, and @propagation is that of the scene's network and model. */
typedef struct
{
  const CspPropagation *propagation;
  const CspScene *scene;
  const CspPlan *plan;
  const CspWorkers *workers;
} CspBoxProof;

/* Each of these returns FALSE if it was cancelled. */

/* Appends to @violations a CspViolation, within some 10% of its worst load, for each transmitter that has any, in their
 * order. If it appends none, their areas are proved covered. With NULL @transmitters it looks at all. */
gboolean csp_box_proof_find_violations (const CspBoxProof *proof, const guint32 *transmitters, guint n_transmitters,
                                        GArray *violations);

/* The point with the highest @load, covered or not, to within 0.001 dB. If nothing interferes, that is 0. */
gboolean csp_box_proof_find_worst (const CspBoxProof *proof, CspPoint *worst, gdouble *load);

/* Limits of the covered share of the area that is within reach. */
gboolean csp_box_proof_measure (const CspBoxProof *proof, gdouble *lower_percent, gdouble *upper_percent);
