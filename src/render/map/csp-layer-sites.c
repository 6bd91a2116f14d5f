/* A transmitter is a disc with its channels where there is room, a dot in a crowd, and one pixel among thousands. */
#include "csp-badge.h"
#include "csp-crowd.h"
#include "csp-layers.h"
#include "csp-map-draw.h"

#define LARGE_DISC_RADIUS 10.5
#define SMALL_DISC_RADIUS 8.0
#define PIXELS_FOR_LARGE_DISC 6000 /* of the picture, for each visible site */
#define BLANK_DISC_RADIUS 4.5      /* without a channel */
#define DOT_RADIUS 1.8
#define NOTABLE_DOT_RADIUS 3.0
#define BEAM_OPACITY 0.75
#define SPECK_OPACITY 0.6
#define MAX_DOTS 3000
#define MAX_FAVOURED 600
#define MAX_LISTED_CHANNELS 3
#define SECTOR_OFFSET 19.0
#define SECTOR_HALF_ANGLE 0.42
#define SECTOR_BACK_LOSS_DB 3
#define LABEL_MAX_WIDTH 120.0
#define LABEL_PADDING 3.0
#define PICK_RADIUS 12.0

/* How crowded a place is: the weight of the sites around it. Three sectors weigh as much as one mast. */
#define CENSUS_CELL_PX 8.0
#define CENSUS_REACH_PX 18.0
#define SECTOR_WEIGHT 1
#define MAST_WEIGHT 3
#define MAX_WEIGHT_FOR_DISC (4 * MAST_WEIGHT)
#define CLAIM_CELL_PX 2.0
#define CLAIMED_SHARE 0.8 /* of a disc's box, whose corners are empty */

typedef struct
{
  guint32 transmitter, first_carrier;
  CspXY site;   /* in pixels */
  CspXY centre; /* of its disc or dot */
  CspXY half;   /* the half width and height of that */
  gboolean is_disc;
} Mark;

typedef struct
{
  CspPainter *painter;
  GArray *marks; /* of Mark */
  CspCrowd claimed;
  guint8 *witnesses; /* by transmitter, or NULL */
  gdouble radius;
  guint n_dots;
} Sites;

static gboolean
is_directional (const CspTransmitter *transmitter)
{
  const CspAntenna *antenna = transmitter->antenna;

  return antenna != NULL
         && (antenna->kind == CSP_ANTENNA_SECTOR
             || antenna->horizontal_db[CSP_ANTENNA_ANGLES / 2] > SECTOR_BACK_LOSS_DB);
}

/* The sectors of one mast stand around it, each on the side that it faces. */
static CspXY
disc_centre (const CspTransmitter *transmitter, CspXY site)
{
  gdouble azimuth = transmitter->azimuth_deg * G_PI / 180;

  if (!is_directional (transmitter))
    return site;
  return (CspXY){ site.x + SECTOR_OFFSET * sin (azimuth), site.y - SECTOR_OFFSET * cos (azimuth) };
}

gint
csp_map_pick (const CspMap *map, const CspViewport *viewport, CspXY pixel)
{
  gdouble nearest = PICK_RADIUS * PICK_RADIUS;
  gint picked = -1;

  for (guint t = 0; t < map->network->n; t++)
    {
      const CspTransmitter *transmitter = &map->network->transmitters[t];
      CspXY site = csp_viewport_to_pixel (viewport, transmitter->at);
      gdouble distance2 = csp_xy_distance2 (site, pixel);

      if (distance2 < pow (SECTOR_OFFSET + PICK_RADIUS, 2))
        distance2 = MIN (distance2, csp_xy_distance2 (disc_centre (transmitter, site), pixel));
      if (distance2 < nearest)
        {
          nearest = distance2;
          picked = t;
        }
    }
  return picked;
}

static const CspTransmitter *
transmitter_of (const Sites *sites, const Mark *mark)
{
  return &sites->painter->map->network->transmitters[mark->transmitter];
}

static gboolean
is_selected (const Sites *sites, const Mark *mark)
{
  return sites->painter->selected != NULL && sites->painter->selected[mark->transmitter];
}

static gboolean
is_witness (const Sites *sites, const Mark *mark)
{
  return sites->witnesses != NULL && sites->witnesses[mark->transmitter];
}

/* The channels of @mark, or NULL if it has none. Where a difference is shown, neither plan's would be right. */
static char *
channels_text (const Sites *sites, const Mark *mark)
{
  const CspMap *map = sites->painter->map;
  guint demand = transmitter_of (sites, mark)->demand;
  guint n_listed = demand > MAX_LISTED_CHANNELS ? 1 : demand;

  if (map->plan == NULL || map->shading == CSP_SHADING_DIFFERENCE || mark->first_carrier + demand > map->plan->n
      || map->plan->channels[mark->first_carrier] == 0)
    return NULL;

  GString *text = g_string_new (NULL);

  for (guint k = 0; k < n_listed; k++)
    if (map->plan->channels[mark->first_carrier + k] > 0)
      g_string_append_printf (text, "%s%d", k > 0 ? "·" : "", map->plan->channels[mark->first_carrier + k]);
  if (n_listed < demand)
    g_string_append (text, "…");
  return g_string_free (text, FALSE);
}

static void
collect_marks (Sites *sites, CspCrowd *census)
{
  const CspPainter *painter = sites->painter;
  const CspNetwork *network = painter->map->network;
  guint32 first_carrier = 0;

  for (guint t = 0; t < network->n; first_carrier += network->transmitters[t++].demand)
    if (csp_box_contains (painter->visible, network->transmitters[t].at))
      {
        CspXY site = csp_viewport_to_pixel (painter->viewport, network->transmitters[t].at);
        Mark mark = { t, first_carrier, site, site, { DOT_RADIUS, DOT_RADIUS }, FALSE };

        csp_crowd_add (census, site, is_directional (&network->transmitters[t]) ? SECTOR_WEIGHT : MAST_WEIGHT);
        g_array_append_val (sites->marks, mark);
      }
}

static void
try_disc (Sites *sites, Mark *mark)
{
  g_autofree char *text = channels_text (sites, mark);
  CspXY centre = disc_centre (transmitter_of (sites, mark), mark->site);
  CspXY half = csp_badge_measure (
      &(CspBadge){ .radius = text != NULL ? sites->radius : BLANK_DISC_RADIUS, .text = text }, &sites->painter->pen);

  if (csp_crowd_claim (&sites->claimed, csp_box_around (centre, half.x * CLAIMED_SHARE, half.y * CLAIMED_SHARE)))
    {
      mark->is_disc = TRUE;
      mark->centre = centre;
      mark->half = half;
    }
}

/* A few selected transmitters get their discs first, however crowded their place is. */
static void
choose_discs (Sites *sites, const CspCrowd *census)
{
  const GArray *selection = sites->painter->map->selection;
  Mark *marks = (gpointer) sites->marks->data;

  for (guint i = 0; selection != NULL && selection->len <= MAX_FAVOURED && i < sites->marks->len; i++)
    if (is_selected (sites, &marks[i]))
      try_disc (sites, &marks[i]);
  for (guint i = 0; i < sites->marks->len; i++)
    {
      /* Among thousands, a few lone discs would only distract. */
      if (!marks[i].is_disc && sites->marks->len <= MAX_DOTS
          && csp_crowd_weigh (census, csp_box_around (marks[i].site, CENSUS_REACH_PX, CENSUS_REACH_PX))
                 <= MAX_WEIGHT_FOR_DISC)
        try_disc (sites, &marks[i]);
      sites->n_dots += !marks[i].is_disc;
    }
}

static void
draw_beam (cairo_t *cr, const Mark *mark, CspColour colour)
{
  gdouble direction = atan2 (mark->centre.y - mark->site.y, mark->centre.x - mark->site.x);

  cairo_move_to (cr, mark->site.x, mark->site.y);
  cairo_arc (cr, mark->site.x, mark->site.y, SECTOR_OFFSET - mark->half.y / 2, direction - SECTOR_HALF_ANGLE,
             direction + SECTOR_HALF_ANGLE);
  csp_colour_use (cr, colour, BEAM_OPACITY);
  cairo_fill (cr);
}

static void
draw_mark (const Sites *sites, CspStamper *stamper, const Mark *mark)
{
  const CspPainter *painter = sites->painter;
  const CspTransmitter *transmitter = transmitter_of (sites, mark);
  g_autofree char *text = mark->is_disc ? channels_text (sites, mark) : NULL;
  CspBadge badge = { CSP_BADGE_PLAIN, mark->half.y, text, mark->is_disc && transmitter->locked != NULL };

  if (is_selected (sites, mark))
    badge.kind = CSP_BADGE_SELECTED;
  else if (is_witness (sites, mark))
    badge.kind = CSP_BADGE_WITNESS;
  if (badge.kind != CSP_BADGE_PLAIN)
    badge.radius = MAX (badge.radius, NOTABLE_DOT_RADIUS);
  if (mark->is_disc && is_directional (transmitter))
    draw_beam (painter->pen.cr, mark,
               csp_map_shading (painter->map) == CSP_SHADING_SIR ? csp_theme_get (FALSE)->ink : painter->line);
  csp_stamper_draw (stamper, &badge, mark->centre);
}

/* Sets a pixel for each dot that is @selected or not, which is a hundred times faster than filling circles. */
static void
draw_specks (const Sites *sites, gboolean selected, CspColour colour, gdouble alpha)
{
  const CspViewport *viewport = sites->painter->viewport;
  gint width = (gint) ceil (viewport->width), height = (gint) ceil (viewport->height);
  cairo_surface_t *mask = cairo_image_surface_create (CAIRO_FORMAT_A8, width, height);
  guint8 *pixels = cairo_image_surface_get_data (mask);
  gint stride = cairo_image_surface_get_stride (mask);

  for (guint i = 0; pixels != NULL && i < sites->marks->len; i++)
    {
      const Mark *mark = &g_array_index (sites->marks, Mark, i);

      if (!mark->is_disc && is_selected (sites, mark) == selected
          && csp_box_contains ((CspBox){ 0, 0, width - 1, height - 1 }, mark->site))
        pixels[(gint) mark->site.y * stride + (gint) mark->site.x] = G_MAXUINT8;
    }
  cairo_surface_mark_dirty (mask);
  csp_colour_use (sites->painter->pen.cr, colour, alpha);
  csp_paint_stretched (sites->painter->pen.cr, mask, (CspBox){ 0, 0, width, height }, CAIRO_FILTER_NEAREST);
  cairo_surface_destroy (mask);
}

static void
draw_marks (const Sites *sites)
{
  const CspPainter *painter = sites->painter;
  const Mark *marks = (gpointer) sites->marks->data;
  gboolean as_specks = sites->n_dots > MAX_DOTS;
  g_auto (CspStamper) stamper = csp_stamper_new (&sites->painter->pen);

  if (as_specks)
    draw_specks (sites, FALSE, painter->line, SPECK_OPACITY);
  if (as_specks && painter->selected != NULL)
    draw_specks (sites, TRUE, painter->pen.theme->proof, 1);
  for (guint i = 0; i < sites->marks->len; i++)
    if (!marks[i].is_disc && (!as_specks || is_witness (sites, &marks[i])))
      draw_mark (sites, &stamper, &marks[i]);
  for (guint i = 0; i < sites->marks->len; i++)
    if (marks[i].is_disc)
      draw_mark (sites, &stamper, &marks[i]);
}

/* Below the disc, or else above, to its right or to its left; or not at all. */
static void
draw_label (Sites *sites, const Mark *mark)
{
  static const CspXY sides[] = { { 0, 1 }, { 0, -1 }, { 1, 0 }, { -1, 0 } };
  CspPen *pen = &sites->painter->pen;
  CspTextStyle style = { .size_px = CSP_TEXT_SMALL - 1, .anchor = { 0.5, 0.5 }, .max_width = LABEL_MAX_WIDTH };
  const char *id = transmitter_of (sites, mark)->id;
  CspXY size = csp_pen_measure (pen, id, style);
  CspXY half = { size.x / 2 + LABEL_PADDING, size.y / 2 };

  for (guint k = 0; k < G_N_ELEMENTS (sides); k++)
    {
      CspXY centre = { mark->centre.x + sides[k].x * (mark->half.x + half.x + CLAIM_CELL_PX),
                       mark->centre.y + sides[k].y * (mark->half.y + half.y + CLAIM_CELL_PX) };
      CspBox box = csp_box_around (centre, half.x, half.y);

      if (csp_crowd_claim (&sites->claimed, box))
        {
          csp_pen_plate (pen, box, LABEL_PADDING);
          csp_pen_write (pen, id, centre, style);
          return;
        }
    }
}

static guint8 *
flag_witnesses (const CspMap *map)
{
  return (map->layers & CSP_LAYER_WITNESS) != 0 && map->bound != NULL
             ? csp_flag_transmitters (map->network, map->bound->transmitters)
             : NULL;
}

void
csp_layer_sites (CspPainter *painter)
{
  const CspViewport *viewport = painter->viewport;
  CspLayers layers = painter->map->layers;

  if ((layers & (CSP_LAYER_TRANSMITTERS | CSP_LAYER_LABELS)) == 0)
    return;

  g_auto (CspCrowd) census = csp_crowd_new (viewport, CENSUS_CELL_PX);
  g_autoptr (GArray) marks = g_array_new (FALSE, FALSE, sizeof (Mark));
  g_autofree guint8 *witnesses = flag_witnesses (painter->map);
  Sites sites = {
    .painter = painter, .marks = marks, .claimed = csp_crowd_new (viewport, CLAIM_CELL_PX), .witnesses = witnesses
  };

  collect_marks (&sites, &census);
  sites.radius = viewport->width * viewport->height >= PIXELS_FOR_LARGE_DISC * (gdouble) marks->len ? LARGE_DISC_RADIUS
                                                                                                    : SMALL_DISC_RADIUS;
  choose_discs (&sites, &census);
  if ((layers & CSP_LAYER_TRANSMITTERS) != 0)
    draw_marks (&sites);
  for (guint i = 0; (layers & CSP_LAYER_LABELS) != 0 && i < marks->len; i++)
    if (g_array_index (marks, Mark, i).is_disc)
      draw_label (&sites, &g_array_index (marks, Mark, i));
  csp_crowd_clear (&sites.claimed);
}
