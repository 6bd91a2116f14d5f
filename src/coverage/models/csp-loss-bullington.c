/* The `terrain` model: free space, and Bullington's diffraction over the ground between the two ends. */
#include "csp-diffraction.h"
#include "csp-loss-model.h"
#include "csp-map-order.h"

static CspLosses
path (const CspRadio *radio, const CspMastPlace *mast, CspXY to)
{
  CspPath ends = { .length_m = sqrt (csp_xy_distance2 (mast->at, to)),
                   .start_m = csp_terrain_height_m (radio->terrain, mast->at) + mast->height_m,
                   .end_m = csp_terrain_height_m (radio->terrain, to) + radio->receiver_height_m,
                   .frequency_mhz = radio->frequency_mhz,
                   .k_factor = CSP_STANDARD_K_FACTOR };
  gdouble loss_db =
      csp_free_space_db (radio->frequency_mhz, hypot (ends.length_m, mast->height_m - radio->receiver_height_m))
      + csp_terrain_diffraction_db (radio->terrain, mast->at, to, &ends);

  return (CspLosses){ loss_db, loss_db };
}

const CspLossModel csp_loss_bullington = {
  .fill_map = csp_bullington_fill_map,
  .path = path,
  .valid = { .mhz = { 30, 6000 }, .distance_m = { 250, 3e6 } },
};
