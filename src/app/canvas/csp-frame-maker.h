/* Keeps the picture of a map up to date, off the main thread. While things move it makes drafts, as coarse as the
 * measured speed of sampling demands; when they rest, it refines. */
#pragma once

#include "csp-frame.h"

typedef struct _CspFrameMaker CspFrameMaker;

/* @arrived is called with @data after each new frame. */
CspFrameMaker *csp_frame_maker_new (void (*arrived) (gpointer data), gpointer data);
void csp_frame_maker_free (CspFrameMaker *maker);

/* Asks for @map in @viewport. It costs nothing if neither has changed. */
void csp_frame_maker_request (CspFrameMaker *maker, const CspMap *map, const CspViewport *viewport, gint device_scale);

/* Stops, and forgets all frames. */
void csp_frame_maker_reset (CspFrameMaker *maker);

/* Whether a better frame is still to come. */
gboolean csp_frame_maker_is_busy (const CspFrameMaker *maker);

/* Shows the best that there is for @side of the map in @viewport. */
void csp_frame_maker_snapshot (const CspFrameMaker *maker, guint side, GtkSnapshot *snapshot, GskRenderer *renderer,
                               const CspViewport *viewport);
