#include "csp-cell.h"
#include "csp-frequency.h"
#include "csp-heading.h"
#include "csp-number.h"
#include "csp-numbering.h"
#include "csp-random.h"
#include "csp-test.h"

static void
test_numbers (void)
{
  static const struct
  {
    const char *text;
    gdouble value;
    char mark, doubt;
  } cases[] = {
    { "42", 42, 0, 0 },
    { "-3.5", -3.5, '.', 0 },
    { "−3,5", -3.5, ',', 0 },
    { "+.5", 0.5, '.', 0 },
    { "7.", 7, '.', 0 },
    { "1,5E+03", 1500, ',', 0 },
    { "1,234", 1.234, 0, ',' },
    { "1.234", 1.234, 0, '.' },
    { "0,234", 0.234, ',', 0 },
    { "1234,567", 1234.567, ',', 0 },
    { "1,234.5", 1234.5, '.', 0 },
    { "1.234,5", 1234.5, ',', 0 },
    { "6.853.642", 6853642, ',', 0 },
    { "6 853 642,5", 6853642.5, ',', 0 },
    { "6\u202f853", 6853, 0, 0 },
    { "2'600'000.25", 2600000.25, '.', 0 },
    { "'12", 12, 0, 0 },
  };
  static const char *const others[] = { "",      "-",     ".",     "nan",      "inf", "0x10",     "1e999",
                                        "1.2.3", "1,2,3", "12 34", "1,23,456", "5%",  "1,234.5.6" };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      CspCellNumber number;

      g_test_message ("%s", cases[i].text);
      g_assert_true (csp_cell_parse_number (cases[i].text, &number));
      g_assert_cmpfloat (number.value, ==, cases[i].value);
      g_assert_true (number.mark == cases[i].mark && number.doubt == cases[i].doubt);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (others); i++)
    g_assert_false (csp_cell_parse_number (others[i], NULL));
}

static void
test_own_numbers_read_back (void)
{
  CspRandom random = csp_random_new (1, 0);

  for (guint i = 0; i < 20000; i++)
    {
      gdouble value = (csp_random_unit (&random) - 0.5) * pow (10, csp_random_below (&random, 40) - 20.0);
      CspCellNumber number;

      g_assert_true (csp_cell_parse_number (csp_number_format (value).text, &number));
      g_assert_cmpfloat (number.value, ==, value);
    }
}

static void
test_angles (void)
{
  /* All are 52°12'27" from the equator or from Greenwich. */
  static const char *const positive[] = {
    "52.2075",    "52,2075°",       "52.2075N",          "N52.2075",     "N 52° 12.45'", "52°12'27\"N", "52º 12′ 27″ n",
    "52°12'27''", "52 12 27",       "52:12:27.0",        "52-12-27N",    "52-12-27-N",   "52N12'27\"",  "052E12 27",
    "52E12.45",   "52d12m27s",      "52 deg 12' 27\" N", "521227N",      "052E1227",     "52N122700",   "0521227E",
    "5212.45N",   "52 12 27 North", "52.12.27",          "52.12.27,0 N", "5.22075E1"
  };
  static const char *const negative[] = { "-52.2075",   "52.2075 S",  "W52 12 27", "-52°12'27\"",
                                          "52d12m27sS", "52 12 27 s", "052W12 27" };
  static const char *const others[] = { "",        "N",          "52 61 00",  "52 12 61", "52.5 12",
                                        "52N 12S", "52 12 N 27", "1 2 3 4",   "-52N",     "52O",
                                        "52.2-",   "2024-06-25", "12.11.2024" };
  CspAngle angle;

  for (gsize i = 0; i < G_N_ELEMENTS (positive) + G_N_ELEMENTS (negative); i++)
    {
      gboolean is_positive = i < G_N_ELEMENTS (positive);
      const char *text = is_positive ? positive[i] : negative[i - G_N_ELEMENTS (positive)];

      g_test_message ("%s", text);
      g_assert_true (csp_cell_parse_angle (text, &angle));
      g_assert_cmpfloat_with_epsilon (angle.degrees, is_positive ? 52.2075 : -52.2075, 1e-12);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (others); i++)
    g_assert_false (csp_cell_parse_angle (others[i], &angle));
  g_assert_true (csp_cell_parse_angle ("-0 30 0", &angle));
  g_assert_cmpfloat (angle.degrees, ==, -0.5);
}

static void
test_pairs (void)
{
  static const char *const pairs[] = { "57.5, -2.25",
                                       "57.5,-2.25",
                                       "(57.5 -2.25)",
                                       "57,5; -2,25",
                                       "57,5 -2,25",
                                       "002W15 00 57N30 00",
                                       "57°30'N 2°15'W",
                                       "N57 30 W2 15",
                                       "573000N0021500W",
                                       "POINT (-2.25 57.5)",
                                       "SRID=4326;POINT Z (-2.25 57.5 12)" };
  CspAngle pair[2];
  gboolean east_first;

  for (gsize i = 0; i < G_N_ELEMENTS (pairs); i++)
    {
      g_test_message ("%s", pairs[i]);
      east_first = FALSE;
      g_assert_true (csp_cell_parse_pair (pairs[i], pair, &east_first));
      g_assert_cmpfloat (pair[east_first].degrees, ==, 57.5);
      g_assert_cmpfloat (pair[!east_first].degrees, ==, -2.25);
    }
  g_assert_false (csp_cell_parse_pair ("57,5,2", pair, &east_first));
  g_assert_false (csp_cell_parse_pair ("57N 2S", pair, &east_first));
}

static void
test_headings (void)
{
  static const struct
  {
    const char *text;
    CspRole role;
    CspMatch match;
  } cases[] = {
    { "LATITUDE", CSP_ROLE_LATITUDE, CSP_MATCH_PLAIN },
    { "# id", CSP_ROLE_ID, CSP_MATCH_PLAIN },
    { "X [m]", CSP_ROLE_X, CSP_MATCH_PLAIN },
    { "Längengrad (WGS84)", CSP_ROLE_LONGITUDE, CSP_MATCH_WHOLE },
    { "Długość geogr.", CSP_ROLE_LONGITUDE, CSP_MATCH_WHOLE },
    { "Широта", CSP_ROLE_LATITUDE, CSP_MATCH_WHOLE },
    { "Πλάτος", CSP_ROLE_LATITUDE, CSP_MATCH_WHOLE },
    { "경도", CSP_ROLE_LONGITUDE, CSP_MATCH_WHOLE },
    { "基站纬度", CSP_ROLE_LATITUDE, CSP_MATCH_PART },
    { "myLat", CSP_ROLE_LATITUDE, CSP_MATCH_WORD },
    { "Hochwert", CSP_ROLE_Y, CSP_MATCH_WHOLE },
    { "Lat/Long", CSP_ROLE_POSITION, CSP_MATCH_WHOLE },
    { "Tx Power (dBm)", CSP_ROLE_POWER, CSP_MATCH_PLAIN },
    { "Sendeleistung", CSP_ROLE_POWER, CSP_MATCH_WHOLE },
    { "Ant. Dir.", CSP_ROLE_AZIMUTH, CSP_MATCH_WHOLE },
    { "HALFPOWERBEAMWIDTH", CSP_ROLE_BEAMWIDTH, CSP_MATCH_WHOLE },
    { "Öffnungswinkel vertikal", CSP_ROLE_VERTICAL_BEAMWIDTH, CSP_MATCH_WHOLE },
    { "Azimuth beamwidth", CSP_ROLE_BEAMWIDTH, CSP_MATCH_WORD },
    { "Tilt mécanique", CSP_ROLE_MECHANICAL_TILT, CSP_MATCH_WHOLE },
    { "Number of channels", CSP_ROLE_CARRIERS, CSP_MATCH_WHOLE },
    { "Channel No.", CSP_ROLE_CHANNEL, CSP_MATCH_WHOLE },
    { "Antenna ID", CSP_ROLE_ID, CSP_MATCH_WHOLE },
    { "Weight", CSP_ROLE_NONE, CSP_MATCH_NONE },
    { "Inch", CSP_ROLE_NONE, CSP_MATCH_NONE },
    { "Average signal (dBm)", CSP_ROLE_NONE, CSP_MATCH_NONE },
    { "Population", CSP_ROLE_NONE, CSP_MATCH_NONE },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      CspHeading heading = csp_heading_read (cases[i].text);

      g_test_message ("%s", cases[i].text);
      g_assert_cmpint (heading.role, ==, cases[i].role);
      g_assert_cmpint (heading.match, ==, cases[i].match);
    }
}

static void
test_qualifiers_and_units (void)
{
  static const char *const others[] = { "Ground height", "Site Height",    "Höhe ü. NN",  "Altitude",
                                        "HAAT",          "Rx power",       "Power class", "Uplink freq",
                                        "Channel width", "Wysokość n.p.m." };
  static const char *const ours[] = { "Height above ground", "Höhe über Grund", "ALTITUDE ANTENNE", "Antennaht",
                                      "Hauteur/sol" };
  static const char *const in_kilowatts[] = { "ERP_kW", "PowerkW", "ERPkW", "Мощность, кВт", "Moc [kW]" };
  static const char *const in_tenths[] = { "Tilt (0,1°)", "tilt 1/10 deg", "Azimuth x10", "AZIMUTH*10",
                                           "Tilt (tenths of a degree)" };

  for (gsize i = 0; i < G_N_ELEMENTS (others); i++)
    g_assert_true (csp_heading_read (others[i]).is_other);
  for (gsize i = 0; i < G_N_ELEMENTS (ours); i++)
    g_assert_true (csp_heading_read (ours[i]).role == CSP_ROLE_HEIGHT && !csp_heading_read (ours[i]).is_other);
  for (gsize i = 0; i < G_N_ELEMENTS (in_kilowatts); i++)
    g_assert_cmpfloat (csp_unit_convert (csp_heading_read (in_kilowatts[i]).units[CSP_QUANTITY_POWER], 1), ==, 60);
  for (gsize i = 0; i < G_N_ELEMENTS (in_tenths); i++)
    g_assert_cmpfloat_with_epsilon (csp_heading_read (in_tenths[i]).factor, 0.1, 1e-15);
  g_assert_cmpfloat (csp_unit_convert (csp_heading_read ("eirpdbw").units[CSP_QUANTITY_POWER], 1), ==, 31);
  g_assert_true (csp_heading_read ("Maxpwrdbw").is_doubtful);
}

static void
test_frequencies (void)
{
  static const struct
  {
    const char *text;
    guint n;
    gdouble last_mhz;
  } cases[] = {
    { "88,1", 1, 88.1 },          { "482 000 000", 1, 482 },
    { "935200", 1, 935.2 },       { "2,6 GHz", 1, 2600 },
    { "88,1; 94,3", 2, 94.3 },    { "88,1, 94,3", 2, 94.3 },
    { "935.2,935.6", 2, 935.6 },  { "851.0125c 852.5a", 2, 852.5 },
    { "531/1602 kHz", 2, 1.602 }, { "88.1-88.5", 0, 0 },
    { "GSM 900", 0, 0 },          { "88.1 m", 0, 0 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (GArray) found = g_array_new (FALSE, FALSE, sizeof (CspFrequency));

      g_test_message ("%s", cases[i].text);
      g_assert_cmpint (csp_frequency_parse (cases[i].text, found), ==, cases[i].n > 0);
      if (cases[i].n == 0)
        continue;

      CspFrequency last = g_array_index (found, CspFrequency, found->len - 1);
      g_assert_cmpuint (found->len, ==, cases[i].n);
      g_assert_cmpfloat_with_epsilon (
          csp_unit_convert (last.unit != NULL ? last.unit : csp_frequency_guess_unit (last.value), last.value),
          cases[i].last_mhz * 1e6, 1e-3);
    }
}

static void
test_truth_values (void)
{
  static const char *const yes[] = { "1", "-1", "255", "1.0", "TRUE", "Sí", "tak", "WAHR", "x", "✓" };
  static const char *const no[] = { "0", "False", "não", "NEIN", "n" };
  static const char *const neither[] = { "2", "ch3", "maybe", "1 2", "" };

  for (gsize i = 0; i < G_N_ELEMENTS (yes); i++)
    g_assert_cmpint (csp_truth_parse (yes[i]), ==, CSP_TRUTH_TRUE);
  for (gsize i = 0; i < G_N_ELEMENTS (no); i++)
    g_assert_cmpint (csp_truth_parse (no[i]), ==, CSP_TRUTH_FALSE);
  for (gsize i = 0; i < G_N_ELEMENTS (neither); i++)
    g_assert_cmpint (csp_truth_parse (neither[i]), ==, CSP_TRUTH_UNKNOWN);
}

static void
test_numberings (void)
{
  static const struct
  {
    const char *numbering, *name;
    gdouble mhz;
  } known[] = {
    { "gsm900", "0", 935 },          { "gsm900", "1023", 934.8 },
    { "gsm900", "124", 959.8 },      { "gsm1800", "885", 1879.8 },
    { "gsm850", "251", 893.8 },      { "gsm1900", "810", 1989.8 },
    { "GSMR", "973", 924.8 },        { "er-gsm", "954", 921 },
    { "fm", "108.0", 108 },          { "fm:200", "88.1", 88.1 },
    { "fm-americas", "300", 107.9 }, { "dab", "12B", 225.648 },
    { "dab", "13F", 239.2 },         { "uhf", "48", 690 },
    { "uhf-americas", "36", 605 },   { "446.00625:12.5:0", "15", 446.19375 },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (known); i++)
    {
      CspNumbering numbering;

      g_assert_true (csp_numbering_parse (known[i].numbering, &numbering, NULL));
      g_assert_cmpfloat (csp_channel_mhz (&numbering, csp_numbering_find (&numbering, known[i].name)), ==,
                         known[i].mhz);
      for (gint32 channel = 1; channel <= MIN (csp_numbering_size (&numbering), 400); channel++)
        {
          g_assert_cmpint (csp_numbering_find (&numbering, csp_channel_name (&numbering, channel).text), ==, channel);
          g_assert_cmpint (csp_numbering_find_hz (&numbering, llround (csp_channel_mhz (&numbering, channel) * 1e6)),
                           ==, channel);
        }
    }

  CspNumbering gsm = csp_numbering_of_kind (CSP_NUMBERING_GSM_900);
  g_autoptr (CspChannelSet) set = csp_numbering_parse_set (&gsm, "1022 - 1; 936 MHz-936.4, 890.6", NULL);
  g_autofree char *text = csp_numbering_format_set (&gsm, set);
  g_assert_cmpstr (text, ==, "1022-1023,0-1,3,5-7");
  g_assert_null (csp_numbering_parse_set (&gsm, "5-1020", NULL));
  g_assert_null (csp_numbering_parse_set (&gsm, "935.1", NULL));
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/cell/numbers", test_numbers);
  g_test_add_func ("/cell/own-numbers-read-back", test_own_numbers_read_back);
  g_test_add_func ("/cell/angles", test_angles);
  g_test_add_func ("/cell/pairs", test_pairs);
  g_test_add_func ("/cell/headings", test_headings);
  g_test_add_func ("/cell/qualifiers-and-units", test_qualifiers_and_units);
  g_test_add_func ("/cell/frequencies", test_frequencies);
  g_test_add_func ("/cell/truth-values", test_truth_values);
  g_test_add_func ("/cell/numberings", test_numberings);
  return g_test_run ();
}
