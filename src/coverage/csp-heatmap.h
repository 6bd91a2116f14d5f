/* The field sampled at the centres of a picture's pixels. For showing, not for counting: a ratio may be off by a
 * hundredth of a decibel, and on large networks or outside the base model by a tenth. */
#pragma once

#include "csp-field.h"

typedef struct
{
  CspBox box;
  guint width, height;
  gfloat *sir_db;    /* the north row first. INFINITY where nothing interferes; NAN where the server has no channel */
  guint32 *server;   /* in the same order */
  gfloat *snr_db;    /* over noise alone; NULL if the model has no noise */
  gfloat *level_dbm; /* of the server; NULL if the heatmap is that of a plan */
} CspHeatmap;

/* @plan may be NULL, to find the servers and their levels only. Returns NULL if cancelled. */
CspHeatmap *csp_heatmap_new (const CspField *field, const CspPlan *plan, CspBox box, guint width, guint height,
                             const CspWorkers *workers);
void csp_heatmap_free (CspHeatmap *heatmap);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspHeatmap, csp_heatmap_free)
