/* The engine of every model but the base one. Levels come from a law or from loss maps. Under a law, the envelope
 * rules out far transmitters as servers. */
#include "csp-engine.h"

#include "csp-lane-levels.h"
#include "csp-number.h"

static gint
compare_transmitters (gconstpointer a, gconstpointer b)
{
  return (*(const guint32 *) a > *(const guint32 *) b) - (*(const guint32 *) a < *(const guint32 *) b);
}

static gfloat
least_lane (CspFloats values)
{
  gfloat least = values[0];

  for (guint lane = 1; lane < CSP_LANES; lane++)
    least = MIN (least, values[lane]);
  return least;
}

static CspDiscs
discs_covering (CspBox box)
{
  CspBox parts[CSP_LANES];

  csp_box_cut (box, parts);
  return csp_discs_around (parts, CSP_LANES);
}

static void
list_servers_by_law (const CspField *field, CspBox box, GArray *servers)
{
  const CspSiteTree *tree = field->sites;
  g_autoptr (GArray) highs = g_array_new (FALSE, FALSE, sizeof (CspFloats));
  CspDiscs discs = discs_covering (box);
  CspFloats strongest_dbm = lanes_of (-INFINITY);
  gfloat doubt_db = (gfloat) (2 * field->error_db);
  gdouble least_mw = 0;
  guint first = servers->len, n_kept = first;

  for (CspSiteWalk walk = csp_site_walk_start (tree, box); csp_site_walk_next (&walk);)
    {
      if (csp_envelope_peak_mw (field->envelope, walk.node - tree->nodes, walk.distance2) < least_mw
          || csp_site_walk_open (&walk))
        continue;
      for (const guint32 *t = tree->order + walk.node->first; t < tree->order + walk.node->end; t++)
        {
          CspLevelLimits limits;

          if (field->propagation->emitters[*t].strongest_twin != *t)
            continue;
          csp_levels_in (field->propagation, *t, &discs, &limits);
          strongest_dbm = lanes_max (strongest_dbm, limits.low_dbm - doubt_db);
          g_array_append_vals (servers, t, 1);
          g_array_append_val (highs, limits.high_dbm);
        }
      least_mw = csp_from_db (least_lane (strongest_dbm));
    }
  for (guint i = 0; i < highs->len; i++)
    if (lanes_any (g_array_index (highs, CspFloats, i) >= strongest_dbm))
      g_array_index (servers, guint32, n_kept++) = g_array_index (servers, guint32, first + i);
  g_array_set_size (servers, n_kept);
  if (n_kept > first)
    qsort (&g_array_index (servers, guint32, first), n_kept - first, sizeof (guint32), compare_transmitters);
}

void
csp_list_possible_servers (const CspField *field, CspBox box, GArray *servers)
{
  if (field->envelope != NULL)
    list_servers_by_law (field, box, servers);
  for (guint32 t = 0; field->envelope == NULL && t < field->network->n; t++)
    if (field->propagation->emitters[t].strongest_twin == t)
      g_array_append_val (servers, t);
}

static guint32
find_server_plainly (const CspField *field, const GArray *servers, CspXY at)
{
  g_autofree CspLevel *levels = g_new (CspLevel, servers->len);
  guint strongest = 0;

  csp_propagation_receive (field->propagation, csp_field_maps (field), at, (gconstpointer) servers->data, servers->len,
                           levels);
  for (guint i = 1; i < servers->len; i++)
    if (levels[i].wanted_dbm > levels[strongest].wanted_dbm)
      strongest = i;
  return g_array_index (servers, guint32, strongest);
}

/* The two highest levels at some spots, and who has the highest. */
typedef struct
{
  gfloat first_dbm[CSP_BATCH_SPOTS], second_dbm[CSP_BATCH_SPOTS];
  guint32 first[CSP_BATCH_SPOTS];
} Ranking;

CSP_VECTORISED static void
rank_servers (const CspSpots *spots, const GArray *servers, Ranking *ranking)
{
  gfloat dbm[CSP_BATCH_SPOTS];

  for (gsize p = 0; p < csp_lanes_round_up (spots->n); p++)
    {
      ranking->first_dbm[p] = ranking->second_dbm[p] = -INFINITY;
      ranking->first[p] = 0;
    }
  for (guint i = 0; i < servers->len; i++)
    {
      guint32 t = g_array_index (servers, guint32, i);

      csp_levels_at (spots, t, dbm);
      for (gsize p = 0; p < spots->n; p += CSP_LANES)
        {
          CspFloats own = csp_floats_load (dbm + p), first = csp_floats_load (ranking->first_dbm + p);
          CspMask *holder = (CspMask *) (ranking->first + p), wins = own > first;

          *holder = (wins & (gint32) t) | (~wins & *holder);
          csp_floats_store (ranking->first_dbm + p, lanes_max (own, first));
          csp_floats_store (ranking->second_dbm + p,
                            lanes_max (csp_floats_load (ranking->second_dbm + p), lanes_min (own, first)));
        }
    }
}

static void
find_servers (const CspField *field, CspPoint *points, gsize n, gfloat *level_dbm)
{
  g_autoptr (GArray) servers = g_array_new (FALSE, FALSE, sizeof (guint32));
  CspSpots spots;
  Ranking ranking = { 0 };

  for (gsize first = 0; first < n; first += CSP_BATCH_SPOTS)
    {
      gsize count = MIN (CSP_BATCH_SPOTS, n - first);
      CspPoint *batch = points + first;

      g_array_set_size (servers, 0);
      csp_list_possible_servers (field, csp_box_of_points (batch, count), servers);
      csp_spots_set (&spots, field->propagation, csp_field_maps (field), &batch->at, sizeof (CspPoint), count);
      rank_servers (&spots, servers, &ranking);
      for (gsize p = 0; p < count; p++)
        batch[p].server = ranking.first_dbm[p] - ranking.second_dbm[p] > 2 * field->error_db
                              ? ranking.first[p]
                              : find_server_plainly (field, servers, batch[p].at);
      if (level_dbm != NULL)
        memcpy (level_dbm + first, ranking.first_dbm, count * sizeof (gfloat));
    }
}

static void
gather (CspInterferers *interferers, gdouble tolerance)
{
  const CspEmission *emission = interferers->emission;
  CspSources *listed = &interferers->listed;

  if (emission->trees != NULL)
    {
      csp_gather_by_law (interferers, tolerance, 0);
      return;
    }
  listed->n = 0;
  interferers->far = (CspRange){ 0, 0 };
  for (guint32 t = 0; t < emission->field->network->n; t++)
    {
      listed->transmitter[listed->n] = t;
      listed->weight[listed->n] =
          (gfloat) csp_field_leakage_into (emission->field, emission->plan, t, interferers->channel);
      listed->n += t != interferers->server && listed->weight[listed->n] > 0;
    }
}

/* Adds noise and the far groups to the listed transmitters' @sums, and allows for rounding. */
CSP_VECTORISED static void
finish_sums (const CspInterferers *interferers, const gdouble *sums, const gfloat *signal_dbm, gsize n,
             CspShare *shares)
{
  const CspField *field = interferers->emission->field;
  gdouble noise_mw = csp_from_db (field->propagation->noise_dbm);
  gfloat low_dbm = (gfloat) csp_to_db (noise_mw + interferers->far.low);
  gfloat high_dbm = (gfloat) csp_to_db (noise_mw + interferers->far.high);
  gfloat slack = (gfloat) csp_from_db (2 * field->error_db);

  for (gsize p = 0; p < n; p += CSP_LANES)
    {
      CspFloats listed = __builtin_convertvector(*(const CspDoubles *) (sums + p), CspFloats);
      CspFloats signal = csp_floats_load (signal_dbm + p), lower = listed, upper = listed;

      if (isfinite (low_dbm))
        lower += csp_lanes_from_db (low_dbm - signal);
      if (isfinite (high_dbm))
        upper += csp_lanes_from_db (high_dbm - signal);
      for (guint lane = 0; lane < MIN (CSP_LANES, n - p); lane++)
        shares[p + lane] = (CspShare){ lower[lane] / slack, upper[lane] * slack };
    }
}

static void
sum (const CspInterferers *interferers, const CspXY *positions, gsize n, CspShare *shares)
{
  const CspField *field = interferers->emission->field;
  const CspSources *listed = &interferers->listed;
  gfloat signal_dbm[CSP_BATCH_SPOTS];
  gdouble sums[CSP_BATCH_SPOTS];
  CspSpots spots;

  for (gsize first = 0; first < n; first += CSP_BATCH_SPOTS)
    {
      gsize count = MIN (CSP_BATCH_SPOTS, n - first);

      csp_spots_set (&spots, field->propagation, csp_field_maps (field), positions + first, sizeof (CspXY), count);
      csp_levels_at (&spots, interferers->server, signal_dbm);
      memset (sums, 0, csp_lanes_round_up (count) * sizeof (gdouble));
      for (gsize s = 0; s < listed->n; s++)
        csp_levels_add (&spots, listed->transmitter[s], listed->weight[s], signal_dbm, sums);
      finish_sums (interferers, sums, signal_dbm, count, shares + first);
    }
}

const CspEngine csp_engine_by_level = { find_servers, gather, NULL, sum };
