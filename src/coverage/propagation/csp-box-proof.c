/* Cuts the region into tiles, searches them in parallel, and merges what they find in their order. */
#include "csp-box-proof.h"

#include "csp-box-search.h"
#include "csp-number.h"

#include <float.h>

/* A search needs dozens of proofs, and must be able to stop between two. Beyond this, one takes over half a second. */
#define MAX_PRACTICAL_CARRIERS 250

#define TILES_PER_SIDE 8
#define VIOLATION_TOLERANCE 1.1

/* With the tiles, areas are measured on 1024 boxes a side. */
#define MEASURE_DEPTH 7

typedef struct
{
  GArray *witnesses;
  CspBoxAreas areas;
} Tile;

typedef struct
{
  const CspBoxProof *proof;
  const CspBoxGoal *goal;
  guint columns, rows;
  CspBoxSearch **searches; /* by thread */
  Tile tiles[TILES_PER_SIDE * TILES_PER_SIDE];
} Sweep;

gboolean
csp_box_proof_is_practical (const CspNetwork *network, const CspRadio *radio)
{
  return radio->loss != CSP_LOSS_TERRAIN && !(radio->noise && radio->noise_margin_db <= 0)
         && csp_network_count_carriers (network) <= MAX_PRACTICAL_CARRIERS;
}

/* Line @i of @n + 1 from @low to exactly @high. */
static gdouble
grid_line (gdouble low, gdouble high, gsize i, guint n)
{
  return i == n ? high : low + (high - low) * (gdouble) i / n;
}

static void
search_tile (gsize item, guint thread, gpointer data)
{
  Sweep *sweep = data;
  CspBox box = sweep->proof->scene->region->box;
  gsize column = item % sweep->columns, row = item / sweep->columns;
  CspBox tile = { grid_line (box.x0, box.x1, column, sweep->columns), grid_line (box.y0, box.y1, row, sweep->rows),
                  grid_line (box.x0, box.x1, column + 1, sweep->columns),
                  grid_line (box.y0, box.y1, row + 1, sweep->rows) };

  if (sweep->searches[thread] == NULL)
    sweep->searches[thread] = csp_box_search_new (sweep->proof);
  sweep->tiles[item].areas =
      csp_box_search_run (sweep->searches[thread], sweep->goal, tile, sweep->tiles[item].witnesses);
}

/* Raises @worst, which is by transmitter if the goal is for each server, and adds to @areas. */
static void
merge_tile (const Tile *tile, const CspBoxGoal *goal, CspWitness *worst, CspBoxAreas *areas)
{
  for (guint i = 0; i < tile->witnesses->len; i++)
    {
      CspWitness witness = g_array_index (tile->witnesses, CspWitness, i);
      CspWitness *record = &worst[goal->for_each_server ? witness.point.server : 0];

      if (witness.load > record->load)
        *record = witness;
    }
  areas->surely_uncovered += tile->areas.surely_uncovered;
  areas->maybe_uncovered += tile->areas.maybe_uncovered;
  areas->surely_exempt += tile->areas.surely_exempt;
  areas->maybe_exempt += tile->areas.maybe_exempt;
}

static gboolean
sweep_region (const CspBoxProof *proof, const CspBoxGoal *goal, CspWitness *worst, CspBoxAreas *areas)
{
  CspBox box = proof->scene->region->box;
  gdouble side = MAX (box.x1 - box.x0, box.y1 - box.y0) / TILES_PER_SIDE;
  guint n_threads = csp_workers_count (proof->workers);
  g_autofree CspBoxSearch **searches = g_new0 (CspBoxSearch *, n_threads);
  Sweep sweep = { .proof = proof,
                  .goal = goal,
                  .searches = searches,
                  .columns = (guint) MAX (round ((box.x1 - box.x0) / side), 1),
                  .rows = (guint) MAX (round ((box.y1 - box.y0) / side), 1) };
  guint n_tiles = sweep.columns * sweep.rows;

  for (guint i = 0; i < n_tiles; i++)
    sweep.tiles[i].witnesses = g_array_new (FALSE, FALSE, sizeof (CspWitness));
  csp_parallel_for (proof->workers, n_tiles, search_tile, &sweep);
  *areas = (CspBoxAreas){ 0 };
  for (guint i = 0; i < n_tiles; i++)
    {
      merge_tile (&sweep.tiles[i], goal, worst, areas);
      g_array_unref (sweep.tiles[i].witnesses);
    }
  for (guint i = 0; i < n_threads; i++)
    g_clear_pointer (&searches[i], csp_box_search_free);
  return !g_cancellable_is_cancelled (csp_workers_cancellable (proof->workers));
}

gboolean
csp_box_proof_find_violations (const CspBoxProof *proof, const guint32 *transmitters, guint n_transmitters,
                               GArray *violations)
{
  guint n = proof->scene->network->n;
  g_autofree guint8 *wanted = transmitters != NULL ? g_new0 (guint8, n) : NULL;
  g_autofree CspWitness *worst = g_new0 (CspWitness, n);
  CspBoxGoal goal = {
    .least_load = CSP_COVERED_LOAD, .tolerance = VIOLATION_TOLERANCE, .for_each_server = TRUE, .wanted = wanted
  };
  CspBoxAreas areas;

  for (guint i = 0; wanted != NULL && i < n_transmitters; i++)
    wanted[transmitters[i]] = TRUE;
  if (!sweep_region (proof, &goal, worst, &areas))
    return FALSE;
  for (guint i = 0; i < n; i++)
    if (worst[i].load > 0)
      {
        CspViolation violation = { worst[i].point, worst[i].carrier, (gfloat) MAX (worst[i].load, 1 + FLT_EPSILON) };

        g_array_append_val (violations, violation);
      }
  return TRUE;
}

/* Each round starts from the last one's record, which rules out nearly all tiles at once. */
gboolean
csp_box_proof_find_worst (const CspBoxProof *proof, CspPoint *worst, gdouble *load)
{
  static const gdouble tolerances_db[] = { 3, 0.3, 0.02, 0.001 };
  CspWitness record = { .point = { proof->scene->region->corners[0], 0, 1 } };
  CspBoxAreas areas;

  for (gsize i = 0; i < G_N_ELEMENTS (tolerances_db); i++)
    {
      gdouble tolerance = csp_from_db (tolerances_db[i]);
      CspBoxGoal goal = { .least_load = record.load * tolerance, .tolerance = tolerance };

      if (!sweep_region (proof, &goal, &record, &areas))
        return FALSE;
    }
  *worst = record.point;
  *load = record.load;
  return TRUE;
}

static gdouble
percent_left (gdouble part, gdouble whole)
{
  return part > 0 ? 100 * (1 - part / MAX (whole, part)) : 100;
}

gboolean
csp_box_proof_measure (const CspBoxProof *proof, gdouble *lower_percent, gdouble *upper_percent)
{
  CspBoxGoal goal = { .least_load = CSP_COVERED_LOAD, .measure_depth = MEASURE_DEPTH };
  gdouble area = csp_region_area (proof->scene->region);
  CspWitness unused = { 0 };
  CspBoxAreas areas;

  if (!sweep_region (proof, &goal, &unused, &areas))
    return FALSE;
  *lower_percent = percent_left (areas.maybe_uncovered, area - areas.maybe_exempt);
  *upper_percent = percent_left (areas.surely_uncovered, area - areas.surely_exempt);
  return TRUE;
}
