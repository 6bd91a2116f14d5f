/* The closed-form laws of path loss, reduced to a few constants for each mast height.
 *
 * Every law is continuous and never falls with distance, which the area certificate relies on. */
#pragma once

#include "csp-radio.h"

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
  gboolean has_slant, has_ground;
} CspPathLoss;

/* The law of @radio for a mast of @height_m. With terrain it is the free-space part. */
CspPathLoss csp_path_loss_for (const CspRadio *radio, gdouble height_m);

/* The loss at the square of a ground distance. Always finite. */
gdouble csp_path_loss_db (const CspPathLoss *law, gdouble ground2);

/* Thermal noise at 290 K in @bandwidth_hz, raised by the receiver's noise figure. */
gdouble csp_thermal_noise_dbm (gdouble bandwidth_hz, gdouble noise_figure_db);
