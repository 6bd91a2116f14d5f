#include "csp-parcels.h"

#include "csp-engine.h"
#include "csp-lane-levels.h"

typedef struct
{
  CspParcels *parcels;
  const GArray *plots;
  const CspPeople *people;
} Job;

static void
find_servers (const CspField *field, CspParcel *parcel)
{
  GArray *servers = g_array_new (FALSE, FALSE, sizeof (guint32));

  csp_list_possible_servers (field, parcel->plot.box, servers);
  parcel->n_servers = servers->len;
  parcel->servers = g_memdup2 (servers->data, servers->len * sizeof (guint32));
  g_array_unref (servers);

  g_autofree CspLevel *levels = g_new (CspLevel, parcel->n_servers);
  csp_propagation_receive (field->propagation, NULL, csp_box_centre (parcel->plot.box), parcel->servers,
                           parcel->n_servers, levels);
  parcel->centre_dbm = -INFINITY;
  for (guint i = 0; i < parcel->n_servers; i++)
    parcel->centre_dbm = MAX (parcel->centre_dbm, (gfloat) levels[i].wanted_dbm);
}

/* A parcel that is left out keeps its place, with no server. */
static void
cut_plot (gsize index, G_GNUC_UNUSED guint thread, gpointer data)
{
  const Job *job = data;
  const CspPlot *plot = &g_array_index (job->plots, CspPlot, index);
  CspParcel *parcels = job->parcels->parcels + index * CSP_LANES;
  CspBox parts[CSP_LANES];

  csp_box_cut (plot->box, parts);
  for (guint i = 0; i < CSP_LANES; i++)
    if ((job->people == NULL || csp_people_in (job->people, parts[i]) > 0)
        && csp_plot_cut (plot, parts[i], &parcels[i].plot))
      find_servers (job->parcels->field, &parcels[i]);
}

static void
index_by_server (CspParcels *parcels, guint n_transmitters)
{
  const CspParcel *end = parcels->parcels + parcels->n;

  parcels->first = g_new0 (gsize, n_transmitters + 1);
  for (const CspParcel *parcel = parcels->parcels; parcel < end; parcel++)
    for (guint i = 0; i < parcel->n_servers; i++)
      parcels->first[parcel->servers[i] + 1]++;
  for (guint t = 0; t < n_transmitters; t++)
    parcels->first[t + 1] += parcels->first[t];

  g_autofree gsize *next = g_memdup2 (parcels->first, n_transmitters * sizeof (gsize));
  parcels->by_server = g_new (const CspParcel *, parcels->first[n_transmitters] + 1);
  for (const CspParcel *parcel = parcels->parcels; parcel < end; parcel++)
    for (guint i = 0; i < parcel->n_servers; i++)
      parcels->by_server[next[parcel->servers[i]]++] = parcel;
}

CspParcels *
csp_parcels_new (CspField *field, const GArray *plots, const CspPeople *people, const CspWorkers *workers)
{
  g_autoptr (CspParcels) parcels = g_new0 (CspParcels, 1);

  parcels->field = csp_field_ref (field);
  parcels->n = (gsize) plots->len * CSP_LANES;
  parcels->parcels = g_new0 (CspParcel, parcels->n);
  if (!csp_parallel_for (workers, plots->len, cut_plot, &(Job){ parcels, plots, people }))
    return NULL;
  index_by_server (parcels, field->network->n);
  return g_steal_pointer (&parcels);
}

void
csp_parcels_free (CspParcels *parcels)
{
  for (gsize i = 0; i < parcels->n; i++)
    {
      csp_plot_clear (&parcels->parcels[i].plot);
      g_free (parcels->parcels[i].servers);
    }
  csp_field_unref (parcels->field);
  g_free (parcels->parcels);
  g_free (parcels->first);
  g_free (parcels->by_server);
  g_free (parcels);
}

gboolean
csp_parcels_contain (const CspParcels *parcels, guint32 server, CspXY at)
{
  for (gsize i = parcels->first[server]; i < parcels->first[server + 1]; i++)
    if (csp_box_contains (parcels->by_server[i]->plot.box, at))
      return csp_plot_contains (&parcels->by_server[i]->plot, at);
  return FALSE;
}
