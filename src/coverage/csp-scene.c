#include "csp-area.h"
#include "csp-density.h"
#include "csp-foreign-cells.h"
#include "csp-number.h"
#include "csp-scene-private.h"
#include "csp-xy-hash.h"

/* Starting a thread costs more than it saves below this many pairs of a point and a transmitter in the base model, and
 * below this many cells in any other. */
#define PAIRS_FOR_THREADS 1e6
#define CELLS_FOR_THREADS 8

/* Whether the same places are to be covered. */
static gboolean
has_same_places (const CspScene *scene, const CspScene *other)
{
  return scene->requirement.points == other->requirement.points
         && scene->requirement.population == other->requirement.population
         && (other->area != NULL || scene->requirement.grid == other->requirement.grid)
         && (scene->sigma == other->sigma || !scene->field->radio.noise);
}

static CspSampling
sampling_of (const CspScene *scene)
{
  return csp_area_choose_sampling (scene->area, &scene->requirement, scene->carriers->restricted);
}

static CspPoints *
make_points (CspScene *scene, const CspScene *sibling, const CspWorkers *workers)
{
  gboolean is_alike = sibling != NULL && has_same_places (scene, sibling);

  if (scene->requirement.points != CSP_POINTS_AREA)
    return is_alike ? csp_points_ref (sibling->points)
                    : csp_points_new_sample (scene->field, scene->region, scene->cells, &scene->requirement, workers);

  scene->area = is_alike ? csp_area_ref (sibling->area)
                         : csp_area_new (scene->field, scene->region, scene->cells, &scene->requirement, workers);
  if (scene->area == NULL)
    return NULL;

  CspSampling sampling = sampling_of (scene);
  if (is_alike && sampling.spread == sampling_of (sibling).spread && sampling.each == sampling_of (sibling).each)
    return csp_points_ref (sibling->points);
  return csp_area_draw_search_points (scene->area, sampling, workers);
}

static gboolean
fail_without_points (const CspScene *scene, GError **error)
{
  if (scene->points->out_of_reach->len > 0)
    return csp_fail (error, CSP_ERROR_INPUT,
                     _ ("noise alone keeps every point uncovered: raise the power or lower the required ratio"));
  if (scene->requirement.population != NULL)
    return csp_fail (error, CSP_ERROR_INPUT, _ ("the population raster has no people at any point of the region"));
  if (scene->area != NULL)
    return csp_fail (error, CSP_ERROR_INPUT, _ ("the region is too small to hold a cell of the terrain"));
  return csp_fail (error, CSP_ERROR_INPUT, _ ("no point of the test grid lies in the region: choose a finer grid"));
}

/* A neighbour's transmitter has equipment of its own, even on our mast. */
static guint32 *
link_masts (const CspNetwork *network)
{
  g_autoptr (GHashTable) firsts = g_hash_table_new (csp_xy_hash, csp_xy_equal);
  guint32 *next = g_new (guint32, network->n);

  for (guint32 t = 0; t < network->n; t++)
    {
      guint32 *first = g_hash_table_lookup (firsts, &network->transmitters[t].at);

      next[t] = t;
      if (network->transmitters[t].foreign)
        continue;
      if (first == NULL)
        g_hash_table_insert (firsts, &network->transmitters[t].at, &next[t]);
      else
        {
          next[t] = *first;
          *first = t;
        }
    }
  return next;
}

static void
add_pair_rule (GArray **rules, guint32 other, gint32 separation)
{
  if (*rules == NULL)
    *rules = g_array_new (FALSE, FALSE, sizeof (CspPairRule));
  g_array_append_vals (*rules, &(CspPairRule){ other, separation }, 1);
}

/* What two neighbours do to each other is not ours to plan. */
static GArray **
resolve_pairs (const CspNetwork *network, const GArray *pairs)
{
  g_autoptr (GHashTable) index = csp_network_index_ids (network);
  GArray **rules = g_new0 (GArray *, network->n);

  for (guint i = 0; i < pairs->len; i++)
    {
      const CspNamedPair *pair = &g_array_index (pairs, CspNamedPair, i);
      guint32 a = GPOINTER_TO_UINT (g_hash_table_lookup (index, pair->ids[0])) - 1;
      guint32 b = GPOINTER_TO_UINT (g_hash_table_lookup (index, pair->ids[1])) - 1;

      if (MAX (a, b) >= network->n || pair->separation == 0
          || (network->transmitters[a].foreign && network->transmitters[b].foreign))
        continue;
      add_pair_rule (&rules[a], b, pair->separation);
      if (a != b)
        add_pair_rule (&rules[b], a, pair->separation);
    }
  return rules;
}

/* Completes a scene that has its field, region and cells. @sibling, if not NULL, may lend its area and points. Returns
 * FALSE if cancelled. */
static gboolean
require (CspScene *scene, const CspRequirement *requirement, const CspScene *sibling, const CspWorkers *workers)
{
  scene->network = scene->field->network;
  scene->leakage = scene->field->leakage;
  scene->requirement = csp_requirement_copy (requirement);
  if (requirement->points == CSP_POINTS_AUTO)
    scene->requirement.points = CSP_POINTS_AREA;
  scene->nominal_sigma = csp_from_db (requirement->sir_db);
  scene->sigma = csp_from_db (requirement->sir_db + scene->field->location_margin_db);
  scene->carriers = csp_carriers_new (scene->network, requirement->band);
  if (requirement->control_band != NULL || scene->field->radio.control_margin_db > 0)
    csp_carriers_add_control (scene->carriers, requirement->control_band);
  if (requirement->separations != NULL)
    scene->pair_rules = resolve_pairs (scene->network, requirement->separations);
  scene->foreign = csp_network_count_foreign (scene->network) > 0 ? csp_foreign_cells_new () : NULL;
  if (scene->field->radio.mast_separation > 0)
    scene->next_on_mast = link_masts (scene->network);
  scene->points = make_points (scene, sibling, workers);
  return scene->points != NULL;
}

/* Returns NULL if cancelled. */
static CspScene *
scene_new (CspField *field, const CspRequirement *requirement, const CspWorkers *workers)
{
  g_autoptr (CspScene) scene = g_atomic_rc_box_new0 (CspScene);

  scene->field = csp_field_ref (field);
  scene->region = csp_network_dup_region (field->network);
  scene->cells = csp_cells_new (field->sites, scene->region, workers);
  return scene->cells != NULL && require (scene, requirement, NULL, workers) ? g_steal_pointer (&scene) : NULL;
}

/* Whether @scene, which is NULL if it was cancelled, can be planned for. */
static gboolean
check_scene (const CspScene *scene, GError **error)
{
  if (scene == NULL)
    return csp_fail_cancelled (error);
  for (guint c = 0; c < scene->carriers->n; c++)
    if (csp_carriers_is_foreign (scene->carriers, c) && scene->carriers->locked[c] == 0)
      return csp_fail (error, CSP_ERROR_INPUT, _ ("the foreign transmitter “%s” has no channel: lock it to its own"),
                       scene->network->transmitters[scene->carriers->owner[c]].id);
  return scene->points->n > 0 || fail_without_points (scene, error);
}

CspScene *
csp_scene_new_for_field (CspField *field, const CspRequirement *requirement, const CspWorkers *workers, GError **error)
{
  if (!csp_density_check (field, error))
    return NULL;

  g_autoptr (CspScene) scene = scene_new (field, requirement, workers);
  return check_scene (scene, error) ? g_steal_pointer (&scene) : NULL;
}

CspScene *
csp_scene_new_unchecked (CspNetwork *network, const CspRadio *radio, const CspRequirement *requirement,
                         const CspWorkers *workers)
{
  g_autoptr (CspField) field = csp_field_new (network, radio, NULL);

  return field != NULL ? scene_new (field, requirement, workers) : NULL;
}

CspScene *
csp_scene_new (CspNetwork *network, const CspRadio *radio, const CspRequirement *requirement, const CspWorkers *workers,
               GError **error)
{
  g_autoptr (CspField) field = csp_field_new (network, radio, error);

  return field != NULL ? csp_scene_new_for_field (field, requirement, workers, error) : NULL;
}

CspScene *
csp_scene_derive (const CspScene *scene, const CspRequirement *requirement, const CspWorkers *workers, GError **error)
{
  g_autoptr (CspScene) derived = g_atomic_rc_box_new0 (CspScene);

  derived->field = csp_field_ref (scene->field);
  derived->region = csp_region_ref (scene->region);
  derived->cells = csp_cells_ref (scene->cells);
  return check_scene (require (derived, requirement, scene, workers) ? derived : NULL, error)
             ? g_steal_pointer (&derived)
             : NULL;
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

  g_clear_pointer (&scene->foreign, csp_foreign_cells_free);
  g_clear_pointer (&scene->points, csp_points_unref);
  g_clear_pointer (&scene->area, csp_area_unref);
  g_clear_pointer (&scene->carriers, csp_carriers_free);
  g_free (scene->next_on_mast);
  for (guint t = 0; scene->pair_rules != NULL && t < scene->network->n; t++)
    g_clear_pointer (&scene->pair_rules[t], g_array_unref);
  g_free (scene->pair_rules);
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

gdouble
csp_scene_strictness (const CspScene *scene, guint32 carrier)
{
  return csp_field_strictness (scene->field, scene->carriers->owner[carrier], carrier);
}

static CspPairRule
next_rule (const CspScene *scene, CspSeparated *other)
{
  guint32 owner = scene->carriers->owner[other->origin];
  const GArray *rules = scene->pair_rules != NULL ? scene->pair_rules[owner] : NULL;

  if (other->n_pairs == 0 && csp_scene_next_on_mast (scene, other->transmitter) != owner)
    return (CspPairRule){ scene->next_on_mast[other->transmitter], scene->field->radio.mast_separation };
  if (rules != NULL && other->n_pairs < rules->len)
    return g_array_index (rules, CspPairRule, other->n_pairs++);
  return (CspPairRule){ owner, 0 };
}

void
csp_scene_next_separated (const CspScene *scene, CspSeparated *other)
{
  do
    if (++other->carrier == scene->carriers->first[other->transmitter + 1])
      {
        CspPairRule rule = next_rule (scene, other);

        other->transmitter = rule.transmitter;
        other->carrier = scene->carriers->first[rule.transmitter];
        other->separation = rule.separation;
      }
  while (other->carrier == other->origin && other->separation > 0);
}

CspSeparated
csp_scene_first_separated (const CspScene *scene, guint32 origin)
{
  guint32 owner = scene->carriers->owner[origin];
  CspSeparated other = { origin, owner, scene->carriers->first[owner], scene->field->radio.cosite_separation, 0 };

  if (other.carrier == origin)
    csp_scene_next_separated (scene, &other);
  return other;
}

const CspPoint *
csp_scene_outermost_points (const CspScene *scene, guint32 server, gsize *n)
{
  CspGroups outermost = scene->points->outermost;

  if (outermost.first == NULL)
    return csp_points_of (scene->points, server, n);
  *n = outermost.first[server + 1] - outermost.first[server];
  return outermost.points + outermost.first[server];
}

const CspPoints *
csp_scene_survey_points (const CspScene *scene, const CspWorkers *workers)
{
  if (scene->area == NULL)
    return scene->points;

  const CspSurvey *survey = csp_area_survey (scene->area, CSP_SURVEY_STANDARD, workers);
  return survey != NULL ? survey->points : NULL;
}

CspXY
csp_scene_resolution_m (const CspScene *scene)
{
  return scene->area != NULL && scene->area->mesh != NULL ? csp_mesh_cell_size (scene->area->mesh) : (CspXY){ 0, 0 };
}

CspSignal
csp_scene_receive (const CspScene *scene, CspXY at, guint32 server, gdouble *strengths)
{
  return csp_field_receive (scene->field, scene->area != NULL ? csp_field_maps (scene->field) : NULL, at, server,
                            strengths);
}

gdouble
csp_plain_load (const CspScene *scene, const CspPlan *plan, CspXY at, guint32 server, guint32 *worst_carrier)
{
  g_autofree gdouble *strengths = g_new (gdouble, scene->network->n);
  CspSignal signal = csp_scene_receive (scene, at, server, strengths);

  return scene->sigma * csp_field_disturbance (scene->field, plan, signal, strengths, worst_carrier);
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
  gboolean is_small = csp_field_has_voronoi_cells (scene->field)
                          ? (gdouble) scene->points->n * (gdouble) n_cells < PAIRS_FOR_THREADS
                          : n_cells < CELLS_FOR_THREADS;

  return (CspWorkers){ is_small ? 1 : csp_workers_count (workers), csp_workers_cancellable (workers) };
}
