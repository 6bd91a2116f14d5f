#include "csp-shadowing.h"

#define NEWTON_STEPS 16

/* The standard normal quantile of @share, from ½ up. The distribution is concave there, so Newton's method rises from
 * 0 to the answer without passing it. */
static gdouble
normal_quantile (gdouble share)
{
  gdouble z = 0;

  for (guint i = 0; i < NEWTON_STEPS && share > 0.5; i++)
    z += (share - erfc (-z / G_SQRT2) / 2) * sqrt (2 * G_PI) * exp (z * z / 2);
  return z;
}

gdouble
csp_shadowing_noise_margin_db (const CspRadio *radio)
{
  return normal_quantile (radio->location_percent / 100) * radio->shadowing_db;
}

gdouble
csp_shadowing_interference_margin_db (const CspRadio *radio)
{
  return G_SQRT2 * csp_shadowing_noise_margin_db (radio);
}
