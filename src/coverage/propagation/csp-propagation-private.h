/* Transmitters grouped by mast. Sectors at one spot and height share their distance, their angles and their terrain
 * profile, so those are worked out once for all of them. */
#pragma once

#include "csp-path-loss.h"
#include "csp-propagation.h"

typedef struct
{
  guint32 transmitter;
  gdouble power_dbm;
  gdouble azimuth_deg, tilt_deg; /* from -180 to 180 */
  const CspAntenna *antenna;     /* or NULL */
} CspEmitter;

typedef struct
{
  CspXY at;
  gdouble top_m; /* above the sea with terrain, and else above the ground */
  CspPathLoss law;
  guint first, end; /* its emitters */
  gboolean has_antennas;
} CspMast;

struct _CspPropagation
{
  const CspRadio *radio;
  const CspRaster *terrain; /* NULL unless the model uses it */
  gboolean is_flat;         /* the power law, which knows no heights */
  gboolean has_antennas;
  guint n_masts, n_emitters;
  CspMast *masts;       /* those on one spot follow each other */
  CspEmitter *emitters; /* by mast */
};

/* Within this, the ratio of any two powers is still a finite number. */
#define CSP_MAX_LEVEL_DB 1400

/* The natural logarithm of the power that @level_db stands for. */
static inline gdouble
csp_level_to_exponent (gdouble level_db)
{
  return CLAMP (level_db, -CSP_MAX_LEVEL_DB, CSP_MAX_LEVEL_DB) * (G_LN10 / 10);
}
