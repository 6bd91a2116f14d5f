#include "csp-certificate.h"

#include "csp-field-private.h"
#include "csp-kernel.h"

/* A piece whose slack is below this is not halved again. */
#define LEAST_SLACK 1e-6
/* Holes are measured until the undecided part is below this share of their cell. */
#define AREA_PRECISION 1e-4

typedef struct
{
  CspXY site;
  gdouble gamma, sigma;
  gdouble clearance; /* from the site to the nearest other spot with a transmitter */
} Cell;

typedef struct
{
  CspXY ends[2];
  gdouble loads[2]; /* upper limits */
} Segment;

static Cell
describe_cell (const CspScene *scene, guint32 server)
{
  const CspSiteTree *tree = scene->field->sites;

  return (Cell){ tree->sites[server], scene->field->radio.gamma, scene->sigma, csp_site_tree_clearance (tree, server) };
}

/* The curvature has no bound at the site itself. But within a distance of it that is well below its clearance, no
 * load exceeds the one at that distance by more than this factor. */
static gdouble
near_site_factor (const Cell *cell, gdouble distance2)
{
  gdouble share = sqrt (distance2) / cell->clearance;

  return share < 1 ? pow ((1 + share) / (1 - share), cell->gamma) : INFINITY;
}

/* An upper limit for the load on @segment, which is tight only if the quick one is above @enough. */
static gdouble
bound_segment (const Cell *cell, const Segment *segment, gdouble enough)
{
  gdouble high = MAX (segment->loads[0], segment->loads[1]), low = MIN (segment->loads[0], segment->loads[1]);
  gdouble own2 = csp_segment_distance2 (segment->ends[0], segment->ends[1], cell->site);
  /* The most that the logarithm can rise above its chord. */
  gdouble bulge = cell->gamma * csp_xy_distance2 (segment->ends[0], segment->ends[1]) / (4 * own2);

  if (high == 0)
    return 0;
  if (bulge < 1 && high <= enough * (1 - bulge))
    return high / (1 - bulge);

  gdouble bound = INFINITY;
  if (low > 0 && own2 > 0)
    {
      gdouble slope = log (high / low), excess = MAX (4 * bulge - slope, 0);

      bound = excess > 0 ? high * exp (excess * excess / (16 * bulge)) : high;
    }
  if (bound <= enough)
    return bound;

  gdouble reach2 =
      MAX (csp_xy_distance2 (segment->ends[0], cell->site), csp_xy_distance2 (segment->ends[1], cell->site));
  return MIN (bound, high * near_site_factor (cell, reach2));
}

typedef struct
{
  Cell cell;
  CspListener *listener;
  guint32 carrier;
  CspPeakGoal goal;
  CspPeak peak;
  GArray *segments, *positions, *heard;
} BorderScan;

static const CspHeard *
hear_positions (BorderScan *scan)
{
  const CspXY *positions = (gconstpointer) scan->positions->data;
  CspHeard *heard = (gpointer) g_array_set_size (scan->heard, scan->positions->len)->data;

  csp_listener_hear (scan->listener, positions, sizeof (CspXY), scan->positions->len, heard);
  for (guint i = 0; i < scan->positions->len; i++)
    if (scan->cell.sigma * heard[i].lower > scan->peak.lower)
      scan->peak = (CspPeak){ positions[i], scan->carrier, scan->cell.sigma * heard[i].lower, scan->peak.upper };
  return heard;
}

static void
start_with_edges (BorderScan *scan, const CspCells *cells, guint32 server)
{
  g_array_set_size (scan->segments, 0);
  for (guint32 r = cells->first_ring[server]; r < cells->first_ring[server + 1]; r++)
    {
      const CspXY *corners = cells->corners + cells->rings[r].first;
      guint n = cells->rings[r].n_corners;

      g_array_append_vals (g_array_set_size (scan->positions, 0), corners, n);

      const CspHeard *heard = hear_positions (scan);
      for (guint i = 0, before = n - 1; i < n; before = i++)
        {
          Segment edge = { { corners[before], corners[i] },
                           { scan->cell.sigma * heard[before].upper, scan->cell.sigma * heard[i].upper } };

          g_array_append_val (scan->segments, edge);
        }
    }
}

/* Drops the segments that are settled and halves the others. Returns FALSE if the listener had to be refined instead,
 * after which the scan starts again. */
static gboolean
halve_open_segments (BorderScan *scan)
{
  Segment *segments = (gpointer) scan->segments->data;
  gdouble enough = csp_peak_goal_limit (scan->goal, &scan->peak);
  guint n_open = 0;

  g_array_set_size (scan->positions, scan->segments->len);
  for (guint i = 0; i < scan->segments->len; i++)
    {
      Segment segment = segments[i];
      gdouble bound = bound_segment (&scan->cell, &segment, enough), at_ends = MAX (segment.loads[0], segment.loads[1]);
      CspXY middle = csp_xy_between (segment.ends[0], segment.ends[1], 0.5);
      gboolean is_least = bound <= at_ends * (1 + LEAST_SLACK) || csp_xy_distance2 (middle, segment.ends[0]) == 0
                          || csp_xy_distance2 (middle, segment.ends[1]) == 0;

      if (bound > enough && (at_ends > enough || is_least) && csp_listener_refine (scan->listener))
        return FALSE;
      /* An end above the limit stays there however finely the segment is cut, so a close bound must do. */
      if (bound <= enough || is_least || (at_ends > enough && bound <= at_ends * (1 + CSP_KERNEL_ERROR)))
        scan->peak.upper = MAX (scan->peak.upper, bound);
      else
        {
          g_array_index (scan->positions, CspXY, n_open) = middle;
          segments[n_open++] = segment;
        }
    }
  g_array_set_size (scan->positions, n_open);

  const CspHeard *heard = hear_positions (scan);
  segments = (gpointer) g_array_set_size (scan->segments, 2 * n_open)->data;
  for (guint i = 0; i < n_open; i++)
    {
      Segment *first = &segments[i], *second = &segments[n_open + i];

      *second = *first;
      first->ends[1] = second->ends[0] = g_array_index (scan->positions, CspXY, i);
      first->loads[1] = second->loads[0] = scan->cell.sigma * heard[i].upper;
    }
  return TRUE;
}

void
csp_certify_border (const CspScene *scene, CspListener *listener, guint32 server, guint32 carrier, CspPeakGoal goal,
                    CspPeak *peak)
{
  const guint usual = 32;
  g_autoptr (GArray) segments = g_array_sized_new (FALSE, FALSE, sizeof (Segment), usual);
  g_autoptr (GArray) positions = g_array_sized_new (FALSE, FALSE, sizeof (CspXY), usual);
  g_autoptr (GArray) heard = g_array_sized_new (FALSE, FALSE, sizeof (CspHeard), usual);
  BorderScan scan = { describe_cell (scene, server), listener, carrier, goal, *peak, segments, positions, heard };

  start_with_edges (&scan, scene->cells, server);
  while (segments->len > 0)
    if (!halve_open_segments (&scan))
      {
        scan.peak.upper = peak->upper;
        start_with_edges (&scan, scene->cells, server);
      }
  *peak = scan.peak;
}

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
  gdouble high = 0, low = INFINITY, longest2 = 0, own2 = INFINITY, reach2 = 0;
  guint left_turns = 0;

  for (guint i = 0; i < 3; i++)
    {
      CspXY a = triangle->corners[i], b = triangle->corners[(i + 1) % 3];

      high = MAX (high, cell->sigma * heard[i].upper);
      low = MIN (low, cell->sigma * heard[i].lower);
      longest2 = MAX (longest2, csp_xy_distance2 (a, b));
      reach2 = MAX (reach2, csp_xy_distance2 (a, cell->site));
      own2 = MIN (own2, csp_segment_distance2 (a, b, cell->site));
      left_turns += csp_ring_signed_area ((const CspXY[]){ a, b, cell->site }, 3) > 0;
    }

  /* Half the squared radius of a circle around the triangle, in units of the distance from the site. */
  gdouble spread = left_turns % 3 == 0 ? INFINITY : longest2 / (6 * own2);
  if (high == 0
      || (high <= CSP_COVERED_LOAD
          && high * MIN (exp (2 * cell->gamma * spread), near_site_factor (cell, reach2)) <= CSP_COVERED_LOAD))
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
  Cell cell = describe_cell (scene, server);
  Verdict *verdicts = g_new0 (Verdict, triangles->len);
  g_autofree CspHeard *heard = g_new (CspHeard, 3 * triangles->len);

  for (guint32 c = scene->carriers->first[server]; c < scene->carriers->first[server + 1]; c++)
    {
      csp_listener_tune (listener, server, c, scene->cells->boxes[server]);
      csp_listener_refine (listener);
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
