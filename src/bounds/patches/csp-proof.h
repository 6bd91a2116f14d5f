/* What a bound keeps of the refutation behind it, so that the evidence can be written out. The nodes of a proof are the
 * carriers of the bound's transmitters, in order. */
#pragma once

#include "csp-bound.h"
#include "csp-load-table.h"

/* The ways in which a formula can describe a plan. */
typedef enum
{
  CSP_VIEW_CLASSES,  /* which nodes share a channel, and which of those classes are neighbours */
  CSP_VIEW_CHANNELS, /* a channel from 1 up for each node */
  CSP_VIEW_WINDOW,   /* an allowed channel for each node. Only this view heeds locks, allowed sets and the band */
} CspView;

typedef struct
{
  guint16 node;
  guint16 distance;
} CspCutTerm;

/* A point is uncovered if each of the terms' nodes is within its distance, in channels, of the point's server. So in
 * any full plan, one of them is further away. Reference-counted with g_atomic_rc_box. */
typedef struct
{
  CspXY at;     /* the point */
  guint server; /* a node */
  guint n_terms;
  CspCutTerm terms[];
} CspCut;

typedef struct
{
  CspView view;
  GPtrArray *cuts;     /* of CspCut, or NULL */
  CspLoadTable *table; /* or NULL. It may have more nodes than the witness */
} CspProof;

/* The bound of @span, with the first @n_sites of @patch as its witness. It takes over the cuts and table of @proof. */
CspBound *csp_proof_make_bound (const CspPatch *patch, guint n_sites, gint32 span, const CspProof *proof);
