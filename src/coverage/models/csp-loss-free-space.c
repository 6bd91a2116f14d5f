/* Free space, as in ITU-R P.525. */
#include "csp-loss-model.h"

static CspPathLoss
law (const CspRadio *radio, gdouble mast_height_m)
{
  gdouble drop_m = mast_height_m - radio->receiver_height_m;

  return (CspPathLoss){ 1, { csp_loss_line_of_free_space (radio->frequency_mhz, drop_m) } };
}

const CspLossModel csp_loss_free_space = { .law = law };
