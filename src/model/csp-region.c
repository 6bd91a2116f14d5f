#include "csp-region.h"

#include "csp-number.h"

gdouble
csp_ring_signed_area (const CspXY *corners, guint n_corners)
{
  gdouble twice = 0;

  for (guint i = 2; i < n_corners; i++)
    twice += (corners[i - 1].x - corners[0].x) * (corners[i].y - corners[0].y)
             - (corners[i].x - corners[0].x) * (corners[i - 1].y - corners[0].y);
  return twice / 2;
}

static gboolean
fills_its_box (const CspRegion *region)
{
  if (region->n_rings != 1 || region->n_corners != 4)
    return FALSE;
  for (guint i = 0; i < 4; i++)
    {
      CspXY a = region->corners[i], b = region->corners[(i + 1) % 4];

      if (a.x != b.x && a.y != b.y)
        return FALSE;
    }
  return TRUE;
}

static void
district_clear (gpointer data)
{
  CspDistrict *district = data;

  g_free (district->name);
  csp_region_unref (district->region);
}

static void
route_clear (gpointer data)
{
  CspRoute *route = data;

  g_free (route->name);
  g_free (route->corners);
}

CspRegion *
csp_region_new (const CspXY *corners, const CspRing *rings, guint n_rings)
{
  CspRegion *region = g_atomic_rc_box_new0 (CspRegion);
  guint n_corners = 0;

  for (guint r = 0; r < n_rings; r++)
    n_corners += rings[r].n_corners;
  region->box = CSP_BOX_EMPTY;
  region->n_rings = n_rings;
  region->rings = g_new (CspRing, n_rings);
  region->corners = g_new (CspXY, n_corners);
  for (guint r = 0; r < n_rings; r++)
    {
      const CspXY *source = corners + rings[r].first;
      guint n = rings[r].n_corners;
      gboolean reverse = (csp_ring_signed_area (source, n) < 0) == !rings[r].is_hole;

      region->rings[r] = (CspRing){ region->n_corners, n, rings[r].is_hole };
      for (guint i = 0; i < n; i++)
        {
          region->corners[region->n_corners++] = source[reverse ? n - 1 - i : i];
          csp_box_extend (&region->box, source[i]);
        }
    }
  region->is_box = fills_its_box (region);
  region->districts = g_array_new (FALSE, FALSE, sizeof (CspDistrict));
  region->routes = g_array_new (FALSE, FALSE, sizeof (CspRoute));
  g_array_set_clear_func (region->districts, district_clear);
  g_array_set_clear_func (region->routes, route_clear);
  return region;
}

CspRegion *
csp_region_new_box (CspBox box)
{
  const CspXY corners[] = { { box.x0, box.y0 }, { box.x1, box.y0 }, { box.x1, box.y1 }, { box.x0, box.y1 } };

  return csp_region_new (corners, &(CspRing){ .n_corners = 4 }, 1);
}

void
csp_region_add_district (CspRegion *region, const char *name, CspRegion *district)
{
  CspDistrict added = { g_strdup (name), csp_region_ref (district) };

  g_array_append_val (region->districts, added);
}

void
csp_region_add_route (CspRegion *region, const char *name, const CspXY *corners, guint n_corners)
{
  CspRoute added = { g_strdup (name), n_corners, g_memdup2 (corners, n_corners * sizeof *corners) };

  g_array_append_val (region->routes, added);
}

gdouble
csp_route_length (const CspRoute *route)
{
  gdouble length = 0;

  for (guint i = 1; i < route->n_corners; i++)
    length += sqrt (csp_xy_distance2 (route->corners[i - 1], route->corners[i]));
  return length;
}

CspRegion *
csp_region_ref (CspRegion *region)
{
  return g_atomic_rc_box_acquire (region);
}

static void
region_clear (gpointer data)
{
  CspRegion *region = data;

  g_free (region->rings);
  g_free (region->corners);
  g_array_unref (region->districts);
  g_array_unref (region->routes);
}

void
csp_region_unref (CspRegion *region)
{
  g_atomic_rc_box_release_full (region, region_clear);
}

gboolean
csp_region_contains (const CspRegion *region, CspXY at)
{
  gboolean inside = FALSE;

  if (region->is_box || !csp_box_contains (region->box, at))
    return csp_box_contains (region->box, at);
  for (guint r = 0; r < region->n_rings; r++)
    {
      const CspXY *corners = region->corners + region->rings[r].first;
      guint n = region->rings[r].n_corners;

      for (guint i = 0, before = n - 1; i < n; before = i++)
        inside ^= csp_side_lies_east (corners[before], corners[i], at);
    }
  return inside;
}

gdouble
csp_region_area (const CspRegion *region)
{
  gdouble area = 0;

  for (guint r = 0; r < region->n_rings; r++)
    area += csp_ring_signed_area (region->corners + region->rings[r].first, region->rings[r].n_corners);
  return area;
}

gboolean
csp_box_parse (const char *text, CspBox *box)
{
  g_auto (GStrv) words = g_strsplit (text, ",", -1);

  return g_strv_length (words) == 4 && csp_number_parse (words[0], &box->x0) && csp_number_parse (words[1], &box->y0)
         && csp_number_parse (words[2], &box->x1) && csp_number_parse (words[3], &box->y1);
}
