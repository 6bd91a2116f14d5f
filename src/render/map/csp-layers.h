/* The layers of a map, for csp-map-draw.c. Each draws only what can be seen, and less of it where it is crowded. */
#pragma once

#include "csp-crowd.h"
#include "csp-pen.h"
#include "csp-shade.h"

/* A text whose room has been claimed. */
typedef struct
{
  const char *text; /* borrowed */
  CspTextStyle style;
  CspXY centre;
} CspPlacedName;

typedef struct
{
  CspPen pen;
  const CspMap *map;
  const CspViewport *viewport;
  const CspShade *shade;
  const CspRegion *region;
  CspBox visible;          /* in the plane, with room for the marks of what lies just outside */
  CspColour line;          /* for thin lines and small dots, which must show on this shading */
  gboolean is_draft;       /* speed matters more than completeness */
  guint8 *selected;        /* by transmitter; NULL if nothing is selected */
  CspGeography *geography; /* or NULL */
  CspCrowd claimed;        /* by wedges, labels and names */
  CspCrowd towns;          /* the room that the names of towns keep between them */
  GArray *names;           /* of CspPlacedName: they are written last, so that no dot lies on them */
  CspBox worst_tag;        /* empty if there is none */
  CspFigures *parts;       /* the districts and routes of the region */
} CspPainter;

/* Takes the room of @pixels if it is free and lies within the picture. */
gboolean csp_painter_claim (CspPainter *painter, CspBox pixels);

/* Claims a box with the half sides @half, at least @gap_px from @pixel, and gives its centre. It looks in @n_rings
 * rings, a few pixels apart. With no gap, it tries @pixel itself first. */
gboolean csp_painter_find_spot (CspPainter *painter, CspXY pixel, CspXY half, gdouble gap_px, guint n_rings,
                                CspXY *centre);

/* Adds @text to `names` in such a spot, if there is one. */
gboolean csp_painter_name (CspPainter *painter, const char *text, CspTextStyle style, CspXY pixel, gdouble gap_px);

/* Sea and land. Returns whether there are any. */
gboolean csp_layer_land (CspPainter *painter);

/* Those, the tiles, the backdrop, the region with its shading and cells, and the relief. */
void csp_layer_ground (CspPainter *painter);

/* What `parts` holds for @map. */
CspFigures *csp_layer_trace_parts (const CspMap *map, const CspRegion *region);

/* Coasts, rivers, borders, districts and overlays. */
void csp_layer_lines (CspPainter *painter);

/* The names of the few largest towns in sight and of the districts, and then those of all other towns and of the
 * overlays. */
void csp_layer_main_names (CspPainter *painter);
void csp_layer_other_names (CspPainter *painter);

void csp_layer_graticule (CspPainter *painter);
void csp_layer_graticule_labels (CspPainter *painter);

void csp_layer_constraints (CspPainter *painter);
void csp_layer_witness (CspPainter *painter);

/* The grid, the reception points and the uncovered ones. */
void csp_layer_points (CspPainter *painter);

/* The transmitters in sight. Laying them out claims the room of their wedges, before any label can. */
typedef struct _CspSites CspSites;
CspSites *csp_sites_lay_out (CspPainter *painter);
gboolean csp_sites_are_crowded (const CspSites *sites);
void csp_layer_sites (CspSites *sites);
void csp_sites_free (CspSites *sites);

/* The worst point claims the room of its ring and of its tag, and is drawn over everything else. */
void csp_layer_place_worst_ring (CspPainter *painter);
void csp_layer_place_worst_tag (CspPainter *painter);
void csp_layer_worst_point (CspPainter *painter);

/* The signs of an uncovered point and of one that a proof uses, which the legend shows too. */
void csp_sign_uncovered (CspPen *pen, CspXY pixel);
void csp_sign_proof_point (CspPen *pen, CspXY pixel);

/* Which transmitters of @network are in @transmitters (of guint32), or NULL if that is NULL or empty. */
guint8 *csp_flag_transmitters (const CspNetwork *network, const GArray *transmitters);
