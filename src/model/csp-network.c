#include "csp-network.h"

/* Around a single spot, which has no spacing to go by. */
#define LONE_MARGIN 500.0

CspTransmitter
csp_transmitter_copy (const CspTransmitter *transmitter)
{
  g_ref_string_acquire (transmitter->id);
  csp_antenna_ref (transmitter->antenna);
  csp_channel_set_ref (transmitter->allowed);
  csp_channel_set_ref (transmitter->locked);
  csp_attributes_ref (transmitter->attributes);
  return *transmitter;
}

void
csp_transmitter_clear (CspTransmitter *transmitter)
{
  g_clear_pointer (&transmitter->id, g_ref_string_release);
  g_clear_pointer (&transmitter->antenna, csp_antenna_unref);
  g_clear_pointer (&transmitter->allowed, csp_channel_set_unref);
  g_clear_pointer (&transmitter->locked, csp_channel_set_unref);
  g_clear_pointer (&transmitter->attributes, csp_attributes_unref);
}

CspNetwork *
csp_network_new (const char *name)
{
  CspNetwork *network = g_atomic_rc_box_new0 (CspNetwork);

  network->name = g_strdup (name != NULL ? name : "");
  return network;
}

CspNetwork *
csp_network_copy (const CspNetwork *network)
{
  CspNetwork *copy = csp_network_new (network->name);

  copy->n = copy->capacity = network->n;
  copy->transmitters = g_new (CspTransmitter, network->n);
  for (guint i = 0; i < network->n; i++)
    copy->transmitters[i] = csp_transmitter_copy (&network->transmitters[i]);
  copy->region = network->region != NULL ? csp_region_ref (network->region) : NULL;
  copy->plane_crs = g_strdup (network->plane_crs);
  copy->user_crs = g_strdup (network->user_crs);
  copy->numbering = network->numbering;
  copy->n_attributes = network->n_attributes;
  copy->attribute_names = g_strdupv (network->attribute_names);
  for (CspAssumed what = 0; what < CSP_N_ASSUMED; what++)
    copy->assumptions[what] =
        (CspAssumption){ g_strdup (network->assumptions[what].column), network->assumptions[what].n_rows };
  return copy;
}

CspNetwork *
csp_network_ref (CspNetwork *network)
{
  return g_atomic_rc_box_acquire (network);
}

static void
network_clear (gpointer data)
{
  CspNetwork *network = data;

  for (guint i = 0; i < network->n; i++)
    csp_transmitter_clear (&network->transmitters[i]);
  g_free (network->transmitters);
  g_clear_pointer (&network->region, csp_region_unref);
  g_free (network->name);
  g_free (network->plane_crs);
  g_free (network->user_crs);
  g_strfreev (network->attribute_names);
  for (CspAssumed what = 0; what < CSP_N_ASSUMED; what++)
    g_free (network->assumptions[what].column);
}

void
csp_network_unref (CspNetwork *network)
{
  g_atomic_rc_box_release_full (network, network_clear);
}

static CspTransmitter *
open_gap (CspNetwork *network, guint index)
{
  if (network->n == network->capacity)
    {
      network->capacity = MAX (16, 2 * network->capacity);
      network->transmitters = g_renew (CspTransmitter, network->transmitters, network->capacity);
    }

  CspTransmitter *gap = network->transmitters + index;
  memmove (gap + 1, gap, (network->n++ - index) * sizeof *gap);
  return gap;
}

CspTransmitter *
csp_network_add (CspNetwork *network, const char *id, CspXY at)
{
  CspTransmitter *transmitter = open_gap (network, network->n);

  *transmitter = (CspTransmitter){ .id = g_ref_string_new (id),
                                   .at = at,
                                   .power_dbm = CSP_DEFAULT_POWER_DBM,
                                   .height_m = CSP_DEFAULT_HEIGHT_M,
                                   .demand = 1 };
  return transmitter;
}

void
csp_network_insert (CspNetwork *network, guint index, const CspTransmitter *transmitter)
{
  g_return_if_fail (index <= network->n);

  CspTransmitter copy = csp_transmitter_copy (transmitter);
  *open_gap (network, index) = copy;
}

void
csp_network_remove (CspNetwork *network, guint index)
{
  g_return_if_fail (index < network->n);

  CspTransmitter *gap = network->transmitters + index;
  csp_transmitter_clear (gap);
  memmove (gap, gap + 1, (--network->n - index) * sizeof *gap);
}

guint
csp_network_count_carriers (const CspNetwork *network)
{
  guint count = 0;

  for (guint i = 0; i < network->n; i++)
    count += network->transmitters[i].demand;
  return count;
}

CspBox
csp_network_box (const CspNetwork *network)
{
  CspBox box = CSP_BOX_EMPTY;

  for (guint i = 0; i < network->n; i++)
    csp_box_extend (&box, network->transmitters[i].at);
  return box;
}

guint
csp_network_count_foreign (const CspNetwork *network)
{
  guint count = 0;

  for (guint i = 0; i < network->n; i++)
    count += network->transmitters[i].foreign;
  return count;
}

static CspBox
box_of_own_sites (const CspNetwork *network)
{
  CspBox box = CSP_BOX_EMPTY;

  for (guint i = 0; i < network->n; i++)
    if (!network->transmitters[i].foreign)
      csp_box_extend (&box, network->transmitters[i].at);
  return box;
}

CspRegion *
csp_network_dup_region (const CspNetwork *network)
{
  if (network->region != NULL)
    return csp_region_ref (network->region);

  guint n_own = csp_network_count_own (network);
  CspBox box = n_own > 0 ? box_of_own_sites (network) : csp_box_of_point ((CspXY){ LONE_MARGIN, LONE_MARGIN });
  gdouble width = box.x1 - box.x0, height = box.y1 - box.y0;
  gdouble n = MAX (n_own, 2);
  /* The second term is the spacing along a line, whose box has no area. */
  gdouble spacing = MAX (sqrt (width * height / n), MAX (width, height) / (n - 1));
  gdouble margin = spacing > 0 ? spacing / 2 : LONE_MARGIN;

  return csp_region_new_box (csp_box_grow (box, margin));
}

GHashTable *
csp_network_index_ids (const CspNetwork *network)
{
  GHashTable *index = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint i = 0; i < network->n; i++)
    g_hash_table_insert (index, network->transmitters[i].id, GUINT_TO_POINTER (i + 1));
  return index;
}
