#include "csp-envelope.h"

#include "csp-number.h"

/* Covers the rounding of distances and powers. */
#define SLACK (1 + 1e-9)
/* A distance lies somewhere within its step, which on average lowers the power to this share. */
#define WITHIN_STEP 0.75
#define BEARINGS 12

/* 1, 1.5, 2, 3, 4, … times the first: the numbers whose mantissa has one bit. */
static gdouble
step_distance2 (const CspEnvelope *envelope, guint step)
{
  return ldexp (step % 2 == 0 ? 1 : 1.5, (gint) step / 2) / envelope->per_least2;
}

/* The mean over all bearings, as a share of the peak. */
static gdouble
mean_gain (const CspEmitter *emitter)
{
  gdouble sum = 0;

  if (emitter->beam == CSP_BEAM_ALL_ROUND)
    return 1;
  for (guint i = 0; i < BEARINGS; i++)
    sum += csp_from_db (csp_aim_flat_gain_dbi (&emitter->aim, 360.0 * i / BEARINGS) - emitter->aim.antenna->gain_dbi);
  return sum / BEARINGS;
}

/* The path gain at each step. Masts of one height share it. */
static const gdouble *
path_gains (CspEnvelope *envelope, const CspMast *mast, GHashTable *by_height)
{
  gdouble *gains = g_hash_table_lookup (by_height, &mast->place.height_m);

  if (gains != NULL)
    return gains;
  gains = g_new (gdouble, CSP_ENVELOPE_STEPS);
  for (guint step = 0; step < CSP_ENVELOPE_STEPS; step++)
    {
      gains[step] = SLACK * csp_from_db (-csp_path_loss_db (&mast->law, step_distance2 (envelope, step)));
      envelope->gain[step] = MAX (envelope->gain[step], gains[step]);
    }
  g_hash_table_insert (by_height, (gpointer) &mast->place.height_m, gains);
  return gains;
}

CspEnvelope *
csp_envelope_new (const CspPropagation *propagation, const CspNetwork *network, const CspSiteTree *tree, CspBox box)
{
  const guint typical_step = CSP_ENVELOPE_STEPS - 8;
  g_autoptr (GHashTable) by_height = g_hash_table_new_full (g_double_hash, g_double_equal, NULL, g_free);
  g_autofree gdouble *total_mw = g_new0 (gdouble, tree->n_nodes);
  CspEnvelope *envelope = g_new (CspEnvelope, 1);

  *envelope = (CspEnvelope){
    .per_least2 = ldexp (1, CSP_ENVELOPE_STEPS / 2) / MAX (csp_box_farthest2 (box, tree->nodes[0].box), G_MINFLOAT),
    .peak_mw = g_new0 (gdouble, (gsize) tree->n_nodes * CSP_ENVELOPE_STEPS),
    .crowd = g_new (gfloat, tree->n_nodes),
  };
  /* Children come after their parent, so this goes backwards. */
  for (gsize index = tree->n_nodes; index-- > 0;)
    {
      const CspSiteNode *node = &tree->nodes[index];
      gdouble *peak_mw = envelope->peak_mw + index * CSP_ENVELOPE_STEPS;

      for (guint step = 0; node->right != 0 && step < CSP_ENVELOPE_STEPS; step++)
        peak_mw[step] = MAX (peak_mw[CSP_ENVELOPE_STEPS + step],
                             envelope->peak_mw[(gsize) node->right * CSP_ENVELOPE_STEPS + step]);
      if (node->right != 0)
        total_mw[index] = total_mw[index + 1] + total_mw[node->right];
      for (guint32 i = node->first; node->right == 0 && i < node->end; i++)
        {
          const CspEmitter *emitter = &propagation->emitters[tree->order[i]];
          const gdouble *gains = path_gains (envelope, emitter->mast, by_height);
          gdouble sent_mw = emitter->peak_mw;

          for (guint step = 0; step < CSP_ENVELOPE_STEPS; step++)
            peak_mw[step] = MAX (peak_mw[step], sent_mw * gains[step]);
          total_mw[index] +=
              network->transmitters[tree->order[i]].demand * mean_gain (emitter) * sent_mw * gains[typical_step];
        }
      envelope->crowd[index] = (gfloat) (WITHIN_STEP * total_mw[index] / MAX (peak_mw[typical_step], G_MINDOUBLE));
    }
  return envelope;
}

void
csp_envelope_free (CspEnvelope *envelope)
{
  g_free (envelope->peak_mw);
  g_free (envelope->crowd);
  g_free (envelope);
}
