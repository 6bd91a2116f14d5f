/* The evaluator: the only source of any coverage figure that a user sees. Its counts are exact on every path. */
#pragma once

#include "csp-scene.h"

/* An uncovered point. */
typedef struct
{
  CspPoint point;
  guint32 carrier; /* of the point's server: the one that fares worst */
  gfloat load;     /* above 1. The certificate may give one just above 1 for a point that it could not decide */
} CspViolation;

typedef enum
{
  CSP_EVALUATE_COUNTS = 0,          /* all that a search needs: see csp_evaluate() */
  CSP_EVALUATE_FIGURES = 1 << 0,    /* `cost` in double precision */
  CSP_EVALUATE_LOADS = 1 << 1,      /* fills `loads` */
  CSP_EVALUATE_AREA_SHARE = 1 << 2, /* for the area, narrows its covered share, which is slow for a poor plan */
} CspEvaluateFlags;

/* Immutable and reference-counted. */
typedef struct
{
  gint32 span;
  gsize points, uncovered;  /* for the area: its sample, and the worst point of each hole that the sample misses */
  gsize out_of_reach;       /* points that no plan can cover, counted in neither of those */
  gdouble coverage_percent; /* by weight; 100 only if no point is uncovered */
  gdouble cost;
  gdouble worst_sir_db; /* INFINITY if nothing interferes. For the area, within 0.001 dB of the true worst */
  CspPoint worst;
  gsize broken;       /* carriers on a channel that they may not take, and pairs that are too close together */
  gboolean meets;     /* the requirement is met and nothing is broken */
  gboolean certified; /* every point of the area is proved covered */
  gdouble area_lower_percent, area_upper_percent; /* the covered share of the area lies between; NAN if not asked */
  GArray *violations;                             /* of CspViolation: the worst of each transmitter that has any */
  gfloat *loads; /* by the scene's points, or NULL. INFINITY where the server lacks a channel */
} CspEvaluation;

/* Below 100%, allows for rounding: 9,700 of 10,000 points reach 97%. */
static inline gboolean
csp_coverage_reaches (gdouble percent, gdouble target_percent)
{
  return percent >= (target_percent < 100 ? target_percent - 1e-9 : 100);
}

/* Judges @plan, which must have as many carriers as the scene. Returns NULL if cancelled.
 *
 * Without CSP_EVALUATE_FIGURES, and on networks of more than 20,000 sites, `cost` comes from the fast sums and is good
 * to a few percent. With no flag at all, an area outside the base model is searched for holes between its points only
 * once those are all covered, and its worst point is theirs. */
CspEvaluation *csp_evaluate (const CspScene *scene, const CspPlan *plan, CspEvaluateFlags flags,
                             const CspWorkers *workers);

/* The same by plain sums in double precision on one thread, on the scene's points only. It is what the fast path is
 * tested and measured against. */
CspEvaluation *csp_evaluate_plainly (const CspScene *scene, const CspPlan *plan);

/* Appends to @violations the worst uncovered point of each of @n_transmitters @transmitters that has any. */
void csp_find_violations (const CspScene *scene, const CspPlan *plan, const guint32 *transmitters, guint n_transmitters,
                          const CspWorkers *workers, GArray *violations);

/* With no points and nothing broken, for a caller that judges a plan by constraints alone. */
CspEvaluation *csp_evaluation_new (const CspPlan *plan);

/* Both accept NULL. */
CspEvaluation *csp_evaluation_ref (CspEvaluation *evaluation);
void csp_evaluation_unref (CspEvaluation *evaluation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspEvaluation, csp_evaluation_unref)
