/* A sector is a wedge, and any other transmitter a disc. Each has a label where there is room for one. In a crowd
 * wedges shrink and discs become dots, and among thousands each transmitter is one pixel. */
#include "csp-badge.h"
#include "csp-layers.h"
#include "csp-mast.h"
#include "csp-result-tables.h"

#define LARGE_DISC_RADIUS 10.5
#define SMALL_DISC_RADIUS 8.0
#define SECTOR_LABEL_RADIUS 7.5
#define PIXELS_FOR_LARGE_DISC 6000 /* of the picture, for each visible site */
#define BLANK_DISC_RADIUS 4.5      /* without a label */
#define DOT_RADIUS 1.8
#define NOTABLE_DOT_RADIUS 3.0
#define SPECK_OPACITY 0.6
#define MAX_DOTS 3000
#define MAX_FAVOURED 600
#define MAX_SITES_BEFORE_NAMES 120 /* more would leave no room for the names of towns */

#define LONGEST_WEDGE_PX 15.0
#define SHORTEST_WEDGE_PX 5.5
#define WEDGE_HALF_ANGLE 0.5
#define WEDGE_RIM 1.5
#define WEDGE_RIM_OPACITY 0.8
#define LABEL_STEP_PX 3.0
#define LABEL_STEPS 4

/* How crowded a place is: the weight of the sites around it. Three sectors weigh as much as one mast. */
#define CENSUS_CELL_PX 8.0
#define CENSUS_REACH_PX 18.0
#define SECTOR_WEIGHT 1
#define MAST_WEIGHT 3
#define MAX_WEIGHT_FOR_LABEL (4 * MAST_WEIGHT)

/* With more sites than this in sight, only those that stand alone within this reach are labelled. */
#define MANY_SITES 200
#define ALONE_REACH_PX 13.0
#define MAST_ALONE_REACH_PX 34.0

typedef struct
{
  guint32 transmitter, first_carrier;
  CspBadgeKind kind;
  guint weight_around;
  CspXY site;       /* in pixels */
  gdouble wedge_px; /* 0 unless it is a wedge */
  CspXY centre;     /* of its label, or its dot */
  gdouble radius;   /* of that */
  gboolean deserves_label, has_label;
} Mark;

struct _CspSites
{
  CspPainter *painter;
  GArray *marks; /* of Mark */
  gboolean as_specks;
};

static const CspTransmitter *
transmitter_of (const CspSites *sites, const Mark *mark)
{
  return &sites->painter->map->network->transmitters[mark->transmitter];
}

static Mark *
mark_at (const CspSites *sites, guint index)
{
  return &g_array_index (sites->marks, Mark, index);
}

/* By transmitter. */
static guint8 *
list_kinds (const CspPainter *painter)
{
  const CspMap *map = painter->map;
  guint8 *kinds = g_new0 (guint8, map->network->n + 1);
  g_autoptr (GArray) changes =
      csp_map_shows_changes (map) ? csp_changes_list (map->network, map->before, map->plan) : NULL;
  g_autofree guint8 *witnesses = (map->layers & CSP_LAYER_WITNESS) != 0 && map->bound != NULL
                                     ? csp_flag_transmitters (map->network, map->bound->transmitters)
                                     : NULL;

  for (guint i = 0; changes != NULL && i < changes->len; i++)
    kinds[g_array_index (changes, CspChange, i).transmitter] = CSP_BADGE_CHANGED;
  for (guint t = 0; t < map->network->n; t++)
    if (painter->selected != NULL && painter->selected[t])
      kinds[t] = CSP_BADGE_SELECTED;
    else if (witnesses != NULL && witnesses[t])
      kinds[t] = CSP_BADGE_WITNESS;
    else if (map->network->transmitters[t].foreign)
      kinds[t] = CSP_BADGE_FOREIGN;
  return kinds;
}

static void
weigh_mark (const CspSites *sites, Mark *mark, const CspCrowd *census)
{
  gdouble reach = csp_transmitter_is_directional (transmitter_of (sites, mark)) ? MAST_ALONE_REACH_PX : ALONE_REACH_PX;

  mark->weight_around = csp_crowd_weigh (census, csp_box_around (mark->site, CENSUS_REACH_PX, CENSUS_REACH_PX));
  mark->deserves_label = sites->marks->len <= MANY_SITES
                             ? mark->weight_around <= MAX_WEIGHT_FOR_LABEL
                             : csp_crowd_weigh (census, csp_box_around (mark->site, reach, reach)) < 2 * MAST_WEIGHT;
}

static void
collect_marks (CspSites *sites)
{
  const CspPainter *painter = sites->painter;
  const CspNetwork *network = painter->map->network;
  g_auto (CspCrowd) census = csp_crowd_new (painter->viewport, CENSUS_CELL_PX);
  g_autofree guint8 *kinds = list_kinds (painter);
  guint32 first_carrier = 0;

  for (guint t = 0; t < network->n; first_carrier += network->transmitters[t++].demand)
    if (csp_box_contains (painter->visible, network->transmitters[t].at))
      {
        CspXY site = csp_viewport_to_pixel (painter->viewport, network->transmitters[t].at);
        Mark mark = { t, first_carrier, kinds[t], .site = site, .centre = site, .radius = DOT_RADIUS };

        csp_crowd_add (&census, site,
                       csp_transmitter_is_directional (&network->transmitters[t]) ? SECTOR_WEIGHT : MAST_WEIGHT);
        g_array_append_val (sites->marks, mark);
      }
  sites->as_specks = sites->marks->len > MAX_DOTS;
  for (guint i = 0; !sites->as_specks && i < sites->marks->len; i++)
    weigh_mark (sites, mark_at (sites, i), &census);
}

static gdouble
direction_of (const CspSites *sites, const Mark *mark)
{
  return (transmitter_of (sites, mark)->azimuth_deg - 90) * G_PI / 180;
}

static void
place_wedge (CspSites *sites, Mark *mark)
{
  gdouble masts_around = MAX ((gdouble) mark->weight_around / MAST_WEIGHT, 1);
  CspBox box = csp_box_of_point (mark->site);

  mark->wedge_px = mark->kind == CSP_BADGE_SELECTED ? LONGEST_WEDGE_PX
                                                    : MAX (LONGEST_WEDGE_PX / sqrt (masts_around), SHORTEST_WEDGE_PX);
  for (gint step = -2; step <= 2; step++)
    {
      gdouble angle = direction_of (sites, mark) + step * WEDGE_HALF_ANGLE / 2;

      csp_box_extend (
          &box, (CspXY){ mark->site.x + mark->wedge_px * cos (angle), mark->site.y + mark->wedge_px * sin (angle) });
    }
  csp_crowd_fill (&sites->painter->claimed, box);
}

CspSites *
csp_sites_lay_out (CspPainter *painter)
{
  CspSites *sites = g_new (CspSites, 1);

  *sites = (CspSites){ painter, g_array_new (FALSE, FALSE, sizeof (Mark)), FALSE };
  if ((painter->map->layers & (CSP_LAYER_TRANSMITTERS | CSP_LAYER_LABELS)) != 0)
    collect_marks (sites);
  for (guint i = 0; !sites->as_specks && i < sites->marks->len; i++)
    if (csp_transmitter_is_directional (transmitter_of (sites, mark_at (sites, i))))
      place_wedge (sites, mark_at (sites, i));
  return sites;
}

gboolean
csp_sites_are_crowded (const CspSites *sites)
{
  return sites->marks->len > MAX_SITES_BEFORE_NAMES;
}

static char *
label_of (const CspSites *sites, const Mark *mark)
{
  const CspMap *map = sites->painter->map;

  return (map->layers & CSP_LAYER_LABELS) != 0 ? g_strdup (transmitter_of (sites, mark)->id)
                                               : csp_map_format_channels (map, mark->transmitter, mark->first_carrier);
}

/* A disc stands on its site. A sector's label stands just beyond its wedge. */
static void
try_label (CspSites *sites, Mark *mark, gdouble disc_radius)
{
  g_autofree char *text = label_of (sites, mark);
  gboolean is_wedge = mark->wedge_px > 0;
  CspBadge badge = { mark->kind, is_wedge ? SECTOR_LABEL_RADIUS : disc_radius, text, FALSE };

  if (text == NULL && is_wedge)
    return;
  if (text == NULL)
    badge.radius = BLANK_DISC_RADIUS;

  CspXY half = csp_badge_measure (&badge, &sites->painter->pen);
  gdouble angle = direction_of (sites, mark), rim = csp_badge_rim (&badge);
  gdouble to_edge = MIN ((half.x + rim) / fabs (cos (angle)), (half.y + rim) / fabs (sin (angle)));

  for (guint step = 1; step <= (is_wedge ? LABEL_STEPS : 1) && !mark->has_label; step++)
    {
      CspXY centre = is_wedge ? csp_transmitter_ahead (transmitter_of (sites, mark), mark->site,
                                                       mark->wedge_px + to_edge + step * LABEL_STEP_PX)
                              : mark->site;

      mark->has_label = csp_crowd_claim (&sites->painter->claimed, csp_box_around (centre, half.x + rim, half.y + rim));
      if (mark->has_label)
        {
          mark->centre = centre;
          mark->radius = badge.radius;
        }
    }
}

/* A few selected or changed transmitters get their labels first, however crowded their place is. */
static void
place_labels (CspSites *sites)
{
  const CspViewport *viewport = sites->painter->viewport;
  guint n = sites->marks->len;
  gdouble radius =
      viewport->width * viewport->height >= PIXELS_FOR_LARGE_DISC * (gdouble) n ? LARGE_DISC_RADIUS : SMALL_DISC_RADIUS;
  static const CspBadgeKind favoured[] = { CSP_BADGE_SELECTED, CSP_BADGE_CHANGED };

  for (gsize k = 0, n_tries = 0; k < G_N_ELEMENTS (favoured); k++)
    for (guint i = 0; i < n; i++)
      if (mark_at (sites, i)->kind == favoured[k] && n_tries++ < MAX_FAVOURED)
        try_label (sites, mark_at (sites, i), radius);
  for (guint i = 0; i < n; i++)
    if (mark_at (sites, i)->deserves_label && !mark_at (sites, i)->has_label)
      try_label (sites, mark_at (sites, i), radius);
}

/* Wedges of one kind share a path, so those that overlap melt into one shape. */
static void
draw_wedges (const CspSites *sites, CspBadgeKind kind)
{
  cairo_t *cr = sites->painter->pen.cr;

  for (guint i = 0; i < sites->marks->len; i++)
    {
      const Mark *mark = mark_at (sites, i);

      if (mark->wedge_px == 0 || mark->kind != kind)
        continue;
      cairo_move_to (cr, mark->site.x, mark->site.y);
      cairo_arc (cr, mark->site.x, mark->site.y, mark->wedge_px - WEDGE_RIM / 2,
                 direction_of (sites, mark) - WEDGE_HALF_ANGLE, direction_of (sites, mark) + WEDGE_HALF_ANGLE);
      cairo_close_path (cr);
    }
  csp_colour_use (cr, kind == CSP_BADGE_SELECTED ? csp_theme_get (FALSE)->paper : csp_theme_get (FALSE)->ink,
                  WEDGE_RIM_OPACITY);
  cairo_set_line_width (cr, kind == CSP_BADGE_SELECTED ? 2 * WEDGE_RIM : WEDGE_RIM);
  cairo_set_line_join (cr, CAIRO_LINE_JOIN_BEVEL);
  cairo_stroke_preserve (cr);
  csp_colour_use (cr, csp_badge_colour (kind), 1);
  cairo_fill (cr);
}

static void
draw_badge (const CspSites *sites, CspStamper *stamper, const Mark *mark)
{
  g_autofree char *text = mark->has_label ? label_of (sites, mark) : NULL;
  CspBadge badge = { mark->kind, mark->radius, text, mark->has_label && transmitter_of (sites, mark)->locked != NULL };

  if (badge.kind != CSP_BADGE_PLAIN)
    badge.radius = MAX (badge.radius, NOTABLE_DOT_RADIUS);
  csp_stamper_draw (stamper, &badge, mark->centre);
}

/* Sets a pixel for each dot that is @selected or not, which is a hundred times faster than filling circles. */
static void
draw_specks (const CspSites *sites, gboolean selected, CspColour colour, gdouble alpha)
{
  const CspViewport *viewport = sites->painter->viewport;
  gint width = (gint) ceil (viewport->width), height = (gint) ceil (viewport->height);
  cairo_surface_t *mask = cairo_image_surface_create (CAIRO_FORMAT_A8, width, height);
  guint8 *pixels = cairo_image_surface_get_data (mask);
  gint stride = cairo_image_surface_get_stride (mask);

  for (guint i = 0; pixels != NULL && i < sites->marks->len; i++)
    {
      const Mark *mark = mark_at (sites, i);

      if (!mark->has_label && (mark->kind == CSP_BADGE_SELECTED) == selected
          && csp_box_contains ((CspBox){ 0, 0, width - 1, height - 1 }, mark->site))
        pixels[(gint) mark->site.y * stride + (gint) mark->site.x] = G_MAXUINT8;
    }
  cairo_surface_mark_dirty (mask);
  csp_colour_use (sites->painter->pen.cr, colour, alpha);
  csp_paint_stretched (sites->painter->pen.cr, mask, (CspBox){ 0, 0, width, height }, CAIRO_FILTER_NEAREST);
  cairo_surface_destroy (mask);
}

static gboolean
is_dot (const CspSites *sites, const Mark *mark)
{
  return !mark->has_label && mark->wedge_px == 0
         && (!sites->as_specks || mark->kind == CSP_BADGE_WITNESS || mark->kind == CSP_BADGE_CHANGED);
}

void
csp_layer_sites (CspSites *sites)
{
  CspPainter *painter = sites->painter;
  g_auto (CspStamper) stamper = csp_stamper_new (&painter->pen);

  place_labels (sites);
  if (sites->as_specks)
    draw_specks (sites, FALSE, painter->line, SPECK_OPACITY);
  if (sites->as_specks && painter->selected != NULL)
    draw_specks (sites, TRUE, painter->pen.theme->proof, 1);
  for (CspBadgeKind kind = 0; kind < CSP_N_BADGE_KINDS && !sites->as_specks; kind++)
    draw_wedges (sites, kind);
  for (guint i = 0; i < sites->marks->len; i++)
    if (is_dot (sites, mark_at (sites, i)))
      {
        draw_badge (sites, &stamper, mark_at (sites, i));
        csp_crowd_fill (&painter->claimed, csp_box_around (mark_at (sites, i)->site, DOT_RADIUS, DOT_RADIUS));
      }
  for (guint i = 0; i < sites->marks->len; i++)
    if (mark_at (sites, i)->has_label)
      draw_badge (sites, &stamper, mark_at (sites, i));
}

void
csp_sites_free (CspSites *sites)
{
  g_array_unref (sites->marks);
  g_free (sites);
}
