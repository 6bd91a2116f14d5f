/* The part of the built-in map of the world that lies around a network, in its plane. */
#pragma once

#include "csp-base-map-format.h"
#include "csp-figures.h"
#include "csp-projection.h"

typedef struct
{
  CspXY at;
  guint people;
  const char *name;
  const char *land; /* its province and country */
} CspPlace;

typedef struct
{
  CspFigures *layers[CSP_N_BASE_LAYERS];
  GArray *places; /* of CspPlace, the largest first */
  GVariant *file; /* private: holds the names */
} CspBaseMap;

/* Reads some 30° in each direction from @middle, a position in the plane. @projection is from degrees to that. */
CspBaseMap *csp_base_map_read (CspProjection *projection, CspXY middle, GError **error);
void csp_base_map_free (CspBaseMap *map);
