#include "csp-figures.h"

static void
figure_clear (gpointer data)
{
  g_free (((CspFigure *) data)->name);
}

CspFigures *
csp_figures_new (void)
{
  CspFigures figures = { g_array_new (FALSE, FALSE, sizeof (CspFigure)), g_array_new (FALSE, FALSE, sizeof (CspXY)) };

  g_array_set_clear_func (figures.figures, figure_clear);
  return g_memdup2 (&figures, sizeof figures);
}

void
csp_figures_free (CspFigures *figures)
{
  g_array_unref (figures->figures);
  g_array_unref (figures->corners);
  g_free (figures);
}

void
csp_figures_finish (CspFigures *figures, CspFigureKind kind, guint rank, const char *name)
{
  static const guint least_corners[] = { [CSP_FIGURE_POINT] = 1, [CSP_FIGURE_LINE] = 2, [CSP_FIGURE_RING] = 4 };
  CspFigure figure = { .kind = kind, .box = CSP_BOX_EMPTY, .rank = rank };

  if (figures->figures->len > 0)
    {
      const CspFigure *last = &g_array_index (figures->figures, CspFigure, figures->figures->len - 1);

      figure.first = last->first + last->n_corners;
    }
  figure.n_corners = figures->corners->len - figure.first;
  if (figure.n_corners < least_corners[kind])
    {
      g_array_set_size (figures->corners, figure.first);
      return;
    }
  for (guint i = 0; i < figure.n_corners; i++)
    csp_box_extend (&figure.box, csp_figure_corners (figures, &figure)[i]);
  figure.name = name != NULL && *name != '\0' ? g_utf8_make_valid (name, -1) : NULL;
  g_array_append_val (figures->figures, figure);
}
