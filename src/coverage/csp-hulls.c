#include "csp-hulls.h"

/* Only the ends of a row of the grid can be corners, which leaves little to sort. */
static void
list_row_ends (const CspPoint *group, gsize n, GArray *ends)
{
  for (gsize p = 0; p < n; p++)
    {
      CspXY at = group[p].at;
      gboolean is_inside_row = p > 0 && p + 1 < n && group[p - 1].at.y == at.y && group[p + 1].at.y == at.y
                               && group[p - 1].at.x < at.x && at.x < group[p + 1].at.x;

      if (!is_inside_row)
        g_array_append_val (ends, group[p]);
    }
}

static gint
compare_by_row (gconstpointer a, gconstpointer b)
{
  CspXY first = ((const CspPoint *) a)->at, second = ((const CspPoint *) b)->at;

  if (first.y != second.y)
    return first.y < second.y ? -1 : 1;
  return (first.x > second.x) - (first.x < second.x);
}

static gboolean
turns_left (const GArray *chain, CspXY next)
{
  CspXY a = g_array_index (chain, CspPoint, chain->len - 2).at, b = g_array_index (chain, CspPoint, chain->len - 1).at;

  return (b.x - a.x) * (next.y - a.y) > (b.y - a.y) * (next.x - a.x);
}

/* One side of Andrew's monotone chain, without its last point, which is the first of the other side. */
static void
append_side (const GArray *sorted, gboolean upwards, GArray *chain)
{
  guint start = chain->len;

  for (guint i = 0; i < sorted->len; i++)
    {
      CspPoint point = g_array_index (sorted, CspPoint, upwards ? i : sorted->len - 1 - i);

      while (chain->len >= start + 2 && !turns_left (chain, point.at))
        g_array_set_size (chain, chain->len - 1);
      g_array_append_val (chain, point);
    }
  g_array_set_size (chain, chain->len - 1);
}

void
csp_hull_append (const CspPoint *points, gsize n, GArray *corners)
{
  g_autoptr (GArray) ends = g_array_new (FALSE, FALSE, sizeof (CspPoint));

  list_row_ends (points, n, ends);
  if (ends->len < 3)
    {
      g_array_append_vals (corners, ends->data, ends->len);
      return;
    }
  g_array_sort (ends, compare_by_row);
  append_side (ends, TRUE, corners);
  append_side (ends, FALSE, corners);
}

CspGroups
csp_hulls_find (const CspPoints *points, guint n_transmitters, GCancellable *cancellable)
{
  g_autoptr (GArray) corners = g_array_sized_new (FALSE, FALSE, sizeof (CspPoint), 1);
  gsize *first = g_new0 (gsize, n_transmitters + 1);

  for (guint t = 0; t < n_transmitters && !g_cancellable_is_cancelled (cancellable); t++)
    {
      csp_hull_append (points->points + points->first[t], points->first[t + 1] - points->first[t], corners);
      first[t + 1] = corners->len;
    }
  return (CspGroups){ g_array_steal (corners, NULL), first };
}
