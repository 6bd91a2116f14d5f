/* A refuter shows that the transmitters of one place cannot fit into a given span. A new one is a file that defines a
 * CspRefuter, and a row in csp-prover.c. */
#pragma once

#include "csp-places.h"
#include "csp-proof.h"

#define CSP_TURN_STEPS 20000

/* Switches for measuring what each refuter is worth. */
typedef struct
{
  gboolean formula, cycles, squares;
} CspRefuterSettings;

/* The work of one refuter on one place. It goes on in turns, and from span to span. */
typedef struct
{
  const CspPlace *place;
  gint32 span;   /* in question */
  guint64 steps; /* spent on that span */

  /* The refuter sets these. */
  gboolean has_ended; /* it has no more to say about this span */
  gdouble cost;       /* among the attempts of one refuter, the lowest runs next. 0 at the start of each span */
  CspBound *bound;    /* above `span`, if it has refuted that. The prover takes it over */
  CspPlan *plan;      /* within `span`, if the place is the whole network and fits. The prover takes it over */
  gpointer work;      /* whatever it keeps between turns; at first NULL */
} CspAttempt;

typedef struct
{
  guint share; /* of the steps, relative to the others' */

  /* Whether it is switched on, and can work on @place. */
  gboolean (*serves) (const CspRefuterSettings *settings, const CspPlace *place);

  /* Takes a turn of about CSP_TURN_STEPS. Once @budget is over, the attempt is not run again. */
  void (*run) (CspAttempt *attempt, CspBudget *budget);

  /* Both may be NULL. The first drops what the work knows of the last span, and the second frees it. */
  void (*forget_span) (gpointer work);
  GDestroyNotify free_work;
} CspRefuter;
