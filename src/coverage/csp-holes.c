#include "csp-holes.h"

/* Holes are measured until the undecided part is below this share of their cell. */
#define AREA_PRECISION 1e-4

typedef struct
{
  CspXY site;
  gdouble gamma, sigma;
} Cell;

/* Its area counts as negative if it runs clockwise: the fan of a ring that is not convex, or of a hole, has such. */
typedef struct
{
  CspXY corners[3];
} Triangle;

typedef enum
{
  COVERED,
  UNDECIDED,
  UNCOVERED
} Verdict;

static Verdict
judge_triangle (const Cell *cell, const Triangle *triangle, const CspHeard heard[3])
{
  gdouble high = 0, low = INFINITY, longest2 = 0, own2 = INFINITY;
  guint left_turns = 0;

  for (guint i = 0; i < 3; i++)
    {
      CspXY a = triangle->corners[i], b = triangle->corners[(i + 1) % 3];

      high = MAX (high, cell->sigma * heard[i].upper);
      low = MIN (low, cell->sigma * heard[i].lower);
      longest2 = MAX (longest2, csp_xy_distance2 (a, b));

      own2 = MIN (own2, csp_segment_distance2 (a, b, cell->site));
      left_turns += csp_ring_signed_area ((const CspXY[]){ a, b, cell->site }, 3) > 0;
    }

  /* Half the squared radius of a circle around the triangle, in units of the distance from the site. */
  gdouble spread = left_turns % 3 == 0 ? INFINITY : longest2 / (6 * own2);
  if (high <= CSP_COVERED_LOAD)
    return COVERED;
  return low * exp (-(2 + cell->gamma) * cell->gamma * spread) > CSP_COVERED_LOAD ? UNCOVERED : UNDECIDED;
}

static void
append_halves (GArray *triangles, const Triangle *triangle)
{
  const CspXY *corners = triangle->corners;
  guint longest = 0;

  for (guint i = 1; i < 3; i++)
    if (csp_xy_distance2 (corners[i], corners[(i + 1) % 3])
        > csp_xy_distance2 (corners[longest], corners[(longest + 1) % 3]))
      longest = i;

  CspXY a = corners[longest], b = corners[(longest + 1) % 3], c = corners[(longest + 2) % 3],
        middle = csp_xy_between (a, b, 0.5);
  const Triangle halves[] = { { { a, middle, c } }, { { middle, b, c } } };
  g_array_append_vals (triangles, halves, 2);
}

static GArray *
fan_cell (const CspCells *cells, guint32 server)
{
  GArray *triangles = g_array_new (FALSE, FALSE, sizeof (Triangle));

  for (guint32 r = cells->first_ring[server]; r < cells->first_ring[server + 1]; r++)
    {
      const CspXY *corners = cells->corners + cells->rings[r].first;

      for (guint i = 2; i < cells->rings[r].n_corners; i++)
        {
          Triangle triangle = { { corners[0], corners[i - 1], corners[i] } };

          g_array_append_val (triangles, triangle);
        }
    }
  return triangles;
}

/* The caller frees the verdicts: for each triangle, that of its worst carrier. */
static Verdict *
judge_triangles (const CspScene *scene, CspListener *listener, guint32 server, const GArray *triangles)
{
  Cell cell = { scene->network->transmitters[server].at, csp_field_radio (scene->field)->gamma, scene->sigma };
  Verdict *verdicts = g_new0 (Verdict, triangles->len);
  g_autofree CspHeard *heard = g_new (CspHeard, 3 * triangles->len);

  for (guint32 c = scene->carriers->first[server]; c < scene->carriers->first[server + 1]; c++)
    {
      csp_listener_tune (listener, server, c, scene->cells->boxes[server], CSP_HEAR_CLOSELY);
      csp_listener_hear (listener, (gconstpointer) triangles->data, sizeof (CspXY), 3 * triangles->len, heard);
      for (guint i = 0; i < triangles->len; i++)
        {
          Verdict verdict = judge_triangle (&cell, &g_array_index (triangles, Triangle, i), heard + 3 * i);

          verdicts[i] = MAX (verdicts[i], verdict);
        }
    }
  return verdicts;
}

CspAreaLimits
csp_measure_holes (const CspScene *scene, CspListener *listener, guint32 server, guint max_pieces)
{
  gdouble cell_area = csp_cells_area (scene->cells, server), uncovered = 0;
  g_autoptr (GArray) triangles = fan_cell (scene->cells, server);
  CspAreaLimits open = { 0, cell_area };

  for (guint pieces = 0; pieces <= max_pieces && open.upper - open.lower > AREA_PRECISION * cell_area;
       pieces += triangles->len)
    {
      g_autoptr (GArray) judged = g_steal_pointer (&triangles);
      g_autofree Verdict *verdicts = judge_triangles (scene, listener, server, judged);

      triangles = g_array_new (FALSE, FALSE, sizeof (Triangle));
      open = (CspAreaLimits){ 0, 0 };
      for (guint i = 0; i < judged->len; i++)
        {
          const Triangle *triangle = &g_array_index (judged, Triangle, i);
          gdouble area = csp_ring_signed_area (triangle->corners, 3);

          if (verdicts[i] == UNCOVERED)
            uncovered += area;
          else if (verdicts[i] == UNDECIDED)
            {
              *(area < 0 ? &open.lower : &open.upper) += area;
              append_halves (triangles, triangle);
            }
        }
    }
  return (CspAreaLimits){ MAX (uncovered + open.lower, 0), MIN (uncovered + open.upper, cell_area) };
}
