#include "csp-lattice.h"

#define ROW_PITCH 0.86602540378443865 /* √3 / 2 */
#define LEAST_SHRINK 0.998
#define MOST_SHRINK 0.5
#define MAX_SPOTS_IN_BOX 2e8

static gboolean
lay_out (const CspRegion *region, gdouble pitch, GArray *spots, GCancellable *cancellable)
{
  CspXY centre = csp_box_centre (region->box);
  gdouble half_rows = floor ((region->box.y1 - centre.y) / (pitch * ROW_PITCH));
  gdouble half_columns = ceil ((region->box.x1 - centre.x) / pitch);

  g_array_set_size (spots, 0);
  if ((2 * half_rows + 1) * (2 * half_columns + 1) > MAX_SPOTS_IN_BOX)
    return FALSE;
  for (gint row = (gint) -half_rows; row <= half_rows && !g_cancellable_is_cancelled (cancellable); row++)
    for (gint column = (gint) -half_columns; column <= half_columns; column++)
      {
        CspXY at = { centre.x + (column + (row % 2 != 0 ? 0.5 : 0)) * pitch, centre.y + row * ROW_PITCH * pitch };

        if (csp_region_contains (region, at))
          g_array_append_val (spots, at);
      }
  return !g_cancellable_is_cancelled (cancellable);
}

static gint
compare_distance (gconstpointer a, gconstpointer b, gpointer centre)
{
  gdouble difference = csp_xy_distance2 (*(const CspXY *) a, *(const CspXY *) centre)
                       - csp_xy_distance2 (*(const CspXY *) b, *(const CspXY *) centre);

  return (difference > 0) - (difference < 0);
}

static gint
compare_rows (gconstpointer first, gconstpointer second)
{
  const CspXY *a = first, *b = second;

  return a->y != b->y ? (a->y > b->y) - (a->y < b->y) : (a->x > b->x) - (a->x < b->x);
}

/* Shrinks the lattice until enough of it lies in the region, and drops the outermost of any spots too many. */
GArray *
csp_lattice_fill (const CspRegion *region, guint n, gdouble *pitch, GCancellable *cancellable)
{
  g_autoptr (GArray) spots = g_array_new (FALSE, FALSE, sizeof (CspXY));
  CspXY centre = csp_box_centre (region->box);

  *pitch = sqrt (csp_region_area (region) / (n * ROW_PITCH));
  while (TRUE)
    {
      if (!lay_out (region, *pitch, spots, cancellable))
        return NULL;
      if (spots->len >= n)
        break;
      *pitch *= CLAMP (pow ((gdouble) spots->len / n, 0.25), MOST_SHRINK, LEAST_SHRINK);
    }
  g_array_sort_with_data (spots, compare_distance, &centre);
  g_array_set_size (spots, n);
  g_array_sort (spots, compare_rows);
  return g_steal_pointer (&spots);
}
