/* Interference at many points of one cell in the base model, between a lower and an upper limit.
 *
 * Near transmitters go through the kernel. On a large network, far ones are summed in the groups of the site tree,
 * each between what it would add at its nearest and at its farthest. A caller whose question the limits leave open
 * asks for a finer hearing; the finest has no groups. */
#pragma once

#include "csp-field.h"

/* A plan on the air. Immutable, and shared by the listeners of all threads. */
typedef struct _CspEmission CspEmission;

/* Belongs to one thread. */
typedef struct _CspListener CspListener;

/* Interference as a share of the wanted signal. */
typedef struct
{
  gfloat lower, upper;
} CspHeard;

/* The best guess between the limits: far groups fall off too steeply for their plain mean. */
static inline gfloat
csp_heard_estimate (CspHeard heard)
{
  return sqrtf (heard.lower) * sqrtf (heard.upper);
}

/* Borrows @field and @plan. */
CspEmission *csp_emission_new (const CspField *field, const CspPlan *plan, guint n_threads);
void csp_emission_free (CspEmission *emission);

/* The listener of a thread of csp_parallel_for(), which the emission makes when it is first asked for, and frees. */
CspListener *csp_emission_listener (CspEmission *emission, guint thread);

typedef enum
{
  CSP_HEAR_ROUGHLY, /* enough to tell most points from a threshold */
  CSP_HEAR_CLOSELY, /* within about a tenth of a decibel */
} CspHearing;

/* Prepares for points in @box that are tuned to @carrier of @server, unless it is prepared for just that. The carrier
 * must have a channel. */
void csp_listener_tune (CspListener *listener, guint32 server, guint32 carrier, CspBox box, CspHearing hearing);

/* Narrows the limits until the next tuning. Returns FALSE if only the kernel's rounding is left between them. */
gboolean csp_listener_refine (CspListener *listener);

/* Makes hearing many points in a small box quicker: the faintest interferers then count by their limits alone, which
 * widens the limits by at most @share of the interference. */
void csp_listener_skip_faint (CspListener *listener, gdouble share);

/* The positions of @n points lie @stride bytes apart, so that they may be fields of larger structs. */
void csp_listener_hear (CspListener *listener, const CspXY *positions, gsize stride, gsize n, CspHeard *heard);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspEmission, csp_emission_free)
