/* Recommendation ITU-R P.1812. Its equations and its ray sweep are in ../terrain. */
#include "csp-loss-model.h"
#include "csp-map-order.h"

const CspLossModel csp_loss_p1812 = {
  .fill_map = csp_p1812_fill_map,
  .valid = { .mhz = { 30, 6000 }, .mast_m = { 1, 3000 }, .receiver_m = { 1, 3000 }, .distance_m = { 250, 3e6 } },
};
