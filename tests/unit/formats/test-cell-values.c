#include "csp-cell.h"
#include "csp-heading.h"
#include "csp-number.h"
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
  static const char *const positive[] = { "52.2075",           "52,2075°",    "52.2075N",       "N52.2075",
                                          "N 52° 12.45'",      "52°12'27\"N", "52º 12′ 27″ n",  "52°12'27''",
                                          "52 12 27",          "52:12:27.0",  "52-12-27N",      "52-12-27-N",
                                          "52N12'27\"",        "052E12 27",   "52E12.45",       "52d12m27s",
                                          "52 deg 12' 27\" N", "521227N",     "052E1227",       "52N122700",
                                          "0521227E",          "5212.45N",    "52 12 27 North", "5.22075E1" };
  static const char *const negative[] = { "-52.2075",   "52.2075 S",  "W52 12 27", "-52°12'27\"",
                                          "52d12m27sS", "52 12 27 s", "052W12 27" };
  static const char *const others[] = { "",           "N",       "52 61 00", "52 12 61", "52.5 12", "52N 12S",
                                        "52 12 N 27", "1 2 3 4", "-52N",     "52O",      "52.2-",   "2024-06-25" };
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
    { "mastLat", CSP_ROLE_LATITUDE, CSP_MATCH_WORD },
    { "Hochwert", CSP_ROLE_Y, CSP_MATCH_WHOLE },
    { "Lat/Long", CSP_ROLE_POSITION, CSP_MATCH_WHOLE },
    { "Tx Power (dBm)", CSP_ROLE_POWER, CSP_MATCH_PLAIN },
    { "Sendeleistung", CSP_ROLE_POWER, CSP_MATCH_PART },
    { "Ground height", CSP_ROLE_NONE, CSP_MATCH_NONE },
    { "Max power", CSP_ROLE_NONE, CSP_MATCH_NONE },
    { "Population", CSP_ROLE_NONE, CSP_MATCH_NONE },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      CspHeading heading = csp_heading_read (cases[i].text);

      g_test_message ("%s", cases[i].text);
      g_assert_cmpint (heading.role, ==, cases[i].role);
      g_assert_cmpint (heading.match, ==, cases[i].match);
    }
  g_assert_cmpint (csp_heading_read ("ERP_kW").power_unit, ==, CSP_POWER_UNIT_KW);
  g_assert_cmpint (csp_heading_read ("PowerkW").power_unit, ==, CSP_POWER_UNIT_KW);
  g_assert_cmpint (csp_heading_read ("eirpdbw").power_unit, ==, CSP_POWER_UNIT_DBW);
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
  return g_test_run ();
}
