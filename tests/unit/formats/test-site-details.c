/* The columns beside the position, rows on one spot, and clean lists. */
#include "csp-assumptions.h"
#include "csp-site-list.h"
#include "csp-test-import.h"

static const char sectors[] = "id,lat,lon,Power (W),height_ft,azimuth,tilt,carriers,allowed,locked,channel\n"
                              "=A,50,10,20,100,0,2,2,1-12,9,3 9\n"
                              "=A,50,10,10 dBW,100,120,,,,,5\n"
                              "=A,50,10,40,50,120,,,,,7.0\n"
                              "B,50,14,1,,,,,,yes,2\n";

static void
assert_plan (const CspImport *import, const gint32 *channels, gsize size)
{
  const CspPlan *plan = csp_project_current_plan (import->project);

  g_assert_cmpmem (plan->channels, plan->n * sizeof (gint32), channels, size);
}

#define assert_channels(import, ...)                                                                                   \
  assert_plan (import, (const gint32[]){ __VA_ARGS__ }, sizeof ((const gint32[]){ __VA_ARGS__ }))

static void
test_plain_columns_are_used (void)
{
  g_autoptr (CspImport) import = import_text (sectors, NULL);
  const CspTransmitter *transmitters = network_of (import)->transmitters;

  g_assert_cmpuint (network_of (import)->n, ==, 3);
  g_assert_cmpstr (transmitters[1].id, ==, "=A-2");
  g_assert_cmpfloat_with_epsilon (transmitters[0].power_dbm, 43.0103, 1e-4);
  g_assert_cmpfloat_with_epsilon (transmitters[0].height_m, 30.48, 1e-9);
  g_assert_cmpfloat_with_epsilon (transmitters[1].height_m, 15.24, 1e-9);
  /* Two degrees west of the plane's middle, true north leans to the east. */
  g_assert_cmpfloat_with_epsilon (transmitters[1].azimuth_deg, 120 + 2 * sin (50 * CSP_RADIANS_PER_DEGREE), 0.01);
  g_assert_cmpfloat (transmitters[0].tilt_deg, ==, 2);
  g_assert_cmpuint (transmitters[0].allowed->n, ==, 12);
  g_assert_nonnull (transmitters[0].antenna);
  g_assert_null (transmitters[2].antenna);
  g_assert_cmpint (transmitters[2].locked->channels[0], ==, 2);
  assert_channels (import, 9, 3, 5, 7, 2);
  g_assert_nonnull (find_note (import, "no height and gets 30 m. (Line 5)"));
}

static void
test_units_of_headings (void)
{
  g_autoptr (CspImport) first =
      import_text ("x (ft),y (km),ERP (dBkW),Height (km),Azimuth (rad)\n100,2,-3,0.05,1.5\n", NULL);
  g_autoptr (CspImport) mega = import_text ("x,y,Power (MW)\n0,0,1\n", NULL);
  const CspTransmitter *site = network_of (first)->transmitters;

  g_assert_cmpfloat_with_epsilon (site->power_dbm + site->antenna->gain_dbi, 59.15, 1e-9);
  g_assert_cmpfloat (site->height_m, ==, 50);
  g_assert_cmpfloat_with_epsilon (site->azimuth_deg, 85.9437, 1e-4);
  assert_box (csp_box_of_point (site->at), (CspBox){ 30.48, 2000, 30.48, 2000 }, 1e-9);
  g_assert_cmpfloat (network_of (mega)->transmitters[0].power_dbm, ==, CSP_DEFAULT_POWER_DBM);
  g_assert_true (find_note (mega, "is not used")->warning);
}

static void
test_same_spot (void)
{
  const char *bare = "x,y\n0,0\n5,5\n0,0\n0,0\n";
  g_autoptr (CspImport) merged = import_text (bare, NULL);
  g_autoptr (CspImport) carriers = import_text (bare, &(CspImportOptions){ .same_spot = CSP_SAME_SPOT_CARRIERS });
  g_autoptr (CspImport) spread = import_text (bare, &(CspImportOptions){ .same_spot = CSP_SAME_SPOT_SECTORS });
  g_autoptr (CspImport) strongest = import_text (sectors, &(CspImportOptions){ .same_spot = CSP_SAME_SPOT_MERGE });

  g_assert_cmpuint (csp_network_count_carriers (network_of (merged)), ==, 2);
  g_assert_nonnull (find_note (merged, "(Lines 4, 5)"));
  g_assert_cmpuint (network_of (carriers)->transmitters[0].demand, ==, 3);
  g_assert_cmpuint (network_of (spread)->n, ==, 4);
  g_assert_cmpfloat (network_of (spread)->transmitters[3].azimuth_deg, ==, 240);
  g_assert_null (network_of (spread)->transmitters[1].antenna);
  g_assert_null (network_of (strongest)->transmitters[0].antenna);
  assert_channels (strongest, 9, 3, 5, 7, 2);
}

static char *
write_clean (const CspImport *import)
{
  g_autofree char *path = csp_test_scratch_file ("clean.csv", NULL);

  g_assert_true (csp_site_list_write (path, network_of (import), csp_project_current_plan (import->project), NULL));
  return csp_test_read (path);
}

/* The clean list of @text without its first three columns, which are the id and the position. */
static char *
dup_details (const char *text, const CspImportOptions *options)
{
  g_autoptr (CspImport) import = import_text (text, options);
  g_autofree char *clean = write_clean (import);
  g_autoptr (GRegex) start = g_regex_new ("^([^,\n]*,){2}[^,\n]*,?", G_REGEX_MULTILINE, 0, NULL);
  g_autoptr (GRegex) digits = g_regex_new ("(\\.\\d\\d)\\d{8,}", 0, 0, NULL);
  g_autofree char *rest = g_regex_replace (start, clean, -1, 0, "", 0, NULL);

  return g_strdelimit (g_strchomp (g_regex_replace (digits, rest, -1, 0, "\\1", 0, NULL)), "\n", '|');
}

static void
assert_details (const char *const (*cases)[2], gsize n, const CspImportOptions *options)
{
  for (gsize i = 0; i < n; i++)
    {
      g_autofree char *details = dup_details (cases[i][0], options);

      g_assert_cmpstr (details, ==, cases[i][1]);
    }
}

static void
test_clear_columns_are_used (void)
{
  static const char *const cases[][2] = {
    { "x;y;Sendeleistung (kW);Antennenhöhe\n0;0;0,1;12,5\n", "power_dbm,height_m|50,12.5" },
    { "x,y,Wysokość n.p.m.,Wysokość n.p.t.\n0,0,210,42\n", "height_m|42" },
    { "x,y,Altura torre,Altura antena\n0,0,60,42\n", "height_m|42" },
    { "x,y,Hauteur,Unité\n0,0,100,ft\n1,1,20,m\n", "height_m|30.48|20" },
    { "x,y,Leistung,Einheit Leistung\n0,0,1,W\n1,1,-10,dBk\n", "power_dbm|30|50" },
    { "x,y,Power (dBm),Power (W)\n0,0,40,10\n", "power_dbm|40" },
    { "x,y,Max power (W),Tx pwr (W),Rx power (dBm)\n0,0,100,10,-90\n", "power_dbm|40" },
    { "x,y,Power (W),Feeder loss (dB),Gain (dBd)\n0,0,10,3,5\n", "power_dbm|44.15" },
    { "x,y,PIRE (dBW),Azimut,Ganancia\n0,0,28,NE,15\n1,1,20,omni,9\n",
      "power_dbm,azimuth_deg,antenna|43,45,sector:65:10:15|50,,omni" },
    { "x,y,Max EIRP (W)\n0,0,100\n", "power_dbm|50" },
    { "x,y,Tx power (W),P.A.R. (W)\n0,0,1,100\n", "power_dbm|52.15" },
    { "x,y,Richtung,H-BW,V-BW\n0,0,30,90,7\n1,1,0,360,7\n", "azimuth_deg,antenna|30,sector:90:7:17|,omni" },
    { "x,y,Bearing,Antenna type\n0,0,30,K742215\n1,1,0,Omnidirectional\n",
      "azimuth_deg,antenna|30,sector:65:10:17|,omni" },
    { "x,y,AZIMUTH*10,Uptilt\n0,0,2705,-2\n", "azimuth_deg,tilt_deg,antenna|270.5,2,sector:65:10:17" },
    { "Unit,x,y,ERP\nkW,0,0,1\n", "power_dbm|62.15" },
    { "x;y;Azimuth (0,1°);Power (W)\n0;0;1.500;1\n1;1;2.700,0;1\n",
      "power_dbm,azimuth_deg,antenna|30,150,sector:65:10:17|30,270,sector:65:10:17" },
    { "x,y,M-Tilt,E-Tilt\n0,0,2,4\n", "tilt_deg,mechanical_tilt_deg|4,2" },
    { "x,y,Total tilt,Tilt mécanique\n0,0,6,2\n", "tilt_deg,mechanical_tilt_deg|4,2" },
    { "x,y,Total tilt,RET\n0,0,6,4\n", "tilt_deg,mechanical_tilt_deg|4,2" },
    { "x,y,Total tilt,Mech. tilt,Elec. tilt\n0,0,6,2,4\n", "tilt_deg,mechanical_tilt_deg|4,2" },
    { "x,y,Anzahl TRX\n0,0,2\n0,0,3\n", "carriers|5" },
    { "x,y,allowed\n0,0,1-9\n0,0,5-12\n", "allowed|5-9" },
    { "x,y,Kanal,gesperrt\n0,0,4,WAHR\n1,1,9,FALSCH\n", "locked,channel|4,4|,9" },
    { "x,y,channel,locked\n0,0,4,255\n1,1,9,-1\n2,2,6,0\n", "locked,channel|4,4|9,9|,6" },
    { "x,y,ARFCN,foreign\n0,0,4,yes\n0,0,9,no\n", "locked,foreign,channel|4,yes,4|,no,9" },
  };

  assert_details (cases, G_N_ELEMENTS (cases), NULL);
}

static void
test_details_can_be_declined (void)
{
  static const char *const plain[][2] = { { "x,y,ERP (W),height_m\n0,0,10,12\n", "height_m|12" } };
  static const char *const none[][2] = { { "x,y,ERP (W),height_m,locked\n0,0,10,12,ch3\n", "" } };
  static const char *const added[][2] = { { "x,y,a,b\n0,0,2,4\n", "tilt_deg|6" } };

  assert_details (plain, 1, &(CspImportOptions){ .details = CSP_DETAILS_PLAIN });
  assert_details (none, 1, &(CspImportOptions){ .details = CSP_DETAILS_NONE });
  assert_details (added, 1, &(CspImportOptions){ .columns = STRV ("tilt=a+b") });
}

static void
test_doubt_reaches_the_verdict (void)
{
  static const char *const cases[][3] = {
    { "x,y,Leistung\n0,0,20\n", "does not say its unit", "43 dBm for each transmitter, since column “Leistung”" },
    { "x,y,Max power (W)\n0,0,20\n", "may not hold the value in use", "column “Max power (W)”" },
    { "x,y,ERP H (W),ERP V (W)\n0,0,20,5\n", "disagree", "column “ERP H (W)”" },
    { "x,y,Höhe\n0,0,612\n1,1,587\n", "count from the sea", "height of 30 m" },
    { "x,y,Ant ht,Elevation (ft)\n0,0,150,900\n", "others are in feet", "column “Ant ht”" },
    { "x,y,Azimut\n0,0,0/120/240\n", "cannot be read", "an all-round antenna" },
    { "x,y,ERP (W)\n0,0,0\n1,1,20\n2,2,\n3,3,5\n", "counts as empty. (Line 2)", "the 2 rows without a value" },
    { "x,y,BCCH,TCH\n0,0,5,9\n", "not used: channel = BCCH, TCH", "a single carrier" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CspImport) import = import_text (cases[i][0], NULL);
      g_autoptr (CspImport) declined = import_text (cases[i][0], &(CspImportOptions){ .details = CSP_DETAILS_NONE });
      g_auto (GStrv) assumed = csp_network_describe_assumptions (network_of (import));
      g_auto (GStrv) none = csp_network_describe_assumptions (network_of (declined));

      g_assert_nonnull (find_note (import, cases[i][1]));
      g_assert_cmpuint (g_strv_length (assumed), ==, 1);
      g_assert_nonnull (strstr (assumed[0], cases[i][2]));
      g_assert_null (none[0]);
    }
  assert_refused (cases[0][0], &(CspImportOptions){ .details = CSP_DETAILS_ALL }, CSP_ERROR_AMBIGUOUS, "unit");

  g_autoptr (CspImport) given = import_text (cases[0][0], NULL);
  given->project->network->transmitters[0].power_dbm = 40;
  g_assert_false (csp_network_assumes (network_of (given), CSP_ASSUMED_POWER));
}

static void
test_other_columns_are_named_and_kept (void)
{
  g_autoptr (CspImport) import =
      import_text ("id,x,y,Operator,Polarisation,Rx power (dBm),Empty\nA,0,0,O2,V,-90,\n", NULL);
  const CspNetwork *network = network_of (import);

  g_assert_nonnull (find_note (import, "are not used: Polarisation, Rx power (dBm)."));
  g_assert_cmpstrv (network->attribute_names, STRV ("Operator", "Polarisation", "Rx power (dBm)"));
  g_assert_cmpstr (csp_attributes_get (network->transmitters[0].attributes, 0), ==, "O2");
}

static void
test_channels_and_frequencies (void)
{
  static const char *const cases[][2] = {
    { "x,y,Frequenz\n0,0,88.1\n1,1,87.9\n2,2,88.4\n", "channel,numbering|3,87.9:100|1,87.9:100|6,87.9:100" },
    { "x;y;channel\n0;0;101,5\n1;1;103,5\n", "channel,numbering|1,101.5:2000|2,101.5:2000" },
    { "x;y;channel\n0;0;12,40\n", "carriers,channel|2,12 40" },
    { "x,y,Fréquence\n0,0,538\n1,1,546\n", "channel,numbering|1,538:8000|2,538:8000" },
    { "x,y,freq\n0,0,935200\n1,1,935.6 MHz\n2,2,935400000\n", "channel,numbering|1,935.2:200|3,935.2:200|2,935.2:200" },
    { "x;y;Frequency (kHz)\n0;0;1.602\n1;1;531\n2;2;1.593,0\n", "channel,numbering|120,0.531:9|1,0.531:9|119,0.531:9" },
    { "x,y,frequency\n0,0,3\n1,1,40\n", "channel|3|40" },
    { "x,y,Freqs\n0,0,460.1c,460.3\n1,1,460.2\n", "carriers,channel,numbering|2,1 3,460.1:100|1,2,460.1:100" },
    { "x,y,TCH1,TCH2,BCCH,Uplink freq\n0,0,7,0,30,890\n1,1,0,0,20,891\n", "carriers,channel|2,30 7|1,20" },
    { "x,y,Channel,Frequency (MHz)\n0,0,21,474\n", "channel|21" },
    { "x,y,Kanal\n0,0,0\n1,1,2\n", "channel,numbering|0,from-0|2,from-0" },
    { "x,y,BCCH,allowed\n0,0,1023,1020-3\n1,1,0,\n", "allowed,channel,numbering|1020-1023 0-3,1023,gsm900|,0,gsm900" },
    { "x,y,Block\n0,0,11C\n1,1,5a\n", "channel,numbering|11C,dab|5A,dab" },
  };
  static const char *const filtered[][2] = { { "x,y,TX,mode\n0,0,145.6,a\n1,1,438.7,b\n2,2,438.75,b\n",
                                               "channel,numbering|1,438.7:50|2,438.7:50" } };
  CspImportOptions all = { .details = CSP_DETAILS_ALL };

  assert_details (cases, G_N_ELEMENTS (cases), &all);
  assert_details (filtered, 1, &(CspImportOptions){ .columns = STRV ("channel=TX"), .filters = STRV ("mode=b") });
  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autoptr (CspImport) first = import_text (cases[i][0], &all);
      g_autofree char *clean = write_clean (first);

      assert_details ((const char *const[][2]){ { clean, cases[i][1] } }, 1, NULL);
    }
  assert_refused ("x,y,Freq\n0,0,88,1\n", NULL, CSP_ERROR_INPUT, "4 cells where 3");
  assert_refused ("x,y,ARFCN\n0,0,600\n", &(CspImportOptions){ .numbering = (char *) "gsm900" }, CSP_ERROR_INPUT,
                  "975 to 1023 and 0 to 124");
}

static void
test_rules_must_be_readable (void)
{
  g_autoptr (CspImport) bytes = import_text ("x,y,locked\n0,0,255\n1,1,0\n", NULL);

  g_assert_true (find_note (bytes, "The 255 in column")->warning);
  assert_refused ("x,y,Lock\n0,0,K7\n1,1,\n", NULL, CSP_ERROR_INPUT, ":2: “K7”");
  assert_refused ("x,y,Allowed frequencies\n0,0,1 to 5\n", NULL, CSP_ERROR_INPUT, ":2: “1 to 5”");
  assert_refused ("x,y,Bedarf\n0,0,zwei\n", NULL, CSP_ERROR_INPUT, "(--column carriers=)");
  assert_refused ("x,y,locked\n0,0,yes\n", NULL, CSP_ERROR_INPUT, "no channel column");
  assert_refused ("x,y,allowed\n0,0,1-4\n0,0,5-9\n", NULL, CSP_ERROR_INPUT,
                  ":3: the row shares a transmitter with line 2");
}

static void
test_bad_details (void)
{
  static const char *const cases[][3] = { { "power_w", "20", "-1" },  { "height", "20", "tall" },
                                          { "azimuth", "20", "400" }, { "tilt", "2", "91" },
                                          { "carriers", "2", "0" },   { "allowed", "1-3", "3-1" },
                                          { "channel", "2", "2.5" },  { "antenna", "omni", "lost.msi" } };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *text = g_strdup_printf ("x,y,%s\n0,0,%s\n1,1,%s\n", cases[i][0], cases[i][1], cases[i][2]);

      assert_refused (text, NULL, CSP_ERROR_INPUT, "sites.csv:3: ");
    }
  assert_refused ("x,y,carriers,locked\n0,0,1,3 5\n", NULL, CSP_ERROR_INPUT,
                  ":2: there are more channels than carriers");
}

static void
test_clean_list_reads_back (void)
{
  g_autoptr (CspImport) plain = import_text ("Name;Ost;Nord\nA;0,1;2\n", NULL);
  g_autofree char *plain_text = write_clean (plain);
  g_autoptr (CspImport) first = import_text (sectors, NULL);
  g_autofree char *first_text = write_clean (first);
  g_autoptr (CspImport) second = import_text (first_text, NULL);
  g_autofree char *second_text = write_clean (second);

  g_assert_cmpstr (plain_text, ==, "id,x,y\nA,0.1,2\n");
  g_assert_true (g_str_has_suffix (first_text, ",15.24,120,0,sector:65:10:17,2,,,5 7\nB,50,14,30,30,,0,omni,1,,2,2\n"));
  g_assert_cmpstr (second_text, ==, first_text);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/details/plain-columns-are-used", test_plain_columns_are_used);
  g_test_add_func ("/details/units-of-headings", test_units_of_headings);
  g_test_add_func ("/details/same-spot", test_same_spot);
  g_test_add_func ("/details/clear-columns-are-used", test_clear_columns_are_used);
  g_test_add_func ("/details/details-can-be-declined", test_details_can_be_declined);
  g_test_add_func ("/details/doubt-reaches-the-verdict", test_doubt_reaches_the_verdict);
  g_test_add_func ("/details/other-columns-are-named-and-kept", test_other_columns_are_named_and_kept);
  g_test_add_func ("/details/channels-and-frequencies", test_channels_and_frequencies);
  g_test_add_func ("/details/rules-must-be-readable", test_rules_must_be_readable);
  g_test_add_func ("/details/bad-details", test_bad_details);
  g_test_add_func ("/details/clean-list-reads-back", test_clean_list_reads_back);
  return g_test_run ();
}
