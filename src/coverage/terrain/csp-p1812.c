/* Section 4 of ITU-R P.1812: from the quantities of a path to its loss. Products and powers are taken as sums of
 * logarithms where several share one. Both sides of a condition are computed, and each lane takes its own. */
#include "csp-p1812.h"

#include "csp-diffraction.h"

#define DEFAULT_LATITUDE_DEG 45

/* Attachment 2: the value that a standard normal variable exceeds with the probability 10^@lg_x, up to ½. */
CSP_INLINE CspFloats
inverse_normal (CspFloats lg_x)
{
  CspFloats T = lanes_sqrt (lg_x * (gfloat) (-2 * G_LN10));

  return T - ((0.010328f * T + 0.802853f) * T + 2.515516698f) / (((0.001308f * T + 0.189269f) * T + 1.432788f) * T + 1);
}

static CspP1812Time
time_of (const CspRadio *radio, gdouble p)
{
  gdouble f = radio->frequency_mhz / 1000, Lf = 25 * log10 (f) - 2.5 * pow (log10 (f / 2), 2); /* (45) */

  return (CspP1812Time){ (gfloat) log10 (p), inverse_normal (lanes_of ((gfloat) log10 (p / 100)))[0],
                         (gfloat) (190.1 + Lf - 0.15 * radio->n0 - 10.125 * pow (log10 (50 / p), 0.7)) };
}

/* (29a), (29b) */
static gfloat
admittance_of (const CspRadio *radio, gdouble permittivity, gdouble conductivity)
{
  gdouble loss = 18 * conductivity / (radio->frequency_mhz / 1000);
  gdouble horizontal = 0.036 / sqrt (hypot (permittivity - 1, loss));

  return (gfloat) (radio->polarization == CSP_POLARIZATION_VERTICAL ? horizontal * hypot (permittivity, loss)
                                                                    : horizontal);
}

CspP1812
csp_p1812_new (const CspRadio *radio, gdouble latitude_deg)
{
  gdouble f = radio->frequency_mhz / 1000, radius_km = CSP_EARTH_RADIUS_M / 1000;

  return (CspP1812){
    .f = (gfloat) f,
    .lg_f = (gfloat) log10 (f),
    .cube_root_f = (gfloat) cbrt (f),
    .lambda_m = (gfloat) (CSP_WAVELENGTH_M_AT_1_MHZ / radio->frequency_mhz),
    .radius_km = { (gfloat) (radius_km * 157 / (157 - radio->delta_n)), (gfloat) (radius_km * 3) }, /* (6), (7) */
    .admittance_land = admittance_of (radio, 22, 0.003),
    .admittance_sea = admittance_of (radio, 80, 5),
    .latitude_deg = isnan (latitude_deg) ? DEFAULT_LATITUDE_DEG : (gfloat) fabs (latitude_deg),
    .has_time = radio->time_percent < 50,
    .median = time_of (radio, 50),
    .time = time_of (radio, radio->time_percent),
  };
}

/* (34), and no less than @floor_db. */
CSP_INLINE CspFloats
height_gain_db (CspFloats B, CspFloats floor_db)
{
  CspMask high = B > 2;
  CspFloats lg = lanes_log10 (lanes_choose (high, B - 1.1f, B + 0.1f * B * B * B));

  return lanes_max (lanes_choose (high, 17.6f * lanes_sqrt (lanes_at_least (B - 1.1f, 0)) - 5 * lg - 8, 20 * lg),
                    floor_db);
}

/* (29) to (36), over one kind of surface of an Earth with the radius 10^@lg_a. */
CSP_INLINE CspFloats
first_term_db (const CspP1812 *model, const CspP1812Paths *paths, CspFloats lg_a, gfloat admittance)
{
  CspFloats root = lanes_exp10 (lg_a * (-1.0f / 3)); /* a^(-1/3) */
  CspFloats K = root * (admittance / model->cube_root_f), K2 = K * K;
  CspFloats beta = (1 + K2 * (1.6f + 0.67f * K2)) / (1 + K2 * (4.5f + 1.53f * K2));                  /* (30) */
  CspFloats X = 21.88f * model->cube_root_f * beta * root * root * paths->d, lg_X = lanes_log10 (X); /* (31) */
  CspFloats B_per_m = 0.9575f * model->cube_root_f * model->cube_root_f * beta * beta * root;        /* (32), (35) */
  CspFloats F = lanes_choose (X >= 1.6f, 11 + 10 * lg_X - 17.6f * X,
                              -20 * lg_X - 5.6488f * lanes_exp10 (1.425f * lg_X)); /* (33) */
  CspFloats floor_db = 2 + 20 * lanes_log10 (K);

  return -F - height_gain_db (B_per_m * paths->hts_smooth, floor_db)
         - height_gain_db (B_per_m * paths->hrs_smooth, floor_db);
}

/* (24): how far from the lower antenna the ray comes nearest to a smooth Earth. The Recommendation solves a cubic for b
 * by a cosine. Newton's method finds u = 1 - |b| instead, which keeps its digits beside a low antenna. */
CSP_INLINE CspFloats
find_least_clearance_km (CspFloats d, CspFloats low_m, CspFloats high_m, gfloat radius_km)
{
  CspFloats share = 1 / (low_m + high_m), e = 2 * low_m * share;
  CspFloats m = lanes_min (250 / radius_km * d * d * share, lanes_of (1)), linear = 1 - 2 * m;
  CspFloats u = 2 * e / (linear + lanes_sqrt (linear * linear + 12 * m * e));

  for (guint i = 0; i < 2; i++)
    u -= (u * (linear + m * u * (3 - u)) - e) / (linear + m * u * (6 - 3 * u));
  return u * d / 2;
}

/* (23): the ray's height above a smooth Earth at @x from the lower antenna. */
CSP_INLINE CspFloats
clearance_m (CspFloats d, CspFloats low_m, CspFloats high_m, gfloat radius_km, CspFloats x)
{
  return low_m + x * ((high_m - low_m) / d - 500 / radius_km * (d - x));
}

/* Sections 4.3.1 to 4.3.4, and attachment 4 for the smooth Earth's edge if no profile has given it. */
CSP_INLINE CspP1812Diffraction
diffract (const CspP1812 *model, const CspP1812Paths *paths, CspRadius radius)
{
  gfloat a = model->radius_km[radius];
  CspFloats d = paths->d, v_smooth = paths->v_smooth[radius];
  CspFloats low = lanes_min (paths->hts_smooth, paths->hrs_smooth),
            high = lanes_max (paths->hts_smooth, paths->hrs_smooth);
  CspFloats root_low = lanes_sqrt (low), root_high = lanes_sqrt (high);
  CspFloats aem = 500 * d * d / ((root_low + root_high) * (root_low + root_high)); /* (26) */
  CspMask beyond = aem >= a;                                                       /* d ≥ dlos (22) */
  CspFloats dse = find_least_clearance_km (d, low, high, a);
  CspFloats hreq = 17.456f * lanes_sqrt (dse * (d - dse) * model->lambda_m / d); /* (25) */
  CspFloats shortfall = 1 - clearance_m (d, low, high, a, dse) / hreq;
  CspP1812Diffraction loss = { .Lbulla = csp_bullington_lanes_db (paths->v_actual[radius], d) };

  if (lanes_any (beyond | (shortfall > 0)))
    {
      CspFloats lg_a = lanes_log10 (lanes_min (aem, lanes_of (a)));
      CspFloats Ldft = first_term_db (model, paths, lg_a, model->admittance_land);

      if (lanes_any (paths->omega > 0))
        Ldft += paths->omega * (first_term_db (model, paths, lg_a, model->admittance_sea) - Ldft);        /* (28) */
      loss.Ldsph = lanes_choose (beyond, Ldft, lanes_at_least (shortfall, 0) * lanes_at_least (Ldft, 0)); /* (27) */
    }
  else if (paths->step > 0)
    {
      loss.Ld = loss.Lbulla;
      return loss;
    }

  if (paths->step > 0)
    {
      CspFloats x = lanes_min (lanes_at_least (dse, paths->step), d / 2), dip = d * (500 / a);
      CspFloats from_low = dip - 2 * sqrtf (500 / a) * root_low - (high - low) / d;
      CspFloats from_high = dip - 2 * sqrtf (500 / a) * root_high + (high - low) / d;
      CspFloats size =
          lanes_sqrt (0.002f / model->lambda_m * d
                      * lanes_choose (beyond, lanes_at_least (from_low * from_high, 0), 1 / (x * (d - x))));

      v_smooth = lanes_choose (beyond, size, -clearance_m (d, low, high, a, x) * size);
    }
  loss.Lbulls = csp_bullington_lanes_db (v_smooth, d);
  loss.Ld = loss.Lbulla + lanes_at_least (loss.Ldsph - loss.Lbulls, 0); /* (39) */
  return loss;
}

/* (2) to (5): the percentage of the time in which the lowest air bends rays more than the Earth does. */
CSP_INLINE CspFloats
find_lg_beta0 (const CspP1812 *model, const CspP1812Paths *paths, CspFloats tau)
{
  gfloat phi = model->latitude_deg;
  CspFloats sum = lanes_exp10 (-paths->dtm / (16 - 6.6f * tau)) + lanes_exp10 (-5 * (0.496f + 0.354f * tau));
  CspFloats lg_mu1 = lanes_min (0.2f * lanes_log10 (sum), lanes_of (0));

  return phi <= 70 ? 1.67f - 0.015f * phi + (0.065f + 0.0176f * phi) * lg_mu1 : log10f (4.17f) + 1.3f * lg_mu1;
}

/* ½ (1 - tanh @x), the shape of the blends (57) and (58). */
CSP_INLINE CspFloats
fade (CspFloats x)
{
  return 1 / (1 + lanes_exp (lanes_min (2 * x, lanes_of (40))));
}

/* (49): how much better an antenna by the sea couples into a duct over it. */
CSP_INLINE CspFloats
sea_coupling_db (CspFloats omega, CspFloats to_coast, CspFloats to_horizon, CspFloats height_m)
{
  CspMask applies = (omega >= 0.75f) & (to_coast <= to_horizon) & (to_coast <= 5);

  if (!lanes_any (applies))
    return lanes_of (0);
  return csp_floats_where (applies, -6 * lanes_exp (-0.25f * to_coast * to_coast) * fade (0.07f * (height_m - 50)));
}

/* What ducting costs at any share of the time (section 4.5). */
typedef struct
{
  CspFloats fixed_db; /* Af and the angular loss */
  gboolean may_carry; /* else the rest is not set */
  CspFloats lg_beta, Gamma;
} Duct;

CSP_INLINE CspFloats
find_fixed_duct_db (const CspP1812 *model, const CspP1812Paths *paths)
{
  gfloat f = model->f, ae = model->radius_km[CSP_RADIUS_MEDIAN];
  gfloat Alf = f < 0.5f ? 45.375f - 137 * f + 92.5f * f * f : 0;               /* (47a) */
  CspFloats shield_t = lanes_at_least (paths->theta_t - 0.1f * paths->dlt, 0); /* (48a) */
  CspFloats shield_r = lanes_at_least (paths->theta_r - 0.1f * paths->dlr, 0);
  CspFloats spread = (paths->dlt + paths->dlr) * (1 + 0.361f * shield_t * lanes_sqrt (f * paths->dlt))
                     * (1 + 0.361f * shield_r * lanes_sqrt (f * paths->dlr));
  CspFloats Af = 102.45f + 20 * model->lg_f + Alf + 20 * lanes_log10 (spread)
                 + 0.264f * model->cube_root_f * (shield_t + shield_r) /* (47), (48) */
                 + sea_coupling_db (paths->omega, paths->dct, paths->dlt, paths->hts)
                 + sea_coupling_db (paths->omega, paths->dcr, paths->dlr, paths->hrs);
  CspFloats angle = 1000 / ae * paths->d + lanes_min (paths->theta_t, 0.1f * paths->dlt)
                    + lanes_min (paths->theta_r, 0.1f * paths->dlr); /* (52) */

  return Af + 5e-5f * ae * model->cube_root_f * angle; /* (50), (51) */
}

/* Whether ducting can lose less than diffraction. β is at most β0, which limits what (53) can gain. */
CSP_INLINE gboolean
may_duct_carry (const CspP1812 *model, const CspP1812Paths *paths, const CspP1812Terms *terms, CspFloats fixed_db)
{
  CspFloats lg_ratio = model->time.lg_p - terms->lg_beta0;
  CspFloats least_db = fixed_db + csp_floats_where (lg_ratio < 0, (1.2f + 3.7e-3f * paths->d) * lg_ratio - 12);
  CspFloats Ld = lanes_max (terms->diffraction[CSP_RADIUS_MEDIAN].Ld,
                            terms->diffraction[model->has_time ? CSP_RADIUS_BETA : CSP_RADIUS_MEDIAN].Ld);

  return lanes_any (least_db < terms->Lbfs + Ld);
}

CSP_INLINE Duct
find_duct (const CspP1812 *model, const CspP1812Paths *paths, const CspP1812Terms *terms, CspFloats lg_d, CspFloats tau)
{
  gfloat ae = model->radius_km[CSP_RADIUS_MEDIAN];
  CspFloats fixed_db = find_fixed_duct_db (model, paths);

  if (paths->step > 0 && !may_duct_carry (model, paths, terms, fixed_db))
    return (Duct){ .may_carry = FALSE };

  CspFloats roots = lanes_sqrt (paths->hte) + lanes_sqrt (paths->hre);
  CspFloats alpha = lanes_at_least (-0.6f - 3.5e-9f * lanes_exp10 (3.1f * lg_d) * tau, -3.4f); /* (55a) */
  CspFloats lg_mu2 = lanes_min (alpha * (2 * lg_d + lanes_log10 (500 / ae / (roots * roots))), lanes_of (0)); /* (55) */
  CspFloats dI = lanes_min (paths->d - paths->dlt - paths->dlr, lanes_of (40));                        /* (56a) */
  CspFloats lg_mu3 = (gfloat) (-4.6e-5 / G_LN10) * lanes_at_least (paths->hm - 10, 0) * (43 + 6 * dI); /* (56) */
  CspFloats lg_beta = terms->lg_beta0 + lg_mu2 + lg_mu3;                                               /* (54) */
  CspFloats decay = (9.51f + lg_beta * (0.198f * lg_beta - 4.8f)) * 1e-6f * lanes_exp10 (1.13f * lg_d);
  CspFloats Gamma =
      1.076f * lanes_exp2 (-1.012f * lanes_log2 (2.0058f - lg_beta) - decay * (gfloat) (1 / G_LN2)); /* (53a) */

  return (Duct){ fixed_db, TRUE, lg_beta, Gamma };
}

/* @scale · ln (e^(@a / @scale) + e^(@b / @scale)): near the larger of the two, or for a negative scale the smaller. */
CSP_INLINE CspFloats
soft_extreme (CspFloats a, CspFloats b, gfloat scale)
{
  CspFloats high = lanes_max (a, b), low = lanes_min (a, b);

  return (scale > 0 ? high : low)
         + scale * (gfloat) G_LN2 * lanes_log2 (1 + lanes_exp ((low - high) * (1 / fabsf (scale))));
}

/* What the blend needs at any share of the time. */
typedef struct
{
  CspFloats lg_d, Fj, Fk;
  CspFloats focusing_db; /* of (9), for each decade of the time */
  Duct duct;
} Common;

/* Sections 4.2 and 4.3.5 to 4.6. At the median, diffraction is Ld50 whatever β0 is. */
CSP_INLINE CspP1812Losses
blend (const CspP1812 *model, const CspP1812Paths *paths, const CspP1812Terms *terms, const Common *common,
       const CspP1812Time *time, gboolean is_median)
{
  CspFloats Ld50 = terms->diffraction[CSP_RADIUS_MEDIAN].Ld, Lbd50 = terms->Lbfs + Ld50;       /* (42) */
  CspFloats Lb0b = terms->Lbfs + common->focusing_db * (terms->lg_beta0 - model->median.lg_p); /* (11) */
  CspMask rarer = time->lg_p < terms->lg_beta0;
  CspFloats Fi =
      is_median ? lanes_of (0)
                : lanes_choose (rarer, lanes_of (1), time->quantile / inverse_normal (terms->lg_beta0 - 2)); /* (40) */
  CspFloats lg_ratio = time->lg_p - common->duct.lg_beta;
  CspP1812Losses loss;

  loss.Lb0p = terms->Lbfs + common->focusing_db * (time->lg_p - model->median.lg_p);                      /* (10) */
  loss.Ldp = Ld50 + Fi * (terms->diffraction[is_median ? CSP_RADIUS_MEDIAN : CSP_RADIUS_BETA].Ld - Ld50); /* (41) */
  loss.Lbd = loss.Lb0p + loss.Ldp;                                                                        /* (43) */
  loss.Lbs = time->scatter_db + 20 * common->lg_d + 0.573f * paths->theta;                                /* (44) */
  loss.Lba = lanes_of (INFINITY);
  if (common->duct.may_carry)
    loss.Lba = common->duct.fixed_db - 12 + (1.2f + 3.7e-3f * paths->d) * lg_ratio
               + 12 * lanes_exp10 (common->duct.Gamma * lg_ratio); /* (46), (53) */

  CspFloats over_land_db = (1 - paths->omega) * loss.Ldp;
  CspFloats Lminb0p =
      lanes_choose (rarer, loss.Lb0p + over_land_db, Lbd50 + (Lb0b + over_land_db - Lbd50) * Fi); /* (59) */
  CspFloats Lbda = loss.Lbd;

  if (lanes_any (loss.Lba < loss.Lbd))
    {
      CspFloats Lminbap = lanes_min (soft_extreme (loss.Lba, loss.Lb0p, 2.5f), loss.Lbd); /* (60) */

      Lbda = Lminbap + (loss.Lbd - Lminbap) * common->Fk; /* (61) */
    }
  loss.Lbam = Lbda + (Lminb0p - Lbda) * common->Fj;                                            /* (62) */
  loss.Lb = lanes_max (soft_extreme (loss.Lbs, loss.Lbam, (gfloat) (-5 / G_LN10)), loss.Lb0p); /* (63), (69) */
  return loss;
}

CSP_VECTORISED void
csp_p1812_predict (const CspP1812 *model, const CspP1812Paths *paths, CspP1812Terms *terms)
{
  CspFloats drop_km = (paths->hts - paths->hrs) * 0.001f;
  CspFloats tau =
      1 - lanes_exp (-4.12e-4f * lanes_exp2 (2.41f * lanes_log2 (lanes_at_least (paths->dlm, 1e-3f)))); /* (3) */
  Common common = {
    .lg_d = lanes_log10 (paths->d),
    .Fj = fade (3 * 0.8f / 0.3f * (paths->theta - 0.3f)),                      /* (57) */
    .Fk = fade (3 * 0.5f / 20 * (paths->d - 20)),                              /* (58) */
    .focusing_db = 2.6f * (1 - lanes_exp (-0.1f * (paths->dlt + paths->dlr))), /* (9) */
  };

  terms->lg_beta0 = find_lg_beta0 (model, paths, tau);
  terms->Lbfs = 92.4f + 20 * model->lg_f + 10 * lanes_log10 (paths->d * paths->d + drop_km * drop_km); /* (8) */
  terms->diffraction[CSP_RADIUS_MEDIAN] = diffract (model, paths, CSP_RADIUS_MEDIAN);
  if (model->has_time)
    terms->diffraction[CSP_RADIUS_BETA] = diffract (model, paths, CSP_RADIUS_BETA);
  common.duct = find_duct (model, paths, terms, common.lg_d, tau);
  terms->median = terms->at_time = blend (model, paths, terms, &common, &model->median, TRUE);
  if (model->has_time)
    terms->at_time = blend (model, paths, terms, &common, &model->time, FALSE);
}
