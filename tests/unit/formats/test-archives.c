/* Site lists in archives and workbooks, which the test packs itself. */
#include "csp-open.h"
#include "csp-test-import.h"

static const char list[] = "id,x,y\nA,1,2\nB,3,4\n";
static const char points[] =
    "{\"type\":\"FeatureCollection\",\"features\":[{\"type\":\"Feature\",\"properties\":{\"id\":\"Čáp\"},"
    "\"geometry\":{\"type\":\"Point\",\"coordinates\":[14,50]}}]}";

/* Runs @script in the scratch folder. Skips the test, and returns FALSE, without @program. */
static gboolean
run (const char *program, const char *script)
{
  g_autofree char *found = g_find_program_in_path (program);
  g_autofree char *folder = csp_test_scratch_file (".", NULL);
  const char *words[] = { "timeout", "60", "sh", "-ec", script, NULL };
  gint status = -1;

  if (found == NULL)
    g_test_skip_printf ("%s is not installed", program);
  else
    g_assert_true (
        g_spawn_sync (folder, (GStrv) words, NULL, G_SPAWN_SEARCH_PATH, NULL, NULL, NULL, NULL, &status, NULL)
        && status == 0);
  return found != NULL;
}

#define ZIP "python3 -m zipfile -c "

static CspProject *
open_scratch (const char *name, const char *sheet, GError **error)
{
  g_autofree char *path = csp_test_scratch_file (name, NULL);

  return csp_open (path, &(CspImportOptions){ .table.sheet = (char *) sheet }, NULL, error);
}

static void
assert_first_id (const char *name, const char *sheet, const char *id)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CspProject) project = open_scratch (name, sheet, &error);

  g_assert_no_error (error);
  g_assert_cmpstr (project->network->transmitters[0].id, ==, id);
}

static void
assert_fails (const char *name, CspError code, const char *cause)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (open_scratch (name, NULL, &error));
  g_assert_error (error, CSP_ERROR, (gint) code);
  g_assert_nonnull (strstr (error->message, cause));
}

static void
test_gzip (void)
{
  csp_test_write ("a.csv", list);
  csp_test_write ("b.geojson", points);
  if (!run ("gzip", "gzip a.csv b.geojson; head -c 30 a.csv.gz >cut.csv.gz; head -c 1048576 /dev/zero | gzip >one.gz;"
                    "for i in $(seq 129); do cat one.gz; done >huge.csv.gz"))
    return;
  assert_first_id ("a.csv.gz", NULL, "A");
  assert_first_id ("b.geojson.gz", NULL, "Čáp");
  assert_fails ("cut.csv.gz", CSP_ERROR_INPUT, "cut off");
  assert_fails ("huge.csv.gz", CSP_ERROR_LIMIT, "unpacks to more than");
}

static void
test_zip (void)
{
  csp_test_write ("a.csv", list);
  csp_test_write ("b.json", points);
  csp_test_write ("README.txt", "Read 1 of these.\n");
  if (!run ("python3", "mkdir -p data __MACOSX; cp a.csv data/; echo x >__MACOSX/._a.csv; " ZIP
                       "text.zip README.txt __MACOSX data;" ZIP "layer.zip b.json; " ZIP
                       "none.zip README.txt; sed s/A/Z/ a.csv >z.csv; " ZIP "two.zip a.csv z.csv"))
    return;
  assert_first_id ("text.zip", NULL, "A");
  assert_first_id ("layer.zip", NULL, "Čáp");
  assert_first_id ("two.zip", NULL, "A");
  assert_first_id ("two.zip", "z", "Z");
  assert_fails ("none.zip", CSP_ERROR_INPUT, "holds no table");
}

static void
test_shapefile_with_code_page (void)
{
  csp_test_write ("a.geojson", points);
  if (run ("ogr2ogr",
           "mkdir in; ogr2ogr -lco ENCODING=CP852 in/a.shp a.geojson; printf 'OEM 852' >in/a.cpg; " ZIP "a.zip in"))
    assert_first_id ("a.zip", NULL, "Čáp");
}

static void
assert_position (const char *name, const char *sheet)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CspProject) project = open_scratch (name, sheet, &error);

  g_assert_no_error (error);
  assert_box (user_box (project->network), (CspBox){ 9.125, 48.5, 9.125, 48.5 }, 1e-9);
}

/* 48:30:00 and 9:07:30, as typed into a spreadsheet. GDAL would give the first as 00:30:00. */
static void
test_times (void)
{
  if (!run ("python3", "mkdir -p xl/_rels xl/worksheets"))
    return;
  csp_test_write ("[Content_Types].xml",
                  "<Types><Override PartName='/xl/worksheets/s.xml' "
                  "ContentType='application/vnd.openxmlformats-officedocument.spreadsheetml.worksheet+xml'/></Types>");
  csp_test_write ("xl/workbook.xml",
                  "<workbook xmlns:r='r'><sheets><sheet name='Sites' sheetId='1' r:id='r7'/></sheets></workbook>");
  csp_test_write ("xl/_rels/workbook.xml.rels", "<Relationships><Relationship Id='r7' "
                                                "Type='http://schemas.openxmlformats.org/officeDocument/2006/"
                                                "relationships/worksheet' Target='worksheets/s.xml'/></Relationships>");
  csp_test_write ("xl/styles.xml",
                  "<styleSheet><numFmts><numFmt numFmtId='164' formatCode='[hh]:mm:ss'/></numFmts><cellXfs>"
                  "<xf numFmtId='0'/><xf numFmtId='164'/><xf numFmtId='46'/></cellXfs></styleSheet>");
  csp_test_write (
      "xl/worksheets/s.xml",
      "<worksheet><sheetData><row r='2'><c r='B2' t='inlineStr'><is><t>lat</t></is></c>"
      "<c r='C2' t='inlineStr'><is><t>lon</t></is></c></row><row r='4'><c r='B4' s='1'><v>2.0208333333333335</v></c>"
      "<c r='C4' s='2'><v>0.3802083333333333</v></c></row></sheetData></worksheet>");
  csp_test_write (
      "content.xml",
      "<office:document-content xmlns:office='o' xmlns:table='t' xmlns:text='x'><office:body><office:spreadsheet>"
      "<table:table table:name='Sites'><table:table-row><table:table-cell "
      "office:value-type='string'><text:p>lat</text:p></table:table-cell>"
      "<table:table-cell "
      "office:value-type='string'><text:p>lon</text:p></table:table-cell></table:table-row><table:table-row>"
      "<table:table-cell office:value-type='time' office:time-value='PT48H30M00S'/>"
      "<table:table-cell office:value-type='time' office:time-value='PT09H07M30S'/></table:table-row></table:table>"
      "</office:spreadsheet></office:body></office:document-content>");
  run ("python3", ZIP "a.xlsx *Types*.xml xl; " ZIP "a.ods content.xml; " ZIP "book.zip a.xlsx a.ods");
  assert_position ("a.xlsx", NULL);
  assert_position ("a.ods", NULL);
  assert_position ("book.zip", "a.xlsx");
  assert_position ("book.zip", "a.ods");
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/archives/gzip", test_gzip);
  g_test_add_func ("/archives/zip", test_zip);
  g_test_add_func ("/archives/shapefile-with-code-page", test_shapefile_with_code_page);
  g_test_add_func ("/archives/times", test_times);
  return g_test_run ();
}
