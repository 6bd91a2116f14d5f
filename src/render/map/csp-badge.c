#include "csp-badge.h"

#define LETTER_TO_RADIUS 1.16
#define PADDING 3.5
#define RIM 1.0
#define RIM_OPACITY 0.75
#define RING_WIDTH 2.0
#define LOCK_RADIUS 5.5
#define LEAST_LETTER_PX 9.5
#define MAX_TEXT_WIDTH 110.0

static CspTextStyle
text_style (const CspBadge *badge)
{
  return (CspTextStyle){ .size_px = MAX (badge->radius * LETTER_TO_RADIUS, LEAST_LETTER_PX),
                         .bold = TRUE,
                         .max_width = MAX_TEXT_WIDTH,
                         .anchor = { 0.5, 0.5 } };
}

CspXY
csp_badge_measure (const CspBadge *badge, CspPen *pen)
{
  gdouble half_text = badge->text != NULL ? csp_pen_measure (pen, badge->text, text_style (badge)).x / 2 : 0;

  /* Text may come a little closer to the edge of a circle than of a pill. */
  return (CspXY){ half_text > badge->radius - RIM ? half_text + PADDING : badge->radius, badge->radius };
}

gdouble
csp_badge_rim (const CspBadge *badge)
{
  return badge->kind == CSP_BADGE_SELECTED ? RING_WIDTH + RIM : RIM;
}

CspColour
csp_badge_colour (CspBadgeKind kind)
{
  const CspTheme *light = csp_theme_get (FALSE);
  const CspColour fills[CSP_N_BADGE_KINDS] = { [CSP_BADGE_PLAIN] = light->paper,
                                               [CSP_BADGE_FOREIGN] = CSP_RGB (0x5e646e),
                                               [CSP_BADGE_CHANGED] = CSP_RGB (0xc2189c),
                                               [CSP_BADGE_WITNESS] = light->proof,
                                               [CSP_BADGE_SELECTED] = light->accent };

  return fills[kind];
}

static void
fill_pill (cairo_t *cr, CspXY centre, CspXY half, gdouble growth, CspColour colour, gdouble alpha)
{
  csp_path_rounded_box (cr, csp_box_around (centre, half.x + growth, half.y + growth), half.y + growth);
  csp_colour_use (cr, colour, alpha);
  cairo_fill (cr);
}

/* A padlock, in units of the radius of its roundel. */
static void
draw_lock (cairo_t *cr, CspXY centre, const CspTheme *theme)
{
  cairo_save (cr);
  cairo_translate (cr, centre.x, centre.y);
  cairo_scale (cr, LOCK_RADIUS, LOCK_RADIUS);
  csp_path_shape (cr, CSP_SHAPE_CIRCLE, (CspXY){ 0, 0 }, 1);
  csp_colour_use (cr, theme->ink, 1);
  cairo_fill (cr);
  csp_colour_use (cr, theme->paper, 1);
  cairo_rectangle (cr, -0.45, -0.1, 0.9, 0.65);
  cairo_fill (cr);
  cairo_arc (cr, 0, -0.25, 0.27, 0.8 * G_PI, 2.2 * G_PI);
  cairo_set_line_width (cr, 0.18);
  cairo_stroke (cr);
  cairo_restore (cr);
}

/* Badges lie on the shading, which is the same in both themes, so they are always light. */
static void
draw_badge (const CspBadge *badge, CspPen *pen, CspXY centre)
{
  const CspTheme *light = csp_theme_get (FALSE);
  CspColour letters = csp_colour_legible_on (csp_badge_colour (badge->kind));
  CspTextStyle style = text_style (badge);
  CspXY half = csp_badge_measure (badge, pen);

  if (badge->kind == CSP_BADGE_SELECTED)
    {
      fill_pill (pen->cr, centre, half, RING_WIDTH + RIM, light->ink, RIM_OPACITY);
      fill_pill (pen->cr, centre, half, RING_WIDTH, light->paper, 1);
    }
  else
    fill_pill (pen->cr, centre, half, RIM, light->ink, RIM_OPACITY);
  fill_pill (pen->cr, centre, half, 0, csp_badge_colour (badge->kind), 1);
  style.colour = &letters;
  if (badge->text != NULL)
    csp_pen_write (pen, badge->text, centre, style);
  if (badge->is_locked)
    draw_lock (pen->cr, (CspXY){ centre.x + half.x, centre.y - half.y }, light);
}

CspStamper
csp_stamper_new (CspPen *pen)
{
  if (cairo_surface_get_type (cairo_get_target (pen->cr)) != CAIRO_SURFACE_TYPE_IMAGE)
    return (CspStamper){ pen, NULL };
  return (CspStamper){ pen, g_hash_table_new_full (g_str_hash, g_str_equal, g_free,
                                                   (GDestroyNotify) cairo_surface_destroy) };
}

void
csp_stamper_clear (CspStamper *stamper)
{
  g_clear_pointer (&stamper->stamps, g_hash_table_unref);
}

/* An image in the device's pixels, whose origin is the badge's centre. */
static cairo_surface_t *
stamp_new (const CspBadge *badge, const CspPen *pen)
{
  CspPen own = *pen;
  CspXY half = csp_badge_measure (badge, &own);
  cairo_matrix_t matrix;

  cairo_get_matrix (pen->cr, &matrix);

  gint reach_x = (gint) ceil ((half.x + LOCK_RADIUS) * matrix.xx),
       reach_y = (gint) ceil ((half.y + LOCK_RADIUS) * matrix.yy);
  cairo_surface_t *stamp = cairo_image_surface_create (CAIRO_FORMAT_ARGB32, 2 * reach_x, 2 * reach_y);

  cairo_surface_set_device_offset (stamp, reach_x, reach_y);
  own.cr = cairo_create (stamp);
  cairo_scale (own.cr, matrix.xx, matrix.yy);
  draw_badge (badge, &own, (CspXY){ 0, 0 });
  cairo_destroy (own.cr);
  return stamp;
}

void
csp_stamper_draw (CspStamper *stamper, const CspBadge *badge, CspXY centre)
{
  cairo_t *cr = stamper->pen->cr;

  if (stamper->stamps == NULL)
    {
      draw_badge (badge, stamper->pen, centre);
      return;
    }

  g_autofree char *look =
      g_strdup_printf ("%d %d %d %s", badge->kind, badge->is_locked, pango_units_from_double (badge->radius),
                       badge->text != NULL ? badge->text : "");
  cairo_surface_t *stamp = g_hash_table_lookup (stamper->stamps, look);

  if (stamp == NULL)
    {
      stamp = stamp_new (badge, stamper->pen);
      g_hash_table_insert (stamper->stamps, g_steal_pointer (&look), stamp);
    }
  cairo_user_to_device (cr, &centre.x, &centre.y);
  cairo_save (cr);
  cairo_identity_matrix (cr);
  cairo_set_source_surface (cr, stamp, round (centre.x), round (centre.y));
  cairo_paint (cr);
  cairo_restore (cr);
}
