#include "csp-map.h"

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

CspShading
csp_map_shading (const CspMap *map)
{
  if (map->shading == CSP_SHADING_DENSITY)
    return map->density != NULL ? map->shading : CSP_SHADING_NONE;
  if (map->field == NULL || map->plan == NULL || csp_plan_highest (map->plan) == 0)
    return CSP_SHADING_NONE;
  return map->shading == CSP_SHADING_DIFFERENCE && map->other_plan == NULL ? CSP_SHADING_NONE : map->shading;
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
