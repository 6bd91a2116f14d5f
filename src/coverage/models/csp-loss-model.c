#include "csp-loss-model.h"

extern const CspLossModel csp_loss_power_law, csp_loss_free_space, csp_loss_hata, csp_loss_cost231, csp_loss_uma,
    csp_loss_rma_los, csp_loss_rma_nlos, csp_loss_bullington, csp_loss_p1812;

const CspLossModel *
csp_loss_model_of (CspLossKind kind)
{
  static const CspLossModel *const models[] = {
    [CSP_LOSS_POWER_LAW] = &csp_loss_power_law, [CSP_LOSS_FREE_SPACE] = &csp_loss_free_space,
    [CSP_LOSS_HATA_CITY] = &csp_loss_hata,      [CSP_LOSS_HATA_LARGE_CITY] = &csp_loss_hata,
    [CSP_LOSS_HATA_SUBURBAN] = &csp_loss_hata,  [CSP_LOSS_HATA_OPEN] = &csp_loss_hata,
    [CSP_LOSS_COST231] = &csp_loss_cost231,     [CSP_LOSS_COST231_METROPOLIS] = &csp_loss_cost231,
    [CSP_LOSS_UMA_LOS] = &csp_loss_uma,         [CSP_LOSS_UMA_NLOS] = &csp_loss_uma,
    [CSP_LOSS_RMA_LOS] = &csp_loss_rma_los,     [CSP_LOSS_RMA_NLOS] = &csp_loss_rma_nlos,
    [CSP_LOSS_TERRAIN] = &csp_loss_bullington,  [CSP_LOSS_P1812] = &csp_loss_p1812,
  };

  return models[kind];
}
