#include "csp-probe-draw.h"

#include "csp-badge.h"
#include "csp-mast.h"
#include "csp-pen.h"
#include "csp-renumber.h"
#include "csp-shown.h"

#define LEAST_SHARE 0.02 /* smaller ones explain nothing */
#define SERVER_WIDTH 2.0
#define THINNEST_WIDTH 1.0
#define WIDTH_PER_SHARE 2.5
#define RING_RADIUS 13.0
#define LABEL_RADIUS 9.5
#define LABEL_AHEAD_PX 34.0
#define WEDGE_MIDDLE_PX 9.0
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

/* The middle of its disc or wedge. */
static CspXY
locate (const CspTransmitter *transmitter, const CspViewport *viewport)
{
  CspXY site = csp_viewport_to_pixel (viewport, transmitter->at);

  return csp_transmitter_is_directional (transmitter) ? csp_transmitter_ahead (transmitter, site, WEDGE_MIDDLE_PX)
                                                      : site;
}

static char *
format_channels (const CspMap *map, guint32 transmitter)
{
  guint first_carrier = 0;

  for (guint t = 0; t < transmitter; t++)
    first_carrier += map->network->transmitters[t].demand;
  return csp_map_format_channels (map, transmitter, first_carrier);
}

/* In a crowd a transmitter has no label, or lies under that of its neighbour. */
static void
draw_label (CspPen *pen, const CspMap *map, guint32 index, const CspViewport *viewport)
{
  const CspTransmitter *transmitter = &map->network->transmitters[index];
  g_autofree char *text =
      (map->layers & CSP_LAYER_LABELS) != 0 ? g_strdup (transmitter->id) : format_channels (map, index);
  CspXY site = csp_viewport_to_pixel (viewport, transmitter->at);
  gboolean is_selected =
      map->selection != NULL && map->selection->len == 1 && g_array_index (map->selection, guint32, 0) == index;

  if (text != NULL)
    csp_stamper_draw (&(CspStamper){ pen, NULL },
                      &(CspBadge){ is_selected ? CSP_BADGE_SELECTED : CSP_BADGE_PLAIN, LABEL_RADIUS, text, FALSE },
                      csp_transmitter_is_directional (transmitter)
                          ? csp_transmitter_ahead (transmitter, site, LABEL_AHEAD_PX)
                          : site);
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
      ends[i] = locate (&transmitters[probe->interferers[i].transmitter], viewport);
      draw_tie (&pen, from, ends[i], interference, THINNEST_WIDTH + WIDTH_PER_SHARE * probe->interferers[i].share);
    }
  draw_tie (&pen, from, locate (&transmitters[probe->server], viewport), csp_theme_get (FALSE)->paper, SERVER_WIDTH);
  for (guint i = n; i-- > 0;)
    draw_label (&pen, map, probe->interferers[i].transmitter, viewport);
  draw_label (&pen, map, probe->server, viewport);
  for (guint i = 0; i < n; i++)
    if (csp_xy_distance2 (from, ends[i]) > LEAST_TAGGED_PX * LEAST_TAGGED_PX)
      {
        g_autofree char *share = g_strdup_printf (_ ("%.0f%%"), 100 * probe->interferers[i].share);

        csp_pen_tag (&pen, share, csp_xy_between (from, ends[i], TAG_PLACE), (CspXY){ 0.5, 0.5 },
                     (CspBox){ 0, 0, viewport->width, viewport->height });
      }
}

/* The words lead with what the labels on the map show: channels, or else names. */
static void
describe_server (GString *text, const CspProbe *probe, const CspMap *map)
{
  const char *id = map->network->transmitters[probe->server].id;
  gdouble frequency_mhz =
      csp_channel_shown_mhz (&map->network->numbering, csp_field_radio (map->field), probe->channel);
  g_autoptr (GString) channel = g_string_new (csp_channel_name (&map->network->numbering, probe->channel).text);

  if (!isnan (frequency_mhz))
    g_string_append_printf (channel, _ (" (%.7g MHz)"), frequency_mhz);
  if ((map->layers & CSP_LAYER_LABELS) != 0)
    g_string_append_printf (text, _ ("served by %s on channel %s"), id, channel->str);
  else
    g_string_append_printf (text, _ ("channel %s of site “%s”"), channel->str, id);
}

static void
describe_interferer (GString *text, guint32 interferer, gdouble share, const CspMap *map)
{
  const char *id = map->network->transmitters[interferer].id;
  g_autofree char *channels = format_channels (map, interferer);

  if ((map->layers & CSP_LAYER_LABELS) != 0 || channels == NULL)
    g_string_append_printf (text, _ ("worst interferer %s (%.0f%%)"), id, 100 * share);
  else
    g_string_append_printf (text, _ ("worst interferer: channel %s of “%s” (%.0f%%)"), channels, id, 100 * share);
}

char *
csp_probe_describe (const CspProbe *probe, const CspMap *map)
{
  if (probe->channel == 0)
    return g_strdup_printf (_ ("Served by %s, which has no channel"), map->network->transmitters[probe->server].id);

  GString *text = g_string_new (NULL);

  if (isinf (probe->sir_db))
    g_string_append (text, _ ("No interference"));
  else if (probe->sir_db < map->required_sir_db)
    g_string_append_printf (text, _ ("%.1f dB, %.1f dB short"), csp_shown_db (probe->sir_db),
                            map->required_sir_db - probe->sir_db);
  else
    g_string_append_printf (text, _ ("%.1f dB"), csp_shown_db (probe->sir_db));
  g_string_append (text, SEPARATOR);
  if (map->shading == CSP_SHADING_LEVEL)
    {
      g_string_append_printf (text, _ ("level %.0f dBm"), probe->level_dbm);
      g_string_append (text, SEPARATOR);
    }
  describe_server (text, probe, map);
  if (count_notable (probe) > 0)
    {
      g_string_append (text, SEPARATOR);
      describe_interferer (text, probe->interferers[0].transmitter, probe->interferers[0].share, map);
    }
  if (probe->noise_share >= LEAST_SHARE)
    {
      g_string_append (text, SEPARATOR);
      g_string_append_printf (text, _ ("noise %.0f%%"), 100 * probe->noise_share);
    }
  return g_string_free (text, FALSE);
}
