#include "csp-batch-math.h"
#include "csp-engine.h"
#include "csp-lane-levels.h"
#include "csp-number.h"
#include "csp-shadowing.h"

/* Beyond this, the ratio of two powers would not be a finite number. */
#define MOST_LEAD_DB 3000
/* The point that stands for a cell of the terrain takes as much memory as this many maps have for that cell. */
#define MAPS_FOR_A_POINT 64

static gboolean
is_base_model (const CspNetwork *network, const CspRadio *radio)
{
  if (radio->loss != CSP_LOSS_POWER_LAW || radio->noise)
    return FALSE;
  for (guint t = 0; t < network->n; t++)
    if (network->transmitters[t].antenna != NULL || network->transmitters[t].foreign
        || network->transmitters[t].power_dbm != network->transmitters[0].power_dbm)
      return FALSE;
  return TRUE;
}

static CspField *
field_new (CspNetwork *network, const CspRadio *radio, const CspEngine *engine, GError **error)
{
  g_autoptr (CspField) field = g_atomic_rc_box_new0 (CspField);

  field->network = csp_network_ref (network);
  field->radio = csp_radio_copy (radio);
  field->sites = csp_site_tree_new (network);
  field->engine = engine;
  field->location_margin_db = csp_shadowing_interference_margin_db (radio);
  field->control_ratio = csp_from_db (radio->control_margin_db);
  field->first_carrier = g_new0 (guint32, network->n + 1);
  for (guint t = 0; t < network->n; t++)
    field->first_carrier[t + 1] = field->first_carrier[t] + network->transmitters[t].demand;
  csp_radio_tabulate_leakage (radio, CSP_MAX_CHANNEL + 1, field->leakage);
  if (engine == &csp_engine_by_distance)
    return g_steal_pointer (&field);

  field->propagation = csp_propagation_new (network, &field->radio, error);
  if (field->propagation == NULL)
    return NULL;

  g_autoptr (CspRegion) region = csp_network_dup_region (network);
  field->error_db = csp_levels_error_db (field->propagation, region->box);
  if (!csp_field_follows_terrain (field))
    field->envelope = csp_envelope_new (field->propagation, network, field->sites, region->box);
  return g_steal_pointer (&field);
}

CspField *
csp_field_new (CspNetwork *network, const CspRadio *radio, GError **error)
{
  if (csp_network_count_own (network) == 0)
    {
      csp_fail (error, CSP_ERROR_INPUT,
                network->n == 0 ? _ ("the network has no transmitters")
                                : _ ("all transmitters are foreign, so there is nothing to plan"));
      return NULL;
    }
  return field_new (network, radio, is_base_model (network, radio) ? &csp_engine_by_distance : &csp_engine_by_level,
                    error);
}

CspField *
csp_field_dup_general (CspField *field)
{
  return field->propagation != NULL ? csp_field_ref (field)
                                    : field_new (field->network, &field->radio, &csp_engine_by_level, NULL);
}

CspField *
csp_field_ref (CspField *field)
{
  return g_atomic_rc_box_acquire (field);
}

static void
field_clear (gpointer data)
{
  CspField *field = data;

  csp_lazy_clear (&field->maps, (GDestroyNotify) g_ptr_array_unref);
  g_clear_pointer (&field->envelope, csp_envelope_free);
  g_clear_pointer (&field->propagation, csp_propagation_free);
  csp_site_tree_free (field->sites);
  csp_radio_clear (&field->radio);
  csp_network_unref (field->network);
  g_free (field->first_carrier);
}

void
csp_field_unref (CspField *field)
{
  g_atomic_rc_box_release_full (field, field_clear);
}

CspNetwork *
csp_field_network (const CspField *field)
{
  return field->network;
}

const CspRadio *
csp_field_radio (const CspField *field)
{
  return &field->radio;
}

const CspSiteTree *
csp_field_sites (const CspField *field)
{
  return field->sites;
}

gboolean
csp_field_has_voronoi_cells (const CspField *field)
{
  return field->propagation == NULL;
}

static gpointer
make_maps (gconstpointer data, const CspWorkers *workers)
{
  const CspField *field = data;
  guint n = field->propagation->n_masts;
  g_autoptr (CspRegion) region = csp_network_dup_region (field->network);
  g_autofree CspMastPlace *places = g_new (CspMastPlace, n);
  CspMesh mesh = csp_loss_maps_choose_mesh (&field->radio, region->box, n + MAPS_FOR_A_POINT);

  for (guint m = 0; m < n; m++)
    places[m] = field->propagation->masts[m].place;
  return csp_loss_maps_compute (&field->radio, csp_loss_model_of (field->radio.loss)->fill_map, &mesh, places, n,
                                workers);
}

gboolean
csp_field_prepare (const CspField *field, const CspWorkers *workers)
{
  return !csp_field_follows_terrain (field)
         || csp_lazy_get ((CspLazy *) &field->maps, make_maps, field, workers) != NULL;
}

void
csp_levels_to_shares (const CspLevel *levels, guint n, gdouble signal_dbm, gdouble *shares)
{
  for (guint i = 0; i < n; i++)
    shares[i] = CLAMP (levels[i].interfering_dbm - signal_dbm, -MOST_LEAD_DB, MOST_LEAD_DB) * (G_LN10 / 10);
  csp_batch_exp (shares, n);
}

static CspSignal
receive_by_distance (const CspField *field, CspXY at, guint32 server, gdouble *strengths)
{
  const CspXY *sites = field->sites->sites;
  gdouble own2 = csp_xy_distance2 (at, sites[server]), gamma = field->radio.gamma;

  for (guint t = 0; t < field->network->n; t++)
    strengths[t] = own2 > 0 ? csp_power_of_squares (own2 / csp_xy_distance2 (at, sites[t]), gamma) : 0;
  strengths[server] = 0;
  return (CspSignal){ server, field->network->transmitters[server].power_dbm - gamma / 2 * csp_to_db (own2), 0 };
}

CspSignal
csp_field_receive (const CspField *field, const GPtrArray *maps, CspXY at, guint32 server, gdouble *strengths)
{
  guint n = field->network->n;

  if (field->propagation == NULL)
    return receive_by_distance (field, at, server == CSP_STRONGEST ? csp_site_tree_nearest (field->sites, at) : server,
                                strengths);

  if (maps == NULL && !csp_field_has_paths (field) && csp_field_prepare (field, NULL))
    maps = csp_field_maps (field);

  g_autofree CspLevel *levels = g_new (CspLevel, n);
  csp_propagation_receive (field->propagation, maps, at, NULL, n, levels);
  if (server == CSP_STRONGEST)
    {
      for (guint32 t = 0; t < n; t++)
        if (!field->network->transmitters[t].foreign
            && (server == CSP_STRONGEST || levels[t].wanted_dbm > levels[server].wanted_dbm))
          server = t;
    }

  gdouble level_dbm = levels[server].wanted_dbm;
  csp_levels_to_shares (levels, n, level_dbm, strengths);
  strengths[server] = 0;
  return (CspSignal){ server, level_dbm, csp_from_db (field->propagation->noise_dbm - level_dbm) };
}

gdouble
csp_field_strengths (const CspField *field, CspXY at, guint32 server, gdouble *strengths)
{
  return csp_field_receive (field, csp_field_maps (field), at, server, strengths).noise;
}

guint32
csp_field_server (const CspField *field, CspXY at)
{
  return field->propagation == NULL ? csp_site_tree_nearest (field->sites, at)
                                    : csp_field_probe (field, NULL, at).server;
}

gdouble
csp_field_disturbance (const CspField *field, const CspPlan *plan, CspSignal signal, const gdouble *strengths,
                       guint32 *worst_carrier)
{
  gboolean one_carrier_each = plan->n == field->network->n;
  gdouble worst = -1;

  for (guint32 c = field->first_carrier[signal.server]; c < field->first_carrier[signal.server + 1]; c++)
    {
      gint32 channel = plan->channels[c];
      gdouble sum = channel != 0 ? 0 : INFINITY;

      for (guint32 t = 0; t < field->network->n; t++)
        if (!one_carrier_each)
          sum += strengths[t] * csp_field_leakage_into (field, plan, t, channel);
        else if (plan->channels[t] != 0)
          sum += strengths[t] * field->leakage[MIN (ABS (plan->channels[t] - channel), CSP_MAX_CHANNEL)];
      sum = (signal.noise + sum) * csp_field_strictness (field, signal.server, c);
      if (!(sum <= worst))
        {
          worst = sum;
          *worst_carrier = c;
        }
    }
  return worst;
}

static void
rank_interferer (CspProbe *probe, guint32 transmitter, gdouble share)
{
  guint place = probe->n_interferers;

  probe->n_interferers = MIN (place + 1, CSP_PROBE_INTERFERERS);
  for (; place > 0 && probe->interferers[place - 1].share < share; place--)
    if (place < CSP_PROBE_INTERFERERS)
      probe->interferers[place] = probe->interferers[place - 1];
  if (place < CSP_PROBE_INTERFERERS)
    {
      probe->interferers[place].transmitter = transmitter;
      probe->interferers[place].share = share;
    }
}

CspProbe
csp_field_probe (const CspField *field, const CspPlan *plan, CspXY at)
{
  g_autofree gdouble *strengths = g_new (gdouble, field->network->n);
  CspSignal signal = csp_field_receive (field, csp_field_maps (field), at, CSP_STRONGEST, strengths);
  CspProbe probe = { .server = signal.server, .level_dbm = signal.level_dbm };
  guint32 carrier = 0;

  if (plan == NULL)
    return probe;

  gdouble total = csp_field_disturbance (field, plan, signal, strengths, &carrier);
  probe.channel = plan->channels[carrier];
  if (probe.channel == 0)
    return probe;
  probe.sir_db = -csp_to_db (total) - field->location_margin_db;
  total /= csp_field_strictness (field, probe.server, carrier);
  probe.noise_share = total > 0 ? signal.noise / total : 0;
  for (guint32 t = 0; t < field->network->n; t++)
    {
      gdouble received = strengths[t] * csp_field_leakage_into (field, plan, t, probe.channel);

      if (received > 0)
        rank_interferer (&probe, t, received / total);
    }
  return probe;
}
