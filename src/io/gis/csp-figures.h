/* Points, lines and rings in a network's plane, to be drawn on its map. */
#pragma once

#include "csp-plane.h"

typedef enum
{
  CSP_FIGURE_POINT,
  CSP_FIGURE_LINE,
  CSP_FIGURE_RING, /* its last corner is its first */
} CspFigureKind;

typedef struct
{
  CspFigureKind kind;
  guint first, n_corners; /* in the corners of its owner */
  CspBox box;
  guint rank; /* the higher, the less it matters in a wide view */
  char *name; /* or NULL */
} CspFigure;

typedef struct
{
  GArray *figures; /* of CspFigure */
  GArray *corners; /* of CspXY */
} CspFigures;

CspFigures *csp_figures_new (void);
void csp_figures_free (CspFigures *figures);

/* Makes a figure of the corners that were appended since the last one, or drops them if they are too few for its kind.
 * @name may be NULL. */
void csp_figures_finish (CspFigures *figures, CspFigureKind kind, guint rank, const char *name);

static inline const CspXY *
csp_figure_corners (const CspFigures *figures, const CspFigure *figure)
{
  return &g_array_index (figures->corners, CspXY, figure->first);
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspFigures, csp_figures_free)
