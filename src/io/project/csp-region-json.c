/* The member "region" of a network. */
#include "csp-polygon.h"
#include "csp-project-format.h"

#define AREA_TOLERANCE 1e-6

static void
write_corners (CspJson *json, const CspXY *corners, guint n)
{
  csp_json_begin_array (json, "corners");
  for (guint i = 0; i < n; i++)
    csp_json_add_numbers (json, NULL, (const gdouble[]){ corners[i].x, corners[i].y }, 2);
  csp_json_end (json);
}

static void
write_outline (CspJson *json, const CspRegion *region)
{
  const gdouble edges[] = { region->box.x0, region->box.y0, region->box.x1, region->box.y1 };

  if (region->is_box)
    {
      csp_json_add_numbers (json, "box", edges, G_N_ELEMENTS (edges));
      return;
    }
  csp_json_begin_array (json, "rings");
  for (const CspRing *ring = region->rings; ring < region->rings + region->n_rings; ring++)
    {
      csp_json_begin_object (json, NULL);
      csp_json_add_boolean (json, "hole", ring->is_hole);
      write_corners (json, region->corners + ring->first, ring->n_corners);
      csp_json_end (json);
    }
  csp_json_end (json);
}

static void
write_districts (CspJson *json, const GArray *districts)
{
  csp_json_begin_array (json, "districts");
  for (guint i = 0; i < districts->len; i++)
    {
      csp_json_begin_object (json, NULL);
      csp_json_add_string (json, "name", g_array_index (districts, CspDistrict, i).name);
      write_outline (json, g_array_index (districts, CspDistrict, i).region);
      csp_json_end (json);
    }
  csp_json_end (json);
}

static void
write_routes (CspJson *json, const CspRegion *region)
{
  csp_json_add_number (json, "corridor_m", region->corridor_m);
  csp_json_begin_array (json, "routes");
  for (guint i = 0; i < region->routes->len; i++)
    {
      const CspRoute *route = &g_array_index (region->routes, CspRoute, i);

      csp_json_begin_object (json, NULL);
      csp_json_add_string (json, "name", route->name);
      write_corners (json, route->corners, route->n_corners);
      csp_json_end (json);
    }
  csp_json_end (json);
}

void
csp_region_write_json (CspJson *json, const CspRegion *region)
{
  csp_json_begin_object (json, "region");
  write_outline (json, region);
  if (region->districts->len > 0)
    write_districts (json, region->districts);
  if (region->routes->len > 0)
    write_routes (json, region);
  csp_json_end (json);
}

gdouble
csp_coordinate_read_json (CspJsonValue value)
{
  return csp_json_get_number (csp_json_require (value), -CSP_MAX_COORDINATE, CSP_MAX_COORDINATE, 0);
}

static CspXY
read_corner (CspJsonValue list, guint index)
{
  return (CspXY){ csp_coordinate_read_json (csp_json_element (list, index)),
                  csp_coordinate_read_json (csp_json_element (list, index + 1)) };
}

/* Appends those of @object, and returns their number. */
static guint
read_corners (CspJsonValue object, GArray *corners)
{
  CspJsonValue list = csp_json_member (object, "corners");

  for (guint i = 0; i < csp_json_length (list); i++)
    {
      CspXY corner = read_corner (csp_json_element (list, i), 0);

      g_array_append_val (corners, corner);
    }
  return csp_json_length (list);
}

/* The rings stay as they are, unless somebody has made them cross. */
static CspRegion *
read_rings (CspJsonValue list)
{
  g_autoptr (GArray) corners = g_array_new (FALSE, FALSE, sizeof (CspXY));
  guint n_rings = csp_json_length (list);
  g_autofree CspRing *rings = g_new (CspRing, n_rings);

  for (guint r = 0; r < n_rings; r++)
    {
      CspJsonValue ring = csp_json_element (list, r);

      csp_json_allow_only (ring, "hole corners");
      rings[r] =
          (CspRing){ .first = corners->len, .is_hole = csp_json_get_boolean (csp_json_member (ring, "hole"), FALSE) };
      rings[r].n_corners = read_corners (ring, corners);
      if (rings[r].n_corners < 3 || rings[0].is_hole)
        csp_json_reject (list, _ ("each ring needs three corners, and the first must not be a hole"));
    }
  if (n_rings == 0 || !csp_json_reader_check (list.reader, NULL))
    return NULL;

  g_autoptr (CspRegion) repaired = csp_polygon_make_region (&g_array_index (corners, CspXY, 0), rings, n_rings, NULL);
  if (repaired == NULL)
    return NULL;

  g_autoptr (CspRegion) stored = csp_region_new (&g_array_index (corners, CspXY, 0), rings, n_rings);
  gboolean is_sound = fabs (csp_region_area (stored) / csp_region_area (repaired) - 1) < AREA_TOLERANCE;
  return csp_region_ref (is_sound ? stored : repaired);
}

static CspRegion *
read_outline (CspJsonValue value)
{
  CspJsonValue edges = csp_json_member (value, "box");
  CspRegion *region = NULL;

  if (edges.node != NULL)
    {
      CspXY low = read_corner (edges, 0), high = read_corner (edges, 2);

      region = low.x < high.x && low.y < high.y ? csp_region_new_box ((CspBox){ low.x, low.y, high.x, high.y }) : NULL;
    }
  else
    region = read_rings (csp_json_member (value, "rings"));
  if (region == NULL && value.node != NULL)
    csp_json_reject (value, _ ("it has no area"));
  return region;
}

static const char *
read_name (CspJsonValue object)
{
  return csp_json_get_string (csp_json_require (csp_json_member (object, "name")), "");
}

static void
read_district (CspJsonValue value, CspRegion *region)
{
  g_autoptr (CspRegion) district = read_outline (csp_json_require (value));

  csp_json_allow_only (value, "name box rings");
  if (district != NULL)
    csp_region_add_district (region, read_name (value), district);
}

static void
read_route (CspJsonValue value, CspRegion *region)
{
  g_autoptr (GArray) corners = g_array_new (FALSE, FALSE, sizeof (CspXY));
  guint n = read_corners (value, corners);
  CspRoute route = { .n_corners = n, .corners = (gpointer) corners->data };

  csp_json_allow_only (value, "name corners");
  if (csp_route_length (&route) > 0)
    csp_region_add_route (region, read_name (value), route.corners, n);
  else
    csp_json_reject (value, _ ("a route needs two different corners"));
}

CspRegion *
csp_region_read_json (CspJsonValue value)
{
  CspJsonValue districts = csp_json_member (value, "districts"), routes = csp_json_member (value, "routes");
  CspRegion *region = read_outline (value);

  csp_json_allow_only (value, "box rings districts routes corridor_m");
  if (region == NULL)
    return NULL;
  for (guint i = 0; i < csp_json_length (districts) && csp_json_reader_check (value.reader, NULL); i++)
    read_district (csp_json_element (districts, i), region);
  for (guint i = 0; i < csp_json_length (routes) && csp_json_reader_check (value.reader, NULL); i++)
    read_route (csp_json_element (routes, i), region);
  if (region->routes->len > 0)
    region->corridor_m = csp_json_get_number (csp_json_require (csp_json_member (value, "corridor_m")),
                                              CSP_MIN_CORRIDOR_M, CSP_MAX_CORRIDOR_M, CSP_MIN_CORRIDOR_M);
  return region;
}
