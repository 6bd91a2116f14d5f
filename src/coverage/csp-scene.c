#include "csp-scene.h"

#include "csp-field-private.h"
#include "csp-number.h"
#include "csp-rims.h"

/* Below this many pairs of a point and a transmitter, starting a thread costs more than it saves. */
#define PAIRS_FOR_THREADS 1e6

static CspPointsKind
resolve_points (const CspField *field, const CspRequirement *requirement)
{
  if (requirement->points != CSP_POINTS_AUTO)
    return requirement->points;
  if (requirement->coverage_percent < 100 || requirement->population != NULL)
    return CSP_POINTS_GRID;
  return csp_field_is_certifiable (field) ? CSP_POINTS_AREA : CSP_POINTS_BOTH;
}

static gboolean
same_points (const CspScene *a, const CspScene *b)
{
  return a->requirement.points == b->requirement.points && a->requirement.grid == b->requirement.grid
         && a->requirement.population == b->requirement.population && (a->sigma == b->sigma || !a->field->radio.noise);
}

static gboolean
fail_without_points (const CspScene *scene, GError **error)
{
  if (scene->points->out_of_reach->len > 0)
    return csp_fail (error, CSP_ERROR_INPUT,
                     _ ("noise alone keeps every point uncovered: raise the power or lower the required ratio"));
  if (scene->requirement.population != NULL)
    return csp_fail (error, CSP_ERROR_INPUT, _ ("the population raster has no people at any point of the region"));
  return csp_fail (error, CSP_ERROR_INPUT, _ ("no point of the test grid lies in the region: choose a finer grid"));
}

/* Completes a scene that has its field, region and cells. @sibling, if not NULL, may lend its points. */
static gboolean
require (CspScene *scene, const CspRequirement *requirement, const CspScene *sibling, const CspWorkers *workers,
         GError **error)
{
  scene->network = scene->field->network;
  scene->leakage = scene->field->leakage;
  scene->requirement = csp_requirement_copy (requirement);
  scene->requirement.points = resolve_points (scene->field, requirement);
  scene->sigma = csp_from_db (requirement->sir_db);
  scene->carriers = csp_carriers_new (scene->network, requirement->band);
  if (scene->requirement.points == CSP_POINTS_AREA && !csp_field_is_certifiable (scene->field))
    return csp_fail (error, CSP_ERROR_UNSUPPORTED,
                     _ ("the whole area cannot be certified with terrain, with noise but no noise margin, or with "
                        "hundreds of carriers outside the base model: cover the grid, the reception points or both"));

  if (scene->requirement.points == CSP_POINTS_AREA && requirement->population != NULL
      && requirement->coverage_percent < 100)
    return csp_fail (
        error, CSP_ERROR_UNSUPPORTED,
        _ ("a share of the population is counted on the grid or the reception points, not on the whole area"));

  scene->points = sibling != NULL && same_points (scene, sibling)
                      ? csp_points_ref (sibling->points)
                      : csp_points_new (scene->field, scene->region, scene->cells, &scene->requirement, workers);
  if (scene->points == NULL)
    return csp_fail_cancelled (error);
  return scene->points->n > 0 || fail_without_points (scene, error);
}

CspScene *
csp_scene_new (CspNetwork *network, const CspRadio *radio, const CspRequirement *requirement, const CspWorkers *workers,
               GError **error)
{
  g_autoptr (CspScene) scene = g_atomic_rc_box_new0 (CspScene);

  scene->field = csp_field_new (network, radio, error);
  if (scene->field == NULL)
    return NULL;
  scene->region = csp_network_dup_region (network);
  scene->cells = csp_cells_new (scene->field->sites, scene->region, workers);
  if (scene->cells == NULL)
    {
      csp_fail_cancelled (error);
      return NULL;
    }
  return require (scene, requirement, NULL, workers, error) ? g_steal_pointer (&scene) : NULL;
}

CspScene *
csp_scene_derive (const CspScene *scene, const CspRequirement *requirement, const CspWorkers *workers, GError **error)
{
  g_autoptr (CspScene) derived = g_atomic_rc_box_new0 (CspScene);

  derived->field = csp_field_ref (scene->field);
  derived->region = csp_region_ref (scene->region);
  derived->cells = csp_cells_ref (scene->cells);
  return require (derived, requirement, scene, workers, error) ? g_steal_pointer (&derived) : NULL;
}

CspScene *
csp_scene_ref (CspScene *scene)
{
  return g_atomic_rc_box_acquire (scene);
}

static void
scene_clear (gpointer data)
{
  CspScene *scene = data;

  g_clear_pointer (&scene->points, csp_points_unref);
  g_clear_pointer (&scene->carriers, csp_carriers_free);
  g_clear_pointer (&scene->cells, csp_cells_unref);
  g_clear_pointer (&scene->region, csp_region_unref);
  g_clear_pointer (&scene->field, csp_field_unref);
  csp_requirement_clear (&scene->requirement);
}

void
csp_scene_unref (CspScene *scene)
{
  g_atomic_rc_box_release_full (scene, scene_clear);
}

const CspPoint *
csp_scene_deciding_points (const CspScene *scene, guint32 server, gsize *n)
{
  const CspPoints *points = scene->points;
  const CspCells *cells = scene->cells;
  gsize n_corners = 0;

  for (guint32 r = cells->first_ring[server]; r < cells->first_ring[server + 1]; r++)
    n_corners += cells->rings[r].n_corners;
  *n = points->rims == NULL && n_corners > 0 && csp_field_is_base (scene->field)
           ? n_corners
           : points->first[server + 1] - points->first[server];
  return points->points + points->first[server + 1] - *n;
}

const CspPoint *
csp_scene_outermost_points (const CspScene *scene, guint32 server, gsize *n)
{
  const CspRims *rims = scene->points->rims;

  if (rims == NULL)
    return csp_scene_deciding_points (scene, server, n);
  *n = rims->first[server + 1] - rims->first[server];
  return *n > 0 ? rims->points + rims->first[server] : scene->points->points;
}

guint
csp_scene_separation (const CspScene *scene, gdouble load)
{
  guint separation = 0;

  while (separation < CSP_MAX_CHANNEL && load * scene->leakage[separation] > CSP_COVERED_LOAD)
    separation++;
  return separation;
}

CspWorkers
csp_scene_limit_workers (const CspScene *scene, gsize n_cells, const CspWorkers *workers)
{
  gboolean is_small = (gdouble) scene->points->n * (gdouble) n_cells < PAIRS_FOR_THREADS;

  return (CspWorkers){ is_small ? 1 : csp_workers_count (workers), csp_workers_cancellable (workers) };
}
