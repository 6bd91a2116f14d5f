/* The closed-form laws of path loss, reduced to a few constants for each mast height.
 *
 * Every law is continuous and never falls with distance, which the area certificate relies on. */
#pragma once

#include "csp-radio.h"

/* Nearer than these, the loss stops falling. The power law has no unit of length, so its limit is merely tiny. */
#define CSP_MIN_SLANT2 1.0
#define CSP_MIN_GROUND2 1e-18

/* at_1m_db + per_neper_db · ln (d²), with d in metres. Squares spare the callers a root. */
typedef struct
{
  gdouble at_1m_db, per_neper_db;
} CspLossLine;

typedef struct
{
  gdouble drop2;         /* the square of the mast's height above the receiver */
  gdouble breakpoint2;   /* `near` holds up to this squared slant distance, and `far` beyond */
  CspLossLine near, far; /* in line of sight, by slant distance */
  gdouble near_per_m_db; /* added to `near` */
  CspLossLine shadowed;  /* by slant distance; it holds where it is the larger */
  CspLossLine ground;    /* by ground distance; it holds where it is the larger */

} CspPathLoss;

/* The law of @radio for a mast of @height_m. With terrain it is the free-space part. */
CspPathLoss csp_path_loss_for (const CspRadio *radio, gdouble height_m);

/* The loss at the square of a ground distance. Always finite. */
gdouble csp_path_loss_db (const CspPathLoss *law, gdouble ground2);

static inline gdouble
csp_loss_line_at (CspLossLine line, gdouble log_distance2)
{
  return line.at_1m_db + line.per_neper_db * log_distance2;
}

static inline gdouble
csp_path_loss_slant2 (const CspPathLoss *law, gdouble ground2)
{
  return MAX (ground2 + law->drop2, CSP_MIN_SLANT2);
}

/* csp_path_loss_db() for a caller that takes its logarithms in bulk. */
static inline gdouble
csp_path_loss_from_logs_db (const CspPathLoss *law, gdouble slant2, gdouble log_slant2, gdouble log_ground2)
{
  gboolean is_near = slant2 <= law->breakpoint2;
  gdouble loss_db = csp_loss_line_at (is_near ? law->near : law->far, log_slant2);
  gdouble shadowed_db = csp_loss_line_at (law->shadowed, log_slant2),
          ground_db = csp_loss_line_at (law->ground, log_ground2);

  if (law->near_per_m_db > 0 && is_near)
    loss_db += law->near_per_m_db * sqrt (slant2);
  loss_db = MAX (loss_db, shadowed_db);
  return MAX (loss_db, ground_db);
}

/* Thermal noise at 290 K in @bandwidth_hz, raised by the receiver's noise figure. */
gdouble csp_thermal_noise_dbm (gdouble bandwidth_hz, gdouble noise_figure_db);
