#include "csp-aim.h"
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
  CspLevel levels[2];

  radio.loss = CSP_LOSS_FREE_SPACE;
  network->transmitters[0].antenna = read_text ("GAIN 12 dBi\n" CUTS, NULL);
  network->transmitters[0].azimuth_deg = 45;

  g_autoptr (CspPropagation) propagation = csp_propagation_new (network, &radio, NULL);
  csp_propagation_receive (propagation, NULL, (CspXY){ CSP_DEFAULT_HEIGHT_M - radio.receiver_height_m, 0 }, NULL, 2,
                           levels);
  g_assert_cmpfloat_with_epsilon (levels[0].wanted_dbm - levels[1].wanted_dbm, 12 - 4.5 - 22.5, 1e-9);
}

static gdouble
parabola_db (gdouble angle_deg, gdouble width_deg, gdouble floor_db)
{
  return MIN (12 * pow (remainder (angle_deg, 360) / width_deg, 2), floor_db);
}

/* A panel of 15 dBi whose beam is 8° high and @tilt_deg down. Behind, it has @back_db all over. */
static CspAntenna *
new_panel (gdouble tilt_deg, gdouble back_db)
{
  CspAntenna *panel = csp_antenna_new_table ("panel", 15);

  for (guint angle = 0; angle < CSP_ANTENNA_ANGLES; angle++)
    {
      panel->horizontal_db[angle] = parabola_db (angle, 60, back_db);
      panel->vertical_db[angle] = angle > 90 && angle < 270 ? back_db : parabola_db (angle - tilt_deg, 8, 18);
    }
  return panel;
}

static gdouble
gain_dbi (CspAntenna *antenna, gdouble electrical_deg, gdouble mechanical_deg, gdouble turn_deg, gdouble down_deg)
{
  CspAim aim = csp_aim_of (&(CspTransmitter){
      .antenna = antenna, .azimuth_deg = 130, .tilt_deg = electrical_deg, .mechanical_tilt_deg = mechanical_deg });

  return csp_aim_gain_dbi (&aim, 130 + turn_deg, down_deg);
}

#define assert_db(found, expected) g_assert_cmpfloat_with_epsilon (found, expected, 1e-9)

static void
test_tilts (void)
{
  g_autoptr (CspAntenna) round = csp_antenna_new_sector (1e9, 8, 10);
  g_autoptr (CspAntenna) tilted = new_panel (4, 25);

  assert_db (gain_dbi (round, 4, 0, 180, 4), 10);
  assert_db (gain_dbi (round, 0, 4, 0, 4), 10);
  assert_db (gain_dbi (round, 0, 4, 90, 0), 10);
  assert_db (gain_dbi (round, 0, 4, 180, 4), 10 - 12);
  assert_db (gain_dbi (round, 3, 5, 0, 8), 10);
  assert_db (gain_dbi (round, 3, 5, 180, -2), 10);

  g_assert_cmpfloat (csp_antenna_beam_tilt_deg (tilted), ==, 4);
  assert_db (gain_dbi (tilted, 0, 0, 0, 4), 15);
  assert_db (gain_dbi (tilted, 4, 0, 0, 4), 15);
  assert_db (gain_dbi (tilted, 7, 0, 0, 7), 15);
  assert_db (gain_dbi (tilted, 4, 2, 0, 6), 15);
}

static void
test_back_of_vertical_cut (void)
{
  g_autoptr (CspAntenna) panel = new_panel (0, 25);
  g_autoptr (CspAntenna) mirrored = new_panel (0, 25);

  panel->vertical_db[170] = 21;
  assert_db (gain_dbi (panel, 0, 0, 180, 8), 15 - 25);
  assert_db (gain_dbi (panel, 0, 0, 180, 10), 15 - 21);
  assert_db (gain_dbi (panel, 0, 0, 30, 8), 15 - 3 - 12);
  assert_db (gain_dbi (panel, 0, 0, -135, 8), 15 - 25 - 12 / 2.0);
  for (gint down = -89; down < 90; down++)
    mirrored->vertical_db[180 - down] = parabola_db (down, 8, 18);
  assert_db (gain_dbi (mirrored, 0, 0, 180, 4), 15 - 25 - 3);
}

/* One antenna in each format. It is 20 dB down to its right and 6 dB to its left, and 14 dB at 30° below the horizon.
 */
static void
test_formats (void)
{
  static const struct
  {
    const char *name, *text;
    gdouble peak_dbi;
  } files[] = {
    { "a.adf",
      "GUNITS:,DBD/DBR\r\nMDGAIN:,10,0.5\r\nPATCUT:,AZ\r\nPOLARI:,V/H\r\n0,-33\r\nPATCUT:,AZ\r\nPOLARI:,V/V\r\n"
      "-90,-6,\r\n0,0,\r\n90,-20,\r\n180,-26,\r\nPATCUT:,EL\r\n-90,-30,12\r\n-30,-14,0\r\n0,0,0\r\n90,-40,0\r\n",
      12.15 },
    { "b.ADF",
      "gunits:,DBI/DBD\nmdgain:,12.15\nPATCUT:,H\n0,10\n90,-10\n180,-16\n270,4\nPATCUT:,V\n-30,-4\n0,10\n90,-9\n"
      "-150,-30\nENDFIL:,EOF\n",
      12.15 },
    { "c.adf",
      "GUNITS:,DBI/LIN\nMDGAIN:,3\nPATCUT:,H\n0,1\n90,0.1\n180,0.0501\n270,0.5012\nPATCUT:,V\n-30,0.1995\n0,1\n", 3 },
    { "d.az", "0\n0 1\n90 0,1\n180 0,0501\n270\t0,5012\n", 0 },
    { "e.ant", NULL, 0 },
  };
  g_autoptr (GString) radio_mobile = g_string_new (NULL);

  for (guint i = 0; i < 720; i++)
    g_string_append_printf (radio_mobile, "%d\n",
                            i == 90    ? -20
                            : i == 180 ? -26
                            : i == 270 ? -6
                            : i == 480 ? -14
                            : i == 600 ? -40
                            : i == 630 ? -26
                                       : 0);
  csp_test_write ("d.el", "0 0\n-10 0.5\n0 1\n30 0.1995\n90 0\n");
  for (gsize i = 0; i < G_N_ELEMENTS (files); i++)
    {
      g_autofree char *path =
          csp_test_scratch_file (files[i].name, files[i].text != NULL ? files[i].text : radio_mobile->str);
      g_autoptr (CspAntenna) antenna = NULL;
      g_autoptr (GError) error = NULL;

      csp_antenna_from_text (path, NULL, &antenna, &error);
      g_assert_no_error (error);
      assert_db (gain_dbi (antenna, 0, 0, 0, 0), files[i].peak_dbi);
      g_assert_cmpfloat_with_epsilon (gain_dbi (antenna, 0, 0, 90, 0), files[i].peak_dbi - 20, 0.01);
      g_assert_cmpfloat_with_epsilon (gain_dbi (antenna, 0, 0, -90, 30), files[i].peak_dbi - 6 - 14, 0.01);
      g_assert_cmpfloat_with_epsilon (gain_dbi (antenna, 0, 0, 180, 30), files[i].peak_dbi - 26 - 14, 0.01);
    }
}

/* The pattern points 90° to the right, and the mast leans 5° backwards. */
static void
test_splat_mounting (void)
{
  g_autofree char *path = csp_test_scratch_file ("a.AZ", "90\n0 1\n90 0.1\n180 0.01\n270 0.1\n");

  csp_test_write ("a.EL", "5 180\n-10 0.1\n0 1\n10 0.1\n90 0.1\n");

  g_autoptr (CspAntenna) antenna = csp_antenna_read (path, NULL);
  assert_db (gain_dbi (antenna, 0, 0, 90, 0), 0);
  assert_db (gain_dbi (antenna, 0, 0, 180, 5), -20);
  assert_db (gain_dbi (antenna, 0, 0, 0, 5), -40);
}

static void
test_faults_of_other_formats (void)
{
  static const char *const cases[][3] = {
    { "a.ant", "0\n-1\n", "360 or 720 gains, not 2" },
    { "a.ant", "0\n12\n", "a.ant:2: each line" },
    { "a.az", "0 1\n90 1\n", "a.az:1: a SPLAT! azimuth file starts" },
    { "a.az", "0\n0 1\n90 -3\n", "a.az:3: a point must be" },
    { "b.el", "0\n", "b.el:1: a SPLAT! elevation file starts" },
    { "a.adf", "GUNITS:,DB\n", "a.adf:1: “DB” are not the units" },
    { "a.adf", "GUNITS:,DBI/DBR\nPATCUT:,H\n0,0\n", "no MDGAIN line" },
    { "a.adf", "GUNITS:,DBI/DBR\nMDGAIN:,9\nPATCUT:,H\n0,9\n", "a.adf:4: “9” lies above" },
    { "a.adf", "GUNITS:,DBI/DBR\nMDGAIN:,9\nPATCUT:,H\nNUPOIN:,360\n0,0\n", "ends at point 1" },
    { "a.adf", "GUNITS:,DBI/DBR\n", "no horizontal cut" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = csp_test_scratch_file (cases[i][0], cases[i][1]);
      GError *error = NULL;

      g_assert_null (csp_antenna_read (path, &error));
      csp_test_expect_error (&error, CSP_ERROR_INPUT, cases[i][2]);
    }
}

static CspAntenna *
new_random_antenna (GRand *random)
{
  if (g_rand_boolean (random))
    return csp_antenna_new_sector (g_rand_double_range (random, 20, 360), g_rand_double_range (random, 4, 180), 17);

  CspAntenna *table = new_panel (g_rand_double_range (random, -5, 12), 25);
  for (guint angle = 0; angle < CSP_ANTENNA_ANGLES; angle++)
    {
      table->horizontal_db[angle] += g_rand_double_range (random, 0, 3);
      table->vertical_db[angle] += g_rand_double_range (random, 0, 3);
    }
  return table;
}

/* One of the ends, as often as a value between them. */
static gdouble
draw_within (GRand *random, CspRange range)
{
  gdouble share = g_rand_double_range (random, -0.5, 1.5);

  return range.low + CLAMP (share, 0, 1) * (range.high - range.low);
}

static void
assert_within (gdouble db, CspRange range)
{
  g_assert_cmpfloat (db, >=, range.low - 1e-9);
  g_assert_cmpfloat (db, <=, range.high + 1e-9);
}

static void
test_gain_ranges (void)
{
  g_autoptr (GRand) random = g_rand_new_with_seed (7);

  for (guint trial = 0; trial < 4000; trial++)
    {
      g_autoptr (CspAntenna) antenna = new_random_antenna (random);
      const gdouble most_lean_deg[] = { 0, 12, 180 };
      CspAim aim = csp_aim_of (
          &(CspTransmitter){ .antenna = antenna,
                             .azimuth_deg = g_rand_double_range (random, -360, 360),
                             .tilt_deg = g_rand_double_range (random, -10, 20),
                             .mechanical_tilt_deg = g_rand_double_range (random, -1, 1) * most_lean_deg[trial % 3] });
      gdouble bearing = g_rand_double_range (random, -400, 400), down = g_rand_double_range (random, -90, 90);
      CspRange bearings = { bearing, bearing + 400 * pow (g_rand_double (random), 4) };
      CspRange downs = { down, down + (90 - down) * pow (g_rand_double (random), 4) };
      CspRange range = csp_aim_gain_range (&aim, bearings, downs), flat = csp_aim_flat_gain_range (&aim, bearings);

      for (guint i = 0; i < 30; i++)
        {
          gdouble towards = remainder (draw_within (random, bearings), 360);

          assert_within (csp_aim_gain_dbi (&aim, towards, draw_within (random, downs)), range);
          assert_within (csp_aim_flat_gain_dbi (&aim, towards), flat);
        }
      range = csp_aim_gain_range (&aim, (CspRange){ bearing, bearing + 1e-6 }, (CspRange){ down, down + 1e-6 });
      flat = csp_aim_flat_gain_range (&aim, (CspRange){ bearing, bearing + 1e-6 });
      g_assert_cmpfloat (range.high - range.low, <, 0.01);
      g_assert_cmpfloat (flat.high - flat.low, <, 0.01);
    }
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
  g_test_add_func ("/antennas/tilts", test_tilts);
  g_test_add_func ("/antennas/back-of-vertical-cut", test_back_of_vertical_cut);
  g_test_add_func ("/antennas/formats", test_formats);
  g_test_add_func ("/antennas/splat-mounting", test_splat_mounting);
  g_test_add_func ("/antennas/faults-of-other-formats", test_faults_of_other_formats);
  g_test_add_func ("/antennas/gain-ranges", test_gain_ranges);
  return g_test_run ();
}
