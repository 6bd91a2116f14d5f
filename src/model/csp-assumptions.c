#include "csp-assumptions.h"

const char *const csp_assumed_names[CSP_N_ASSUMED] = {
  [CSP_ASSUMED_POWER] = "power", [CSP_ASSUMED_HEIGHT] = "height",     [CSP_ASSUMED_ANTENNA] = "antenna",
  [CSP_ASSUMED_TILT] = "tilt",   [CSP_ASSUMED_CARRIERS] = "carriers",
};

static gboolean
has_default (const CspTransmitter *transmitter, CspAssumed what)
{
  switch (what)
    {
    case CSP_ASSUMED_POWER:
      return transmitter->power_dbm == CSP_DEFAULT_POWER_DBM;
    case CSP_ASSUMED_HEIGHT:
      return transmitter->height_m == CSP_DEFAULT_HEIGHT_M;
    case CSP_ASSUMED_ANTENNA:
      return transmitter->antenna == NULL || transmitter->antenna->kind == CSP_ANTENNA_SECTOR;
    case CSP_ASSUMED_TILT:
      return transmitter->antenna != NULL && (transmitter->tilt_deg == 0 || transmitter->mechanical_tilt_deg == 0);
    default:
      return transmitter->demand == 1;
    }
}

gboolean
csp_network_assumes (const CspNetwork *network, CspAssumed what)
{
  for (guint t = 0; t < network->n && network->assumptions[what].column != NULL; t++)
    if (has_default (&network->transmitters[t], what))
      return TRUE;
  return FALSE;
}

static char *
dup_default (const CspNetwork *network, CspAssumed what)
{
  switch (what)
    {
    case CSP_ASSUMED_POWER:
      return g_strdup_printf (_ ("a power of %g dBm"), CSP_DEFAULT_POWER_DBM);
    case CSP_ASSUMED_HEIGHT:
      return g_strdup_printf (_ ("a height of %g m"), CSP_DEFAULT_HEIGHT_M);
    case CSP_ASSUMED_ANTENNA:
      for (guint t = 0; t < network->n; t++)
        if (network->transmitters[t].antenna != NULL)
          return g_strdup (_ ("a standard antenna pattern"));
      return g_strdup (_ ("an all-round antenna"));
    case CSP_ASSUMED_TILT:
      return g_strdup (_ ("a tilt of 0°"));
    default:
      return g_strdup (_ ("a single carrier"));
    }
}

GStrv
csp_network_describe_assumptions (const CspNetwork *network)
{
  g_autoptr (GStrvBuilder) sentences = g_strv_builder_new ();

  for (CspAssumed what = 0; what < CSP_N_ASSUMED; what++)
    {
      if (!csp_network_assumes (network, what))
        continue;

      const CspAssumption *assumption = &network->assumptions[what];
      g_autofree char *value = dup_default (network, what);
      g_autofree char *sentence =
          assumption->n_rows == 0
              ? g_strdup_printf (_ ("This assumes %s for each transmitter, since column “%s” could not be used."),
                                 value, assumption->column)
              : g_strdup_printf (ngettext ("This assumes %s for the %u row without a value in column “%s”.",
                                           "This assumes %s for the %u rows without a value in column “%s”.",
                                           assumption->n_rows),
                                 value, assumption->n_rows, assumption->column);
      g_strv_builder_add (sentences, sentence);
    }
  return g_strv_builder_end (sentences);
}
