#include "csp-legend.h"

#include "csp-badge.h"
#include "csp-layers.h"
#include "csp-scale.h"
#include "csp-ticks.h"

#define PADDING 12.0
#define PLATE_RADIUS 9.0
#define TITLE_TOP 5.0
#define BAR_TOP 24.0
#define BAR_HEIGHT 10.0
#define BAR_RADIUS 3.0
#define BAR_WIDTH 280.0
#define BAR_STRIPES 280
#define MIN_BAR_WIDTH 120.0
#define TICK_LENGTH 3.0
#define TICK_SPACING_PX 36.0
#define SIR_TICK_STEP_DB 10
#define COST_TICKS 3
#define KEY_ROWS 3
#define KEY_ROW_HEIGHT 16.0
#define KEY_SIGN_WIDTH 18.0
#define KEY_SIGN_RADIUS 4.5
#define RULER_LEAST_PX 50.0
#define RULER_HEIGHT 26.0
#define METRES_IN_KM 1000

static const CspTextStyle small_text = { .size_px = CSP_TEXT_SMALL, .anchor = { 0, 0.5 } };

/* Only a plane that is on Earth or under a physical model is known to be in metres. */
static char *
length_text (const CspMap *map, gdouble length)
{
  gboolean in_metres = map->network->plane_crs != NULL
                       || (map->field != NULL && csp_field_radio (map->field)->loss != CSP_LOSS_POWER_LAW);
  gboolean in_km = in_metres && length >= METRES_IN_KM;
  g_autofree char *number = csp_tick_label (in_km ? length / METRES_IN_KM : length);

  if (!in_metres)
    return g_steal_pointer (&number);
  return in_km ? g_strdup_printf (_ ("%s km"), number) : g_strdup_printf (_ ("%s m"), number);
}

/* Returns its right edge. */
static gdouble
draw_ruler (CspPen *pen, const CspMap *map, gdouble scale, CspXY bottom_left)
{
  gdouble length = csp_round_step (RULER_LEAST_PX / scale);
  g_autofree char *text = length_text (map, length);
  gdouble left = round (bottom_left.x + PADDING) + 0.5, right = left + round (length * scale);
  gdouble y = round (bottom_left.y - RULER_HEIGHT / 2) + 0.5;
  gdouble edge = right + PADDING / 2 + csp_pen_measure (pen, text, small_text).x + PADDING;

  csp_pen_plate (pen, (CspBox){ bottom_left.x, bottom_left.y - RULER_HEIGHT, edge, bottom_left.y }, PLATE_RADIUS);
  csp_path_line (pen->cr, (CspXY){ left, y }, (CspXY){ right, y });
  csp_path_line (pen->cr, (CspXY){ left, y - TICK_LENGTH - 0.5 }, (CspXY){ left, y + TICK_LENGTH + 0.5 });
  csp_path_line (pen->cr, (CspXY){ right, y - TICK_LENGTH - 0.5 }, (CspXY){ right, y + TICK_LENGTH + 0.5 });
  csp_colour_use (pen->cr, pen->theme->ink, 1);
  cairo_set_line_width (pen->cr, 1);
  cairo_stroke (pen->cr);
  csp_pen_write (pen, text, (CspXY){ right + PADDING / 2, y }, small_text);
  return edge;
}

typedef struct
{
  CspPen *pen;
  const CspMap *map;
  CspScale scale;
  CspBox box;
} ColourBar;

/* Labels keep within the bar's ends. */
static void
label_bar (const ColourBar *bar, gdouble value, const char *text, gboolean bold)
{
  CspTextStyle style = { .size_px = CSP_TEXT_SMALL, .bold = bold, .quiet = !bold, .anchor = { 0.5, 0 } };
  gdouble x = bar->box.x0 + (value - bar->scale.low) / (bar->scale.high - bar->scale.low) * (bar->box.x1 - bar->box.x0);
  gdouble half = csp_pen_measure (bar->pen, text, style).x / 2;

  csp_pen_write (bar->pen, text,
                 (CspXY){ CLAMP (x, bar->box.x0 + half, bar->box.x1 - half), bar->box.y1 + TICK_LENGTH }, style);
}

static void
label_number (const ColourBar *bar, gdouble value, gdouble shown, gboolean bold)
{
  g_autofree char *text = csp_tick_label (shown);

  label_bar (bar, value, text, bold);
}

static void
label_sir (const ColourBar *bar)
{
  const CspScale *scale = &bar->scale;
  CspTicks ticks = csp_ticks_linear (scale->low - scale->pivot, scale->high - scale->pivot, SIR_TICK_STEP_DB);

  for (guint i = 0; i < ticks.n; i++)
    label_number (bar, scale->pivot + ticks.values[i], scale->pivot + ticks.values[i], ticks.values[i] == 0);
}

static void
label_cost (const ColourBar *bar)
{
  label_bar (bar, bar->scale.low / 2, _ ("Covered"), TRUE);
  for (guint k = 1; k <= COST_TICKS; k++)
    {
      gdouble share = (gdouble) k / COST_TICKS, cost = csp_scale_cost (share, bar->map->required_sir_db);
      gdouble second_digit = pow (10, floor (log10 (cost)) - 1);

      label_number (bar, share, round (cost / second_digit) * second_digit, FALSE);
    }
}

static void
label_evenly (const ColourBar *bar, gdouble shown_per_value)
{
  gdouble low = bar->scale.low * shown_per_value, high = bar->scale.high * shown_per_value;
  gdouble step = csp_round_step (MAX ((high - low) * TICK_SPACING_PX / (bar->box.x1 - bar->box.x0), 1));
  CspTicks ticks = csp_ticks_linear (low, high, step);

  for (guint i = 0; i < ticks.n; i++)
    if (bar->map->shading == CSP_SHADING_CHANNELS)
      label_bar (bar, ticks.values[i], csp_channel_name (&bar->map->network->numbering, (gint32) ticks.values[i]).text,
                 FALSE);
    else
      label_number (bar, ticks.values[i] / shown_per_value, ticks.values[i], FALSE);
}

static void
fill_bar (const ColourBar *bar)
{
  cairo_t *cr = bar->pen->cr;
  cairo_pattern_t *gradient = cairo_pattern_create_linear (bar->box.x0, 0, bar->box.x1, 0);

  for (guint k = 0; k < BAR_STRIPES; k++)
    {
      gdouble share = (k + 0.5) / BAR_STRIPES, value = bar->scale.low + share * (bar->scale.high - bar->scale.low);
      CspColour colour = csp_scale_colour (
          &bar->scale, bar->map->shading == CSP_SHADING_CHANNELS ? round (value) : value, bar->pen->theme);

      cairo_pattern_add_color_stop_rgb (gradient, share, colour.red, colour.green, colour.blue);
    }
  csp_path_rounded_box (cr, bar->box, BAR_RADIUS);
  cairo_set_source (cr, gradient);
  cairo_fill_preserve (cr);
  csp_colour_use (cr, bar->pen->theme->ink, CSP_INK_FAINT);
  cairo_set_line_width (cr, 1);
  cairo_stroke (cr);
  cairo_pattern_destroy (gradient);
}

static void
title_bar (const ColourBar *bar, gdouble top)
{
  const CspMap *map = bar->map;
  gdouble width = bar->box.x1 - bar->box.x0;
  CspTextStyle style = { .size_px = CSP_TEXT_SMALL, .max_width = width };

  if (map->shading != CSP_SHADING_DIFFERENCE || map->plan_name == NULL || map->other_name == NULL)
    {
      csp_pen_write (bar->pen, csp_shading_label (map->shading), (CspXY){ bar->box.x0, top }, style);
      return;
    }

  /* Each end of a difference is named after the plan that is better there. */
  style.max_width = (width - PADDING) / 2;
  csp_pen_write (bar->pen, map->plan_name, (CspXY){ bar->box.x0, top }, style);
  style.anchor.x = 1;
  csp_pen_write (bar->pen, map->other_name, (CspXY){ bar->box.x1, top }, style);
}

static void
label_difference (const ColourBar *bar)
{
  g_autofree char *better = g_strdup_printf (_ ("%g dB better"), bar->scale.high);

  label_bar (bar, bar->scale.low, better, FALSE);
  label_bar (bar, bar->scale.pivot, _ ("Equal"), TRUE);
  label_bar (bar, bar->scale.high, better, FALSE);
}

static void
draw_colour_bar (CspPen *pen, const CspMap *map, gdouble left, gdouble top, gdouble width)
{
  ColourBar bar = {
    pen, map, csp_scale_of_map (map), { left, top + BAR_TOP, left + width, top + BAR_TOP + BAR_HEIGHT }
  };

  title_bar (&bar, top + TITLE_TOP);
  fill_bar (&bar);
  if (map->shading == CSP_SHADING_SIR)
    label_sir (&bar);
  else if (map->shading == CSP_SHADING_COST)
    label_cost (&bar);
  else if (map->shading == CSP_SHADING_DIFFERENCE)
    label_difference (&bar);
  else if (map->shading == CSP_SHADING_SERVER)
    label_bar (&bar, 0.5, _ ("Each colour is one transmitter’s area"), FALSE);
  else
    label_evenly (&bar, map->shading == CSP_SHADING_DENSITY ? 100 : 1);
}

typedef struct
{
  void (*draw_sign) (CspPen *pen, CspXY pixel);
  const char *text;
} Key;

static void
sign_out_of_reach (CspPen *pen, CspXY pixel)
{
  csp_path_shape (pen->cr, CSP_SHAPE_SQUARE, pixel, KEY_SIGN_RADIUS);
  csp_colour_use (pen->cr, (CspColour) CSP_RGB (CSP_OUT_OF_REACH_GREY), 1);
  cairo_fill (pen->cr);
}

static void
sign_no_channel (CspPen *pen, CspXY pixel)
{
  csp_path_shape (pen->cr, CSP_SHAPE_SQUARE, pixel, KEY_SIGN_RADIUS);
  csp_colour_use (pen->cr, pen->theme->ink, CSP_INK_QUIET);
  cairo_set_line_width (pen->cr, 1);
  cairo_stroke (pen->cr);
}

static void
sign_badge (CspPen *pen, CspXY pixel, CspBadgeKind kind)
{
  csp_path_shape (pen->cr, CSP_SHAPE_CIRCLE, pixel, KEY_SIGN_RADIUS);
  csp_colour_use (pen->cr, csp_badge_colour (kind), 1);
  cairo_fill (pen->cr);
}

static void
sign_changed (CspPen *pen, CspXY pixel)
{
  sign_badge (pen, pixel, CSP_BADGE_CHANGED);
}

static void
sign_foreign (CspPen *pen, CspXY pixel)
{
  sign_badge (pen, pixel, CSP_BADGE_FOREIGN);
}

static void
sign_witness (CspPen *pen, CspXY pixel)
{
  sign_badge (pen, pixel, CSP_BADGE_WITNESS);
}

static void
sign_constraint (CspPen *pen, CspXY pixel)
{
  csp_path_line (pen->cr, (CspXY){ pixel.x - KEY_SIGN_RADIUS, pixel.y }, (CspXY){ pixel.x + KEY_SIGN_RADIUS, pixel.y });
  csp_pen_stroke_cased (pen, pen->theme->ink, 2);
}

/* Fills @keys, of which there is room for KEY_ROWS, with the first signs that the map shows. */
static guint
list_keys (const CspMap *map, Key *keys)
{
  gboolean shows_witness = (map->layers & CSP_LAYER_WITNESS) != 0 && map->bound != NULL;
  gboolean shows_violations = (map->layers & CSP_LAYER_VIOLATIONS) != 0;
  const struct
  {
    gboolean shown;
    Key key;
  } all[] = {
    { shows_violations && map->evaluation != NULL && map->evaluation->uncovered > 0,
      { csp_sign_uncovered, _ ("Uncovered point") } },
    { csp_shading_needs_plan (csp_map_shading (map)) && !csp_plan_is_complete (map->plan),
      { sign_no_channel, _ ("Blank: cell without a channel") } },
    { csp_map_shows_changes (map) && !csp_plan_equal (map->before, map->plan),
      { sign_changed, _ ("Changed by the replan") } },
    { map->field != NULL && csp_field_radio (map->field)->noise, { sign_out_of_reach, _ ("Out of reach") } },
    { csp_network_count_foreign (map->network) > 0, { sign_foreign, _ ("Foreign transmitter") } },
    { shows_witness, { sign_witness, _ ("Forces the lower bound") } },
    { shows_witness && map->bound->points->len > 0, { csp_sign_proof_point, _ ("Point of the proof") } },
    { (map->layers & CSP_LAYER_CONSTRAINTS) != 0 && map->constraints != NULL,
      { sign_constraint, _ ("Bolder line: wider separation") } },
  };
  guint n = 0;

  for (guint i = 0; i < G_N_ELEMENTS (all) && n < KEY_ROWS; i++)
    if (all[i].shown)
      keys[n++] = all[i].key;
  return n;
}

void
csp_legend_draw (const CspMap *map, cairo_t *cr, const CspViewport *viewport, gdouble top, gdouble margin_px)
{
  g_auto (CspPen) pen = csp_pen_new (cr, csp_theme_get (map->dark));
  gdouble bottom = top + CSP_LEGEND_HEIGHT, right = viewport->width - margin_px;
  gdouble room = right - draw_ruler (&pen, map, viewport->scale, (CspXY){ margin_px, bottom }) - 3 * PADDING;
  gdouble bar_width = csp_map_shading (map) != CSP_SHADING_NONE && room >= MIN_BAR_WIDTH ? MIN (room, BAR_WIDTH) : 0;
  gdouble bar_room = bar_width > 0 ? bar_width + PADDING : 0, keys_room = 0;
  Key keys[KEY_ROWS];
  guint n_keys = list_keys (map, keys);

  for (guint i = 0; i < n_keys; i++)
    keys_room = MAX (keys_room, KEY_SIGN_WIDTH + csp_pen_measure (&pen, keys[i].text, small_text).x + PADDING);
  /* The bar gives way to the keys, as far as it can. */
  if (keys_room + bar_room > room + PADDING && bar_width > 0 && room - keys_room >= 1.5 * MIN_BAR_WIDTH)
    {
      bar_width = floor (room - keys_room);
      bar_room = bar_width + PADDING;
    }
  if (keys_room + bar_room > room + PADDING)
    keys_room = n_keys = 0;
  if (keys_room + bar_room == 0)
    return;

  gdouble left = right - bar_room - keys_room;

  csp_pen_plate (&pen, (CspBox){ left - PADDING, top, right, bottom }, PLATE_RADIUS);
  for (guint i = 0; i < n_keys; i++)
    {
      gdouble y = (top + bottom) / 2 + (i - (n_keys - 1) / 2.0) * KEY_ROW_HEIGHT;

      keys[i].draw_sign (&pen, (CspXY){ left + KEY_SIGN_RADIUS, y });
      csp_pen_write (&pen, keys[i].text, (CspXY){ left + KEY_SIGN_WIDTH - KEY_SIGN_RADIUS, y }, small_text);
    }
  if (bar_width > 0)
    draw_colour_bar (&pen, map, round (right - bar_room), top, bar_width);
}
