/* The radio models against published values. "ns-3" is the test suite of that simulator. */
#include "csp-batch-math.h"
#include "csp-diffraction.h"
#include "csp-number.h"
#include "csp-propagation.h"
#include "csp-random.h"
#include "csp-test.h"

static gdouble
received_dbm (const CspNetwork *network, const CspRadio *radio, CspXY at)
{
  g_autoptr (CspPropagation) propagation = csp_propagation_new (network, radio, NULL);
  CspLevel level;

  csp_propagation_receive (propagation, NULL, at, NULL, 1, &level);
  return level.wanted_dbm;
}

/* One transmitter of 0 dBm at the origin. */
static CspNetwork *
lone_mast (gdouble height_m)
{
  CspNetwork *network = csp_network_new ("test");
  CspTransmitter *transmitter = csp_network_add (network, "a", (CspXY){ 0, 0 });

  transmitter->power_dbm = 0;
  transmitter->height_m = height_m;
  return network;
}

static gdouble
loss_db (CspLossKind kind, gdouble mhz, gdouble base_m, gdouble mobile_m, gdouble distance_m)
{
  g_autoptr (CspNetwork) network = lone_mast (base_m);
  CspRadio radio = csp_radio_default ();

  radio.loss = kind;
  radio.frequency_mhz = mhz;
  radio.receiver_height_m = mobile_m;
  return -received_dbm (network, &radio, (CspXY){ 0.6 * distance_m, -0.8 * distance_m });
}

static void
test_free_space (void)
{
  /* ns-3: 0.05035702 W sent. */
  g_assert_cmpfloat_with_epsilon (loss_db (CSP_LOSS_FREE_SPACE, 2398.339664, 2, 2, 100),
                                  csp_to_db (0.05035702 / 4.98265e-10), 1e-4);
  g_assert_cmpfloat_with_epsilon (loss_db (CSP_LOSS_FREE_SPACE, 2398.339664, 2, 2, 2000),
                                  csp_to_db (0.05035702 / 1.24566e-12), 1e-4);
  g_assert_cmpfloat_with_epsilon (loss_db (CSP_LOSS_POWER_LAW, 900, 30, 1.5, 10), 40, 1e-9);
}

static void
test_hata (void)
{
  static const struct
  {
    CspLossKind kind;
    gdouble mhz, base_m, mobile_m, km, published_db, within_db;
  } cases[] = {
    { CSP_LOSS_HATA_CITY, 869, 30, 1, 2, 137.88, 0.005 },
    { CSP_LOSS_HATA_CITY, 900, 30, 1.5, 1, 126.4, 0.05 },
    { CSP_LOSS_HATA_SUBURBAN, 900, 30, 1.5, 1, 116.5, 0.05 },
    { CSP_LOSS_HATA_LARGE_CITY, 869, 30, 1, 2, 137.93, 0.005 },
    { CSP_LOSS_HATA_LARGE_CITY, 900, 100, 2, 4, 137.29, 0.005 },
    { CSP_LOSS_HATA_SUBURBAN, 869, 30, 1, 2, 128.03, 0.006 },
    { CSP_LOSS_HATA_OPEN, 900, 45, 1.5, 1, 95.5, 0.05 }, /* 3GPP's rural law, 95.5 + 34.1 lg d */
    { CSP_LOSS_HATA_OPEN, 900, 45, 1.5, 10, 129.6, 0.1 },
    { CSP_LOSS_COST231, 2114, 30, 1, 2, 150.64, 0.005 },
    { CSP_LOSS_COST231, 1800, 30, 1.5, 1, 136.197, 0.0005 },
    { CSP_LOSS_COST231_METROPOLIS, 1800, 30, 1.5, 1, 139.197, 0.0005 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    g_assert_cmpfloat_with_epsilon (
        loss_db (cases[i].kind, cases[i].mhz, cases[i].base_m, cases[i].mobile_m, cases[i].km * 1000),
        cases[i].published_db, cases[i].within_db);
  g_assert_cmpfloat (loss_db (CSP_LOSS_HATA_OPEN, 900, 30, 1.5, 20), ==,
                     loss_db (CSP_LOSS_FREE_SPACE, 900, 30, 1.5, 20));
}

static void
test_3gpp (void)
{
  /* ns-3, at 5 GHz. */
  static const struct
  {
    CspLossKind kind;
    gdouble base_m, last_m, published_db[4];
  } cases[] = {
    { CSP_LOSS_UMA_LOS, 25, 5000, { 72.9380, 86.2362, 109.7252, 137.6794 } },
    { CSP_LOSS_UMA_NLOS, 25, 5000, { 82.5131, 106.1356, 144.7641, 172.0753 } },
    { CSP_LOSS_RMA_LOS, 35, 10000, { 77.3784, 87.2965, 108.5577, 140.3896 } },
    { CSP_LOSS_RMA_NLOS, 35, 5000, { 77.3784, 95.7718, 133.5223, 160.5169 } },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    for (guint k = 0; k < 4; k++)
      g_assert_cmpfloat_with_epsilon (
          loss_db (cases[i].kind, 5000, cases[i].base_m, 1.5, k < 3 ? pow (10, k + 1) : cases[i].last_m),
          cases[i].published_db[k], 2e-4);
}

/* The area certificate is unsound unless this holds, for odd heights too. */
static void
test_loss_never_falls (void)
{
  static const gdouble heights_m[] = { 0, 0.5, 1.5, 30, 900 };
  CspRadio radio = csp_radio_default ();

  for (radio.loss = 0; radio.loss < CSP_LOSS_TERRAIN; radio.loss++)
    for (gsize i = 0; i < G_N_ELEMENTS (heights_m) * G_N_ELEMENTS (heights_m); i++)
      {
        radio.receiver_height_m = MAX (heights_m[i / G_N_ELEMENTS (heights_m)], 0.1);

        CspPathLoss law = csp_loss_model_of (radio.loss)->law (&radio, heights_m[i % G_N_ELEMENTS (heights_m)]);
        gdouble before_db = csp_path_loss_db (&law, 0);

        for (gint step = -100; step < 600; step++)
          {
            gdouble now_db = csp_path_loss_db (&law, pow (1.05, step));

            g_assert_true (isfinite (now_db) && now_db >= before_db - 1e-12);
            before_db = now_db;
          }
      }
}

static gdouble
sector_gain_dbi (gdouble width_deg, gdouble floor_db, gdouble azimuth_deg, gdouble bearing_deg)
{
  g_autoptr (CspNetwork) network = lone_mast (1.5);
  CspRadio radio = csp_radio_default ();
  CspXY at = { 100 * sin (bearing_deg * G_PI / 180), 100 * cos (bearing_deg * G_PI / 180) };

  radio.loss = CSP_LOSS_FREE_SPACE;

  gdouble isotropic_dbm = received_dbm (network, &radio, at);
  network->transmitters[0].antenna = csp_antenna_new_sector (width_deg, 65, 8);
  network->transmitters[0].antenna->floor_db = floor_db;
  network->transmitters[0].azimuth_deg = azimuth_deg;
  return received_dbm (network, &radio, at) - isotropic_dbm;
}

static void
test_sector (void)
{
  /* ns-3, but for the last two, which follow from the formula. */
  g_assert_cmpfloat_with_epsilon (sector_gain_dbi (65, 30, 120, 120), 8, 1e-9);
  g_assert_cmpfloat_with_epsilon (sector_gain_dbi (60, 20, 350, 20), 8 - 3, 1e-9);
  g_assert_cmpfloat_with_epsilon (sector_gain_dbi (60, 20, 0, -90), 8 - 20, 1e-9);
  g_assert_cmpfloat_with_epsilon (sector_gain_dbi (80, 20, 170, 210), 8 - 3, 1e-9);
  g_assert_cmpfloat_with_epsilon (sector_gain_dbi (65, 30, 0, 32.5), 8 - 3, 1e-9);
  g_assert_cmpfloat_with_epsilon (sector_gain_dbi (65, 30, -720, 60), 8 - 10.225, 1e-3);
}

static void
test_tilt (void)
{
  g_autoptr (CspNetwork) network = lone_mast (101.5);
  CspRadio radio = csp_radio_default ();
  CspXY at = { 0, 100 / tan (8 * G_PI / 180) };

  radio.loss = CSP_LOSS_FREE_SPACE;

  gdouble isotropic_dbm = received_dbm (network, &radio, at);
  network->transmitters[0].antenna = csp_antenna_new_sector (65, 10, 17);
  network->transmitters[0].tilt_deg = 8;
  g_assert_cmpfloat_with_epsilon (received_dbm (network, &radio, at) - isotropic_dbm, 17, 1e-9);
  network->transmitters[0].tilt_deg = 3;
  g_assert_cmpfloat_with_epsilon (received_dbm (network, &radio, at) - isotropic_dbm, 14, 1e-9);
}

static void
test_noise (void)
{
  g_autoptr (CspNetwork) network = lone_mast (30);
  CspRadio radio = csp_radio_default ();
  g_autoptr (CspPropagation) propagation = csp_propagation_new (network, &radio, NULL);

  /* ns-3, in W/Hz. */
  g_assert_cmpfloat_with_epsilon (csp_thermal_noise_dbm (1, 0), csp_to_db (4.002e-21 * 1000), 0.0025);
  g_assert_cmpfloat_with_epsilon (csp_thermal_noise_dbm (1, 5), csp_to_db (1.265543519599e-20 * 1000), 0.0025);
  g_assert_cmpfloat (propagation->noise_dbm, ==, -INFINITY);
  radio.noise = TRUE;

  g_autoptr (CspPropagation) noisy = csp_propagation_new (network, &radio, NULL);
  g_assert_cmpfloat_with_epsilon (noisy->noise_dbm, -173.975 + csp_to_db (200e3) + 7, 1e-3);
}

static void
test_protection_ratios (void)
{
  static const struct
  {
    CspLeakageKind kind;
    guint n;
    gdouble ratios_db[5];
  } systems[] = {
    { CSP_LEAKAGE_GSM, 4, { 9, -9, -41, -49 } },
    { CSP_LEAKAGE_FM_MONO, 5, { 36, 12, 6, -7, -20 } },
    { CSP_LEAKAGE_FM_STEREO, 5, { 45, 33, 7, -7, -20 } },
  };
  CspRadio radio = csp_radio_default ();

  for (gsize i = 0; i < G_N_ELEMENTS (systems); i++)
    for (guint offset = 0; offset < systems[i].n; offset++)
      {
        radio.leakage = systems[i].kind;
        g_assert_cmpfloat_with_epsilon (csp_to_db (csp_radio_leakage (&radio, offset)),
                                        systems[i].ratios_db[offset] - systems[i].ratios_db[0], 1e-9);
      }
}

static void
test_knife_edge (void)
{
  /* NTIA Technical Note 101, a separate fit. */
  g_assert_cmpfloat_with_epsilon (csp_knife_edge_db (0), 6.02, 0.13);
  g_assert_cmpfloat_with_epsilon (csp_knife_edge_db (1), 13.86, 0.13);
  g_assert_cmpfloat_with_epsilon (csp_knife_edge_db (2), 19.16, 0.13);
  g_assert_cmpfloat (csp_knife_edge_db (-0.8), ==, 0);
}

/* Returns the length of the path. */
static gdouble
read_profile (const char *path, CspProfile *profile)
{
  g_autofree char *text = csp_test_read (path);

  /* After the mark come a count and the first end, which is left out like the last. */
  g_auto (GStrv) lines = g_strsplit (strstr (text, "{Begin of Profile}"), "\n", -1);
  for (char **line = lines + 3; !g_str_has_prefix (*line, "{End"); line++)
    {
      g_auto (GStrv) cells = g_strsplit (*line, ",", -1);

      profile->distance_m[profile->n] = (gfloat) (g_ascii_strtod (cells[0], NULL) * 1000);
      profile->ground_m[profile->n++] = (gfloat) (g_ascii_strtod (cells[1], NULL) + g_ascii_strtod (cells[3], NULL));
    }
  return profile->distance_m[--profile->n];
}

static void
test_bullington (void)
{
  /* The validation results of ITU-R P.1812, which are for k = 3. */
  static const struct
  {
    const char *file;
    gdouble mhz, start_m, end_m, published_db, standard_db;
  } cases[] = {
    { "data/terrain/b2iseac_rural_land_10km.csv", 95.3, 814.4, 257.3, 28.44456493, 28.5004 },
    { "data/terrain/rburg_rural_noclutter.csv", 98.2, 407, 515, 33.10888247, 36.0700 },
    { "data/terrain/rburg_rural_noclutter_los_subpath_diffraction.csv", 98.2, 595, 696, 6.964682673, 13.4137 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *file = csp_test_shared_path (cases[i].file);

      if (file == NULL)
        return;

      CspProfile profile = { 0 };
      CspPath path = { read_profile (file, &profile), cases[i].start_m, cases[i].end_m, cases[i].mhz, 3 };

      g_assert_cmpfloat_with_epsilon (csp_bullington_db (&path, &profile), cases[i].published_db, 1e-4);
      path.k_factor = CSP_STANDARD_K_FACTOR;
      g_assert_cmpfloat_with_epsilon (csp_bullington_db (&path, &profile), cases[i].standard_db, 1e-4);
      path.k_factor = 157.0 / 112;
      if (i == 0) /* Ld50, where the spherical term is 0 */
        g_assert_cmpfloat_with_epsilon (csp_bullington_db (&path, &profile), 28.4955, 1e-4);
    }
}

/* A plain at 500 m with a flat-topped ridge 100 m high from x = 990 to 1010. */
static void
test_ridge (void)
{
  g_autoptr (CspNetwork) network = lone_mast (30);
  g_auto (CspRadio) radio = csp_radio_default ();
  g_autoptr (GError) error = NULL;

  radio.loss = CSP_LOSS_TERRAIN;
  radio.receiver_height_m = 30;
  g_assert_null (csp_propagation_new (network, &radio, &error));
  g_assert_error (error, CSP_ERROR, CSP_ERROR_OPTION);

  radio.terrain = csp_raster_new ((CspBox){ -2500, -10, 2500, 10 }, 1000, 4);
  for (guint i = 0; i < 4000; i++)
    radio.terrain->values[i] = i % 1000 >= 698 && i % 1000 < 702 ? 600 : 500;

  gdouble free_db = loss_db (CSP_LOSS_FREE_SPACE, 900, 30, 30, 2000);
  gdouble edge_db = csp_knife_edge_db (70 * sqrt (2 / (299.8 / 900) * (2.0 / 1000)));
  g_assert_cmpfloat_with_epsilon (-received_dbm (network, &radio, (CspXY){ -2000, 0 }), free_db, 1e-9);
  g_assert_cmpfloat_with_epsilon (-received_dbm (network, &radio, (CspXY){ 2000, 0 }),
                                  free_db + edge_db + (1 - exp (-edge_db / 6)) * 10.04, 0.1);
  g_assert_true (isfinite (received_dbm (network, &radio, (CspXY){ 0, 0 })));
  g_assert_true (isfinite (received_dbm (network, &radio, (CspXY){ 1e9, -1e9 })));
}

static void
test_warnings (void)
{
  const CspXY sites[] = { { 0, 0 }, { 4000, 0 }, { 0, 4000 }, { 4000, 4000 } };
  g_autoptr (CspNetwork) network = csp_test_network (sites, G_N_ELEMENTS (sites));
  CspRadio radio = csp_radio_default ();

  g_clear_pointer (&network->region, csp_region_unref);
  radio.loss = CSP_LOSS_HATA_CITY;

  g_auto (GStrv) none = csp_propagation_list_warnings (network, &radio);
  g_assert_null (none[0]);

  radio.frequency_mhz = 2100;
  network->transmitters[2].height_m = 12;

  g_auto (GStrv) two = csp_propagation_list_warnings (network, &radio);
  g_assert_cmpuint (g_strv_length (two), ==, 2);
  g_assert_nonnull (strstr (two[0], "150 to 1500 MHz"));
  g_assert_nonnull (strstr (two[1], "“3”, at 12 m"));
}

static void
test_batch_math (void)
{
  enum
  {
    N = 7
  };
  CspRandom random = csp_random_new (1, 0);

  for (guint trial = 0; trial < 5000; trial++)
    {
      gdouble exponents[N], powers[N], logs[N], ys[N], xs[N], angles[N];
      gsize n = 1 + trial % N;

      for (gsize i = 0; i < n; i++)
        {
          powers[i] = exponents[i] = 600 * (csp_random_unit (&random) - 0.5);
          logs[i] = exp (exponents[i]);
          angles[i] = ys[i] = csp_random_below (&random, 41) - 20.0;
          xs[i] = csp_random_below (&random, 41) - 20.0;
        }
      csp_batch_exp (powers, n);
      csp_batch_log (logs, n);
      csp_batch_atan2_deg (angles, xs, n);
      for (gsize i = 0; i < n; i++)
        {
          g_assert_cmpfloat_with_epsilon (powers[i] / exp (exponents[i]), 1, 1e-13);
          g_assert_cmpfloat_with_epsilon (logs[i], exponents[i], 2e-13);
          g_assert_cmpfloat_with_epsilon (angles[i], atan2 (ys[i], xs[i]) * 180 / G_PI, 1e-12);
        }
    }
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/propagation/free-space", test_free_space);
  g_test_add_func ("/propagation/hata", test_hata);
  g_test_add_func ("/propagation/3gpp", test_3gpp);
  g_test_add_func ("/propagation/loss-never-falls", test_loss_never_falls);
  g_test_add_func ("/propagation/sector", test_sector);
  g_test_add_func ("/propagation/tilt", test_tilt);
  g_test_add_func ("/propagation/noise", test_noise);
  g_test_add_func ("/propagation/protection-ratios", test_protection_ratios);
  g_test_add_func ("/propagation/knife-edge", test_knife_edge);
  g_test_add_func ("/propagation/bullington", test_bullington);
  g_test_add_func ("/propagation/ridge", test_ridge);
  g_test_add_func ("/propagation/warnings", test_warnings);
  g_test_add_func ("/propagation/batch-math", test_batch_math);
  return g_test_run ();
}
