/* The inside of a field, for this folder only. */
#pragma once

#include "csp-field.h"
#include "csp-propagation.h"

struct _CspField
{
  CspNetwork *network;
  CspRadio radio;
  CspSiteTree *sites;
  CspPropagation *propagation; /* NULL in the base model */
  guint32 *first_carrier;      /* as in CspCarriers */
  gdouble leakage[CSP_MAX_CHANNEL + 1];
};

/* What the carriers of @transmitter together leak into @channel. */
static inline gdouble
csp_field_leakage_into (const CspField *field, const CspPlan *plan, guint32 transmitter, gint32 channel)
{
  gdouble sum = 0;

  for (guint32 c = field->first_carrier[transmitter]; c < field->first_carrier[transmitter + 1]; c++)
    if (plan->channels[c] != 0)
      sum += field->leakage[MIN (ABS (plan->channels[c] - channel), CSP_MAX_CHANNEL)];
  return sum;
}

/* csp_field_server() and csp_field_strengths() at the price of one. */
guint32 csp_field_tune (const CspField *field, CspXY at, gdouble *strengths, gdouble *noise);

/* The interference, as a share of the signal, on the carrier of @server that has the most, given the @strengths at a
 * point. That carrier goes to @worst_carrier. INFINITY if one has no channel. */
gdouble csp_field_interference (const CspField *field, const CspPlan *plan, guint32 server, const gdouble *strengths,
                                guint32 *worst_carrier);
