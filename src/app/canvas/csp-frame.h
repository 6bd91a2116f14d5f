/* A finished picture of a map in a viewport. Immutable and reference-counted. */
#pragma once

#include "csp-shade.h"

#include <gtk/gtk.h>

typedef struct
{
  CspMap map;
  CspViewport viewport;
  gint device_scale; /* the screen's pixels for each logical one */
  gdouble step_px;   /* between the samples of its shading */
  gboolean is_draft;
} CspFrameRequest;

typedef struct
{
  CspFrameRequest request;
  guint n_sides; /* 2 for a split map */
  CspShade *shades[2];
  cairo_surface_t *images[2];
  GdkTexture *textures[2]; /* of the same pixels */
  gdouble sampling_ms;     /* what its shading took; 0 if that was taken over */
} CspFrame;

/* Takes over the shading of @previous, which may be NULL, where it serves. Returns NULL if cancelled. */
CspFrame *csp_frame_new (const CspFrameRequest *request, const CspFrame *previous, const CspWorkers *workers);

/* Both accept NULL. */
CspFrame *csp_frame_ref (CspFrame *frame);
void csp_frame_unref (CspFrame *frame);

/* Whether the shading of @frame, which may be NULL, is that of @request at some resolution. */
gboolean csp_frame_shades (const CspFrame *frame, const CspFrameRequest *request);

/* Shows @side of it, moved and magnified to lie right in @viewport. */
void csp_frame_snapshot (const CspFrame *frame, guint side, GtkSnapshot *snapshot, GskRenderer *renderer,
                         const CspViewport *viewport);
