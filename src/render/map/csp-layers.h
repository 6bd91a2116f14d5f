/* The layers of a map, for csp-map-draw.c. Each draws only what can be seen, and less of it where it is crowded. */
#pragma once

#include "csp-pen.h"
#include "csp-shade.h"

typedef struct
{
  CspPen pen;
  const CspMap *map;
  const CspViewport *viewport;
  const CspShade *shade;
  const CspRegion *region;
  CspBox visible;    /* in the plane, with room for the marks of what lies just outside */
  CspColour line;    /* for thin lines and small dots, which must show on this shading */
  gboolean is_draft; /* speed matters more than completeness */
  guint8 *selected;  /* by transmitter; NULL if nothing is selected */
} CspPainter;

/* The region, the backdrop, the shading and the cells. */
void csp_layer_ground (CspPainter *painter);

void csp_layer_constraints (CspPainter *painter);
void csp_layer_witness (CspPainter *painter);

/* The grid, the reception points and the uncovered ones. */
void csp_layer_points (CspPainter *painter);

/* The transmitters and their labels. */
void csp_layer_sites (CspPainter *painter);

void csp_layer_worst_point (CspPainter *painter);

/* The signs of an uncovered point and of one that a proof uses, which the legend shows too. */
void csp_sign_uncovered (CspPen *pen, CspXY pixel);
void csp_sign_proof_point (CspPen *pen, CspXY pixel);

/* Which transmitters of @network are in @transmitters (of guint32), or NULL if that is NULL or empty. */
guint8 *csp_flag_transmitters (const CspNetwork *network, const GArray *transmitters);
