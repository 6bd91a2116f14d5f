/* The loss of one path under any model, with the terms that it is made of. This is the plain way to a loss, against
 * which the ray sweep is tested. */
#pragma once

#include "csp-network.h"
#include "csp-path-profile.h"

typedef struct
{
  const char *name;     /* for programs; a unit ends it */
  const char *label;    /* marked with N_() */
  const char *equation; /* its number in ITU-R P.1812-6, or NULL */
  gdouble value;
} CspLossTerm;

typedef struct
{
  CspPathProfile *profile;
  CspDirectRay ray;
  gboolean has_ground; /* the model follows the profile; else that is flat */
  gboolean in_sight;   /* neither ground nor clutter cuts the direct ray */
  gdouble median_db;   /* the basic transmission loss of a wanted signal */
  gdouble loss_db;     /* that of an interferer, which is the same unless the model has a time percentage */
  GArray *terms;       /* of CspLossTerm */
} CspPathAccount;

/* Takes @profile. @latitude_deg is that of the path's middle, or NAN. */
CspPathAccount *csp_path_account_new (const CspRadio *radio, CspPathProfile *profile, gdouble mast_height_m,
                                      gdouble latitude_deg);

/* The path from a mast at @from. @ground is NULL for a model that does not use the terrain. */
CspPathAccount *csp_path_account_trace (const CspRadio *radio, const CspGround *ground, CspXY from,
                                        gdouble mast_height_m, CspXY to);

void csp_path_account_free (CspPathAccount *account);

/* The gain of @transmitter's antenna along the path of @account, which leaves it at @bearing_deg. */
gdouble csp_path_account_gain_dbi (const CspPathAccount *account, const CspRadio *radio,
                                   const CspTransmitter *transmitter, gdouble bearing_deg);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspPathAccount, csp_path_account_free)
