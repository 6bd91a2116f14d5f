#include "csp-mast.h"

#define SECTOR_BACK_LOSS_DB 3
#define MAX_LISTED_CHANNELS 3
#define PICK_RADIUS 12.0
#define PICK_FROM_PX 3.0 /* along a wedge and its label */
#define PICK_TO_PX 28.0
#define NEARNESS_WEIGHT 0.1 /* of two wedges that cross, that of the nearer mast wins */

gboolean
csp_transmitter_is_directional (const CspTransmitter *transmitter)
{
  const CspAntenna *antenna = transmitter->antenna;

  return antenna != NULL
         && (antenna->kind == CSP_ANTENNA_SECTOR
             || antenna->horizontal_db[CSP_ANTENNA_ANGLES / 2] > SECTOR_BACK_LOSS_DB);
}

CspXY
csp_transmitter_ahead (const CspTransmitter *transmitter, CspXY site, gdouble distance_px)
{
  gdouble azimuth = transmitter->azimuth_deg * G_PI / 180;

  return (CspXY){ site.x + distance_px * sin (azimuth), site.y - distance_px * cos (azimuth) };
}

char *
csp_map_format_channels (const CspMap *map, guint transmitter, guint first_carrier)
{
  guint demand = map->network->transmitters[transmitter].demand;
  guint n_listed = demand > MAX_LISTED_CHANNELS ? 1 : demand;

  /* Where a difference is shown, neither plan's would be right. */
  if (map->plan == NULL || map->shading == CSP_SHADING_DIFFERENCE || first_carrier + demand > map->plan->n
      || map->plan->channels[first_carrier] == 0)
    return NULL;

  GString *text = g_string_new (NULL);

  for (guint k = 0; k < n_listed; k++)
    if (map->plan->channels[first_carrier + k] > 0)
      g_string_append_printf (text, "%s%s", k > 0 ? "·" : "",
                              csp_channel_name (&map->network->numbering, map->plan->channels[first_carrier + k]).text);
  if (n_listed < demand)
    g_string_append (text, "…");
  return g_string_free (text, FALSE);
}

gint
csp_map_pick (const CspMap *map, const CspViewport *viewport, CspXY pixel)
{
  gdouble least = INFINITY;
  gint picked = -1;

  for (guint t = 0; t < map->network->n; t++)
    {
      const CspTransmitter *transmitter = &map->network->transmitters[t];
      CspXY site = csp_viewport_to_pixel (viewport, transmitter->at);
      gdouble to_site2 = csp_xy_distance2 (site, pixel), to_mark2 = to_site2;

      if (to_site2 < pow (PICK_TO_PX + PICK_RADIUS, 2) && csp_transmitter_is_directional (transmitter))
        to_mark2 = csp_segment_distance2 (csp_transmitter_ahead (transmitter, site, PICK_FROM_PX),
                                          csp_transmitter_ahead (transmitter, site, PICK_TO_PX), pixel);
      if (to_mark2 < PICK_RADIUS * PICK_RADIUS && to_mark2 + NEARNESS_WEIGHT * to_site2 < least)
        {
          least = to_mark2 + NEARNESS_WEIGHT * to_site2;
          picked = (gint) t;
        }
    }
  return picked;
}
