#include "csp-foreign.h"

#include "csp-row-filter.h"

/* A row for each transmitter, with its id and its attributes. */
static CspTable *
tabulate (const CspNetwork *network, GError **error)
{
  g_autoptr (CspTable) table = csp_table_new (network->name);

  for (guint t = 0; t < network->n; t++)
    {
      csp_table_add_cell (table, network->transmitters[t].id, -1);
      for (guint i = 0; i < network->n_attributes; i++)
        csp_table_add_cell (table, csp_attributes_get (network->transmitters[t].attributes, i), -1);
      /* A row of empty cells would be dropped. */
      csp_table_add_cell (table, "-", -1);
      if (!csp_table_end_row (table, t + 1, error))
        return NULL;
    }
  return g_steal_pointer (&table);
}

gboolean
csp_project_mark_foreign (CspProject *project, GStrv filters, GError **error)
{
  g_autoptr (CspNetwork) network = csp_network_copy (project->network);
  g_autoptr (CspTable) table = tabulate (network, error);
  g_autofree CspColumn *columns = g_new0 (CspColumn, network->n_attributes + 1);
  CspColumnList list = { network->name, columns, network->n_attributes + 1 };
  guint n_passed = 0, n_own = 0;

  for (guint i = 0; i < list.n; i++)
    columns[i].name = i > 0 ? network->attribute_names[i - 1] : (char *) "id";

  g_autoptr (CspRowFilter) filter = table != NULL ? csp_row_filter_new (table, list, filters, error) : NULL;
  if (filter == NULL)
    return FALSE;
  for (guint t = 0; t < network->n; t++)
    {
      gboolean passes = csp_row_filter_keeps_row (filter, t);

      network->transmitters[t].foreign |= passes;
      n_passed += passes;
      n_own += !network->transmitters[t].foreign;
    }
  if (n_passed == 0 || n_own == 0)
    return csp_fail (error, CSP_ERROR_OPTION,
                     n_passed == 0 ? _ ("no transmitter passes the filter for foreign ones (--foreign)")
                                   : _ ("all transmitters are foreign, so there is nothing to plan"));
  csp_project_set_network (project, network);
  return TRUE;
}

static gboolean
is_free_foreign (const CspTransmitter *transmitter)
{
  return transmitter->foreign && (transmitter->locked == NULL || transmitter->locked->n < transmitter->demand);
}

gboolean
csp_network_has_free_foreign (const CspNetwork *network)
{
  for (guint t = 0; t < network->n; t++)
    if (is_free_foreign (&network->transmitters[t]))
      return TRUE;
  return FALSE;
}

/* Its locks, and as many of its @planned channels as it has further carriers. */
static CspChannelSet *
complete_locks (const CspTransmitter *transmitter, const gint32 *planned)
{
  g_autofree gint32 *channels = g_new (gint32, transmitter->demand);
  guint n = 0;

  for (; transmitter->locked != NULL && n < transmitter->locked->n; n++)
    channels[n] = transmitter->locked->channels[n];
  for (guint i = 0; planned != NULL && i < transmitter->demand && n < transmitter->demand; i++)
    if (planned[i] != 0 && (transmitter->locked == NULL || !csp_channel_set_contains (transmitter->locked, planned[i])))
      channels[n++] = planned[i];
  return csp_channel_set_new (channels, n);
}

gboolean
csp_project_lock_foreign (CspProject *project, const CspPlan *plan, GError **error)
{
  g_autoptr (CspNetwork) network = csp_network_copy (project->network);

  for (guint t = 0, first = 0; t < network->n; first += network->transmitters[t++].demand)
    {
      CspTransmitter *transmitter = &network->transmitters[t];

      if (!is_free_foreign (transmitter))
        continue;

      CspChannelSet *locked = complete_locks (transmitter, plan != NULL ? plan->channels + first : NULL);
      csp_channel_set_unref (transmitter->locked);
      transmitter->locked = locked;
      if (is_free_foreign (transmitter))
        return csp_fail (error, CSP_ERROR_INPUT,
                         _ ("the foreign transmitter “%s” lacks a channel: give it in a channel column, or in a plan "
                            "(--foreign-plan)"),
                         transmitter->id);
    }
  csp_project_set_network (project, network);
  return TRUE;
}
