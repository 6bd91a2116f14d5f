#include "csp-plots.h"

#include "csp-xy-hash.h"

/* A plot is halved while it and a border of half its size hold more spots than this. */
#define MOST_SPOTS 6
/* It is also halved while its box is larger than these shares of the region: any plot, and one that is mostly outside.
 */
#define LARGEST_SHARE (1.0 / 32)
#define LARGEST_RAGGED_SHARE (1.0 / 256)
/* No ragged plot is halved below this share of the region's longer side, however thin the region is. */
#define LEAST_RAGGED_SIDE 1e-5
#define MOST_HALVINGS 60
/* Within this share of its box, a part of the region is nothing or all. */
#define NEGLIGIBLE 1e-12

typedef struct
{
  GArray *plots;
  GArray *spots; /* a stack of CspXY, on which each plot filters its parent's */
  gdouble region_area, least_side;
  GCancellable *cancellable;
} Division;

/* One step of Sutherland and Hodgman's clipping: keeps the side of the line x = @limit, or y = @limit, to which @sign
 * points. Where a ring is not convex this leaves edges along the line, which enclose nothing. */
static void
clip_by_line (const GArray *ring, gboolean by_x, gdouble limit, gdouble sign, GArray *kept)
{
  g_array_set_size (kept, 0);
  for (guint i = 0, before = ring->len - 1; i < ring->len; before = i++)
    {
      CspXY a = g_array_index (ring, CspXY, before), b = g_array_index (ring, CspXY, i);
      gdouble from = sign * ((by_x ? a.x : a.y) - limit), to = sign * ((by_x ? b.x : b.y) - limit);

      if ((from < 0) != (to < 0))
        {
          CspXY crossing = csp_xy_between (a, b, from / (from - to));

          *(by_x ? &crossing.x : &crossing.y) = limit;
          g_array_append_val (kept, crossing);
        }
      if (to >= 0)
        g_array_append_val (kept, b);
    }
}

static CspRegion *
clip_region (const CspRegion *region, CspBox box)
{
  g_autoptr (GArray) corners = g_array_new (FALSE, FALSE, sizeof (CspXY));
  g_autoptr (GArray) rings = g_array_new (FALSE, FALSE, sizeof (CspRing));
  g_autoptr (GArray) ring = g_array_new (FALSE, FALSE, sizeof (CspXY));
  g_autoptr (GArray) spare = g_array_new (FALSE, FALSE, sizeof (CspXY));

  for (const CspRing *source = region->rings; source < region->rings + region->n_rings; source++)
    {
      g_array_set_size (ring, 0);
      g_array_append_vals (ring, region->corners + source->first, source->n_corners);
      clip_by_line (ring, TRUE, box.x0, 1, spare);
      clip_by_line (spare, TRUE, box.x1, -1, ring);
      clip_by_line (ring, FALSE, box.y0, 1, spare);
      clip_by_line (spare, FALSE, box.y1, -1, ring);
      if (fabs (csp_ring_signed_area ((gconstpointer) ring->data, ring->len)) <= NEGLIGIBLE * csp_box_area (box))
        continue;

      CspRing clipped = { corners->len, ring->len, source->is_hole };
      g_array_append_val (rings, clipped);
      g_array_append_vals (corners, ring->data, ring->len);
    }
  return csp_region_new ((gconstpointer) corners->data, (gconstpointer) rings->data, rings->len);
}

gboolean
csp_plot_cut (const CspPlot *plot, CspBox box, CspPlot *part)
{
  *part = (CspPlot){ box, plot->outline != NULL ? clip_region (plot->outline, box) : NULL };

  gdouble share = csp_plot_area (part) / csp_box_area (box);
  if (!(share > NEGLIGIBLE && share < 1 - NEGLIGIBLE))
    csp_plot_clear (part);
  return share > NEGLIGIBLE;
}

void
csp_plot_clear (CspPlot *plot)
{
  g_clear_pointer (&plot->outline, csp_region_unref);
}

void
csp_box_halve (CspBox box, CspBox *halves)
{
  CspXY centre = csp_box_centre (box);

  halves[0] = halves[1] = box;
  if (box.x1 - box.x0 >= box.y1 - box.y0)
    halves[0].x1 = halves[1].x0 = centre.x;
  else
    halves[0].y1 = halves[1].y0 = centre.y;
}

static gdouble
longer_side (CspBox box)
{
  return MAX (box.x1 - box.x0, box.y1 - box.y0);
}

static gboolean
is_too_large (const Division *division, const CspPlot *plot)
{
  gdouble area = csp_box_area (plot->box);

  if (csp_plot_area (plot) < area / 2)
    return area > LARGEST_RAGGED_SHARE * division->region_area && longer_side (plot->box) > division->least_side;
  return area > LARGEST_SHARE * division->region_area;
}

/* Takes over @plot. The spots near its parent are those from @first on. */
static void
add_plots (Division *division, CspPlot plot, guint first, guint n_halvings)
{
  CspBox around = csp_box_grow (plot.box, sqrt (csp_box_area (plot.box)) / 2), halves[2];
  guint end = division->spots->len;

  for (guint i = first; i < end; i++)
    {
      CspXY spot = g_array_index (division->spots, CspXY, i);

      if (csp_box_contains (around, spot))
        g_array_append_val (division->spots, spot);
    }
  if (n_halvings == MOST_HALVINGS || g_cancellable_is_cancelled (division->cancellable)
      || (division->spots->len - end <= MOST_SPOTS && !is_too_large (division, &plot)))
    g_array_append_val (division->plots, plot);
  else
    {
      csp_box_halve (plot.box, halves);
      for (guint i = 0; i < G_N_ELEMENTS (halves); i++)
        {
          CspPlot half;

          if (csp_plot_cut (&plot, halves[i], &half))
            add_plots (division, half, end, n_halvings + 1);
        }
      csp_plot_clear (&plot);
    }
  g_array_set_size (division->spots, end);
}

static GArray *
list_spots (const CspSiteTree *sites)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (csp_xy_hash, csp_xy_equal);
  GArray *spots = g_array_sized_new (FALSE, FALSE, sizeof (CspXY), sites->n);

  for (guint t = 0; t < sites->n; t++)
    if (g_hash_table_add (seen, &sites->sites[t]))
      g_array_append_val (spots, sites->sites[t]);
  return spots;
}

GArray *
csp_plots_new (CspRegion *region, const CspSiteTree *sites, GCancellable *cancellable)
{
  g_autoptr (GArray) plots = g_array_new (FALSE, FALSE, sizeof (CspPlot));
  g_autoptr (GArray) spots = list_spots (sites);
  Division division = { plots, spots, csp_region_area (region), LEAST_RAGGED_SIDE * longer_side (region->box),
                        cancellable };

  g_array_set_clear_func (plots, (GDestroyNotify) csp_plot_clear);
  add_plots (&division, (CspPlot){ region->box, region->is_box ? NULL : csp_region_ref (region) }, 0, 0);
  return g_cancellable_is_cancelled (cancellable) ? NULL : g_steal_pointer (&plots);
}
