/* The map of the `terrain` model: free space and Bullington's diffraction. */
#include "csp-diffraction.h"
#include "csp-map-order.h"

typedef struct
{
  const CspMapOrder *order;
  gfloat at_1m_db;
  CspSkyline skyline;
} Sweep;

CSP_VECTORISED static void
follow_ray (const CspRay *ray, gpointer data)
{
  Sweep *sweep = data;
  const CspRadio *radio = sweep->order->radio;
  gfloat wavelength_m = (gfloat) (CSP_WAVELENGTH_M_AT_1_MHZ / radio->frequency_mhz);
  gfloat drop_m = (gfloat) (sweep->order->mast.height_m - radio->receiver_height_m);

  csp_skyline_start (&sweep->skyline, ray);
  for (guint first = 0; first < ray->n_receivers; first += CSP_LANES)
    {
      CspReceivers receivers = csp_skyline_receivers (&sweep->skyline, first, (gfloat) radio->receiver_height_m);
      CspFloats slant2 = lanes_at_least (receivers.distance_m * receivers.distance_m + drop_m * drop_m, 1), v;

      csp_skyline_advance (&sweep->skyline, first);
      csp_skyline_find_edges (&sweep->skyline, &receivers, wavelength_m, &v, 0, NULL);
      csp_map_store (sweep->order->wanted, ray, first,
                     sweep->at_1m_db + 10 * lanes_log10 (slant2)
                         + csp_bullington_lanes_db (v, receivers.distance_m * 0.001f));
    }
}

gboolean
csp_bullington_fill_map (const CspMapOrder *order)
{
  g_autofree Sweep *sweep = g_new0 (Sweep, 1);

  sweep->order = order;
  sweep->at_1m_db = (gfloat) csp_free_space_db (order->radio->frequency_mhz, 1);
  sweep->skyline.top_m =
      (gfloat) (csp_terrain_height_m (order->ground->terrain, order->mast.at) + order->mast.height_m);
  sweep->skyline.curvature = (gfloat) (1 / (2 * CSP_STANDARD_K_FACTOR * CSP_EARTH_RADIUS_M));
  return csp_rays_cast (order->ground, order->mesh, order->mast.at, follow_ray, sweep, order->cancellable);
}
