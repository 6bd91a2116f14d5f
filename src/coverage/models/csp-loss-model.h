/* What the rest of the program knows of a path-loss model. Each has a file here, and a row in csp-loss-model.c. */
#pragma once

#include "csp-aim.h"
#include "csp-loss-maps.h"
#include "csp-path-loss.h"

/* Site lists hold masts of height 0, whose logarithm the empirical laws cannot take. */
#define CSP_LEAST_MAST_M 1.0

/* The ranges for which a model was published. One that is left empty sets no limit. */
typedef struct
{
  CspRange mhz, mast_m, receiver_m, distance_m;
} CspValidity;

/* The loss on one path. Under a time percentage, an interfering signal loses less than a wanted one. */
typedef struct
{
  gdouble wanted_db, interfering_db;
} CspLosses;

/* With a `law`, the area is every point of the region, and is proved covered box by box. Without one, the model
 * follows the terrain, and the area is every cell of its loss maps. */
typedef struct
{
  CspPathLoss (*law) (const CspRadio *radio, gdouble mast_height_m);
  CspFillMapFunc fill_map; /* over terrain */
  /* Over terrain: the loss to one point. If it is NULL, samples and probes read the loss maps too. */
  CspLosses (*path) (const CspRadio *radio, const CspMastPlace *mast, CspXY to);
  gboolean is_flat; /* it lives in the plane, and ignores heights, tilts and the vertical cut of antennas */
  CspValidity valid;
  const char *(*own_warning) (const CspRadio *radio); /* translated, or NULL. May be left out */
} CspLossModel;

const CspLossModel *csp_loss_model_of (CspLossKind kind);
