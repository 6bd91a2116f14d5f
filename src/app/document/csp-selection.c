#include "csp-selection.h"

#include "csp-xy-hash.h"

GArray *
csp_selection_new (guint first, guint n)
{
  GArray *selection = g_array_sized_new (FALSE, FALSE, sizeof (guint32), n);

  for (guint32 t = first; t < first + n; t++)
    g_array_append_val (selection, t);
  return selection;
}

GArray *
csp_selection_new_marked (const CspNetwork *network, const guint8 *chosen)
{
  GArray *selection = csp_selection_new (0, 0);

  for (guint32 t = 0; t < network->n; t++)
    if (chosen[t])
      g_array_append_val (selection, t);
  return selection;
}

guint8 *
csp_selection_mark (const GArray *selection, const CspNetwork *network)
{
  guint8 *chosen = g_new0 (guint8, network->n + 1);

  for (guint i = 0; i < selection->len; i++)
    chosen[g_array_index (selection, guint32, i)] = TRUE;
  return chosen;
}

GArray *
csp_selection_add_box (const GArray *selection, const CspNetwork *network, CspBox box)
{
  g_autofree guint8 *chosen = csp_selection_mark (selection, network);

  for (guint t = 0; t < network->n; t++)
    chosen[t] |= csp_box_contains (box, network->transmitters[t].at);
  return csp_selection_new_marked (network, chosen);
}

GArray *
csp_selection_add_masts (const GArray *selection, const CspNetwork *network)
{
  g_autoptr (GHashTable) spots = g_hash_table_new (csp_xy_hash, csp_xy_equal);
  g_autofree guint8 *chosen = g_new (guint8, network->n + 1);

  for (guint i = 0; i < selection->len; i++)
    g_hash_table_add (spots, &network->transmitters[g_array_index (selection, guint32, i)].at);
  for (guint t = 0; t < network->n; t++)
    chosen[t] = g_hash_table_contains (spots, &network->transmitters[t].at);
  return csp_selection_new_marked (network, chosen);
}

GArray *
csp_selection_toggle (const GArray *selection, const CspNetwork *network, guint transmitter)
{
  g_autofree guint8 *chosen = csp_selection_mark (selection, network);

  chosen[transmitter] = !chosen[transmitter];
  return csp_selection_new_marked (network, chosen);
}

/* Whether each selected transmitter is where it was in the list, even if it has been moved or renamed. */
static gboolean
keeps_places (const GArray *selection, const CspNetwork *from, const CspNetwork *to)
{
  for (guint i = 0; i < selection->len; i++)
    {
      guint32 t = g_array_index (selection, guint32, i);

      if (t >= to->n)
        return FALSE;
      if (from->transmitters[t].id != to->transmitters[t].id
          && (from->n != to->n || csp_xy_distance2 (from->transmitters[t].at, to->transmitters[t].at) > 0))
        return FALSE;
    }
  return TRUE;
}

GArray *
csp_selection_follow (GArray *selection, const CspNetwork *from, const CspNetwork *to)
{
  g_autoptr (GHashTable) index = NULL;
  g_autofree guint8 *chosen = NULL;

  if (keeps_places (selection, from, to))
    return g_array_ref (selection);
  index = csp_network_index_ids (to);
  /* The index counts from 1, which leaves place 0 for those that are gone. */
  chosen = g_new0 (guint8, to->n + 1);
  for (guint i = 0; i < selection->len; i++)
    chosen[GPOINTER_TO_UINT (
        g_hash_table_lookup (index, from->transmitters[g_array_index (selection, guint32, i)].id))] = TRUE;
  return csp_selection_new_marked (to, chosen + 1);
}

static gint
compare_transmitters (gconstpointer a, gconstpointer b)
{
  return (*(const guint32 *) a > *(const guint32 *) b) - (*(const guint32 *) a < *(const guint32 *) b);
}

gboolean
csp_selection_contains (GArray *selection, guint32 transmitter)
{
  return selection->len > 0
         && bsearch (&transmitter, selection->data, selection->len, sizeof transmitter, compare_transmitters) != NULL;
}
