/* The evaluator: the only source of any coverage figure that a user sees. For one scene and plan, it gives the same
 * verdict on any number of threads, whoever asks. */
#pragma once

#include "csp-scene.h"

/* An uncovered point. */
typedef struct
{
  CspPoint point;
  guint32 carrier; /* of the point's server: the one that fares worst */
  gfloat load;     /* above 1, and within a few percent of the true one */
} CspViolation;

typedef enum
{
  CSP_EVALUATE_COUNTS = 0,          /* all that a search needs: see csp_evaluate() */
  CSP_EVALUATE_FIGURES = 1 << 0,    /* every figure that is shown to users */
  CSP_EVALUATE_LOADS = 1 << 1,      /* fills `loads` */
  CSP_EVALUATE_AREA_SHARE = 1 << 2, /* of those figures, only the area's shares */
} CspEvaluateFlags;

/* Immutable and reference-counted. Shares are of the area or, with a population, of the people. */
typedef struct
{
  gint32 span;
  gsize broken;       /* carriers on a channel that they may not take, and pairs that are too close together */
  gboolean meets;     /* the requirement is met at the lower limits, and nothing is broken */
  gboolean certified; /* every point of the area that is within reach is proved covered */
  gboolean is_final;  /* it has every figure of CSP_EVALUATE_FIGURES */

  gdouble coverage_percent; /* of what is within reach; 100 only if nothing is uncovered or undecided */
  gdouble coverage_lower_percent, coverage_upper_percent; /* its limits. For a sample, they equal it */
  gdouble within_reach_percent;                           /* 100 without noise */
  gdouble area_lower_percent, area_upper_percent;         /* limits of the covered share of all; NAN for a sample */

  gfloat *cell_percent; /* by transmitter, NAN where no point has measured its hole; NULL if nothing is uncovered */
  gfloat *cell_lower_percent; /* the lower limits of those; NULL unless a floor is required and a hole is found */
  gdouble worst_cell_percent;
  gsize cells_half_lost, cells_below_floor;

  /* By transmitter: the share of a foreign cell that the plan spoils, and NAN for all others. NULL without foreign
   * transmitters, and where neither CSP_EVALUATE_FIGURES nor a limit asks for it. */
  gfloat *spoilt_percent;
  gdouble worst_spoilt_percent;
  guint32 worst_spoilt; /* that cell's transmitter, if anything is spoilt */
  /* Of CspViolation: for each foreign cell that is spoilt beyond the limit, a point to steer by. It need not be
   * covered, so no proof may rest on it. */
  GArray *over_spoil_limit;

  gdouble worst_sir_db; /* INFINITY if nothing interferes */
  CspPoint worst;
  gboolean is_worst_proved; /* no point is more than 0.001 dB worse; else it is only the worst that was seen */

  GArray *violations; /* of CspViolation: a bad point of each transmitter that is known to have a hole */
  /* Of CspViolation: for each other cell that is not proved covered, a place that the certificate could not decide. It
   * may well be covered, or belong to another cell. A search may steer by it, but no proof or report may rest on it. */
  GArray *undecided;

  /* Of the scene's points and, for the area, one more for each hole that they miss. */
  gsize points, uncovered;
  gsize out_of_reach; /* points that no plan can cover, counted in neither of those */
  gdouble cost;
  gfloat *loads; /* by the scene's points, or NULL. INFINITY where the server lacks a channel */

  guint64 points_judged, boxes_cut; /* the work that it took, which depends on no clock */
} CspEvaluation;

/* Whether nothing is uncovered, and nothing is in doubt. */
static inline gboolean
csp_evaluation_is_full (const CspEvaluation *evaluation)
{
  return evaluation->uncovered == 0 && evaluation->undecided->len == 0;
}

/* Below 100%, allows for rounding: 9,700 of 10,000 points reach 97%. */
static inline gboolean
csp_coverage_reaches (gdouble percent, gdouble target_percent)
{
  return percent >= (target_percent < 100 ? target_percent - 1e-9 : 100);
}

/* Judges @plan, which must have as many carriers as the scene. Returns NULL if cancelled.
 *
 * Without CSP_EVALUATE_FIGURES, `cost` is rough. For the area, `uncovered` then counts only the violations, the worst
 * point is only the worst that was seen, and the shares are only as close as it takes to settle `meets`. */
CspEvaluation *csp_evaluate (const CspScene *scene, const CspPlan *plan, CspEvaluateFlags flags,
                             const CspWorkers *workers);

/* About how long CSP_EVALUATE_FIGURES takes for a plan that meets the requirement, so that a search can leave the time.
 */
gdouble csp_figures_seconds (const CspScene *scene, const CspWorkers *workers);

/* What has been proved of one plan, so that the proof of a similar one need redo only what the changes can reach. It
 * belongs to one caller at a time. */
typedef struct _CspProofCache CspProofCache;

CspProofCache *csp_proof_cache_new (void);
void csp_proof_cache_free (CspProofCache *cache);

/* csp_evaluate() with the help of @cache, which may be NULL. */
CspEvaluation *csp_evaluate_cached (const CspScene *scene, const CspPlan *plan, CspEvaluateFlags flags,
                                    CspProofCache *cache, const CspWorkers *workers);

/* The same by plain sums in double precision on one thread, on the scene's points only. It is what the fast path is
 * tested and measured against. */
CspEvaluation *csp_evaluate_plainly (const CspScene *scene, const CspPlan *plan);

/* Appends to @violations a bad point of each of @n_transmitters @transmitters that is found to have a hole. Each is a
 * point that its server really serves. A cell that cannot be decided adds none. */
void csp_find_violations (const CspScene *scene, const CspPlan *plan, const guint32 *transmitters, guint n_transmitters,
                          const CspWorkers *workers, GArray *violations);

/* Whether a glance is much cheaper than a verdict. If not, it is one. */
gboolean csp_scene_rewards_glancing (const CspScene *scene);

/* csp_find_violations() at the cells' outermost points alone. */
void csp_glance_for_violations (const CspScene *scene, const CspPlan *plan, const guint32 *transmitters,
                                guint n_transmitters, const CspWorkers *workers, GArray *violations);

/* With no points and nothing broken, for a caller that judges a plan by constraints alone. */
CspEvaluation *csp_evaluation_new (const CspPlan *plan);

/* Both accept NULL. */
CspEvaluation *csp_evaluation_ref (CspEvaluation *evaluation);
void csp_evaluation_unref (CspEvaluation *evaluation);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspEvaluation, csp_evaluation_unref)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspProofCache, csp_proof_cache_free)
