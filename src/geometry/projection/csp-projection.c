#include "csp-projection.h"

#include "csp-proj.h"

/* Both about a hundredth of a millimetre: above the error of going there and back, and below any survey's. */
#define STEPS_PER_DEGREE 1e10
#define STEPS_PER_UNIT 1e5

#define CORNERS_PER_SIDE 16
#define NORTH_STEP_DEG 1e-4
#define AZIMUTH_STEPS_PER_DEGREE 1e6

struct _CspProjection
{
  PJ_CONTEXT *context; /* NULL if nothing is changed */
  PJ *operation;
  gboolean in_degrees;
};

static gboolean
connect_systems (CspProjection *projection, const char *crs, const char *plane_crs, GError **error)
{
  PJ_CONTEXT *context = projection->context;
  PJ *source = csp_proj_create_crs (context, crs, error);
  PJ *plane = source != NULL ? csp_proj_create_crs (context, plane_crs, error) : NULL;

  if (plane == NULL)
    {
      proj_destroy (source);
      return FALSE;
    }

  PJ *operation = proj_create_crs_to_crs_from_pj (context, source, plane, NULL, NULL);
  projection->in_degrees = csp_proj_crs_kind (context, source) == CSP_CRS_DEGREES;
  projection->operation = operation != NULL ? proj_normalize_for_visualization (context, operation) : NULL;
  proj_destroy (operation);
  proj_destroy (plane);
  proj_destroy (source);
  return projection->operation != NULL
         || csp_fail (error, CSP_ERROR_UNSUPPORTED, _ ("positions cannot be converted from “%s” to “%s”"), crs,
                      plane_crs);
}

CspProjection *
csp_projection_new (const char *crs, const char *plane_crs, GError **error)
{
  g_autoptr (CspProjection) projection = g_new0 (CspProjection, 1);

  if (crs == NULL)
    return g_steal_pointer (&projection);
  if (plane_crs == NULL)
    {
      csp_fail (error, CSP_ERROR_UNSUPPORTED,
                _ ("the network has no place on Earth: name the coordinate system of its sites (--crs)"));
      return NULL;
    }
  projection->context = csp_proj_new_context ();
  if (!connect_systems (projection, crs, plane_crs, error))
    return NULL;
  return g_steal_pointer (&projection);
}

CspProjection *
csp_projection_new_for_network (const CspNetwork *network, GError **error)
{
  return csp_projection_new (network->user_crs, network->plane_crs, error);
}

void
csp_projection_free (CspProjection *projection)
{
  if (projection->context != NULL)
    {
      proj_destroy (projection->operation);
      proj_context_destroy (projection->context);
    }
  g_free (projection);
}

gboolean
csp_projection_is_in_degrees (const CspProjection *projection)
{
  return projection->in_degrees;
}

static gboolean
transform (CspProjection *projection, PJ_DIRECTION direction, CspXY from, CspXY *to)
{
  PJ_COORD at = { .v = { from.x, from.y, 0, HUGE_VAL } };

  if (projection->context != NULL)
    at = proj_trans (projection->operation, direction, at);
  *to = (CspXY){ at.v[0], at.v[1] };
  return fabs (to->x) <= CSP_MAX_COORDINATE && fabs (to->y) <= CSP_MAX_COORDINATE;
}

gboolean
csp_projection_to_plane (CspProjection *projection, CspXY at, CspXY *in_plane)
{
  return transform (projection, PJ_FWD, at, in_plane);
}

gboolean
csp_projection_from_plane (CspProjection *projection, CspXY in_plane, CspXY *at)
{
  gdouble steps = projection->in_degrees ? STEPS_PER_DEGREE : STEPS_PER_UNIT;

  if (!transform (projection, PJ_INV, in_plane, at))
    return FALSE;
  /* Adding zero turns -0 into 0. */
  if (projection->context != NULL)
    *at = (CspXY){ round (at->x * steps) / steps + 0.0, round (at->y * steps) / steps + 0.0 };
  return TRUE;
}

CspRegion *
csp_projection_box_to_region (CspProjection *projection, CspBox box, GError **error)
{
  if (projection->in_degrees && box.x0 > box.x1 && box.x0 - box.x1 > 180)
    box.x1 += 360;
  if (!(box.x0 < box.x1 && box.y0 < box.y1))
    {
      csp_fail (error, CSP_ERROR_OPTION, _ ("the region is empty: X0 must be below X1, and Y0 below Y1"));
      return NULL;
    }

  const CspXY ends[] = { { box.x0, box.y0 }, { box.x1, box.y0 }, { box.x1, box.y1 }, { box.x0, box.y1 } };
  CspXY corners[G_N_ELEMENTS (ends) * CORNERS_PER_SIDE];
  for (guint i = 0; i < G_N_ELEMENTS (corners); i++)
    {
      guint side = i / CORNERS_PER_SIDE;
      CspXY at = csp_xy_between (ends[side], ends[(side + 1) % G_N_ELEMENTS (ends)],
                                 (gdouble) (i % CORNERS_PER_SIDE) / CORNERS_PER_SIDE);

      if (!csp_projection_to_plane (projection, at, &corners[i]))
        {
          csp_fail (error, CSP_ERROR_OPTION,
                    projection->in_degrees ? _ ("the region must be given in degrees, as west,south,east,north")
                                           : _ ("the region lies outside the coordinate system"));
          return NULL;
        }
    }
  if (projection->context == NULL)
    return csp_region_new_box (box);
  return csp_region_new (corners, &(CspRing){ .n_corners = G_N_ELEMENTS (corners) }, 1);
}

gdouble
csp_projection_true_north_deg (CspProjection *projection, CspXY in_plane)
{
  CspXY at, south, north;

  if (!projection->in_degrees || !transform (projection, PJ_INV, in_plane, &at)
      || !transform (projection, PJ_FWD, (CspXY){ at.x, at.y - NORTH_STEP_DEG }, &south)
      || !transform (projection, PJ_FWD, (CspXY){ at.x, at.y + NORTH_STEP_DEG }, &north))
    return 0;
  return atan2 (north.x - south.x, north.y - south.y) / CSP_RADIANS_PER_DEGREE;
}

CspProjection *
csp_projection_new_compass (const CspNetwork *network, GError **error)
{
  return csp_projection_new (network->plane_crs != NULL ? CSP_WGS84 : NULL, network->plane_crs, error);
}

static gdouble
wrap (gdouble value, gdouble period)
{
  return fmod (fmod (value, period) + (value < 0 ? period : 0), period);
}

gdouble
csp_projection_azimuth_to_plane (CspProjection *compass, CspXY in_plane, gdouble true_deg)
{
  return wrap (true_deg + csp_projection_true_north_deg (compass, in_plane), 360);
}

gdouble
csp_projection_azimuth_from_plane (CspProjection *compass, CspXY in_plane, gdouble plane_deg)
{
  gdouble true_deg = wrap (plane_deg - csp_projection_true_north_deg (compass, in_plane), 360);

  return fmod (round (true_deg * AZIMUTH_STEPS_PER_DEGREE), 360 * AZIMUTH_STEPS_PER_DEGREE) / AZIMUTH_STEPS_PER_DEGREE;
}

char *
csp_projection_describe (CspProjection *projection, CspXY in_plane)
{
  CspXY at = in_plane;

  if (projection == NULL || !csp_projection_from_plane (projection, in_plane, &at)
      || !csp_projection_is_in_degrees (projection))
    return g_strdup_printf (_ ("x %.0f, y %.0f"), at.x, at.y);

  g_autofree char *latitude = g_strdup_printf (at.y < 0 ? _ ("%.*f° S") : _ ("%.*f° N"), 5, fabs (at.y));
  g_autofree char *longitude = g_strdup_printf (at.x < 0 ? _ ("%.*f° W") : _ ("%.*f° E"), 5, fabs (at.x));
  return g_strconcat (latitude, ", ", longitude, NULL);
}
