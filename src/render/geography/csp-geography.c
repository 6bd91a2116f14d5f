#include "csp-geography.h"

#include "csp-gis-overlay.h"

#define BOX_SAMPLES 8     /* along each side */
#define IN_TOWN_M 3000    /* nearer to its middle than this, a place is the town itself */
#define CENTRAL_SHARE 0.2 /* of a view's size: the largest town this near to its middle gives it its name */
#define MAX_DECIMALS 7
#define DETOUR 2.0 /* how much further a town on the same side of all borders may be than the nearest */

static void
read_base_map (CspGeography *geography, const CspNetwork *network, GError **error)
{
  g_autoptr (CspRegion) region = csp_network_dup_region (network);

  geography->degrees = csp_projection_new (CSP_WGS84, network->plane_crs, error);
  if (geography->degrees != NULL)
    geography->base = csp_base_map_read (geography->degrees, csp_box_centre (region->box), error);
}

CspGeography *
csp_geography_new (const CspProject *project, GError **error)
{
  CspGeography *geography = g_atomic_rc_box_new0 (CspGeography);
  GError *first = NULL;

  g_mutex_init (&geography->lock);
  geography->plane_crs = g_strdup (project->network->plane_crs);
  geography->terrain = csp_raster_ref (project->radio.terrain);
  geography->overlays = g_ptr_array_new_with_free_func ((GDestroyNotify) csp_figures_free);
  if (geography->plane_crs != NULL)
    read_base_map (geography, project->network, &first);
  if (geography->terrain != NULL)
    geography->relief = csp_backdrop_new_relief (geography->terrain);
  for (GStrv path = project->overlays; path != NULL && *path != NULL; path++)
    {
      CspFigures *overlay = csp_gis_read_overlay (*path, project->network, first == NULL ? &first : NULL);

      if (overlay != NULL)
        g_ptr_array_add (geography->overlays, overlay);
    }
  if (first != NULL)
    g_propagate_error (error, first);
  return geography;
}

CspGeography *
csp_geography_ref (CspGeography *geography)
{
  return geography != NULL ? g_atomic_rc_box_acquire (geography) : NULL;
}

static void
geography_clear (gpointer data)
{
  CspGeography *geography = data;

  g_free (geography->plane_crs);
  g_clear_pointer (&geography->base, csp_base_map_free);
  csp_raster_unref (geography->terrain);
  csp_backdrop_unref (geography->relief);
  g_ptr_array_unref (geography->overlays);
  g_clear_pointer (&geography->degrees, csp_projection_free);
  g_mutex_clear (&geography->lock);
}

void
csp_geography_unref (CspGeography *geography)
{
  if (geography != NULL)
    g_atomic_rc_box_release_full (geography, geography_clear);
}

gboolean
csp_geography_is_shared (const CspProject *a, const CspProject *b)
{
  if (g_strcmp0 (a->network->plane_crs, b->network->plane_crs) != 0 || a->radio.terrain != b->radio.terrain)
    return FALSE;
  if (a->overlays == NULL || b->overlays == NULL)
    return a->overlays == b->overlays;
  return g_strv_equal ((const char *const *) a->overlays, (const char *const *) b->overlays);
}

gboolean
csp_geography_to_degrees (CspGeography *geography, CspXY at, CspXY *degrees)
{
  g_autoptr (GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new (&geography->lock);

  return geography->degrees != NULL && csp_projection_from_plane (geography->degrees, at, degrees);
}

gboolean
csp_geography_to_plane (CspGeography *geography, CspXY degrees, CspXY *at)
{
  g_autoptr (GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new (&geography->lock);

  return geography->degrees != NULL && csp_projection_to_plane (geography->degrees, degrees, at);
}

gboolean
csp_geography_box_to_degrees (CspGeography *geography, CspBox box, CspBox *degrees)
{
  CspXY middle, sample;

  if (!csp_geography_to_degrees (geography, csp_box_centre (box), &middle))
    return FALSE;
  *degrees = csp_box_of_point (middle);
  for (guint row = 0; row <= BOX_SAMPLES; row++)
    for (guint column = 0; column <= BOX_SAMPLES; column++)
      if (csp_geography_to_degrees (geography,
                                    (CspXY){ box.x0 + (box.x1 - box.x0) * column / BOX_SAMPLES,
                                             box.y0 + (box.y1 - box.y0) * row / BOX_SAMPLES },
                                    &sample))
        csp_box_extend (degrees, (CspXY){ middle.x + remainder (sample.x - middle.x, 360), sample.y });
  return TRUE;
}

gdouble
csp_geography_north_deg (CspGeography *geography, CspXY at)
{
  g_autoptr (GMutexLocker) locker G_GNUC_UNUSED = g_mutex_locker_new (&geography->lock);

  return geography->degrees != NULL ? csp_projection_true_north_deg (geography->degrees, at) : 0;
}

/* Positive if @at lies to the left of the line from @a to @b. */
static gdouble
side_of (CspXY a, CspXY b, CspXY at)
{
  return (b.x - a.x) * (at.y - a.y) - (b.y - a.y) * (at.x - a.x);
}

static gboolean
is_crossed (const CspFigures *lines, CspXY from, CspXY to)
{
  CspBox box = csp_box_of_point (from);

  csp_box_extend (&box, to);
  for (guint i = 0; i < lines->figures->len; i++)
    {
      const CspFigure *line = &g_array_index (lines->figures, CspFigure, i);
      const CspXY *c = csp_figure_corners (lines, line);

      for (guint k = 0; k + 1 < line->n_corners && csp_box_distance2 (box, line->box) == 0; k++)
        if (side_of (from, to, c[k]) * side_of (from, to, c[k + 1]) < 0
            && side_of (c[k], c[k + 1], from) * side_of (c[k], c[k + 1], to) < 0)
          return TRUE;
    }
  return FALSE;
}

/* The largest town within @reach of @at, or else the nearest. One across a border would name the wrong land, so it
 * counts as further away. */
static const CspPlace *
find_place (const CspBaseMap *base, CspXY at, gdouble reach)
{
  const CspPlace *best = NULL;
  gdouble least = INFINITY;

  for (guint i = 0; i < base->places->len; i++)
    {
      const CspPlace *place = &g_array_index (base->places, CspPlace, i);
      gdouble distance = sqrt (csp_xy_distance2 (place->at, at));

      if (distance <= reach)
        return place;
      if (distance < least
          && (is_crossed (base->layers[CSP_BASE_COUNTRIES], at, place->at)
              || is_crossed (base->layers[CSP_BASE_PROVINCES], at, place->at)))
        distance *= DETOUR;
      if (distance < least)
        {
          least = distance;
          best = place;
        }
    }
  return best;
}

char *
csp_geography_name_place (CspGeography *geography, CspBox box)
{
  static const char *const directions[] = { N_ ("north"), N_ ("north-east"), N_ ("east"), N_ ("south-east"),
                                            N_ ("south"), N_ ("south-west"), N_ ("west"), N_ ("north-west") };
  CspXY at = csp_box_centre (box), here, there;
  gdouble reach = MAX (CENTRAL_SHARE * MIN (box.x1 - box.x0, box.y1 - box.y0), IN_TOWN_M);
  const CspPlace *place = geography->base != NULL ? find_place (geography->base, at, reach) : NULL;

  if (place == NULL || !csp_geography_to_degrees (geography, at, &here)
      || !csp_geography_to_degrees (geography, place->at, &there))
    return NULL;
  if (csp_xy_distance2 (place->at, at) <= reach * reach)
    /* Translators: a town, and its province and country. */
    return g_strdup_printf (_ ("Around %s, %s"), place->name, place->land);

  gdouble bearing_deg = atan2 (at.x - place->at.x, at.y - place->at.y) / CSP_RADIANS_PER_DEGREE
                        - csp_geography_north_deg (geography, place->at);
  gsize n_directions = G_N_ELEMENTS (directions);
  gsize direction = lround ((bearing_deg + 720) / 360 * (gdouble) n_directions) % n_directions;

  /* Translators: a distance, a point of the compass, a town, and its province and country. */
  return g_strdup_printf (_ ("%.0f km %s of %s, %s"), csp_degrees_distance_km (here, there), _ (directions[direction]),
                          place->name, place->land);
}

char *
csp_degree_format (gdouble value, gboolean is_latitude, gdouble resolution_deg)
{
  gint decimals = (gint) CLAMP (ceil (-log10 (resolution_deg) - 1e-9), 0, MAX_DECIMALS);

  if (is_latitude)
    return g_strdup_printf (value < 0 ? _ ("%.*f° S") : _ ("%.*f° N"), decimals, fabs (value));
  value = remainder (value, 360);
  return g_strdup_printf (value < 0 ? _ ("%.*f° W") : _ ("%.*f° E"), decimals, fabs (value));
}

char *
csp_degrees_format (CspXY degrees, gdouble resolution_deg)
{
  g_autofree char *latitude = csp_degree_format (degrees.y, TRUE, resolution_deg);
  g_autofree char *longitude = csp_degree_format (degrees.x, FALSE, resolution_deg);

  return g_strdup_printf ("%s, %s", latitude, longitude);
}
