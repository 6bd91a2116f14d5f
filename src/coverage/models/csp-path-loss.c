#include "csp-path-loss.h"

#define LIGHT_M_PER_S 299792458.0

/* Nearer than these, the loss stops falling. The power law has no unit of length, so its limit is merely tiny. */
#define LEAST_SLANT2 1.0
#define LEAST_GROUND2 1e-18

CspLossLine
csp_loss_line_by_ground (gdouble distance_m, gdouble loss_db, gdouble per_decade_db)
{
  return (CspLossLine){ .at_1m_db = loss_db - per_decade_db * log10 (distance_m),
                        .per_neper_db = per_decade_db / (2 * G_LN10),
                        .least2 = LEAST_GROUND2,
                        .to2 = INFINITY };
}

CspLossLine
csp_loss_line_by_slant (gdouble distance_m, gdouble loss_db, gdouble per_decade_db, gdouble drop_m)
{
  CspLossLine line = csp_loss_line_by_ground (distance_m, loss_db, per_decade_db);

  line.drop2 = drop_m * drop_m;
  line.least2 = LEAST_SLANT2;
  return line;
}

CspLossLine
csp_loss_line_of_free_space (gdouble frequency_mhz, gdouble drop_m)
{
  return csp_loss_line_by_slant (1, 20 * log10 (4 * G_PI * frequency_mhz * 1e6 / LIGHT_M_PER_S), 20, drop_m);
}

gdouble
csp_path_loss_db (const CspPathLoss *law, gdouble ground2)
{
  gdouble loss_db = -INFINITY;

  for (const CspLossLine *line = law->lines; line < law->lines + law->n_lines; line++)
    {
      gdouble distance2 = csp_loss_line_distance2 (line, ground2);

      if (csp_loss_line_holds (line, distance2))
        loss_db = fmax (loss_db, csp_loss_line_db (line, distance2, log (distance2)));
    }
  return loss_db;
}
