/* What reading a backdrop and drawing it share. */
#pragma once

#include "csp-backdrop.h"
#include "csp-gis-raster.h"

#define CSP_BACKDROP_LEVELS 8

/* The image and ever smaller copies of it, so that a wide view is neither slow nor grainy. */
struct _CspBackdrop
{
  guint n_levels;
  CspGisImage levels[CSP_BACKDROP_LEVELS];
};

/* Takes over the pixels of @image. */
CspBackdrop *csp_backdrop_new (CspGisImage image);
