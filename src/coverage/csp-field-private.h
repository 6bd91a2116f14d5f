/* The inside of a field, for this folder only. */
#pragma once

#include "csp-envelope.h"
#include "csp-field.h"
#include "csp-lazy.h"

typedef struct _CspEngine CspEngine;

struct _CspField
{
  CspNetwork *network;
  CspRadio radio;
  CspSiteTree *sites;
  const CspEngine *engine;
  CspPropagation *propagation; /* NULL in the base model, which needs only distances */
  CspEnvelope *envelope;       /* NULL in the base model and over terrain */
  gdouble error_db;            /* csp_levels_error_db() for the region */
  gdouble location_margin_db;  /* csp_shadowing_interference_margin_db() */
  gdouble control_ratio;       /* the control margin, linear */
  CspLazy maps;                /* over terrain: a GPtrArray of CspLossMap, by mast */
  guint32 *first_carrier;      /* as in CspCarriers */
  gdouble leakage[CSP_MAX_CHANNEL + 1];
};

/* The same signals with a `propagation`, even in the base model. */
CspField *csp_field_dup_general (CspField *field);

static inline gboolean
csp_field_follows_terrain (const CspField *field)
{
  return field->propagation != NULL && field->propagation->model->law == NULL;
}

/* Whether a sample follows each path by itself, rather than read the loss maps. */
static inline gboolean
csp_field_has_paths (const CspField *field)
{
  return field->propagation != NULL && field->propagation->model->path != NULL;
}

/* Computes the loss maps, if the model has any. The field's engine needs them. Returns FALSE if cancelled. */
gboolean csp_field_prepare (const CspField *field, const CspWorkers *workers);

static inline const GPtrArray *
csp_field_maps (const CspField *field)
{
  return csp_lazy_peek (&field->maps);
}

/* As in CspPropagation; -INFINITY without noise. */
static inline gdouble
csp_field_noise_dbm (const CspField *field)
{
  return field->propagation != NULL ? field->propagation->noise_dbm : -INFINITY;
}

/* What noise and interference count for on @carrier of @server. */
static inline gdouble
csp_field_strictness (const CspField *field, guint32 server, guint32 carrier)
{
  return carrier == field->first_carrier[server] ? field->control_ratio : 1;
}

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

#define CSP_STRONGEST G_MAXUINT32

typedef struct
{
  guint32 server;
  gdouble level_dbm;
  gdouble noise; /* as a share of that */
} CspSignal;

/* csp_field_strengths() for @server or CSP_STRONGEST, with @maps as for csp_propagation_receive(). */
CspSignal csp_field_receive (const CspField *field, const GPtrArray *maps, CspXY at, guint32 server,
                             gdouble *strengths);

/* Into @shares: the interfering power in each of @n @levels as a share of @signal_dbm. */
void csp_levels_to_shares (const CspLevel *levels, guint n, gdouble signal_dbm, gdouble *shares);

/* Noise and interference, as a share of @signal and times the strictness, on the server's carrier that fares worst,
 * given the @strengths at a point. That carrier goes to @worst_carrier. INFINITY if one has no channel. */
gdouble csp_field_disturbance (const CspField *field, const CspPlan *plan, CspSignal signal, const gdouble *strengths,
                               guint32 *worst_carrier);
