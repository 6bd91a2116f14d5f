/* Text and small shapes on a Cairo context, in a theme. A pen serves one drawing on one thread.
 * Text is always plain, never markup. Boxes are in pixels, with `y0` at the top. */
#pragma once

#include "csp-plane.h"
#include "csp-theme.h"

#include <pango/pangocairo.h>

#define CSP_FONT_FAMILY "Cantarell, Sans"
#define CSP_TEXT_SMALL 11.0
#define CSP_TEXT_NORMAL 12.0

/* The opacities of ink. */
#define CSP_INK_QUIET 0.68
#define CSP_INK_FAINT 0.14

typedef struct
{
  cairo_t *cr; /* borrowed; NULL for a pen that only measures */
  const CspTheme *theme;
  PangoContext *context;
  GHashTable *layouts; /* a text is laid out once, however often it is measured and drawn */
} CspPen;

typedef struct
{
  gdouble size_px;
  gboolean bold, italic;
  gboolean quiet;
  const CspColour *colour; /* NULL for the theme's ink */
  CspXY anchor;      /* the place in the text's box that is positioned: 0,0 is its top left, 1,1 its bottom right */
  gdouble max_width; /* longer text ends in an ellipsis; 0 for no limit */
} CspTextStyle;

typedef enum
{
  CSP_SHAPE_CIRCLE,
  CSP_SHAPE_SQUARE,
  CSP_SHAPE_TRIANGLE,
  CSP_SHAPE_DIAMOND,
  CSP_SHAPE_WEDGE, /* a triangle on its tip */
  CSP_N_SHAPES,
} CspShape;

CspPen csp_pen_new (cairo_t *cr, const CspTheme *theme);
void csp_pen_clear (CspPen *pen);

/* The width and height of @text. */
CspXY csp_pen_measure (CspPen *pen, const char *text, CspTextStyle style);
void csp_pen_write (CspPen *pen, const char *text, CspXY at, CspTextStyle style);

/* The same within a rim of paper, so that it can be read over any map without hiding much. */
void csp_pen_write_haloed (CspPen *pen, const char *text, CspXY at, CspTextStyle style);

/* A plate of paper on which text can be read over any map. */
void csp_pen_plate (CspPen *pen, CspBox box, gdouble radius);

/* @text on a plate of its own, which `anchor` positions, and which is moved into @bounds if it sticks out. */
void csp_pen_tag (CspPen *pen, const char *text, CspXY at, CspXY anchor, CspBox bounds);

/* Strokes the path in @colour over a wider line of the opposite lightness, so that it shows on any ground. */
void csp_pen_stroke_cased (CspPen *pen, CspColour colour, gdouble width);

/* Paints @image, or the source through it if it is a mask, over @pixels. */
void csp_paint_stretched (cairo_t *cr, cairo_surface_t *image, CspBox pixels, cairo_filter_t filter);

/* These add to the path. Shapes of one @radius look equally large. */
void csp_path_shape (cairo_t *cr, CspShape shape, CspXY centre, gdouble radius);
void csp_path_rounded_box (cairo_t *cr, CspBox box, gdouble radius);
void csp_path_line (cairo_t *cr, CspXY from, CspXY to);

static inline CspBox
csp_box_around (CspXY centre, gdouble half_width, gdouble half_height)
{
  return (CspBox){ centre.x - half_width, centre.y - half_height, centre.x + half_width, centre.y + half_height };
}

/* Makes @colour the source of @cr. */
void csp_colour_use (cairo_t *cr, CspColour colour, gdouble alpha);

G_DEFINE_AUTO_CLEANUP_CLEAR_FUNC (CspPen, csp_pen_clear)
