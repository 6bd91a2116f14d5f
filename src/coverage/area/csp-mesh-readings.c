#include "csp-mesh-readings.h"

#include "csp-lane-levels.h"
#include "csp-number.h"

#define BATCHES_PER_ITEM 16

typedef struct
{
  const CspField *field;
  const CspMesh *mesh;
  const guint32 *servers;
  const CspPlan *plan;
  CspChannelSet *used;
  guint32 *slots; /* by channel: its place among those in use */
  CspReading *readings;
} Pass;

/* Some consecutive cells. */
typedef struct
{
  CspSpots spots;
  guint32 servers[CSP_BATCH_SPOTS];
  gfloat signal_dbm[CSP_BATCH_SPOTS];
  gfloat *sums; /* by slot and cell: the power on that channel, as a share of the signal */
} Batch;

/* Returns FALSE if none of the cells is a part of the area. */
static gboolean
start_batch (const Pass *pass, gsize first, gsize n, Batch *batch)
{
  CspXY centres[CSP_BATCH_SPOTS];
  gboolean is_done[CSP_BATCH_SPOTS] = { 0 }, has_server = FALSE;
  gfloat dbm[CSP_BATCH_SPOTS];

  for (gsize p = 0; p < CSP_BATCH_SPOTS; p++)
    {
      centres[p] = csp_mesh_centre (pass->mesh, first + MIN (p, n - 1));
      batch->servers[p] = p < n ? pass->servers[first + p] : CSP_NO_SERVER;
      batch->signal_dbm[p] = 0;
      has_server |= batch->servers[p] != CSP_NO_SERVER;
    }
  if (!has_server)
    return FALSE;
  csp_spots_set (&batch->spots, pass->field->propagation, csp_field_maps (pass->field), centres, sizeof (CspXY), n);
  for (gsize p = 0; p < n; p++)
    if (!is_done[p] && batch->servers[p] != CSP_NO_SERVER)
      {
        csp_levels_at (&batch->spots, batch->servers[p], dbm);
        for (gsize other = p; other < n; other++)
          if (batch->servers[other] == batch->servers[p])
            {
              batch->signal_dbm[other] = dbm[other];
              is_done[other] = TRUE;
            }
      }
  return TRUE;
}

CSP_VECTORISED static void
sum_by_channel (const Pass *pass, Batch *batch)
{
  const guint32 *first = pass->field->first_carrier;
  gfloat shares[CSP_BATCH_SPOTS];

  memset (batch->sums, 0, (gsize) pass->used->n * CSP_BATCH_SPOTS * sizeof (gfloat));
  for (guint32 t = 0; t < pass->field->network->n; t++)
    {
      csp_levels_share (&batch->spots, t, batch->signal_dbm, shares);
      for (guint32 c = first[t]; c < first[t + 1]; c++)
        {
          gfloat *sums = batch->sums + (gsize) pass->slots[pass->plan->channels[c]] * CSP_BATCH_SPOTS;

          for (gsize p = 0; pass->plan->channels[c] != 0 && p < batch->spots.n; p += CSP_LANES)
            csp_floats_store (sums + p, csp_floats_load (sums + p)
                                            + csp_floats_where (*(const CspMask *) (batch->servers + p) != (gint32) t,
                                                                csp_floats_load (shares + p)));
        }
    }
}

static CspReading
read_cell (const Pass *pass, const Batch *batch, gsize p, gdouble slack)
{
  const CspField *field = pass->field;
  const guint32 *first = field->first_carrier + batch->servers[p];
  gdouble noise = field->radio.noise ? csp_from_db (csp_field_noise_dbm (field) - batch->signal_dbm[p]) : 0, worst = -1;
  guint32 worst_carrier = first[0];

  for (guint32 c = first[0]; c < first[1]; c++)
    {
      gint32 channel = pass->plan->channels[c];
      gdouble sum = channel != 0 ? noise : INFINITY;

      for (gsize slot = 0; slot < pass->used->n; slot++)
        sum += batch->sums[slot * CSP_BATCH_SPOTS + p] * field->leakage[ABS (pass->used->channels[slot] - channel)];
      worst_carrier = sum > worst ? c : worst_carrier;
      worst = MAX (worst, sum);
    }
  return (CspReading){ { (gfloat) (worst / slack), (gfloat) (worst * slack) }, worst_carrier };
}

static void
read_cells (gsize item, G_GNUC_UNUSED guint thread, gpointer data)
{
  const Pass *pass = data;
  g_autofree gfloat *sums = g_new (gfloat, (gsize) pass->used->n * CSP_BATCH_SPOTS);
  gsize end = MIN ((item + 1) * BATCHES_PER_ITEM * CSP_BATCH_SPOTS, csp_mesh_count (pass->mesh));
  /* Each transmitter that is added in single precision rounds the sum once more. */
  gdouble slack = csp_from_db (2 * pass->field->error_db) * (1 + FLT_EPSILON * (gdouble) pass->plan->n / 2);
  Batch batch = { .sums = sums };

  for (gsize first = item * BATCHES_PER_ITEM * CSP_BATCH_SPOTS; first < end; first += CSP_BATCH_SPOTS)
    {
      gsize n = MIN (CSP_BATCH_SPOTS, end - first);

      if (!start_batch (pass, first, n, &batch))
        continue;
      sum_by_channel (pass, &batch);
      for (gsize p = 0; p < n; p++)
        if (batch.servers[p] != CSP_NO_SERVER)
          pass->readings[first + p] = read_cell (pass, &batch, p, slack);
    }
}

CspReading *
csp_mesh_read (const CspArea *area, const CspPlan *plan, const CspWorkers *workers)
{
  const gsize cells_per_item = (gsize) BATCHES_PER_ITEM * CSP_BATCH_SPOTS, n_cells = csp_mesh_count (area->mesh);
  g_autofree gint32 *channels = g_new (gint32, plan->n);
  g_autofree guint32 *slots = g_new0 (guint32, CSP_MAX_CHANNEL + 1);
  g_autofree CspReading *readings = g_new (CspReading, n_cells);

  /* So that there is a channel even if no carrier has one. */
  for (guint c = 0; c < plan->n; c++)
    channels[c] = MAX (plan->channels[c], 1);

  g_autoptr (CspChannelSet) used = csp_channel_set_new (channels, plan->n);
  Pass pass = { area->field, area->mesh, csp_area_survey (area, CSP_SURVEY_STANDARD, NULL)->servers, plan, used,
                slots,       readings };
  for (guint slot = 0; slot < used->n; slot++)
    slots[used->channels[slot]] = slot;
  return csp_parallel_for (workers, (n_cells + cells_per_item - 1) / cells_per_item, read_cells, &pass)
             ? g_steal_pointer (&readings)
             : NULL;
}
