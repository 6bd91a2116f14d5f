#include "csp-propagation.h"

#include "csp-batch-math.h"
#include "csp-ground.h"
#include "csp-number.h"
#include "csp-pattern.h"
#include "csp-shadowing.h"

#define BOLTZMANN_J_PER_K 1.380649e-23
#define NOISE_TEMPERATURE_K 290
#define BATCH_MASTS 64

/* Some masts as one point sees them. */
typedef struct
{
  guint n;
  const CspMast *masts[BATCH_MASTS];
  CspLosses losses[BATCH_MASTS];
  gdouble bearing_deg[BATCH_MASTS], depression_deg[BATCH_MASTS];
} Batch;

gdouble
csp_thermal_noise_dbm (gdouble bandwidth_hz, gdouble noise_figure_db)
{
  return csp_to_db (BOLTZMANN_J_PER_K * NOISE_TEMPERATURE_K * bandwidth_hz * 1000) + noise_figure_db;
}

static gdouble
ground_m (const CspPropagation *propagation, CspXY at)
{
  return propagation->model->law == NULL ? csp_terrain_height_m (propagation->radio->terrain, at) : 0;
}

gdouble
csp_propagation_receiver_m (const CspPropagation *propagation, CspXY at)
{
  return ground_m (propagation, at) + propagation->radio->receiver_height_m;
}

static gint
compare_places (gconstpointer a, gconstpointer b, gpointer data)
{
  const CspMastPlace *places = data, *s = &places[*(const guint32 *) a], *t = &places[*(const guint32 *) b];

  if (s->at.x != t->at.x)
    return csp_number_compare (&s->at.x, &t->at.x);
  return s->at.y != t->at.y ? csp_number_compare (&s->at.y, &t->at.y) : csp_number_compare (&s->height_m, &t->height_m);
}

static CspMast
mast_at (const CspPropagation *propagation, CspMastPlace place)
{
  CspMast mast = { .place = place, .top_m = ground_m (propagation, place.at) + place.height_m };

  if (propagation->model->law != NULL)
    mast.law = propagation->model->law (propagation->radio, place.height_m);
  return mast;
}

static void
set_terms (const CspPropagation *propagation, CspEmitter *emitter)
{
  const CspPathLoss *law = &emitter->mast->law;
  gdouble azimuth = emitter->aim.azimuth_deg / CSP_DEGREES_PER_RADIAN;
  gfloat *terms = emitter->terms, *own = terms + CSP_TERM_LINES;

  terms[CSP_TERM_PEAK_DBM] = (gfloat) emitter->peak_dbm;
  terms[CSP_TERM_FLOOR_DB] = (gfloat) emitter->floor_db;
  terms[CSP_TERM_AHEAD_EAST] = (gfloat) sin (azimuth);
  terms[CSP_TERM_AHEAD_NORTH] = (gfloat) cos (azimuth);
  if (!propagation->model->is_flat)
    {
      terms[CSP_TERM_TILT_DEG] = (gfloat) emitter->aim.tilt_deg;
      terms[CSP_TERM_DROP_M] = (gfloat) (emitter->mast->top_m - propagation->radio->receiver_height_m);
    }
  if (emitter->beam == CSP_BEAM_PARABOLIC)
    {
      terms[CSP_TERM_DB_PER_TURN2] = (gfloat) csp_pattern_sector_db (emitter->aim.antenna->horizontal_width_deg, 1);
      terms[CSP_TERM_DB_PER_DIP2] = (gfloat) csp_pattern_sector_db (emitter->aim.antenna->vertical_width_deg, 1);
    }
  for (const CspLossLine *line = law->lines; line < law->lines + law->n_lines; line++, own += CSP_N_LINE_TERMS)
    {
      own[CSP_LINE_AT_1M_DB] = (gfloat) line->at_1m_db;
      own[CSP_LINE_PER_OCTAVE_DB] = (gfloat) (line->per_neper_db * G_LN2);
      own[CSP_LINE_PER_M_DB] = (gfloat) line->per_m_db;
      own[CSP_LINE_DROP2] = (gfloat) line->drop2;
      own[CSP_LINE_LEAST2] = (gfloat) line->least2;
      own[CSP_LINE_FROM2] = (gfloat) line->from2;
      own[CSP_LINE_TO2] = (gfloat) line->to2;
    }
}

static CspEmitter
emitter_of (const CspPropagation *propagation, const CspTransmitter *transmitter, const CspMast *mast)
{
  const CspAntenna *antenna = transmitter->antenna;
  CspEmitter emitter = { .mast = mast,
                         .aim = csp_aim_of (transmitter),
                         .is_foreign = transmitter->foreign,
                         .power_dbm = transmitter->power_dbm,
                         .peak_dbm = transmitter->power_dbm,
                         .strongest_twin = CSP_NO_TWIN,
                         .next_twin = CSP_NO_TWIN };

  if (antenna != NULL)
    {
      gboolean is_upright = propagation->model->is_flat || emitter.aim.mechanical_tilt_deg == 0;

      emitter.beam = antenna->kind == CSP_ANTENNA_SECTOR && is_upright ? CSP_BEAM_PARABOLIC : CSP_BEAM_OTHER;
      emitter.peak_dbm += antenna->gain_dbi;
      emitter.floor_db = antenna->floor_db;
    }
  emitter.peak_mw = csp_from_db (emitter.peak_dbm);
  set_terms (propagation, &emitter);
  return emitter;
}

static gboolean
have_one_pattern (const CspAntenna *a, const CspAntenna *b)
{
  if (a->kind != b->kind || a->floor_db != b->floor_db)
    return FALSE;
  if (a->kind == CSP_ANTENNA_SECTOR)
    return a->horizontal_width_deg == b->horizontal_width_deg && a->vertical_width_deg == b->vertical_width_deg;
  for (guint angle = 0; a != b && angle < CSP_ANTENNA_ANGLES; angle++)
    if (a->horizontal_db[angle] != b->horizontal_db[angle] || a->vertical_db[angle] != b->vertical_db[angle])
      return FALSE;
  return TRUE;
}

gboolean
csp_propagation_aims_alike (const CspPropagation *propagation, const CspAim *a, const CspAim *b)
{
  gboolean is_flat = propagation->model->is_flat;

  if (a->antenna == NULL || b->antenna == NULL)
    return a->antenna == b->antenna;
  return a->azimuth_deg == b->azimuth_deg
         && (is_flat || (a->tilt_deg == b->tilt_deg && a->mechanical_tilt_deg == b->mechanical_tilt_deg))
         && have_one_pattern (a->antenna, b->antenna);
}

/* The @n @transmitters of one mast, in the order of the network, so that a tie goes to the first. */
static void
find_twins (CspPropagation *propagation, const guint32 *transmitters, guint n)
{
  for (guint i = 0; i < n; i++)
    {
      CspEmitter *emitter = &propagation->emitters[transmitters[i]];
      gdouble highest_dbm = -INFINITY;

      for (guint other = 0; other < n; other++)
        {
          const CspEmitter *twin = &propagation->emitters[transmitters[other]];

          if (!twin->is_foreign && twin->peak_dbm > highest_dbm
              && csp_propagation_aims_alike (propagation, &emitter->aim, &twin->aim))
            {
              highest_dbm = twin->peak_dbm;
              emitter->strongest_twin = transmitters[other];
            }
        }
      if (emitter->strongest_twin != transmitters[i] && emitter->strongest_twin != CSP_NO_TWIN)
        {
          emitter->next_twin = propagation->emitters[emitter->strongest_twin].next_twin;
          propagation->emitters[emitter->strongest_twin].next_twin = transmitters[i];
        }
    }
}

static void
group_by_mast (CspPropagation *propagation, const CspTransmitter *transmitters)
{
  gboolean is_flat = propagation->model->is_flat;
  g_autofree CspMastPlace *places = g_new (CspMastPlace, propagation->n);
  g_autofree guint32 *order = g_new (guint32, propagation->n);

  for (guint32 t = 0; t < propagation->n; t++)
    {
      places[t] = (CspMastPlace){ .at = transmitters[t].at, .height_m = is_flat ? 0 : transmitters[t].height_m };
      order[t] = t;
      propagation->has_antennas |= transmitters[t].antenna != NULL;
    }
  g_qsort_with_data (order, (gint) propagation->n, sizeof (guint32), compare_places, places);
  for (guint first = 0, end; first < propagation->n; first = end)
    {
      CspMast *mast = &propagation->masts[propagation->n_masts++];

      *mast = mast_at (propagation, places[order[first]]);
      for (end = first; end < propagation->n && compare_places (&order[first], &order[end], places) == 0; end++)
        propagation->emitters[order[end]] = emitter_of (propagation, &transmitters[order[end]], mast);
      propagation->n_lines = mast->law.n_lines;
      for (const CspLossLine *line = mast->law.lines; line < mast->law.lines + mast->law.n_lines; line++)
        propagation->has_breakpoints |= line->from2 > 0 || line->to2 < INFINITY || line->per_m_db > 0;
      find_twins (propagation, order + first, end - first);
    }
}

CspPropagation *
csp_propagation_new (const CspNetwork *network, const CspRadio *radio, GError **error)
{
  const CspLossModel *model = csp_loss_model_of (radio->loss);

  if (model->law == NULL && radio->terrain == NULL)
    {
      csp_fail (error, CSP_ERROR_OPTION, _ ("the terrain model needs a file of ground heights"));
      return NULL;
    }

  CspPropagation *propagation = g_new (CspPropagation, 1);
  *propagation = (CspPropagation){
    .radio = radio,
    .model = model,
    .n = network->n,
    .emitters = g_new (CspEmitter, network->n),
    .masts = g_new (CspMast, network->n),
    .noise_dbm = radio->noise ? csp_thermal_noise_dbm (radio->bandwidth_khz * 1000, radio->noise_figure_db) : -INFINITY,
  };
  propagation->noise_dbm += csp_shadowing_noise_margin_db (radio) - csp_shadowing_interference_margin_db (radio);
  group_by_mast (propagation, network->transmitters);
  return propagation;
}

void
csp_propagation_free (CspPropagation *propagation)
{
  g_free (propagation->masts);
  g_free (propagation->emitters);
  g_free (propagation);
}

static void
find_losses_by_law (Batch *batch, CspXY at)
{
  gdouble distances2[BATCH_MASTS * CSP_MAX_LOSS_LINES], logs[BATCH_MASTS * CSP_MAX_LOSS_LINES];
  guint n = 0;

  for (guint m = 0; m < batch->n; m++)
    for (guint i = 0; i < batch->masts[m]->law.n_lines; i++, n++)
      logs[n] = distances2[n] =
          csp_loss_line_distance2 (&batch->masts[m]->law.lines[i], csp_xy_distance2 (batch->masts[m]->place.at, at));
  csp_batch_log (logs, n);
  for (guint m = 0, k = 0; m < batch->n; m++)
    {
      const CspPathLoss *law = &batch->masts[m]->law;
      gdouble loss_db = -INFINITY;

      for (const CspLossLine *line = law->lines; line < law->lines + law->n_lines && k < n; line++, k++)
        if (csp_loss_line_holds (line, distances2[k]))
          loss_db = MAX (loss_db, csp_loss_line_db (line, distances2[k], logs[k]));
      batch->losses[m] = (CspLosses){ loss_db, loss_db };
    }
}

static CspLosses
losses_in_map (const CspLossMap *map, gsize cell)
{
  return (CspLosses){ map->wanted[cell] * CSP_LOSS_STEP_DB, map->interfering[cell] * CSP_LOSS_STEP_DB };
}

static void
find_losses_over_terrain (const CspPropagation *propagation, const GPtrArray *maps, Batch *batch, CspXY at)
{
  gsize cell = maps != NULL ? csp_mesh_cell_at (&((const CspLossMap *) maps->pdata[0])->mesh, at) : 0;

  for (guint m = 0; m < batch->n; m++)
    batch->losses[m] = maps != NULL ? losses_in_map (maps->pdata[batch->masts[m] - propagation->masts], cell)
                                    : propagation->model->path (propagation->radio, &batch->masts[m]->place, at);
}

static void
find_angles (Batch *batch, CspXY at, gdouble receiver_m)
{
  gdouble north_m[BATCH_MASTS], away_m[BATCH_MASTS];

  for (guint m = 0; m < batch->n; m++)
    {
      CspXY foot = batch->masts[m]->place.at;

      batch->bearing_deg[m] = at.x - foot.x;
      north_m[m] = at.y - foot.y;
      batch->depression_deg[m] = batch->masts[m]->top_m - receiver_m;
      away_m[m] = sqrt (csp_xy_distance2 (foot, at));
    }
  csp_batch_atan2_deg (batch->bearing_deg, north_m, batch->n);
  csp_batch_atan2_deg (batch->depression_deg, away_m, batch->n);
}

static inline gdouble
gain_dbi (const CspPropagation *propagation, const CspEmitter *emitter, const Batch *batch, guint m)
{
  if (emitter->beam == CSP_BEAM_ALL_ROUND)
    return 0;
  return propagation->model->is_flat
             ? csp_aim_flat_gain_dbi (&emitter->aim, batch->bearing_deg[m])
             : csp_aim_gain_dbi (&emitter->aim, batch->bearing_deg[m], batch->depression_deg[m]);
}

static inline const CspEmitter *
emitter_in (const CspPropagation *propagation, const guint32 *transmitters, guint i)
{
  return &propagation->emitters[transmitters != NULL ? transmitters[i] : i];
}

/* The sectors of a mast mostly follow each other, and then take one place in the batch. */
void
csp_propagation_receive (const CspPropagation *propagation, const GPtrArray *maps, CspXY at,
                         const guint32 *transmitters, guint n, CspLevel *levels)
{
  gboolean has_antennas = propagation->has_antennas;
  gdouble receiver_m = has_antennas ? csp_propagation_receiver_m (propagation, at) : 0;
  Batch batch;

  for (guint first = 0, end = 0; first < n; first = end)
    {
      for (batch.n = 0; end < n && batch.n < BATCH_MASTS; end++)
        if (batch.n == 0 || emitter_in (propagation, transmitters, end)->mast != batch.masts[batch.n - 1])
          batch.masts[batch.n++] = emitter_in (propagation, transmitters, end)->mast;
      if (propagation->model->law != NULL)
        find_losses_by_law (&batch, at);
      else
        find_losses_over_terrain (propagation, maps, &batch, at);
      if (has_antennas)
        find_angles (&batch, at, receiver_m);
      for (guint i = first, m = 0; i < end; i++)
        {
          const CspEmitter *emitter = emitter_in (propagation, transmitters, i);

          m += emitter->mast != batch.masts[m];

          gdouble sent_dbm = emitter->power_dbm + (has_antennas ? gain_dbi (propagation, emitter, &batch, m) : 0);
          levels[i] = (CspLevel){ sent_dbm - batch.losses[m].wanted_db, sent_dbm - batch.losses[m].interfering_db };
        }
    }
}
