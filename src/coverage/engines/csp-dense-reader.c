#include "csp-dense-reader.h"

#include "csp-lane-levels.h"
#include "csp-number.h"

struct _CspDenseReader
{
  const CspField *field;
  const CspPlan *plan;
  CspChannelSet *used;
  guint32 *slots; /* by channel: its place among those in use */
};

typedef struct
{
  CspSpots spots;
  guint32 servers[CSP_BATCH_SPOTS];
  gfloat signal_dbm[CSP_BATCH_SPOTS];
  gfloat *sums; /* by slot and point: the power on that channel, as a share of the signal */
} Batch;

/* Returns FALSE if none of the points has a server. */
static gboolean
start_batch (const CspDenseReader *reader, const CspPoint *points, gsize n, Batch *batch)
{
  gboolean is_done[CSP_BATCH_SPOTS] = { 0 }, has_server = FALSE;
  gfloat dbm[CSP_BATCH_SPOTS];

  for (gsize p = 0; p < CSP_BATCH_SPOTS; p++)
    {
      batch->servers[p] = p < n ? points[p].server : CSP_NO_SERVER;
      batch->signal_dbm[p] = 0;
      has_server |= batch->servers[p] != CSP_NO_SERVER;
    }
  if (!has_server)
    return FALSE;
  csp_spots_set (&batch->spots, reader->field->propagation, csp_field_maps (reader->field), &points->at,
                 sizeof (CspPoint), n);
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
sum_by_channel (const CspDenseReader *reader, Batch *batch)
{
  const guint32 *first = reader->field->first_carrier;
  gfloat shares[CSP_BATCH_SPOTS];

  memset (batch->sums, 0, (gsize) reader->used->n * CSP_BATCH_SPOTS * sizeof (gfloat));
  for (guint32 t = 0; t < reader->field->network->n; t++)
    {
      csp_levels_share (&batch->spots, t, batch->signal_dbm, shares);
      for (guint32 c = first[t]; c < first[t + 1]; c++)
        {
          gfloat *sums = batch->sums + (gsize) reader->slots[reader->plan->channels[c]] * CSP_BATCH_SPOTS;

          for (gsize p = 0; reader->plan->channels[c] != 0 && p < batch->spots.n; p += CSP_LANES)
            csp_floats_store (sums + p, csp_floats_load (sums + p)
                                            + csp_floats_where (*(const CspMask *) (batch->servers + p) != (gint32) t,
                                                                csp_floats_load (shares + p)));
        }
    }
}

static CspReading
read_point (const CspDenseReader *reader, const Batch *batch, gsize p, gdouble slack)
{
  const CspField *field = reader->field;
  const guint32 *first = field->first_carrier + batch->servers[p];
  gdouble noise = field->radio.noise ? csp_from_db (csp_field_noise_dbm (field) - batch->signal_dbm[p]) : 0, worst = -1;
  guint32 worst_carrier = first[0];

  for (guint32 c = first[0]; c < first[1]; c++)
    {
      gint32 channel = reader->plan->channels[c];
      gdouble sum = channel != 0 ? noise : INFINITY;

      for (gsize slot = 0; slot < reader->used->n; slot++)
        sum += batch->sums[slot * CSP_BATCH_SPOTS + p] * field->leakage[ABS (reader->used->channels[slot] - channel)];
      sum *= csp_field_strictness (field, batch->servers[p], c);
      worst_carrier = sum > worst ? c : worst_carrier;
      worst = MAX (worst, sum);
    }
  return (CspReading){ { (gfloat) (worst / slack), (gfloat) (worst * slack) }, worst_carrier };
}

void
csp_dense_reader_read (const CspDenseReader *reader, const CspPoint *points, gsize n, CspReading *readings)
{
  g_autofree gfloat *sums = g_new (gfloat, (gsize) reader->used->n * CSP_BATCH_SPOTS);
  /* Each transmitter that is added in single precision rounds the sum once more. */
  gdouble slack = csp_from_db (2 * reader->field->error_db) * (1 + FLT_EPSILON * (gdouble) reader->plan->n / 2);
  Batch batch = { .sums = sums };

  for (gsize first = 0; first < n; first += CSP_BATCH_SPOTS)
    {
      gsize count = MIN (CSP_BATCH_SPOTS, n - first);

      if (!start_batch (reader, points + first, count, &batch))
        continue;
      sum_by_channel (reader, &batch);
      for (gsize p = 0; p < count; p++)
        if (batch.servers[p] != CSP_NO_SERVER)
          readings[first + p] = read_point (reader, &batch, p, slack);
    }
}

CspDenseReader *
csp_dense_reader_new (const CspField *field, const CspPlan *plan)
{
  CspDenseReader *reader = g_new (CspDenseReader, 1);
  g_autofree gint32 *channels = g_new (gint32, plan->n);

  /* So that there is a channel even if no carrier has one. */
  for (guint c = 0; c < plan->n; c++)
    channels[c] = MAX (plan->channels[c], 1);
  *reader =
      (CspDenseReader){ field, plan, csp_channel_set_new (channels, plan->n), g_new0 (guint32, CSP_MAX_CHANNEL + 1) };
  for (guint slot = 0; slot < reader->used->n; slot++)
    reader->slots[reader->used->channels[slot]] = slot;
  return reader;
}

void
csp_dense_reader_free (CspDenseReader *reader)
{
  csp_channel_set_unref (reader->used);
  g_free (reader->slots);
  g_free (reader);
}
