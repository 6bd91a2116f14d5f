/* A network, its radio model and its requirement, made ready for judging plans. Immutable and reference-counted. */
#pragma once

#include "csp-points.h"
#include "csp-requirement.h"

/* The load of a point is the required ratio divided by the ratio that it has. It is covered up to this load. */
#define CSP_COVERED_LOAD (1 + 1e-9)

typedef struct _CspArea CspArea;
typedef struct _CspForeignCells CspForeignCells;

/* A named pair, as one of its transmitters sees it. */
typedef struct
{
  guint32 transmitter;
  gint32 separation;
} CspPairRule;

typedef struct
{
  CspNetwork *network;
  CspField *field;
  CspRegion *region;
  CspCells *cells; /* the Voronoi cells, whatever the model */
  CspCarriers *carriers;
  guint32 *next_on_mast; /* by transmitter, in a ring through those on its spot; NULL without a mast separation */
  GArray **pair_rules;   /* by transmitter, of CspPairRule, or NULL for one that has none; NULL without named pairs */
  CspRequirement requirement; /* its `points` is never CSP_POINTS_AUTO */
  gdouble sigma;              /* the required ratio, linear, with the margin for a percentage of locations */
  gdouble nominal_sigma;      /* without it. This over a load is the ratio that is shown */
  const gdouble *leakage;     /* csp_radio_leakage() by separation, up to CSP_MAX_CHANNEL */
  /* The points to cover. For the area, they are a sample for searches to work on, and no share is reported from it. */
  CspPoints *points;
  CspArea *area;            /* private; NULL unless the area is to be covered */
  CspForeignCells *foreign; /* private; NULL without a foreign transmitter */
} CspScene;

/* The next of the transmitters that the mast separation binds to @transmitter. After the last comes that one itself. */
static inline guint32
csp_scene_next_on_mast (const CspScene *scene, guint32 transmitter)
{
  return scene->next_on_mast != NULL ? scene->next_on_mast[transmitter] : transmitter;
}

/* What the loads on @carrier must be multiplied by: above 1 for a control carrier with a margin, and else 1. */
gdouble csp_scene_strictness (const CspScene *scene, guint32 carrier);

/* A carrier that a rule keeps apart from another one, `origin`: the co-site or mast separation, or a named pair. */
typedef struct
{
  guint32 origin, transmitter, carrier;
  gint32 separation; /* 0 after the last */
  guint n_pairs;     /* the named pairs that have been begun. Those come last */
} CspSeparated;

CspSeparated csp_scene_first_separated (const CspScene *scene, guint32 origin);
void csp_scene_next_separated (const CspScene *scene, CspSeparated *other);

/* Runs with @other, a CspSeparated, on each carrier that must keep apart from @origin. */
#define CSP_FOR_SEPARATED(other, scene, origin)                                                                        \
  for (CspSeparated other = csp_scene_first_separated (scene, origin); (other).separation > 0;                         \
       csp_scene_next_separated (scene, &(other)))

/* Fails if cancelled, without a transmitter or a point, past the limit of csp-density.h, or if a foreign carrier is not
 * locked. */
CspScene *csp_scene_new (CspNetwork *network, const CspRadio *radio, const CspRequirement *requirement,
                         const CspWorkers *workers, GError **error);

/* The same for a field that is there already. */
CspScene *csp_scene_new_for_field (CspField *field, const CspRequirement *requirement, const CspWorkers *workers,
                                   GError **error);

/* The same network and model under another requirement. It shares whatever has not changed. */
CspScene *csp_scene_derive (const CspScene *scene, const CspRequirement *requirement, const CspWorkers *workers,
                            GError **error);

/* The scene in which the foreign transmitters serve and ours interfere: see csp-foreign-cells.h. It may have no points.
 * Returns NULL if there are no foreign transmitters, or if cancelled. */
const CspScene *csp_scene_mirror (const CspScene *scene, const CspWorkers *workers);

static inline gboolean
csp_scene_limits_spoiling (const CspScene *scene)
{
  return scene->foreign != NULL && scene->requirement.spoil_limit_percent < 100;
}

CspScene *csp_scene_ref (CspScene *scene);
void csp_scene_unref (CspScene *scene);

/* The points of @server that are most likely to be its worst. They are copies, and every one must be covered.
 *
 * In the base model they decide the cell: under any plan, one of them has its highest load. Along a line, an interferer
 * adds (1 + u)^(-gamma/2), where u = l / q, q is the squared distance to the server and l, the interferer's less q, is
 * linear and not negative in the cell. Then (q² u')' = -2 u q <= 0: as a function of s, with ds = dx / q², every u is
 * concave. So every term is convex in the same s, and their sum is highest at an end. The corners of a cell therefore
 * decide its area, and those of their convex hull decide a sample. */
const CspPoint *csp_scene_outermost_points (const CspScene *scene, guint32 server, gsize *n);

/* The points from which the evaluator takes the shares of a plan, so that tables can break those down. For the area,
 * no search sees them, and their weights are square metres or people. They live as long as the scene. Returns NULL if
 * cancelled. */
const CspPoints *csp_scene_survey_points (const CspScene *scene, const CspWorkers *workers);

/* The width and height of the terrain's cells, if those are the area. Else 0. */
CspXY csp_scene_resolution_m (const CspScene *scene);

/* The least separation at which an interferer with this co-channel @load leaves its point covered; at most
 * CSP_MAX_CHANNEL. */
guint csp_scene_separation (const CspScene *scene, gdouble load);

/* Those of @workers that are worth starting for a pass over @n_cells cells. */
CspWorkers csp_scene_limit_workers (const CspScene *scene, gsize n_cells, const CspWorkers *workers);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspScene, csp_scene_unref)
