/* The points that a published method searches on, with their loads under a plan that changes one carrier at a time.
 *
 * A receiver is a point tuned to one carrier of its server. The set starts as a few points, or none, and learns from
 * the evaluator which others matter, so that a change of channel touches hundreds of sums and not the whole grid. */
#pragma once

#include "csp-links.h"
#include "csp-run.h"

typedef enum
{
  CSP_SEARCH_ON_JUDGED,    /* the points of the requirement */
  CSP_SEARCH_ON_RECEPTION, /* the corners of the cells, as in the report */
} CspSearchOn;

extern const CspChoice csp_search_on_choices[];

typedef struct
{
  CspPoint point; /* its weight is shared among the carriers, and relative to the scene's mean */
  guint32 carrier;
  guint32 first_link, n_links; /* in `links` */
  CspLinkRest rest;
  gfloat reserve_scale; /* turns the claim of a link into the load that is reserved for it */
  gfloat missed;        /* what the evaluator has found beyond our own sum */
} CspReceiver;

/* A transmitter as one receiver hears it. */
typedef struct
{
  guint32 receiver, carrier;
  gfloat load;
  gfloat reserved; /* what each of its carriers counts for while it has no channel, as a share of the limit */
} CspVictim;

typedef struct
{
  const CspScene *scene;
  const CspCarriers *carriers;
  CspPlan *plan;
  guint n;
  CspReceiver *all;
  gdouble *loads;   /* by receiver; -INFINITY while its carrier has no channel */
  GArray *links;    /* of CspLink */
  GArray **tuned;   /* by carrier: its receivers, as guint32 */
  GArray **victims; /* by transmitter: of CspVictim */
  gdouble total_weight;
  gdouble limit; /* the highest load that a receiver may have: 1, unless the required ratio is relaxed */
  guint64 work;  /* terms summed since the budget was last charged */

  /* private */
  guint capacity;
  gdouble *leakage; /* by difference of channels, from -CSP_MAX_CHANNEL up */
  gdouble tail_share, min_load, reserve;
} CspReceivers;

/* With no point, and no channel given. It borrows @scene.
 *
 * Each receiver holds back the share @reserve of the load that it can bear for the carriers that have no channel yet.
 * Without that, a greedy pass fills it to the brim with distant carriers, each near one that comes later must keep
 * further away than the last, and on hundreds of sites the span runs into the hundreds. */
CspReceivers *csp_receivers_new (const CspScene *scene, gdouble reserve);
void csp_receivers_free (CspReceivers *receivers);

void csp_receivers_add (CspReceivers *receivers, const CspPoint *point);

/* Adds the reception points if @search_on or the requirement asks for them, as far as @run's budget lets it. */
void csp_receivers_add_reception (CspReceivers *receivers, CspSearchOn search_on, CspRun *run);

/* Takes in those of @violations, which the evaluator found in the present plan, whose load is above the limit.
 * Afterwards each of them shows here too. */
void csp_receivers_learn (CspReceivers *receivers, const GArray *violations, CspBudget *budget);

/* Gives @carrier a @channel, or none with 0, and updates the loads that this changes. */
void csp_receivers_tune (CspReceivers *receivers, guint carrier, gint32 channel);

/* Takes every channel away, and sets `limit`. Until the next call, transmitters too weak to list count as spread evenly
 * over @span. */
void csp_receivers_reset (CspReceivers *receivers, gint32 span, gdouble limit);

/* What the load of @receiver would be on @channel. The sum stops once it is past @enough. */
gdouble csp_receivers_sum (CspReceivers *receivers, guint receiver, gint32 channel, gdouble enough);

guint csp_receivers_count_violated (const CspReceivers *receivers);

/* The carriers that would be closer to @carrier on @channel than a rule allows. */
guint csp_receivers_count_crowding (const CspReceivers *receivers, guint carrier, gint32 channel);

/* Charges @budget for a step and the work done. Returns FALSE once the search must stop. */
gboolean csp_receivers_spend (CspReceivers *receivers, CspBudget *budget);

/* The part of the load of @receiver that no listed transmitter causes. */
static inline gdouble
csp_receivers_background (const CspReceivers *receivers, guint receiver)
{
  const CspReceiver *at = &receivers->all[receiver];

  return at->rest.noise + at->rest.tail * receivers->tail_share + at->missed;
}

/* The leakage between @channel and each other channel, indexed by that one. */
static inline const gdouble *
csp_receivers_leakage_from (const CspReceivers *receivers, gint32 channel)
{
  return receivers->leakage + CSP_MAX_CHANNEL - channel;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspReceivers, csp_receivers_free)
