#include "csp-antenna-file.h"
#include "csp-number.h"
#include "csp-propagation.h"
#include "csp-test-gis.h"

#define CUTS "HORIZONTAL 4\n0 0\n90 9\n180 30\n270 18\nVERTICAL 4\n0 0\n90 45\n180 30\n270 27\n"

static CspAntenna *
read_text (const char *text, GError **error)
{
  g_autofree char *path = csp_test_scratch_file ("a.msi", text);

  return csp_antenna_read (path, error);
}

static void
test_makers_files (void)
{
  static const struct
  {
    const char *file;
    gdouble gain_dbd, at_90_db, at_180_db, at_270_db;
    guint peak_h, peak_v;
  } cases[] = {
    { "data/antennas/AMB4520R8v06_1845_M45_04T_y1.msi", 16.87, 33.71, 40.17, 31.63, 32, 4 },
    { "data/antennas/B800A065-18-4E.pln", 13.6, 15.5, 33.2, 14.8, 3, 4 },
    { "data/antennas/SV460-SF2SNM_0920_00T.msi", 15.0, 23.8, 23.0, 26.7, 0, 0 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = csp_test_shared_path (cases[i].file);
      g_autoptr (GError) error = NULL;

      if (path == NULL)
        return;

      g_autoptr (CspAntenna) antenna = csp_antenna_read (path, &error);
      g_assert_no_error (error);
      g_assert_cmpfloat_with_epsilon (antenna->gain_dbi, cases[i].gain_dbd + 2.15, 1e-9);
      g_assert_cmpfloat (antenna->horizontal_db[90], ==, cases[i].at_90_db);
      g_assert_cmpfloat (antenna->horizontal_db[180], ==, cases[i].at_180_db);
      g_assert_cmpfloat (antenna->horizontal_db[270], ==, cases[i].at_270_db);
      g_assert_cmpfloat (antenna->horizontal_db[cases[i].peak_h] + antenna->vertical_db[cases[i].peak_v], ==, 0);
    }
}

static void
test_spellings (void)
{
  static const char *const texts[] = {
    "NAME x\nGAIN 10.35\n" CUTS,
    "\xef\xbb\xbfgain\t12,5dBi\r\n\r\nTILT ELECTRICAL\r\n" CUTS,
    "Panel 65\xb0\rGAIN 10.35 (dBd)\r" CUTS "COMMENT end",
    "GAIN 12.5 dBi\nVERTICAL 4\n-90 27\n0 0\n90 45\n180 30\nHORIZONTAL 5\n0.0 0\n90 9,0\n180 30\n270 18\n360 0\n",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (texts); i++)
    {
      g_autoptr (GError) error = NULL;
      g_autoptr (CspAntenna) antenna = read_text (texts[i], &error);

      g_assert_no_error (error);
      g_assert_cmpfloat_with_epsilon (antenna->gain_dbi, 12.5, 1e-9);
      g_assert_cmpfloat_with_epsilon (antenna->horizontal_db[10], 1, 1e-9);
      g_assert_cmpfloat_with_epsilon (antenna->horizontal_db[350], 2, 1e-9);
      g_assert_cmpfloat_with_epsilon (antenna->vertical_db[350], 3, 1e-9);
    }
}

static void
test_faults (void)
{
  static const char *const cases[][2] = {
    { CUTS, "no GAIN line" },
    { "id,x,y\n", "no HORIZONTAL line" },
    { "\nGAIN high\n" CUTS, "a.msi:2: “high” is not a gain" },
    { "GAIN 1\nHORIZONTAL 360\n0 0\n", "ends at point 1" },
    { "GAIN 1\nHORIZONTAL 99999999999\n", "a.msi:2: a pattern has from" },
    { "GAIN 1\nHORIZONTAL 4\n0 0\n90 nan\n", "a.msi:4: point 2 of 4" },
    { "GAIN 1\nHORIZONTAL 4\n0 0\n90 -20\n", "a.msi:4: an attenuation is in positive dB" },
    { "GAIN 1\n" CUTS "300 4\n", "a.msi:12: the pattern has more points" },
    { "GAIN 1\n" CUTS CUTS, "a.msi:12: there is a second" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      GError *error = NULL;

      g_assert_null (read_text (cases[i][0], &error));
      csp_test_expect_error (&error, CSP_ERROR_INPUT, cases[i][1]);
    }
}

static void
test_from_text (void)
{
  g_autofree char *folder = csp_test_scratch_file (".", NULL);
  CspAntenna *antenna;
  GError *error = NULL;

  csp_test_write ("panel.PLN", "GAIN 3 dBi\n" CUTS);
  g_assert_true (csp_antenna_from_text ("Omni", NULL, &antenna, NULL));
  g_assert_null (antenna);
  g_assert_true (csp_antenna_from_text ("sector:90", NULL, &antenna, NULL));
  g_assert_true (antenna->horizontal_width_deg == 90 && antenna->gain_dbi == CSP_SECTOR_GAIN_DBI);
  csp_antenna_unref (antenna);
  g_assert_true (csp_antenna_from_text ("panel.PLN", folder, &antenna, NULL));
  g_assert_cmpfloat (antenna->gain_dbi, ==, 3);
  csp_antenna_unref (antenna);
  g_assert_false (csp_antenna_from_text ("sector:0", NULL, &antenna, &error));
  csp_test_expect_error (&error, CSP_ERROR_INPUT, "is not a sector");
  g_assert_false (csp_antenna_from_text ("dish", NULL, &antenna, &error));
  csp_test_expect_error (&error, CSP_ERROR_INPUT, "is no antenna");
}

/* Horizontal angles run clockwise from the azimuth, and vertical ones downwards. */
static void
test_orientation (void)
{
  const CspXY sites[] = { { 0, 0 }, { 0, 0 } };
  g_autoptr (CspNetwork) network = csp_test_network (sites, 2);
  CspRadio radio = csp_radio_default ();
  gdouble received_mw[2];

  radio.loss = CSP_LOSS_FREE_SPACE;
  network->transmitters[0].antenna = read_text ("GAIN 12 dBi\n" CUTS, NULL);
  network->transmitters[0].azimuth_deg = 45;

  g_autoptr (CspPropagation) propagation = csp_propagation_new (network, &radio, NULL);
  csp_propagation_receive (propagation, (CspXY){ CSP_DEFAULT_HEIGHT_M - radio.receiver_height_m, 0 }, received_mw);
  g_assert_cmpfloat_with_epsilon (csp_to_db (received_mw[0] / received_mw[1]), 12 - 4.5 - 22.5, 1e-9);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/antennas/makers-files", test_makers_files);
  g_test_add_func ("/antennas/spellings", test_spellings);
  g_test_add_func ("/antennas/faults", test_faults);
  g_test_add_func ("/antennas/from-text", test_from_text);
  g_test_add_func ("/antennas/orientation", test_orientation);
  return g_test_run ();
}
