#include "csp-crs.h"

#include "csp-number.h"
#include "csp-proj.h"

/* Systems are often used a little beyond their area, such as a UTM zone for a whole country. */
#define AREA_MARGIN_DEG 4.0

char *
csp_crs_dup_definition (const char *crs)
{
  g_autofree char *text = g_strstrip (g_strdup (crs));
  const char *code = g_ascii_strncasecmp (text, "EPSG", 4) == 0 ? text + 4 + strspn (text + 4, ": ") : text;

  if (*code != '\0' && code[strspn (code, "0123456789")] == '\0')
    return g_strconcat ("EPSG:", code, NULL);
  if (g_ascii_strcasecmp (text, "WGS84") == 0 || g_ascii_strcasecmp (text, "WGS 84") == 0)
    return g_strdup (CSP_WGS84);
  if (text[0] == '+' && strstr (text, "type=crs") == NULL)
    return g_strconcat (text, " +type=crs", NULL);
  return g_steal_pointer (&text);
}

gboolean
csp_crs_classify (const char *crs, CspCrsKind *kind, GError **error)
{
  g_autoptr (PJ_CONTEXT) context = csp_proj_new_context ();
  PJ *system = csp_proj_create_crs (context, crs, error);

  if (system == NULL)
    return FALSE;
  *kind = csp_proj_crs_kind (context, system);
  proj_destroy (system);
  return TRUE;
}

char *
csp_crs_dup_name (const char *crs)
{
  g_autoptr (PJ_CONTEXT) context = csp_proj_new_context ();
  PJ *system = csp_proj_create_crs (context, crs, NULL);

  if (system == NULL)
    return g_strdup (crs);

  const char *name = proj_get_name (system);
  char *copy = g_strdup (name != NULL && !g_str_equal (name, "unknown") ? name : crs);
  proj_destroy (system);
  return copy;
}

gboolean
csp_crs_suits (const char *crs, CspXY degrees)
{
  g_autoptr (PJ_CONTEXT) context = csp_proj_new_context ();
  PJ *system = csp_proj_create_crs (context, crs, NULL);
  CspBox area;

  if (system == NULL)
    return TRUE;

  gboolean known = proj_get_area_of_use (context, system, &area.x0, &area.y0, &area.x1, &area.y1, NULL);
  proj_destroy (system);
  if (!known || area.x0 < -180)
    return TRUE;

  gdouble half_width = (area.x1 - area.x0 + (area.x1 < area.x0 ? 360 : 0)) / 2;
  return fabs (remainder (degrees.x - area.x0 - half_width, 360)) <= half_width + AREA_MARGIN_DEG
         && degrees.y >= area.y0 - AREA_MARGIN_DEG && degrees.y <= area.y1 + AREA_MARGIN_DEG;
}

gboolean
csp_crs_calls_northing_x (const char *crs)
{
  g_autoptr (PJ_CONTEXT) context = csp_proj_new_context ();
  PJ *system = csp_proj_create_crs (context, crs, NULL);
  const char *letter = "", *direction = "";

  if (system == NULL)
    return FALSE;

  PJ *axes = proj_crs_get_coordinate_system (context, system);
  if (axes != NULL)
    proj_cs_get_axis_info (context, axes, 0, NULL, &letter, &direction, NULL, NULL, NULL, NULL);

  gboolean is_northing = g_ascii_strcasecmp (letter, "x") == 0 && g_str_equal (direction, "north");
  proj_destroy (axes);
  proj_destroy (system);
  return is_northing;
}

gdouble
csp_degrees_distance_km (CspXY a, CspXY b)
{
  gdouble north = sin ((b.y - a.y) * CSP_RADIANS_PER_DEGREE / 2), east = sin ((b.x - a.x) * CSP_RADIANS_PER_DEGREE / 2);
  gdouble haversine =
      north * north + cos (a.y * CSP_RADIANS_PER_DEGREE) * cos (b.y * CSP_RADIANS_PER_DEGREE) * east * east;

  return 2 * CSP_EARTH_RADIUS_KM * asin (sqrt (CLAMP (haversine, 0, 1)));
}

/* The middle of the places' box in space, which knows no antimeridian and no pole. */
static CspXY
find_middle (const CspXY *degrees, gsize n)
{
  CspBox equator = CSP_BOX_EMPTY;
  gdouble lowest = 1, highest = -1;

  for (gsize i = 0; i < n; i++)
    {
      gdouble longitude = degrees[i].x * CSP_RADIANS_PER_DEGREE, latitude = degrees[i].y * CSP_RADIANS_PER_DEGREE;

      csp_box_extend (&equator, (CspXY){ cos (latitude) * cos (longitude), cos (latitude) * sin (longitude) });
      lowest = MIN (lowest, sin (latitude));
      highest = MAX (highest, sin (latitude));
    }

  gdouble x = equator.x0 + equator.x1, y = equator.y0 + equator.y1;
  return (CspXY){ atan2 (y, x) / CSP_RADIANS_PER_DEGREE,
                  atan2 (lowest + highest, hypot (x, y)) / CSP_RADIANS_PER_DEGREE };
}

/* The stereographic plane keeps angles, and so the ratios of distances around any point, which is what a
 * signal-to-interference ratio depends on. Of all such planes it stretches a round area least. */
char *
csp_crs_choose_plane (const CspXY *degrees, gsize n, GError **error)
{
  CspXY middle = find_middle (degrees, n);
  gdouble radius_km = 0;

  for (gsize i = 0; i < n; i++)
    radius_km = fmax (radius_km, csp_degrees_distance_km (middle, degrees[i]));
  if (radius_km > CSP_PLANE_RADIUS_KM)
    {
      csp_fail (error, CSP_ERROR_LIMIT,
                _ ("the list is too wide for one plane: its sites lie up to %.0f km from their middle, and the limit "
                   "is %d km"),
                radius_km, CSP_PLANE_RADIUS_KM);
      return NULL;
    }
  return g_strdup_printf ("+proj=sterea +lat_0=%s +lon_0=%s +datum=WGS84 +units=m +type=crs",
                          csp_number_format_fixed (middle.y, 2).text, csp_number_format_fixed (middle.x, 2).text);
}
