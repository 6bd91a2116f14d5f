#include "csp-map.h"

#define OPACITY_OVER_PICTURE 0.6
#define OPACITY_OVER_BASE_MAP 0.75

/* Not every ref function accepts NULL. */
#define REF_IF_SET(pointer, ref) ((pointer) != NULL ? ref (pointer) : NULL)

CspMap
csp_map_of_scene (CspScene *scene, CspPlan *plan, CspEvaluation *evaluation)
{
  return (CspMap){
    .shading = CSP_SHADING_SIR,
    .layers = CSP_LAYERS_DEFAULT,
    .required_sir_db = scene->requirement.sir_db,
    .network = scene->network,
    .field = scene->field,
    .scene = scene,
    .plan = plan,
    .evaluation = evaluation,
  };
}

CspMap
csp_map_copy (const CspMap *map)
{
  CspMap copy = *map;

  copy.network = REF_IF_SET (map->network, csp_network_ref);
  copy.field = REF_IF_SET (map->field, csp_field_ref);
  copy.scene = REF_IF_SET (map->scene, csp_scene_ref);
  copy.plan = csp_plan_ref (map->plan);
  copy.evaluation = csp_evaluation_ref (map->evaluation);
  copy.constraints = REF_IF_SET (map->constraints, csp_constraints_ref);
  copy.bound = csp_bound_ref (map->bound);
  copy.backdrop = csp_backdrop_ref (map->backdrop);
  copy.geography = csp_geography_ref (map->geography);
  copy.tiles = csp_tiles_ref (map->tiles);
  copy.before = csp_plan_ref (map->before);
  copy.density = csp_raster_ref (map->density);
  copy.selection = REF_IF_SET (map->selection, g_array_copy);
  copy.other_plan = csp_plan_ref (map->other_plan);
  copy.plan_name = g_strdup (map->plan_name);
  copy.other_name = g_strdup (map->other_name);
  return copy;
}

void
csp_map_clear (CspMap *map)
{
  g_clear_pointer (&map->network, csp_network_unref);
  g_clear_pointer (&map->field, csp_field_unref);
  g_clear_pointer (&map->scene, csp_scene_unref);
  g_clear_pointer (&map->plan, csp_plan_unref);
  g_clear_pointer (&map->evaluation, csp_evaluation_unref);
  g_clear_pointer (&map->constraints, csp_constraints_unref);
  g_clear_pointer (&map->bound, csp_bound_unref);
  g_clear_pointer (&map->backdrop, csp_backdrop_unref);
  g_clear_pointer (&map->geography, csp_geography_unref);
  g_clear_pointer (&map->tiles, csp_tiles_unref);
  g_clear_pointer (&map->before, csp_plan_unref);
  g_clear_pointer (&map->density, csp_raster_unref);
  g_clear_pointer (&map->selection, g_array_unref);
  g_clear_pointer (&map->other_plan, csp_plan_unref);
  g_clear_pointer (&map->plan_name, g_free);
  g_clear_pointer (&map->other_name, g_free);
}

static gboolean
selections_equal (const GArray *a, const GArray *b)
{
  guint n = a != NULL ? a->len : 0;

  return n == (b != NULL ? b->len : 0) && (n == 0 || memcmp (a->data, b->data, n * sizeof (guint32)) == 0);
}

gboolean
csp_map_equal (const CspMap *a, const CspMap *b)
{
  return a->shading == b->shading && a->layers == b->layers && a->dark == b->dark
         && a->required_sir_db == b->required_sir_db && a->network == b->network && a->field == b->field
         && a->scene == b->scene && a->plan == b->plan && a->evaluation == b->evaluation
         && a->constraints == b->constraints && a->bound == b->bound && a->backdrop == b->backdrop
         && a->opacity == b->opacity && a->geography == b->geography && a->tiles == b->tiles && a->before == b->before
         && a->density == b->density && a->other_plan == b->other_plan && selections_equal (a->selection, b->selection);
}

CspBox
csp_map_box (const CspMap *map)
{
  g_autoptr (CspRegion) region = csp_network_dup_region (map->network);
  CspBox box = csp_network_box (map->network);

  csp_box_extend (&box, (CspXY){ region->box.x0, region->box.y0 });
  csp_box_extend (&box, (CspXY){ region->box.x1, region->box.y1 });
  return box;
}

gboolean
csp_shading_needs_plan (CspShading shading)
{
  return shading == CSP_SHADING_SIR || shading == CSP_SHADING_COST || shading == CSP_SHADING_CHANNELS
         || shading == CSP_SHADING_DIFFERENCE;
}

CspShading
csp_map_shading (const CspMap *map)
{
  if (map->shading == CSP_SHADING_DENSITY)
    return map->density != NULL ? map->shading : CSP_SHADING_NONE;
  if (!csp_shading_needs_plan (map->shading))
    return map->field != NULL ? map->shading : CSP_SHADING_NONE;
  if (map->field == NULL || map->plan == NULL || csp_plan_highest (map->plan) == 0)
    return CSP_SHADING_NONE;
  return map->shading == CSP_SHADING_DIFFERENCE && map->other_plan == NULL ? CSP_SHADING_NONE : map->shading;
}

CspGeography *
csp_map_geography (const CspMap *map)
{
  return map->geography != NULL && g_strcmp0 (map->geography->plane_crs, map->network->plane_crs) == 0 ? map->geography
                                                                                                       : NULL;
}

gdouble
csp_map_opacity (const CspMap *map)
{
  const CspGeography *geography = csp_map_geography (map);

  if (map->opacity > 0)
    return map->opacity;
  if (!csp_tiles_are_empty (map->tiles) || ((map->layers & CSP_LAYER_BACKDROP) != 0 && map->backdrop != NULL))
    return OPACITY_OVER_PICTURE;
  return geography != NULL && geography->base != NULL && (map->layers & CSP_LAYER_BASE_MAP) != 0 ? OPACITY_OVER_BASE_MAP
                                                                                                 : 1;
}

gboolean
csp_map_shows_changes (const CspMap *map)
{
  return map->before != NULL && map->plan != NULL && map->before->n == map->plan->n
         && csp_plan_highest (map->before) > 0;
}

gboolean
csp_map_is_split (const CspMap *map)
{
  return map->other_plan != NULL && map->shading != CSP_SHADING_DIFFERENCE;
}

CspMap
csp_map_side (const CspMap *map, guint side)
{
  CspMap one = *map;

  if (csp_map_is_split (map) && side == 1)
    {
      one.plan = map->other_plan;
      one.other_plan = map->plan;
      one.evaluation = NULL;
    }
  return one;
}
