#include "csp-layers.h"

/* More lines would only hide each other, so the weakest constraints are left out first. */
#define MAX_LINES 4000
#define MAX_DRAFT_LINES 400
#define N_STRENGTHS 4 /* separations of 1, 2, 3, and more */
#define WEAKEST_WIDTH 0.7
#define WIDTH_STEP 0.55
#define WEAKEST_OPACITY 0.25
#define OPACITY_STEP 0.22
#define FEW_WITNESS_EDGES 60
#define WITNESS_WIDTH 1.8
#define THIN_WITNESS_WIDTH 0.8
#define THIN_WITNESS_OPACITY 0.6
#define PROOF_POINT_RADIUS 2.6

static guint
line_limit (const CspPainter *painter)
{
  return painter->is_draft ? MAX_DRAFT_LINES : MAX_LINES;
}

/* Adds the line of @constraint to the path, unless it is out of sight. */
static gboolean
trace_constraint (const CspPainter *painter, const CspConstraint *constraint)
{
  const CspNetwork *network = painter->map->network;

  if (constraint->a == constraint->b || MAX (constraint->a, constraint->b) >= network->n)
    return FALSE;

  CspXY from = network->transmitters[constraint->a].at, to = network->transmitters[constraint->b].at;
  CspBox box = csp_box_of_point (from);

  csp_box_extend (&box, to);
  if (csp_box_distance2 (box, painter->visible) > 0)
    return FALSE;
  csp_path_line (painter->pen.cr, csp_viewport_to_pixel (painter->viewport, from),
                 csp_viewport_to_pixel (painter->viewport, to));
  return TRUE;
}

void
csp_layer_constraints (CspPainter *painter)
{
  const CspMap *map = painter->map;
  const guint8 *selected = painter->selected;
  guint n_lines = 0;
  gsize n;

  if ((map->layers & CSP_LAYER_CONSTRAINTS) == 0 || map->constraints == NULL
      || csp_constraints_n_transmitters (map->constraints) != map->network->n)
    return;

  const CspConstraint *list = csp_constraints_list (map->constraints, &n);

  for (gint strength = N_STRENGTHS; strength > 0; strength--)
    {
      guint n_stronger = n_lines;

      for (gsize i = 0; i < n && n_lines < line_limit (painter); i++)
        if (MIN (list[i].separation, N_STRENGTHS) == strength
            && (selected == NULL || selected[list[i].a] || selected[list[i].b]))
          n_lines += trace_constraint (painter, &list[i]);
      /* Part of a class would look like a pattern in the network. */
      if (n_lines == line_limit (painter) && n_stronger > 0)
        cairo_new_path (painter->pen.cr);
      csp_colour_use (painter->pen.cr, painter->line, WEAKEST_OPACITY + (strength - (selected == NULL)) * OPACITY_STEP);
      cairo_set_line_width (painter->pen.cr, WEAKEST_WIDTH + (strength - 1) * WIDTH_STEP);
      cairo_stroke (painter->pen.cr);
    }
}

void
csp_sign_proof_point (CspPen *pen, CspXY pixel)
{
  csp_path_shape (pen->cr, CSP_SHAPE_TRIANGLE, pixel, PROOF_POINT_RADIUS + 1);
  csp_colour_use (pen->cr, csp_colour_legible_on (pen->theme->proof), 1);
  cairo_fill (pen->cr);
  csp_path_shape (pen->cr, CSP_SHAPE_TRIANGLE, pixel, PROOF_POINT_RADIUS);
  csp_colour_use (pen->cr, pen->theme->proof, 1);
  cairo_fill (pen->cr);
}

void
csp_layer_witness (CspPainter *painter)
{
  const CspBound *bound = painter->map->bound;
  CspPen *pen = &painter->pen;
  guint n_lines = 0;

  if ((painter->map->layers & CSP_LAYER_WITNESS) == 0 || bound == NULL)
    return;
  for (guint i = 0; i < bound->edges->len && n_lines < line_limit (painter); i++)
    n_lines += trace_constraint (painter, &g_array_index (bound->edges, CspConstraint, i));
  if (bound->edges->len <= FEW_WITNESS_EDGES)
    csp_pen_stroke_cased (pen, pen->theme->proof, WITNESS_WIDTH);
  else
    {
      csp_colour_use (pen->cr, pen->theme->proof, THIN_WITNESS_OPACITY);
      cairo_set_line_width (pen->cr, THIN_WITNESS_WIDTH);
      cairo_stroke (pen->cr);
    }
  for (guint i = 0; i < bound->points->len; i++)
    {
      CspXY at = g_array_index (bound->points, CspPoint, i).at;

      if (csp_box_contains (painter->visible, at))
        csp_sign_proof_point (pen, csp_viewport_to_pixel (painter->viewport, at));
    }
}
