#include "csp-path-account.h"

#include "csp-aim.h"
#include "csp-diffraction.h"
#include "csp-loss-model.h"
#include "csp-p1812.h"

/* Within this, P.1812's logarithms of the distance would run away, and the loss is that of free space. */
#define SHORTEST_P1812_PATH_M 1

static void
add_term (CspPathAccount *account, const char *name, const char *label, const char *equation, gdouble value)
{
  g_array_append_vals (account->terms, &(CspLossTerm){ name, label, equation, value }, 1);
}

static void
add_p1812_terms (CspPathAccount *account, const CspP1812 *model, const CspP1812Paths *paths, const CspP1812Terms *terms)
{
  const CspP1812Diffraction *median = &terms->diffraction[CSP_RADIUS_MEDIAN];
  const CspP1812Losses *loss = &terms->at_time;
  const CspLossTerm list[] = {
    { "mast_horizon_km", N_ ("Distance from the transmitter to its horizon (km)"), "78", paths->dlt[0] },
    { "receiver_horizon_km", N_ ("Distance from the receiver to its horizon (km)"), "81", paths->dlr[0] },
    { "angular_distance_mrad", N_ ("Angular distance (mrad)"), "82", paths->theta[0] },
    { "roughness_m", N_ ("Roughness of the terrain (m)"), "93", paths->hm[0] },
    { "sea_percent", N_ ("Share over sea (%)"), NULL, 100.0 * paths->omega[0] },
    { "beta0_percent", N_ ("Time with anomalous refraction, β₀ (%)"), "5", pow (10, terms->lg_beta0[0]) },
    { "earth_radius_km", N_ ("Effective radius of the Earth (km)"), "7a", model->radius_km[CSP_RADIUS_MEDIAN] },
    { "free_space_db", N_ ("Free space (dB)"), "8", terms->Lbfs[0] },
    { "line_of_sight_db", N_ ("Line of sight, with multipath and focusing (dB)"), "10", loss->Lb0p[0] },
    { "bullington_db", N_ ("Bullington diffraction (dB)"), "21", median->Lbulla[0] },
    { "smooth_bullington_db", N_ ("The same over a smooth Earth (dB)"), "21", median->Lbulls[0] },
    { "spherical_earth_db", N_ ("Spherical-Earth diffraction (dB)"), "27", median->Ldsph[0] },
    { "median_diffraction_db", N_ ("Median diffraction (dB)"), "39", median->Ld[0] },
    { "diffraction_db", N_ ("Diffraction at the time percentage (dB)"), "41", loss->Ldp[0] },
    { "diffraction_path_db", N_ ("Loss by line of sight and diffraction (dB)"), "43", loss->Lbd[0] },
    { "troposcatter_db", N_ ("Loss by troposcatter (dB)"), "44", loss->Lbs[0] },
    { "ducting_db", N_ ("Loss by ducting and layer reflection (dB)"), "46", loss->Lba[0] },
    { "blended_db", N_ ("Loss by all but troposcatter (dB)"), "62", loss->Lbam[0] },
  };

  g_array_append_vals (account->terms, list, G_N_ELEMENTS (list));
}

static void
follow_p1812 (CspPathAccount *account, const CspRadio *radio, gdouble mast_height_m, gdouble latitude_deg)
{
  CspP1812 model = csp_p1812_new (radio, latitude_deg);
  CspP1812Paths paths = csp_p1812_analyse (&model, account->profile, mast_height_m, radio->receiver_height_m);
  CspP1812Terms terms;

  csp_p1812_predict (&model, &paths, &terms);
  add_p1812_terms (account, &model, &paths, &terms);
  account->ray.earth_radius_m = 1000.0 * model.radius_km[CSP_RADIUS_MEDIAN];
  account->median_db = terms.median.Lb[0];
  account->loss_db = terms.at_time.Lb[0];
}

static void
follow_bullington (CspPathAccount *account, const CspRadio *radio, gdouble mast_height_m)
{
  gdouble length_m = csp_path_profile_length_m (account->profile);
  gdouble free_space_db =
      csp_free_space_db (radio->frequency_mhz, hypot (length_m, mast_height_m - radio->receiver_height_m));
  gdouble v = csp_path_profile_find_edge (account->profile, &account->ray, CSP_OBSTACLES_GROUND);
  gdouble diffraction_db = csp_bullington_lanes_db (lanes_of ((gfloat) v), lanes_of ((gfloat) (length_m / 1000)))[0];

  add_term (account, "free_space_db", N_ ("Free space (dB)"), NULL, free_space_db);
  add_term (account, "bullington_db", N_ ("Bullington diffraction (dB)"), NULL, diffraction_db);
  account->loss_db = account->median_db = free_space_db + diffraction_db;
}

static void
follow_formula (CspPathAccount *account, const CspRadio *radio, gdouble mast_height_m)
{
  CspPathLoss law = csp_loss_model_of (radio->loss)->law (radio, mast_height_m);

  account->ray.earth_radius_m = INFINITY;
  account->loss_db = account->median_db =
      csp_path_loss_db (&law, pow (csp_path_profile_length_m (account->profile), 2));
}

CspPathAccount *
csp_path_account_new (const CspRadio *radio, CspPathProfile *profile, gdouble mast_height_m, gdouble latitude_deg)
{
  CspPathAccount *account = g_new (CspPathAccount, 1);

  *account = (CspPathAccount){
    .profile = profile,
    .ray = { profile->points[0].ground_m + mast_height_m,
             profile->points[profile->n - 1].ground_m + radio->receiver_height_m,
             CSP_WAVELENGTH_M_AT_1_MHZ / radio->frequency_mhz, CSP_STANDARD_K_FACTOR * CSP_EARTH_RADIUS_M },
    .has_ground = csp_radio_uses_terrain (radio),
    .terms = g_array_new (FALSE, FALSE, sizeof (CspLossTerm)),
  };
  for (guint i = 0; i < profile->n && radio->loss != CSP_LOSS_P1812; i++)
    profile->points[i].clutter_m = 0;

  if (radio->loss == CSP_LOSS_P1812 && csp_path_profile_length_m (profile) >= SHORTEST_P1812_PATH_M)
    follow_p1812 (account, radio, mast_height_m, latitude_deg);
  else if (account->has_ground)
    follow_bullington (account, radio, mast_height_m);
  else
    follow_formula (account, radio, mast_height_m);
  account->in_sight = csp_path_profile_find_edge (profile, &account->ray, CSP_OBSTACLES_CLUTTER) <= 0;
  return account;
}

CspPathAccount *
csp_path_account_trace (const CspRadio *radio, const CspGround *ground, CspXY from, gdouble mast_height_m, CspXY to)
{
  if (ground != NULL)
    return csp_path_account_new (radio, csp_path_profile_trace (ground, from, to), mast_height_m,
                                 csp_terrain_latitude_deg (ground->terrain, csp_xy_between (from, to, 0.5)));

  const CspProfilePoint ends[] = { { 0 }, { .distance_m = sqrt (csp_xy_distance2 (from, to)) } };
  GArray *points = g_array_append_vals (g_array_new (FALSE, FALSE, sizeof *ends), ends, G_N_ELEMENTS (ends));
  return csp_path_account_new (radio, csp_path_profile_new (points), mast_height_m, NAN);
}

void
csp_path_account_free (CspPathAccount *account)
{
  csp_path_profile_free (account->profile);
  g_array_unref (account->terms);
  g_free (account);
}

gdouble
csp_path_account_gain_dbi (const CspPathAccount *account, const CspRadio *radio, const CspTransmitter *transmitter,
                           gdouble bearing_deg)
{
  CspAim aim = csp_aim_of (transmitter);
  gdouble depression = atan2 (account->ray.start_m - account->ray.end_m, csp_path_profile_length_m (account->profile));

  if (transmitter->antenna == NULL)
    return 0;
  return radio->loss == CSP_LOSS_POWER_LAW ? csp_aim_flat_gain_dbi (&aim, bearing_deg)
                                           : csp_aim_gain_dbi (&aim, bearing_deg, depression * 180 / G_PI);
}
