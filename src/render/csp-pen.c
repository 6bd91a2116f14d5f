#include "csp-pen.h"

#define PLATE_OPACITY 0.93
#define TAG_PADDING_X 7.0
#define TAG_PADDING_Y 2.0
#define TAG_MAX_WIDTH 240.0
#define CASING_WIDTH 2.0
#define CASING_OPACITY 0.7
#define HALO_WIDTH 3.0
#define HALO_OPACITY 0.85

CspPen
csp_pen_new (cairo_t *cr, const CspTheme *theme)
{
  PangoContext *context = pango_font_map_create_context (pango_cairo_font_map_get_default ());
  cairo_font_options_t *options = cairo_font_options_create ();

  /* Without hinting, a text takes the same room at every magnification and in every format. */
  cairo_font_options_set_hint_metrics (options, CAIRO_HINT_METRICS_OFF);
  cairo_font_options_set_hint_style (options, CAIRO_HINT_STYLE_NONE);
  cairo_font_options_set_antialias (options, CAIRO_ANTIALIAS_GRAY);
  pango_cairo_context_set_font_options (context, options);
  pango_context_set_round_glyph_positions (context, FALSE);
  cairo_font_options_destroy (options);
  return (CspPen){ cr, theme, context, g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_object_unref) };
}

void
csp_pen_clear (CspPen *pen)
{
  g_clear_pointer (&pen->layouts, g_hash_table_unref);
  g_clear_object (&pen->context);
}

static PangoLayout *
layout_new (PangoContext *context, const char *text, CspTextStyle style)
{
  PangoLayout *layout = pango_layout_new (context);
  g_autoptr (PangoFontDescription) font = pango_font_description_new ();
  g_autofree char *valid = g_utf8_make_valid (text, -1);

  pango_font_description_set_family_static (font, CSP_FONT_FAMILY);
  pango_font_description_set_absolute_size (font, style.size_px * PANGO_SCALE);
  pango_font_description_set_weight (font, style.bold ? PANGO_WEIGHT_BOLD : PANGO_WEIGHT_NORMAL);
  pango_font_description_set_style (font, style.italic ? PANGO_STYLE_ITALIC : PANGO_STYLE_NORMAL);
  pango_layout_set_font_description (layout, font);
  pango_layout_set_single_paragraph_mode (layout, TRUE);
  pango_layout_set_auto_dir (layout, FALSE);
  pango_layout_set_text (layout, valid, -1);
  if (style.max_width > 0)
    {
      pango_layout_set_width (layout, pango_units_from_double (style.max_width));
      pango_layout_set_ellipsize (layout, PANGO_ELLIPSIZE_END);
    }
  return layout;
}

static PangoLayout *
find_layout (CspPen *pen, const char *text, CspTextStyle style)
{
  g_autofree char *key = g_strdup_printf ("%d %d %d %d %s", pango_units_from_double (style.size_px), style.bold,
                                          style.italic, (gint) style.max_width, text);
  PangoLayout *layout = g_hash_table_lookup (pen->layouts, key);

  if (layout == NULL)
    {
      layout = layout_new (pen->context, text, style);
      g_hash_table_insert (pen->layouts, g_steal_pointer (&key), layout);
    }
  return layout;
}

static CspXY
layout_size (PangoLayout *layout)
{
  gint width, height;

  pango_layout_get_size (layout, &width, &height);
  return (CspXY){ pango_units_to_double (width), pango_units_to_double (height) };
}

CspXY
csp_pen_measure (CspPen *pen, const char *text, CspTextStyle style)
{
  return layout_size (find_layout (pen, text, style));
}

void
csp_pen_write (CspPen *pen, const char *text, CspXY at, CspTextStyle style)
{
  PangoLayout *layout = find_layout (pen, text, style);
  CspXY size = layout_size (layout);

  csp_colour_use (pen->cr, style.colour != NULL ? *style.colour : pen->theme->ink, style.quiet ? CSP_INK_QUIET : 1);
  cairo_move_to (pen->cr, at.x - size.x * style.anchor.x, at.y - size.y * style.anchor.y);
  pango_cairo_show_layout (pen->cr, layout);
  cairo_new_path (pen->cr);
}

void
csp_pen_write_haloed (CspPen *pen, const char *text, CspXY at, CspTextStyle style)
{
  PangoLayout *layout = find_layout (pen, text, style);
  CspXY size = layout_size (layout);

  cairo_save (pen->cr);
  cairo_move_to (pen->cr, at.x - size.x * style.anchor.x, at.y - size.y * style.anchor.y);
  pango_cairo_layout_path (pen->cr, layout);
  csp_colour_use (pen->cr, pen->theme->paper, HALO_OPACITY);
  cairo_set_line_width (pen->cr, HALO_WIDTH);
  cairo_set_line_join (pen->cr, CAIRO_LINE_JOIN_BEVEL);
  cairo_set_antialias (pen->cr, CAIRO_ANTIALIAS_FAST);
  cairo_stroke (pen->cr);
  cairo_restore (pen->cr);
  csp_pen_write (pen, text, at, style);
}

void
csp_pen_plate (CspPen *pen, CspBox box, gdouble radius)
{
  csp_path_rounded_box (pen->cr, (CspBox){ round (box.x0), round (box.y0), round (box.x1), round (box.y1) }, radius);
  csp_colour_use (pen->cr, pen->theme->paper, PLATE_OPACITY);
  cairo_fill (pen->cr);
}

void
csp_pen_tag (CspPen *pen, const char *text, CspXY at, CspXY anchor, CspBox bounds)
{
  CspTextStyle style = { .size_px = CSP_TEXT_SMALL, .bold = TRUE, .anchor = { 0.5, 0.5 }, .max_width = TAG_MAX_WIDTH };
  CspXY size = csp_pen_measure (pen, text, style);
  CspXY half = { size.x / 2 + TAG_PADDING_X, size.y / 2 + TAG_PADDING_Y };
  CspXY centre = { at.x + (1 - 2 * anchor.x) * half.x, at.y + (1 - 2 * anchor.y) * half.y };

  centre.x = CLAMP (centre.x, bounds.x0 + half.x, bounds.x1 - half.x);
  centre.y = CLAMP (centre.y, bounds.y0 + half.y, bounds.y1 - half.y);
  csp_pen_plate (pen, csp_box_around (centre, half.x, half.y), half.y);
  csp_pen_write (pen, text, centre, style);
}

void
csp_pen_stroke_cased (CspPen *pen, CspColour colour, gdouble width)
{
  csp_colour_use (pen->cr, csp_colour_legible_on (colour), CASING_OPACITY);
  cairo_set_line_width (pen->cr, width + CASING_WIDTH);
  cairo_stroke_preserve (pen->cr);
  csp_colour_use (pen->cr, colour, 1);
  cairo_set_line_width (pen->cr, width);
  cairo_stroke (pen->cr);
}

void
csp_path_shape (cairo_t *cr, CspShape shape, CspXY centre, gdouble radius)
{
  static const struct
  {
    guint corners;
    gdouble first_turn, reach;
  } polygons[CSP_N_SHAPES] = {
    [CSP_SHAPE_SQUARE] = { 4, 0.125, 1.25 },
    [CSP_SHAPE_TRIANGLE] = { 3, 0.75, 1.4 },
    [CSP_SHAPE_DIAMOND] = { 4, 0, 1.3 },
    [CSP_SHAPE_WEDGE] = { 3, 0.25, 1.4 },
  };

  cairo_new_sub_path (cr);
  if (shape == CSP_SHAPE_CIRCLE)
    cairo_arc (cr, centre.x, centre.y, radius, 0, 2 * G_PI);
  for (guint k = 0; k < polygons[shape].corners; k++)
    {
      gdouble angle = 2 * G_PI * (polygons[shape].first_turn + (gdouble) k / polygons[shape].corners);
      gdouble reach = radius * polygons[shape].reach;

      cairo_line_to (cr, centre.x + reach * cos (angle), centre.y + reach * sin (angle));
    }
  cairo_close_path (cr);
}

void
csp_path_rounded_box (cairo_t *cr, CspBox box, gdouble radius)
{
  radius = MIN (radius, MIN (box.x1 - box.x0, box.y1 - box.y0) / 2);
  cairo_new_sub_path (cr);
  cairo_arc (cr, box.x1 - radius, box.y0 + radius, radius, -G_PI_2, 0);
  cairo_arc (cr, box.x1 - radius, box.y1 - radius, radius, 0, G_PI_2);
  cairo_arc (cr, box.x0 + radius, box.y1 - radius, radius, G_PI_2, G_PI);
  cairo_arc (cr, box.x0 + radius, box.y0 + radius, radius, G_PI, 3 * G_PI_2);
  cairo_close_path (cr);
}

void
csp_path_line (cairo_t *cr, CspXY from, CspXY to)
{
  cairo_move_to (cr, from.x, from.y);
  cairo_line_to (cr, to.x, to.y);
}

void
csp_paint_stretched (cairo_t *cr, cairo_surface_t *image, CspBox pixels, cairo_filter_t filter)
{
  gint width = cairo_image_surface_get_width (image), height = cairo_image_surface_get_height (image);
  cairo_pattern_t *pattern = cairo_pattern_create_for_surface (image);

  cairo_pattern_set_extend (pattern, CAIRO_EXTEND_PAD);
  cairo_pattern_set_filter (pattern, filter);
  cairo_save (cr);
  cairo_translate (cr, pixels.x0, pixels.y0);
  cairo_scale (cr, (pixels.x1 - pixels.x0) / width, (pixels.y1 - pixels.y0) / height);
  cairo_rectangle (cr, 0, 0, width, height);
  cairo_clip (cr);
  if (cairo_surface_get_content (image) == CAIRO_CONTENT_ALPHA)
    cairo_mask (cr, pattern);
  else
    {
      cairo_set_source (cr, pattern);
      cairo_paint (cr);
    }
  cairo_restore (cr);
  cairo_pattern_destroy (pattern);
}

void
csp_colour_use (cairo_t *cr, CspColour colour, gdouble alpha)
{
  cairo_set_source_rgba (cr, colour.red, colour.green, colour.blue, alpha);
}
