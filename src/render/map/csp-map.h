/* All that a map shows. The canvas and every exported picture are drawn from one of these by the same code.
 *
 * Only `network` is needed; a layer whose data is NULL is left out. Fill one on the stack with borrowed pointers:
 * whoever keeps it takes references with csp_map_copy(). All that it points to is immutable, so any thread may draw. */
#pragma once

#include "csp-backdrop.h"
#include "csp-bound.h"
#include "csp-tiles.h"
#include "csp-viewport.h"

/* What colours the region. */
typedef enum
{
  CSP_SHADING_NONE,
  CSP_SHADING_SIR,
  CSP_SHADING_COST,
  CSP_SHADING_CHANNELS,       /* each server's area, by its channel */
  CSP_SHADING_DIFFERENCE,     /* the SIR of `other_plan` less that of `plan` */
  CSP_SHADING_DENSITY,        /* `density` */
  CSP_SHADING_SERVER,         /* each server's area, in a colour of its own; it needs no plan */
  CSP_SHADING_LEVEL,          /* of the server, in dBm; nor does this */
  CSP_SHADING_FIELD_STRENGTH, /* the same in dBµV/m */
} CspShading;

typedef enum
{
  CSP_LAYER_TRANSMITTERS = 1 << 0, /* discs and wedges, labelled with their channels and locks */
  CSP_LAYER_LABELS = 1 << 1,       /* the same, labelled with their ids instead */
  CSP_LAYER_CELLS = 1 << 2,        /* Voronoi borders, or those of the strongest servers' areas */
  CSP_LAYER_RECEPTION = 1 << 3,
  CSP_LAYER_GRID = 1 << 4,
  CSP_LAYER_VIOLATIONS = 1 << 5,  /* uncovered points, those out of reach, and the worst point */
  CSP_LAYER_CONSTRAINTS = 1 << 6, /* only those of the selection, if there is one */
  CSP_LAYER_WITNESS = 1 << 7,
  CSP_LAYER_BACKDROP = 1 << 8,
  CSP_LAYER_LEGEND = 1 << 9,    /* with the scale bar and north */
  CSP_LAYER_BASE_MAP = 1 << 10, /* land, rivers, borders and towns */
  CSP_LAYER_GRATICULE = 1 << 11,
  CSP_LAYER_RELIEF = 1 << 12,
  CSP_LAYER_OVERLAYS = 1 << 13, /* and the districts */
} CspLayers;

#define CSP_LAYERS_DEFAULT                                                                                             \
  (CSP_LAYER_TRANSMITTERS | CSP_LAYER_CELLS | CSP_LAYER_VIOLATIONS | CSP_LAYER_BACKDROP | CSP_LAYER_LEGEND             \
   | CSP_LAYER_BASE_MAP | CSP_LAYER_GRATICULE | CSP_LAYER_RELIEF | CSP_LAYER_OVERLAYS)

typedef struct
{
  CspShading shading;
  CspLayers layers;
  gboolean dark;
  gdouble opacity; /* of the shading; 0 suits it to what lies under it */
  gdouble required_sir_db;

  CspNetwork *network;
  CspField *field;           /* of that network; enough for shading and cells, so an editor need not wait for a scene */
  CspScene *scene;           /* of that network: the grid and the reception points */
  CspPlan *plan;             /* for that network's carriers */
  CspEvaluation *evaluation; /* of that plan on that scene; with CSP_EVALUATE_LOADS every uncovered point is marked */
  CspConstraints *constraints;
  CspBound *bound;
  CspBackdrop *backdrop;
  CspGeography *geography; /* is passed over unless it is for the plane of that network */
  CspTiles *tiles;         /* need that geography */
  CspPlan *before;         /* what the plan was replanned from: the transmitters that differ are marked */
  CspRaster *density;
  GArray *selection; /* of guint32 transmitters */

  /* Unless their difference is shown, a second plan fills the picture to the right of `divider`. */
  CspPlan *other_plan;
  gdouble divider;              /* as a share of the width */
  char *plan_name, *other_name; /* label the two sides, or the ends of the difference's scale */
} CspMap;

/* The SIR of @plan on @scene with the default layers, borrowing all three. @plan and @evaluation may be NULL. */
CspMap csp_map_of_scene (CspScene *scene, CspPlan *plan, CspEvaluation *evaluation);

/* A copy with its own references, to be released with csp_map_clear(). */
CspMap csp_map_copy (const CspMap *map);
void csp_map_clear (CspMap *map);

/* Whether both show the same layers of the same things; the divider and the names aside. */
gboolean csp_map_equal (const CspMap *a, const CspMap *b);

/* The box of the region and the sites. */
CspBox csp_map_box (const CspMap *map);

/* The shading that is drawn: none if the map lacks what `shading` needs. */
CspShading csp_map_shading (const CspMap *map);

/* `geography` if it fits the network, or else NULL. */
CspGeography *csp_map_geography (const CspMap *map);

/* The opacity that the shading is drawn with. */
gdouble csp_map_opacity (const CspMap *map);

/* Whether `before` can be set against `plan`. */
gboolean csp_map_shows_changes (const CspMap *map);

/* Whether @shading shows what depends on the channels. */
gboolean csp_shading_needs_plan (CspShading shading);

/* Whether two plans are shown side by side. */
gboolean csp_map_is_split (const CspMap *map);

/* The map whose `plan` is that of the left (0) or right (1) @side of @map, from which it borrows. */
CspMap csp_map_side (const CspMap *map, guint side);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspMap, csp_map_clear)
