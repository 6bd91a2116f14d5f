/* The model of the 1998 report: signals fall with distance in the plane to the power of gamma. */
#include "csp-loss-model.h"

static CspPathLoss
law (const CspRadio *radio, G_GNUC_UNUSED gdouble mast_height_m)
{
  return (CspPathLoss){ 1, { csp_loss_line_by_ground (1, 0, 10 * radio->gamma) } };
}

static const char *
own_warning (const CspRadio *radio)
{
  return radio->noise ? _ ("The power law loses nothing over the first metre, so it overstates signals against noise.")
                      : NULL;
}

const CspLossModel csp_loss_power_law = { .law = law, .is_flat = TRUE, .own_warning = own_warning };
