#include "csp-result-tables.h"

#include "csp-csv-writer.h"
#include "csp-number.h"

#define DECIMALS 3

/* An empty cell unless @known. */
static void
add_if (CspCsv *csv, gboolean known, gint32 value)
{
  if (known)
    csp_csv_add_integer (csv, value);
  else
    csp_csv_add_text (csv, NULL);
}

/* With a NAN @load, the point is out of reach. */
static void
add_point (CspCsv *csv, CspProjection *projection, const CspScene *scene, const CspPlan *plan, CspPoint point,
           gdouble load)
{
  gint32 channel = plan->channels[scene->carriers->first[point.server]];

  csp_csv_add_position (csv, projection, point.at);
  csp_csv_add_text (csv, scene->network->transmitters[point.server].id);
  csp_csv_add_text (csv, csp_channel_name (&scene->network->numbering, channel).text);
  csp_csv_add_fixed (csv, csp_to_db (scene->nominal_sigma / load), DECIMALS);
  add_if (csv, !isnan (load), load <= CSP_COVERED_LOAD);
  csp_csv_add_fixed (csv, point.weight, scene->requirement.population != NULL || scene->area != NULL ? DECIMALS : 0);
  csp_csv_end_row (csv);
}

gboolean
csp_points_write (const char *path, const CspScene *scene, const CspPlan *plan, const CspEvaluation *evaluation,
                  GError **error)
{
  static const char *const columns[] = { "server", "channel", "sir_db", "covered", "weight" };
  g_autoptr (CspProjection) projection = csp_projection_new_for_network (scene->network, error);
  g_autoptr (CspCsv) csv = csp_csv_new (NULL);
  const CspPoints *points = scene->points;

  if (projection == NULL)
    return FALSE;
  csp_csv_add_position_header (csv, projection);
  for (gsize i = 0; i < G_N_ELEMENTS (columns); i++)
    csp_csv_add_text (csv, columns[i]);
  csp_csv_end_row (csv);
  for (gsize i = 0; i < points->n; i++)
    add_point (csv, projection, scene, plan, points->points[i], evaluation->loads[i]);
  for (guint i = 0; points->out_of_reach != NULL && i < points->out_of_reach->len; i++)
    add_point (csv, projection, scene, plan, g_array_index (points->out_of_reach, CspPoint, i), NAN);
  return csp_csv_save (csv, path, error);
}

gboolean
csp_progress_write (const char *path, const GArray *history, GError **error)
{
  g_autoptr (CspCsv) csv = csp_csv_new ("seconds,span,coverage,best_span,lower_bound");

  for (guint i = 0; i < history->len; i++)
    {
      const CspSample *sample = &g_array_index (history, CspSample, i);

      csp_csv_add_fixed (csv, sample->seconds, DECIMALS);
      csp_csv_add_integer (csv, sample->span);
      csp_csv_add_number (csv, sample->coverage_percent);
      add_if (csv, sample->best_span >= 0, sample->best_span);
      add_if (csv, sample->lower_bound >= 0, sample->lower_bound);
      csp_csv_end_row (csv);
    }
  return csp_csv_save (csv, path, error);
}

/* Pairs off the channels that stay, and then what is left of @before with what is left of @after. */
static void
list_changes_of (guint transmitter, guint demand, const gint32 *before, const gint32 *after, GArray *changes)
{
  gboolean old_stays[CSP_MAX_DEMAND], new_stays[CSP_MAX_DEMAND];

  memset (old_stays, 0, demand * sizeof *old_stays);
  memset (new_stays, 0, demand * sizeof *new_stays);
  for (guint i = 0; i < demand; i++)
    for (guint j = 0; j < demand && !old_stays[i]; j++)
      if (!new_stays[j] && before[i] == after[j])
        old_stays[i] = new_stays[j] = TRUE;
  for (guint i = 0, j = 0; i < demand; i++)
    {
      if (old_stays[i])
        continue;
      while (new_stays[j])
        j++;

      CspChange change = { transmitter, before[i], after[j++] };
      g_array_append_val (changes, change);
    }
}

GArray *
csp_changes_list (const CspNetwork *network, const CspPlan *before, const CspPlan *after)
{
  GArray *changes = g_array_new (FALSE, FALSE, sizeof (CspChange));

  for (guint t = 0, carrier = 0; t < network->n; carrier += network->transmitters[t++].demand)
    list_changes_of (t, network->transmitters[t].demand, before->channels + carrier, after->channels + carrier,
                     changes);
  return changes;
}

gboolean
csp_changes_write (const char *path, const CspNetwork *network, const CspPlan *before, const CspPlan *after,
                   GError **error)
{
  g_autoptr (GArray) changes = csp_changes_list (network, before, after);
  g_autoptr (CspCsv) csv = csp_csv_new ("id,old_channel,new_channel");

  for (guint i = 0; i < changes->len; i++)
    {
      const CspChange *change = &g_array_index (changes, CspChange, i);

      csp_csv_add_text (csv, network->transmitters[change->transmitter].id);
      csp_csv_add_text (csv, csp_channel_name (&network->numbering, change->before).text);
      csp_csv_add_text (csv, csp_channel_name (&network->numbering, change->after).text);
      csp_csv_end_row (csv);
    }
  return csp_csv_save (csv, path, error);
}
