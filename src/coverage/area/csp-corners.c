/* A lattice over the cell's parcels gives a start for each pair of rivals, and a pattern search improves it. */
#include "csp-corners.h"

#include "csp-lane-levels.h"

#define LATTICE 8
#define MOST_CORNERS 14
/* A start is dropped if its weaker rival is further than this below the server. */
#define MOST_LEAD_DB 8
#define ROUNDS 6
#define SHRINKING 0.6

typedef struct
{
  const CspParcel *parcel;
  CspXY at;
  guint32 rivals[2]; /* the lower number first */
  gfloat lead_db;    /* the server's over the one and over the other, added up; INFINITY where it does not serve */
} Corner;

/* Fills @corners for the @n @positions, among the transmitters of @parcel. */
static void
rate (const CspArea *area, guint32 server, const CspParcel *parcel, const CspXY *positions, gsize n, Corner *corners)
{
  gfloat own_dbm[LATTICE * LATTICE], dbm[LATTICE * LATTICE], loudest_dbm[LATTICE * LATTICE][2];
  CspSpots spots;

  csp_spots_set (&spots, area->parcels->field->propagation, NULL, positions, sizeof (CspXY), n);
  csp_levels_at (&spots, server, own_dbm);
  for (gsize p = 0; p < n; p++)
    {
      corners[p] = (Corner){ .parcel = parcel, .at = positions[p] };
      loudest_dbm[p][0] = loudest_dbm[p][1] = -INFINITY;
    }
  for (const guint32 *t = parcel->servers; t < parcel->servers + parcel->n_servers; t++)
    {
      if (*t != server)
        csp_levels_at (&spots, *t, dbm);
      for (gsize p = 0; *t != server && p < n; p++)
        if (dbm[p] > loudest_dbm[p][1])
          {
            /* The weaker of the two makes way, and the stronger is kept first. */
            gboolean is_first = dbm[p] > loudest_dbm[p][0];

            loudest_dbm[p][1] = loudest_dbm[p][0];
            corners[p].rivals[1] = corners[p].rivals[0];
            loudest_dbm[p][!is_first] = dbm[p];
            corners[p].rivals[!is_first] = *t;
          }
    }
  for (gsize p = 0; p < n; p++)
    {
      guint32 *rivals = corners[p].rivals, first = MIN (rivals[0], rivals[1]);
      gboolean serves = own_dbm[p] >= MAX (loudest_dbm[p][0], area->reach_dbm);

      rivals[1] = MAX (rivals[0], rivals[1]);
      rivals[0] = first;
      corners[p].lead_db = serves && own_dbm[p] - loudest_dbm[p][1] < MOST_LEAD_DB
                               ? 2 * own_dbm[p] - loudest_dbm[p][0] - loudest_dbm[p][1]
                               : INFINITY;
    }
}

static gboolean
has_same_rivals (const Corner *a, const Corner *b)
{
  return a->rivals[0] == b->rivals[0] && a->rivals[1] == b->rivals[1];
}

static void
keep_best (GArray *starts, const Corner *corner)
{
  for (Corner *start = (gpointer) starts->data; start < (Corner *) (gpointer) starts->data + starts->len; start++)
    if (has_same_rivals (start, corner))
      {
        *start = corner->lead_db < start->lead_db ? *corner : *start;
        return;
      }
  g_array_append_vals (starts, corner, 1);
}

static void
add_starts (const CspArea *area, guint32 server, const CspParcel *parcel, GArray *starts)
{
  CspBox box = parcel->plot.box;
  CspXY positions[LATTICE * LATTICE];
  Corner corners[LATTICE * LATTICE];

  for (guint row = 0; row < LATTICE; row++)
    for (guint column = 0; column < LATTICE; column++)
      positions[row * LATTICE + column] = (CspXY){ box.x0 + (box.x1 - box.x0) * (column + 0.5) / LATTICE,
                                                   box.y0 + (box.y1 - box.y0) * (row + 0.5) / LATTICE };
  rate (area, server, parcel, positions, G_N_ELEMENTS (positions), corners);
  for (gsize p = 0; p < G_N_ELEMENTS (corners); p++)
    if (corners[p].lead_db < INFINITY && csp_plot_contains (&parcel->plot, corners[p].at))
      keep_best (starts, &corners[p]);
}

/* Each round tries eight directions, turned a little from the last round's, so that one of them follows a border. */
static Corner
improve (const CspArea *area, guint32 server, Corner corner)
{
  const gdouble golden_angle = 2.399963;
  CspBox box = corner.parcel->plot.box;
  gdouble radius = MAX (box.x1 - box.x0, box.y1 - box.y0) / LATTICE;
  CspXY step = { radius, 0 }, positions[CSP_LANES];
  const CspXY eighth = { G_SQRT2 / 2, G_SQRT2 / 2 },
              turn = { SHRINKING * cos (golden_angle), SHRINKING * sin (golden_angle) };
  Corner trials[CSP_LANES];

  for (guint round = 0; round < ROUNDS; round++)
    {
      for (guint i = 0; i < CSP_LANES; i++)
        {
          positions[i] = (CspXY){ corner.at.x + step.x, corner.at.y + step.y };
          step = (CspXY){ step.x * eighth.x - step.y * eighth.y, step.x * eighth.y + step.y * eighth.x };
        }
      step = (CspXY){ step.x * turn.x - step.y * turn.y, step.x * turn.y + step.y * turn.x };
      rate (area, server, corner.parcel, positions, CSP_LANES, trials);
      for (guint i = 0; i < CSP_LANES; i++)
        if (trials[i].lead_db < corner.lead_db && has_same_rivals (&trials[i], &corner))
          corner = trials[i];
    }
  return corner;
}

static gint
compare_leads (gconstpointer a, gconstpointer b)
{
  gfloat first = ((const Corner *) a)->lead_db, second = ((const Corner *) b)->lead_db;

  return (first > second) - (first < second);
}

void
csp_corners_find (const CspArea *area, guint32 server, GArray *corners)
{
  const CspParcels *parcels = area->parcels;
  g_autoptr (GArray) starts = g_array_sized_new (FALSE, FALSE, sizeof (Corner), MOST_CORNERS);
  CspPoint found[MOST_CORNERS];

  for (gsize i = parcels->first[server]; i < parcels->first[server + 1]; i++)
    if (parcels->by_server[i]->n_servers >= 3)
      add_starts (area, server, parcels->by_server[i], starts);
  g_array_sort (starts, compare_leads);

  guint n = MIN (starts->len, MOST_CORNERS);
  for (guint i = 0; i < n; i++)
    found[i] = (CspPoint){ .at = improve (area, server, g_array_index (starts, Corner, i)).at };
  csp_points_tune (area->field, area->reach_dbm, found, n);
  for (guint i = 0; i < n; i++)
    if (found[i].server == server && csp_area_holds (area, server, found[i].at))
      g_array_append_val (corners, found[i]);
}
