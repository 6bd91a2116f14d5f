#include "csp-box-proof.h"
#include "csp-field-private.h"
#include "csp-kernel.h"
#include "csp-number.h"

static gboolean
needs_propagation (const CspNetwork *network, const CspRadio *radio)
{
  if (radio->loss != CSP_LOSS_POWER_LAW || radio->noise)
    return TRUE;
  for (guint t = 0; t < network->n; t++)
    if (network->transmitters[t].antenna != NULL
        || network->transmitters[t].power_dbm != network->transmitters[0].power_dbm)
      return TRUE;
  return FALSE;
}

CspField *
csp_field_new (CspNetwork *network, const CspRadio *radio, GError **error)
{
  if (network->n == 0)
    {
      csp_fail (error, CSP_ERROR_INPUT, _ ("the network has no transmitters"));
      return NULL;
    }

  g_autoptr (CspField) field = g_atomic_rc_box_new0 (CspField);
  field->network = csp_network_ref (network);
  field->radio = csp_radio_copy (radio);
  field->sites = csp_site_tree_new (network);
  field->first_carrier = g_new0 (guint32, network->n + 1);
  for (guint t = 0; t < network->n; t++)
    field->first_carrier[t + 1] = field->first_carrier[t] + network->transmitters[t].demand;
  csp_radio_tabulate_leakage (radio, CSP_MAX_CHANNEL + 1, field->leakage);
  if (needs_propagation (network, radio))
    {
      field->propagation = csp_propagation_new (network, &field->radio, error);
      if (field->propagation == NULL)
        return NULL;
    }
  return g_steal_pointer (&field);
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
csp_field_is_base (const CspField *field)
{
  return field->propagation == NULL;
}

gboolean
csp_field_is_certifiable (const CspField *field)
{
  return csp_field_is_base (field) || csp_box_proof_is_practical (field->network, &field->radio);
}

/* Turns received powers into shares of the server's, and returns the noise on that scale. */
static gdouble
relate_to_server (const CspField *field, guint32 server, gdouble *powers)
{
  gdouble per_mw = 1 / powers[server];

  for (guint t = 0; t < field->network->n; t++)
    powers[t] *= per_mw;
  powers[server] = 0;
  return csp_propagation_noise_mw (field->propagation) * per_mw;
}

gdouble
csp_field_strengths (const CspField *field, CspXY at, guint32 server, gdouble *strengths)
{
  if (field->propagation != NULL)
    {
      csp_propagation_receive (field->propagation, at, strengths);
      return relate_to_server (field, server, strengths);
    }

  const CspXY *sites = field->sites->sites;
  gdouble own2 = csp_xy_distance2 (at, sites[server]), gamma = field->radio.gamma;
  for (guint t = 0; t < field->network->n; t++)
    strengths[t] = own2 > 0 ? csp_power_of_squares (own2 / csp_xy_distance2 (at, sites[t]), gamma) : 0;
  strengths[server] = 0;
  return 0;
}

guint32
csp_field_tune (const CspField *field, CspXY at, gdouble *strengths, gdouble *noise)
{
  guint32 server = 0;

  if (field->propagation == NULL)
    {
      server = csp_site_tree_nearest (field->sites, at);
      *noise = csp_field_strengths (field, at, server, strengths);
      return server;
    }
  csp_propagation_receive (field->propagation, at, strengths);
  for (guint32 t = 1; t < field->network->n; t++)
    if (strengths[t] > strengths[server])
      server = t;
  *noise = relate_to_server (field, server, strengths);
  return server;
}

guint32
csp_field_server (const CspField *field, CspXY at)
{
  if (field->propagation == NULL)
    return csp_site_tree_nearest (field->sites, at);

  g_autofree gdouble *strengths = g_new (gdouble, field->network->n);
  gdouble noise;
  return csp_field_tune (field, at, strengths, &noise);
}

gdouble
csp_field_interference (const CspField *field, const CspPlan *plan, guint32 server, const gdouble *strengths,
                        guint32 *worst_carrier)
{
  gboolean one_carrier_each = plan->n == field->network->n;
  gdouble worst = -1;

  for (guint32 c = field->first_carrier[server]; c < field->first_carrier[server + 1]; c++)
    {
      gint32 channel = plan->channels[c];
      gdouble sum = channel != 0 ? 0 : INFINITY;

      for (guint32 t = 0; t < field->network->n; t++)
        if (!one_carrier_each)
          sum += strengths[t] * csp_field_leakage_into (field, plan, t, channel);
        else if (plan->channels[t] != 0)
          sum += strengths[t] * field->leakage[MIN (ABS (plan->channels[t] - channel), CSP_MAX_CHANNEL)];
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
  gdouble noise;
  CspProbe probe = { .server = csp_field_tune (field, at, strengths, &noise) };
  guint32 carrier = 0;

  if (plan == NULL)
    return probe;

  gdouble total = noise + csp_field_interference (field, plan, probe.server, strengths, &carrier);
  probe.channel = plan->channels[carrier];
  if (probe.channel == 0)
    return probe;
  probe.sir_db = -csp_to_db (total);
  probe.noise_share = total > 0 ? noise / total : 0;
  for (guint32 t = 0; t < field->network->n; t++)
    {
      gdouble received = strengths[t] * csp_field_leakage_into (field, plan, t, probe.channel);

      if (received > 0)
        rank_interferer (&probe, t, received / total);
    }
  return probe;
}
