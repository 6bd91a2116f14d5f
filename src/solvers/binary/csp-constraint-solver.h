/* Finds plans of small span that obey binary constraints, demands, allowed channels, locks and a band.
 *
 * A solver holds one plan. It counts as feasible when it obeys all constraints but those between two locked
 * carriers, which no plan can change. A solver belongs to one thread. */
#pragma once

#include "csp-local-search.h"
#include "csp-option.h"

typedef enum
{
  CSP_SEARCH_TABU,
  CSP_SEARCH_ANNEALING,
} CspSearchKind;

typedef struct
{
  CspSearchKind search;
  gboolean clique_first, critical_sets, channel_fill;
  gint beam_width;
  CspTabuSettings tabu;
} CspSolverSettings;

extern const CspChoice csp_search_choices[];

/* The rows of an option table for a settings struct of @type with a CspSolverSettings called `solver`. */
/* clang-format off */
#define CSP_SOLVER_OPTIONS(type) \
  { "search", N_ ("Constraint search"), N_ ("How a plan is mended once its top channel has been dropped."), \
    CSP_OPTION_CHOICE, offsetof (type, solver.search), .max = CSP_SEARCH_ANNEALING, .choices = csp_search_choices }, \
  { "clique-first", N_ ("Clique first"), \
    N_ ("Starts a plan with a large group of transmitters that all constrain each other."), \
    CSP_OPTION_SWITCH, offsetof (type, solver.clique_first), .initial = TRUE }, \
  { "critical-sets", N_ ("Solve critical sets"), N_ ("Plans the carriers on which the search keeps failing by themselves."), \
    CSP_OPTION_SWITCH, offsetof (type, solver.critical_sets), .initial = TRUE }, \
  { "channel-fill", N_ ("Fill channel by channel"), N_ ("Also builds plans from the lowest channel up, where transmitters need several each."), \
    CSP_OPTION_SWITCH, offsetof (type, solver.channel_fill), .initial = TRUE }, \
  { "tenure", N_ ("Tabu tenure"), N_ ("A carrier may not return to a channel for at least this many moves."), \
    CSP_OPTION_INTEGER, offsetof (type, solver.tabu.tenure), .initial = 3, .min = 1, .max = 1000 }, \
  { "weight-gain", N_ ("Weight gain"), N_ ("What a broken constraint gains where no move helps. Each starts with a weight of 16."), \
    CSP_OPTION_INTEGER, offsetof (type, solver.tabu.weight_gain), .initial = 3, .min = 1, .max = 16 }, \
  { "weight-decay", N_ ("Weight decay (%)"), N_ ("How much of their gained weight the constraints lose from time to time."), \
    CSP_OPTION_INTEGER, offsetof (type, solver.tabu.decay_percent), .initial = 18, .min = 5, .max = 100 }, \
  { "beam-width", N_ ("Beam width"), N_ ("The fewest partial plans that the search of a critical set keeps."), \
    CSP_OPTION_INTEGER, offsetof (type, solver.beam_width), .initial = 128, .min = 1, .max = 10000 }
/* clang-format on */

typedef struct _CspConstraintSolver CspConstraintSolver;

/* It borrows @carriers, @random and @budget, and charges all its work to @budget. */
CspConstraintSolver *csp_constraint_solver_new (const CspCarriers *carriers, const CspSolverSettings *settings,
                                                CspRandom *random, CspBudget *budget);
void csp_constraint_solver_free (CspConstraintSolver *solver);

/* Call it before all else, and whenever the constraints have changed. The plan stays, as a warm start, but no longer
 * counts as feasible. @alternatives (of CspAlternatives) may be NULL. */
void csp_constraint_solver_set_constraints (CspConstraintSolver *solver, CspConstraints *constraints,
                                            const GArray *alternatives);

/* Goes on from @start, or begins afresh if it is NULL. Carriers without a channel that they may take are given one. */
void csp_constraint_solver_start (CspConstraintSolver *solver, const CspPlan *start);

/* The next four give up on a span after about @patience steps without progress. A plan that they find becomes the
 * solver's own. */

/* Looks for a feasible plan within @span. */
gboolean csp_constraint_solver_fit (CspConstraintSolver *solver, gint32 span, guint64 patience);

/* Makes the plan feasible, widening it as needed. If that fails, the plan becomes one that breaks few constraints. */
gboolean csp_constraint_solver_repair (CspConstraintSolver *solver, guint64 patience);

/* Narrows the feasible plan to @span or less. After easy successes it tries to drop several channels at once.
 * Called again after a failure, it carries on from where it gave up. */
gboolean csp_constraint_solver_narrow (CspConstraintSolver *solver, gint32 span, guint64 patience);

/* Repairs the plan, and narrows it until that fails. Returns whether it is feasible. */
gboolean csp_constraint_solver_minimise (CspConstraintSolver *solver, guint64 patience);

/* Whether allowed channels and locks leave room for any plan within @span. */
gboolean csp_constraint_solver_has_room (const CspConstraintSolver *solver, gint32 span);

/* The span of all the channels that can be used. */
gint32 csp_constraint_solver_widest (const CspConstraintSolver *solver);

/* Borrowed until the next call; the solver never changes a plan, so a reference keeps it. */
CspPlan *csp_constraint_solver_plan (const CspConstraintSolver *solver);

/* Where the last search gave up, or NULL. Borrowed likewise. */
CspPlan *csp_constraint_solver_failure (const CspConstraintSolver *solver);

/* The patience for try number @round, from 0, at a problem of @n_carriers. It follows the sequence 1, 2, 1, 4,
 * 1, 2, 1, 8, …, like the restarts of Luby, Sinclair and Zuckerman (1993), so that the best length need not be known.
 */
guint64 csp_constraint_solver_patience (guint n_carriers, guint round);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspConstraintSolver, csp_constraint_solver_free)
