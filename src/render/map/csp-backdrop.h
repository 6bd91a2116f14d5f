/* A georeferenced image that lies under a map. Immutable and reference-counted. */
#pragma once

#include "csp-network.h"
#include "csp-raster.h"
#include "csp-viewport.h"

#include <cairo.h>

typedef struct _CspBackdrop CspBackdrop;

/* Reads the part of the image at @path that lies around @network, in the network's plane. It may take a second. */
CspBackdrop *csp_backdrop_read (const char *path, const CspNetwork *network, GError **error);

/* The light and shade of @terrain, to lie over the map. */
CspBackdrop *csp_backdrop_new_relief (const CspRaster *terrain);

/* Both accept NULL. */
CspBackdrop *csp_backdrop_ref (CspBackdrop *backdrop);
void csp_backdrop_unref (CspBackdrop *backdrop);

void csp_backdrop_draw (const CspBackdrop *backdrop, cairo_t *cr, const CspViewport *viewport);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspBackdrop, csp_backdrop_unref)
