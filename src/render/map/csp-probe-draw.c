#include "csp-probe-draw.h"

#include "csp-pen.h"
#include "csp-shown.h"

#define LEAST_SHARE 0.02 /* smaller ones explain nothing */
#define SERVER_WIDTH 2.0
#define THINNEST_WIDTH 1.0
#define WIDTH_PER_SHARE 2.5
#define RING_RADIUS 13.0
#define TAG_PLACE 0.6 /* along the line */
#define LEAST_TAGGED_PX 70.0
#define SEPARATOR " · "

/* The line ends on a ring around the transmitter, so that its channel stays legible. */
static void
draw_tie (CspPen *pen, CspXY from, CspXY to, CspColour colour, gdouble width)
{
  gdouble length = sqrt (csp_xy_distance2 (from, to));

  if (length > RING_RADIUS)
    csp_path_line (pen->cr, from, csp_xy_between (from, to, 1 - RING_RADIUS / length));
  csp_path_shape (pen->cr, CSP_SHAPE_CIRCLE, to, RING_RADIUS);
  csp_pen_stroke_cased (pen, colour, width);
}

static guint
count_notable (const CspProbe *probe)
{
  guint n = 0;

  while (probe->channel > 0 && n < probe->n_interferers && probe->interferers[n].share >= LEAST_SHARE)
    n++;
  return n;
}

void
csp_probe_draw (const CspProbe *probe, CspXY at, const CspMap *map, cairo_t *cr, const CspViewport *viewport)
{
  static const CspColour interference = CSP_RGB (0xffa257);
  g_auto (CspPen) pen = csp_pen_new (cr, csp_theme_get (map->dark));
  const CspTransmitter *transmitters = map->network->transmitters;
  CspXY from = csp_viewport_to_pixel (viewport, at), ends[CSP_PROBE_INTERFERERS];
  guint n = count_notable (probe);

  for (guint i = 0; i < n; i++)
    {
      ends[i] = csp_viewport_to_pixel (viewport, transmitters[probe->interferers[i].transmitter].at);
      draw_tie (&pen, from, ends[i], interference, THINNEST_WIDTH + WIDTH_PER_SHARE * probe->interferers[i].share);
    }
  draw_tie (&pen, from, csp_viewport_to_pixel (viewport, transmitters[probe->server].at), csp_theme_get (FALSE)->paper,
            SERVER_WIDTH);
  for (guint i = 0; i < n; i++)
    if (csp_xy_distance2 (from, ends[i]) > LEAST_TAGGED_PX * LEAST_TAGGED_PX)
      {
        g_autofree char *share = g_strdup_printf (_ ("%.0f%%"), 100 * probe->interferers[i].share);

        csp_pen_tag (&pen, share, csp_xy_between (from, ends[i], TAG_PLACE), (CspXY){ 0.5, 0.5 },
                     (CspBox){ 0, 0, viewport->width, viewport->height });
      }
}

char *
csp_probe_describe (const CspProbe *probe, const CspMap *map)
{
  const CspTransmitter *transmitters = map->network->transmitters;
  const char *server = transmitters[probe->server].id;

  if (probe->channel == 0)
    return g_strdup_printf (_ ("Served by %s, which has no channel"), server);

  GString *text = g_string_new (NULL);
  gdouble frequency_mhz = csp_radio_channel_mhz (csp_field_radio (map->field), probe->channel);

  if (isinf (probe->sir_db))
    g_string_append (text, _ ("No interference"));
  else if (probe->sir_db < map->required_sir_db)
    g_string_append_printf (text, _ ("%.1f dB, %.1f dB short"), csp_shown_db (probe->sir_db),
                            map->required_sir_db - probe->sir_db);
  else
    g_string_append_printf (text, _ ("%.1f dB"), csp_shown_db (probe->sir_db));
  g_string_append (text, SEPARATOR);
  if (isnan (frequency_mhz))
    g_string_append_printf (text, _ ("served by %s on channel %d"), server, probe->channel);
  else
    g_string_append_printf (text, _ ("served by %s on channel %d (%.7g MHz)"), server, probe->channel, frequency_mhz);
  if (count_notable (probe) > 0)
    {
      g_string_append (text, SEPARATOR);
      g_string_append_printf (text, _ ("worst interferer %s (%.0f%%)"),
                              transmitters[probe->interferers[0].transmitter].id, 100 * probe->interferers[0].share);
    }
  if (probe->noise_share >= LEAST_SHARE)
    {
      g_string_append (text, SEPARATOR);
      g_string_append_printf (text, _ ("noise %.0f%%"), 100 * probe->noise_share);
    }
  return g_string_free (text, FALSE);
}
