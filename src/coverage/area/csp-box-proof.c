#include "csp-box-proof.h"

#include "csp-area.h"
#include "csp-box-bounds.h"

/* With more changed carriers than this, or than this share, too little would be left proved to pay for the check. */
#define MOST_CHANGES 2000
#define MOST_CHANGED_SHARE 0.25

struct _CspProofCache
{
  CspScene *scene;
  CspPlan *plan;        /* for which the headrooms hold */
  gsize *first;         /* by carrier, and one past the last: its parcels' headrooms start here */
  gfloat *headroom_dbm; /* see csp_box_search_run() */
};

struct _CspBoxProof
{
  const CspJudge *judge;
  const CspParcels *parcels;
  CspEmission *emission;
  CspBoxSearch **searches; /* by thread, each made when it is first needed */
  CspProofCache *cache;
  GArray *changed;      /* of guint32: the carriers that differ from the cache's plan. NULL if that is of no use */
  gfloat *headroom_dbm; /* for the cache */
};

CspProofCache *
csp_proof_cache_new (void)
{
  return g_new0 (CspProofCache, 1);
}

static void
forget (CspProofCache *cache)
{
  g_clear_pointer (&cache->scene, csp_scene_unref);
  g_clear_pointer (&cache->plan, csp_plan_unref);
  g_clear_pointer (&cache->first, g_free);
  g_clear_pointer (&cache->headroom_dbm, g_free);
}

void
csp_proof_cache_free (CspProofCache *cache)
{
  forget (cache);
  g_free (cache);
}

static gsize
count_parcels (const CspParcels *parcels, guint32 server)
{
  return parcels->first[server + 1] - parcels->first[server];
}

static void
lay_out (CspProofCache *cache, const CspScene *scene)
{
  const CspCarriers *carriers = scene->carriers;

  forget (cache);
  cache->scene = csp_scene_ref ((CspScene *) scene);
  cache->first = g_new0 (gsize, carriers->n + 1);
  for (guint32 c = 0; c < carriers->n; c++)
    cache->first[c + 1] = cache->first[c] + count_parcels (scene->area->parcels, carriers->owner[c]);
}

static gfloat *
new_unproved (gsize n)
{
  gfloat *headroom_dbm = g_new (gfloat, n + 1);

  for (gsize i = 0; i < n; i++)
    headroom_dbm[i] = -INFINITY;
  return headroom_dbm;
}

static GArray *
list_changes (const CspPlan *before, const CspPlan *after)
{
  g_autoptr (GArray) changed = g_array_new (FALSE, FALSE, sizeof (guint32));

  for (guint32 c = 0; c < after->n; c++)
    if (before->channels[c] != after->channels[c])
      g_array_append_val (changed, c);
  return changed->len <= MIN (MOST_CHANGES, MOST_CHANGED_SHARE * after->n) ? g_steal_pointer (&changed) : NULL;
}

CspBoxProof *
csp_box_proof_new (const CspJudge *judge, CspProofCache *cache)
{
  CspBoxProof *proof = g_new (CspBoxProof, 1);
  const CspParcels *parcels = judge->scene->area->parcels;

  *proof = (CspBoxProof){ .judge = judge,
                          .parcels = parcels,
                          .emission = csp_emission_new (parcels->field, judge->plan),
                          .searches = g_new0 (CspBoxSearch *, judge->workers.threads),
                          .cache = cache };
  if (cache == NULL)
    return proof;
  if (cache->scene != judge->scene)
    lay_out (cache, judge->scene);
  proof->changed = cache->plan != NULL ? list_changes (cache->plan, judge->plan) : NULL;
  proof->headroom_dbm = new_unproved (cache->first[judge->plan->n]);
  return proof;
}

void
csp_box_proof_free (CspBoxProof *proof)
{
  if (proof->cache != NULL)
    {
      csp_plan_unref (proof->cache->plan);
      g_free (proof->cache->headroom_dbm);
      proof->cache->plan = csp_plan_copy (proof->judge->plan);
      proof->cache->headroom_dbm = proof->headroom_dbm;
    }
  for (guint i = 0; i < proof->judge->workers.threads; i++)
    g_clear_pointer (&proof->searches[i], csp_box_search_free);
  g_clear_pointer (&proof->changed, g_array_unref);
  csp_emission_free (proof->emission);
  g_free (proof->searches);
  g_free (proof);
}

static gdouble
leakage_between (const CspScene *scene, gint32 channel, gint32 other)
{
  return other != 0 ? scene->leakage[MIN (ABS (channel - other), CSP_MAX_CHANNEL)] : 0;
}

/* Appends to @louder (of CspSource) the changed carriers that leak more into @carrier than before, by how much. */
static void
list_louder (const CspBoxProof *proof, guint32 carrier, GArray *louder)
{
  const CspScene *scene = proof->judge->scene;
  const gint32 *now = proof->judge->plan->channels, *before = proof->cache->plan->channels;

  for (guint i = 0; i < proof->changed->len; i++)
    {
      guint32 other = g_array_index (proof->changed, guint32, i);
      gdouble rise =
          leakage_between (scene, now[carrier], now[other]) - leakage_between (scene, now[carrier], before[other]);
      CspSource source = { scene->carriers->owner[other],
                           (gfloat) (scene->sigma * csp_scene_strictness (scene, carrier) * rise) };

      if (rise > 0 && source.transmitter != scene->carriers->owner[carrier])
        g_array_append_val (louder, source);
    }
}

/* Takes from the headrooms of up to eight @parcels the most that @louder can add in each. */
CSP_VECTORISED static void
use_headroom (const CspField *field, const GArray *louder, const CspParcel *const *parcels, guint n,
              gfloat *headroom_dbm)
{
  CspBox boxes[CSP_LANES] = { 0 };
  CspFloats room_dbm = { 0 }, used = { 0 };
  gfloat error_db = (gfloat) field->error_db;

  for (guint i = 0; i < n; i++)
    {
      boxes[i] = parcels[i]->plot.box;
      room_dbm[i] = headroom_dbm[i];
    }

  CspDiscs discs = csp_discs_around (boxes, n);
  for (guint i = 0; i < louder->len; i++)
    {
      CspSource source = g_array_index (louder, CspSource, i);
      CspLevelLimits limits;

      csp_levels_in (field->propagation, source.transmitter, &discs, &limits);
      used += source.weight * csp_lanes_share (limits.high_dbm + 2 * error_db, room_dbm);
    }
  for (guint i = 0; i < n; i++)
    headroom_dbm[i] = used[i] < 1 ? room_dbm[i] + 10 * log10f (1 - used[i]) - error_db : -INFINITY;
}

static void
recall_headroom (const CspBoxProof *proof, guint32 carrier, gfloat *headroom_dbm)
{
  const CspProofCache *cache = proof->cache;
  guint32 server = proof->judge->scene->carriers->owner[carrier];
  const CspParcel *const *parcels = proof->parcels->by_server + proof->parcels->first[server];
  gsize n = count_parcels (proof->parcels, server);

  if (proof->changed == NULL || cache->plan->channels[carrier] != proof->judge->plan->channels[carrier])
    return;

  g_autoptr (GArray) louder = g_array_new (FALSE, FALSE, sizeof (CspSource));
  list_louder (proof, carrier, louder);
  memcpy (headroom_dbm, cache->headroom_dbm + cache->first[carrier], n * sizeof (gfloat));
  for (gsize done = 0; louder->len > 0 && done < n; done += CSP_LANES)
    use_headroom (proof->parcels->field, louder, parcels + done, MIN (CSP_LANES, n - done), headroom_dbm + done);
}

/* A transmitter that lacks a channel leaves uncovered whatever it serves. A point shows that, if the cell's sample has
 * one; otherwise the cell is left undecided. */
static CspPeakFinding
find_silence (const CspBoxProof *proof, guint32 server, guint32 carrier)
{
  gsize n;
  const CspPoint *points = csp_points_of (proof->judge->scene->points, server, &n);
  CspPoint site = { .at = proof->parcels->field->sites->sites[server], .server = server, .weight = 1 };
  CspPeakFinding finding = { { n > 0 ? *points : site, carrier, n > 0 ? INFINITY : -1, INFINITY },
                             .is_decided = n > 0,
                             .doubt = { site, carrier, INFINITY, INFINITY } };

  return finding;
}

static CspPeakFinding
search_cell (CspBoxProof *proof, guint thread, guint32 server, CspPeakGoal goal, gboolean uses_cache)
{
  const CspJudge *judge = proof->judge;
  const guint32 *first = judge->scene->carriers->first + server;
  gsize n_parcels = count_parcels (proof->parcels, server);
  CspPeakFinding finding = CSP_NOTHING_FOUND;

  if (proof->searches[thread] == NULL)
    proof->searches[thread] = csp_box_search_new (judge->scene, proof->emission, judge->workers.cancellable);
  for (guint32 c = first[0]; c < first[1] && n_parcels > 0; c++)
    {
      g_autofree gfloat *own = uses_cache ? NULL : new_unproved (n_parcels);
      gfloat *headroom_dbm = uses_cache ? proof->headroom_dbm + proof->cache->first[c] : own;

      if (judge->plan->channels[c] == 0)
        return find_silence (proof, server, c);
      if (uses_cache)
        recall_headroom (proof, c, headroom_dbm);
      csp_box_search_run (proof->searches[thread], c, goal, headroom_dbm, &finding);
    }
  /* What the cache has spared is known only to be covered. */
  if (uses_cache && proof->changed != NULL)
    finding.peak.upper = MAX (finding.peak.upper, 1);
  return finding;
}

CspPeakFinding
csp_box_proof_find_hole (CspBoxProof *proof, guint thread, guint32 server)
{
  return search_cell (proof, thread, server, (CspPeakGoal){ CSP_COVERED_LOAD, CSP_HOLE_PRECISION, TRUE },
                      proof->cache != NULL);
}

CspPeakFinding
csp_box_proof_find_peak (CspBoxProof *proof, guint thread, guint32 server, CspPeakGoal goal)
{
  return search_cell (proof, thread, server, goal, FALSE);
}
