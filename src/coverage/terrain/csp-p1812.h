/* The basic transmission loss of Recommendation ITU-R P.1812-6, for 50% of locations outdoors.
 *
 * The model has two halves. The first reduces a profile to a few quantities: csp-p1812-profile.c does that for one
 * path, and csp-p1812-map.c for the receivers of a ray. The second, in csp-p1812.c, turns them into losses, for eight
 * paths at once. Names are the Recommendation's symbols, units are its own (km, m for heights, mrad, GHz, dB), and
 * numbers in brackets are its equations. */
#pragma once

#include "csp-lane-math.h"
#include "csp-path-profile.h"

/* The effective radii of the Earth. */
typedef enum
{
  CSP_RADIUS_MEDIAN, /* a_e */
  CSP_RADIUS_BETA,   /* a_β, which is exceeded for β0 % of the time */
  CSP_N_RADII,
} CspRadius;

/* What a share of the time adds to the mechanisms. */
typedef struct
{
  gfloat lg_p;
  gfloat quantile;   /* I (p / 100) */
  gfloat scatter_db; /* the terms of (44) that are the same for all paths */
} CspP1812Time;

/* What all paths share. */
typedef struct
{
  gfloat f, lg_f, cube_root_f, lambda_m;
  gfloat radius_km[CSP_N_RADII];
  gfloat admittance_land, admittance_sea; /* K (29) without its factor (a f)^(-1/3) */
  gfloat latitude_deg;                    /* φ, without its sign */
  gboolean has_time;                      /* p is below 50 */
  CspP1812Time median, time;
} CspP1812;

typedef struct
{
  CspFloats d;
  CspFloats hts, hrs;                /* the antennas above the sea */
  CspFloats theta_t, theta_r, theta; /* the horizons' elevations, and the angular distance */
  CspFloats dlt, dlr;                /* the distances to the horizons */
  CspFloats hts_smooth, hrs_smooth;  /* the antennas above the smooth Earth of the diffraction model (37) */
  CspFloats hte, hre, hm;            /* the same for the ducting model, and the terrain's roughness */
  CspFloats omega;                   /* the share over sea */
  CspFloats dtm, dlm;                /* the longest stretch of land, and of inland */
  CspFloats dct, dcr;                /* from each end to the coast */
  CspFloats v_actual[CSP_N_RADII];   /* Bullington's edge over the ground and its clutter */
  CspFloats v_smooth[CSP_N_RADII];   /* and over the smooth Earth */

  /* The sweep sets the distance between its points here, in place of `v_smooth`, which then comes from a closed form.
   * Terms that cannot change Lb may then be left out. */
  gfloat step;
} CspP1812Paths;

/* The losses that depend on the share of the time. */
typedef struct
{
  CspFloats Lb0p; /* line of sight (10) */
  CspFloats Ldp;  /* diffraction (41) */
  CspFloats Lbd;  /* the two together (43) */
  CspFloats Lbs;  /* troposcatter (44) */
  CspFloats Lba;  /* ducting and layer reflection (46) */
  CspFloats Lbam; /* all but troposcatter (62) */
  CspFloats Lb;   /* the result (69) */
} CspP1812Losses;

typedef struct
{
  CspFloats Lbulla, Lbulls, Ldsph; /* Bullington over the terrain and the smooth Earth, and the sphere's own loss */
  CspFloats Ld;                    /* delta-Bullington (39) */
} CspP1812Diffraction;

typedef struct
{
  CspFloats lg_beta0;
  CspFloats Lbfs;                               /* free space (8) */
  CspP1812Diffraction diffraction[CSP_N_RADII]; /* without a time percentage, only the first is set */
  CspP1812Losses median, at_time;               /* and then these are the same */
} CspP1812Terms;

/* For paths whose middles lie near @latitude_deg. If that is NAN, it takes 45°. */
CspP1812 csp_p1812_new (const CspRadio *radio, gdouble latitude_deg);

/* Reduces @profile, whose length must be above 0, as attachment 1 does. All eight lanes are the same. */
CspP1812Paths csp_p1812_analyse (const CspP1812 *model, const CspPathProfile *profile, gdouble mast_height_m,
                                 gdouble receiver_height_m);

void csp_p1812_predict (const CspP1812 *model, const CspP1812Paths *paths, CspP1812Terms *terms);
