#include "csp-reimport.h"

#include "csp-gis-raster.h"
#include "csp-projection.h"

/* From the plane of the first reading to that of the second, through the user's coordinates. */
typedef struct
{
  gboolean is_same_plane;
  CspProjection *from, *to, *from_compass, *to_compass;
} Bridge;

static void
bridge_clear (Bridge *bridge)
{
  g_clear_pointer (&bridge->from, csp_projection_free);
  g_clear_pointer (&bridge->to, csp_projection_free);
  g_clear_pointer (&bridge->from_compass, csp_projection_free);
  g_clear_pointer (&bridge->to_compass, csp_projection_free);
}

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (Bridge, bridge_clear)

static gboolean
bridge_open (Bridge *bridge, const CspNetwork *from, const CspNetwork *to, GError **error)
{
  bridge->is_same_plane = g_strcmp0 (from->plane_crs, to->plane_crs) == 0;
  return bridge->is_same_plane
         || ((bridge->from = csp_projection_new_for_network (from, error)) != NULL
             && (bridge->to = csp_projection_new_for_network (to, error)) != NULL
             && (bridge->from_compass = csp_projection_new_compass (from, error)) != NULL
             && (bridge->to_compass = csp_projection_new_compass (to, error)) != NULL);
}

static gboolean
carry_position (const Bridge *bridge, CspXY *at, GError **error)
{
  CspXY typed;

  return bridge->is_same_plane
         || (csp_projection_from_plane (bridge->from, *at, &typed) && csp_projection_to_plane (bridge->to, typed, at))
         || csp_fail (error, CSP_ERROR_INPUT,
                      _ ("a position that was edited lies outside the new coordinate system; undo that edit first"));
}

static gboolean
carry_transmitter (const Bridge *bridge, CspTransmitter *transmitter, GError **error)
{
  CspXY before = transmitter->at;

  if (!carry_position (bridge, &transmitter->at, error))
    return FALSE;
  if (!bridge->is_same_plane)
    transmitter->azimuth_deg = csp_projection_azimuth_to_plane (
        bridge->to_compass, transmitter->at,
        csp_projection_azimuth_from_plane (bridge->from_compass, before, transmitter->azimuth_deg));
  return TRUE;
}

/* Swapping leaves each reference with exactly one owner. */
#define TAKE_IF_EDITED(field)                                                                                          \
  if (edited->field != original->field)                                                                                \
    {                                                                                                                  \
      const CspTransmitter fresh = *merged;                                                                            \
                                                                                                                       \
      merged->field = carried.field;                                                                                   \
      carried.field = fresh.field;                                                                                     \
    }

static gboolean
merge_transmitter (const Bridge *bridge, const CspTransmitter *original, const CspTransmitter *edited,
                   CspTransmitter *merged, GError **error)
{
  CspTransmitter carried = csp_transmitter_copy (edited);
  gboolean has_moved = csp_xy_distance2 (edited->at, original->at) > 0;
  gboolean is_carried =
      (!has_moved && edited->azimuth_deg == original->azimuth_deg) || carry_transmitter (bridge, &carried, error);

  if (has_moved)
    merged->at = carried.at;
  TAKE_IF_EDITED (power_dbm)
  TAKE_IF_EDITED (height_m)
  TAKE_IF_EDITED (azimuth_deg)
  TAKE_IF_EDITED (tilt_deg)
  TAKE_IF_EDITED (mechanical_tilt_deg)
  TAKE_IF_EDITED (antenna)
  TAKE_IF_EDITED (foreign)
  TAKE_IF_EDITED (demand)
  TAKE_IF_EDITED (allowed)
  TAKE_IF_EDITED (locked)
  if (merged->locked != NULL)
    merged->demand = MAX (merged->demand, merged->locked->n);
  csp_transmitter_clear (&carried);
  return is_carried;
}

static const CspTransmitter *
look_up (const CspNetwork *network, GHashTable *index, const char *id)
{
  guint place = GPOINTER_TO_UINT (g_hash_table_lookup (index, id));

  return place > 0 ? &network->transmitters[place - 1] : NULL;
}

static gboolean
merge_transmitters (const Bridge *bridge, const CspNetwork *original, const CspNetwork *edited, const CspNetwork *fresh,
                    CspNetwork *merged, GError **error)
{
  g_autoptr (GHashTable) original_ids = csp_network_index_ids (original), edited_ids = csp_network_index_ids (edited);

  while (merged->n > 0)
    csp_network_remove (merged, merged->n - 1);
  for (guint t = 0; t < fresh->n; t++)
    {
      const CspTransmitter *was = look_up (original, original_ids, fresh->transmitters[t].id);
      const CspTransmitter *is = look_up (edited, edited_ids, fresh->transmitters[t].id);

      /* The user has deleted it, or has added one of that name. */
      if ((was == NULL) != (is == NULL))
        continue;
      csp_network_insert (merged, merged->n, &fresh->transmitters[t]);
      if (was != NULL && !merge_transmitter (bridge, was, is, &merged->transmitters[merged->n - 1], error))
        return FALSE;
    }
  for (guint t = 0; t < edited->n; t++)
    if (!g_hash_table_contains (original_ids, edited->transmitters[t].id))
      {
        csp_network_insert (merged, merged->n, &edited->transmitters[t]);
        if (!carry_transmitter (bridge, &merged->transmitters[merged->n - 1], error))
          return FALSE;
      }
  return TRUE;
}

static CspXY *
carry_corners (const Bridge *bridge, const CspXY *corners, guint n, GError **error)
{
  g_autofree CspXY *carried = g_memdup2 (corners, n * sizeof (CspXY));

  for (guint i = 0; i < n; i++)
    if (!carry_position (bridge, &carried[i], error))
      return NULL;
  return g_steal_pointer (&carried);
}

static CspRegion *
dup_carried_region (const Bridge *bridge, const CspRegion *region, GError **error)
{
  g_autofree CspXY *corners = carry_corners (bridge, region->corners, region->n_corners, error);

  if (corners == NULL)
    return NULL;

  g_autoptr (CspRegion) carried = csp_region_new (corners, region->rings, region->n_rings);

  carried->corridor_m = region->corridor_m;
  for (guint i = 0; i < region->districts->len; i++)
    {
      const CspDistrict *district = &g_array_index (region->districts, CspDistrict, i);
      g_autoptr (CspRegion) part = dup_carried_region (bridge, district->region, error);

      if (part == NULL)
        return NULL;
      csp_region_add_district (carried, district->name, part);
    }
  for (guint i = 0; i < region->routes->len; i++)
    {
      const CspRoute *route = &g_array_index (region->routes, CspRoute, i);
      g_autofree CspXY *line = carry_corners (bridge, route->corners, route->n_corners, error);

      if (line == NULL)
        return NULL;
      csp_region_add_route (carried, route->name, line, route->n_corners);
    }
  return g_steal_pointer (&carried);
}

static gboolean
carry_region (const Bridge *bridge, CspRegion *region, CspNetwork *merged, GError **error)
{
  g_clear_pointer (&merged->region, csp_region_unref);
  if (region != NULL)
    merged->region = bridge->is_same_plane ? csp_region_ref (region) : dup_carried_region (bridge, region, error);
  return region == NULL || merged->region != NULL;
}

static CspNetwork *
merge_networks (const CspNetwork *original, const CspNetwork *edited, const CspNetwork *fresh, GError **error)
{
  g_autoptr (CspNetwork) merged = csp_network_copy (fresh);
  g_auto (Bridge) bridge = { 0 };

  if (!bridge_open (&bridge, edited, fresh, error)
      || !merge_transmitters (&bridge, original, edited, fresh, merged, error)
      || (edited->region != original->region && !carry_region (&bridge, edited->region, merged, error)))
    return NULL;
  g_free (merged->name);
  merged->name = g_strdup (edited->name);
  return g_steal_pointer (&merged);
}

/* A plan that came with the list, and has not been touched since, gives way to that of the new reading. */
static void
merge_plans (CspProject *merged, const CspProject *original, const CspProject *edited, const CspProject *fresh)
{
  CspPlan *listed = csp_project_current_plan (fresh);
  gint current = merged->current_plan;

  if (listed == NULL)
    return;
  if (original->plans->len > 0 && edited->plans->len > 0
      && !csp_plan_equal (g_array_index (edited->plans, CspNamedPlan, 0).plan, csp_project_current_plan (original)))
    return;

  g_autoptr (CspPlan) plan = csp_plan_carry_over (listed, fresh->network, merged->network);

  csp_project_set_plan (merged, g_array_index (fresh->plans, CspNamedPlan, fresh->current_plan).name, NULL, plan, NULL);
  if (current >= 0)
    merged->current_plan = current;
}

static gboolean
read_again (CspRaster **raster, CspRaster *(*read) (const char *, const CspNetwork *, GError **),
            const CspNetwork *network, GError **error)
{
  g_autoptr (CspRaster) former = *raster;

  if (former == NULL)
    return TRUE;
  *raster = read (former->path, network, error);
  return *raster != NULL;
}

CspProject *
csp_reimport (const CspProject *original, const CspProject *edited, const CspProject *fresh, GError **error)
{
  g_autoptr (CspNetwork) network = merge_networks (original->network, edited->network, fresh->network, error);
  g_autoptr (CspProject) merged = csp_project_copy (edited);

  if (network == NULL)
    return NULL;
  csp_project_set_network (merged, network);
  merge_plans (merged, original, edited, fresh);
  for (const CspOption *option = csp_radio_options; option->name != NULL; option++)
    if (csp_option_get (option, &edited->radio) == csp_option_get (option, &original->radio))
      csp_option_set (option, &merged->radio, csp_option_get (option, &fresh->radio));
  if (!read_again (&merged->radio.terrain, csp_gis_read_terrain, network, error)
      || !read_again (&merged->radio.land_cover, csp_gis_read_land_cover, network, error)
      || !csp_radio_check_clutter (&merged->radio, error)
      || !read_again (&merged->radio.land_cover, csp_gis_read_land_cover, network, error)
      || !read_again (&merged->requirement.population, csp_gis_read_population, network, error))
    return NULL;
  return g_steal_pointer (&merged);
}
