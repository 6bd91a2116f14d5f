/* A refuter shows that the transmitters of one place cannot fit into a given span. A new one is a file that defines a
 * CspRefuter, and a row in csp-prover.c. */
#pragma once

#include "csp-option.h"
#include "csp-places.h"
#include "csp-proof.h"

#define CSP_TURN_STEPS 20000

typedef struct
{
  gboolean formula, cycles, squares;
  gint places, squares_sites;
} CspRefuterSettings;

/* The rows of an option table for a settings struct with a CspRefuterSettings at @base. */
/* clang-format off */
#define CSP_REFUTER_OPTIONS(base) \
  { "formula", N_ ("Prove by formula"), N_ ("Lets a SAT solver refute spans."), \
    CSP_OPTION_SWITCH, (base) + offsetof (CspRefuterSettings, formula), .initial = TRUE }, \
  { "cycles", N_ ("Prove by cycles"), N_ ("Lets a weighted count of the carriers refute spans."), \
    CSP_OPTION_SWITCH, (base) + offsetof (CspRefuterSettings, cycles), .initial = TRUE }, \
  { "squares", N_ ("Prove by squares"), N_ ("Lets a sum of squares over hundreds of transmitters refute spans."), \
    CSP_OPTION_SWITCH, (base) + offsetof (CspRefuterSettings, squares), .initial = TRUE }, \
  { "places", N_ ("Places"), N_ ("The crowded parts of the network on which a proof is tried."), \
    CSP_OPTION_INTEGER, (base) + offsetof (CspRefuterSettings, places), .initial = 12, .min = 1, .max = 100 }, \
  { "squares-sites", N_ ("Sites in a sum of squares"), N_ ("The most transmitters that a sum of squares takes in."), \
    CSP_OPTION_INTEGER, (base) + offsetof (CspRefuterSettings, squares_sites), .initial = 768, .min = 2, .max = 1024 }
/* clang-format on */

/* The work of one refuter on one place. It goes on in turns, and from span to span. */
typedef struct
{
  const CspRefuterSettings *settings;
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

  /* The first, which may be NULL, drops what the work knows of the last span. The second frees the work. */
  void (*forget_span) (gpointer work);
  GDestroyNotify free_work;
} CspRefuter;
