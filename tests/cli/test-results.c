/* Tables, corridors and reports; presets and planes; the how-to guides; and files of version 1. */
#include "csp-test-cli.h"

#include <unistd.h>

#define SITES "id,x,y,channel,operator\nA,0,0,1,=North\nB,1000,0,1,South\nC,2000,0,90,South\n"
#define FEATURE(name, type, coordinates)                                                                               \
  "{\"type\":\"Feature\",\"properties\":{\"NIMI\":\"" name "\"},\"geometry\":{\"type\":\"" type                        \
  "\",\"coordinates\":" coordinates "}}"
#define COLLECTION(features) "{\"type\":\"FeatureCollection\",\"features\":[" features "]}"

static void
assert_has (const char *text, const char *part)
{
  if (strstr (text, part) == NULL)
    g_error ("“%s” lacks “%s”", text, part);
}

static void
assert_file_has (const char *name, const char *part)
{
  g_autofree char *text = csp_test_read (name);

  assert_has (text, part);
}

static void
test_tables (void)
{
  csp_test_write ("sites.csv", SITES);
  csp_test_write ("parts.geojson",
                  COLLECTION (FEATURE ("West", "Polygon", "[[[0,0],[1000,0],[1000,100],[0,100],[0,0]]]") "," FEATURE (
                      "East, old town", "Polygon", "[[[1600,0],[2000,0],[2000,100],[1600,100],[1600,0]]]")));
  csp_test_cli_refuses ("evaluate sites.csv --districts d.csv", "needs a --region");
  csp_test_cli_step (0, "import sites.csv --region parts.geojson -o job.cellspan");
  csp_test_cli_step (1, "evaluate job.cellspan --cells c.csv --holes h.csv --districts d.csv --matrix m.csv --holes "
                        "all.gpkg --districts all.gpkg --report r.pdf "
                        "--size 200 --level-map level.png --level-unit dbuv-m --server-map server.svg");
  csp_test_assert_starts ("server.svg", "<?xml");
  csp_test_assert_starts ("level.png", "\x89PNG");
  csp_test_assert_starts ("c.csv", "id,channels,area,coverage,worst_sir_db,worst_interferer,");
  assert_file_has ("c.csv", ",'=North\nB,1,");
  assert_file_has ("c.csv", ",0.00,B,500.000,");
  csp_test_assert_starts ("h.csv", "hole,area,x,y,depth_db,sir_db,server,interferer,operator\n1,25");
  assert_file_has ("d.csv", "\nWest,100000.00,74.");
  assert_file_has ("d.csv", "\n\"East, old town\",40000.00,100.00,");
  assert_file_has ("m.csv", "\nA,B,25.");
  csp_test_assert_starts ("r.pdf", "%PDF");

  g_autofree char *ogrinfo = g_find_program_in_path ("ogrinfo");
  g_autoptr (CspOutcome) layers = ogrinfo != NULL ? csp_test_command ("ogrinfo -al all.gpkg") : NULL;
  if (layers == NULL)
    return;
  assert_has (layers->out, "Layer name: hole_figures");
  assert_has (layers->out, "name (String) = East, old town");
}

/* A and B share a channel, so the gap is where the nearer is less than 10^(9/40) times nearer. */
static void
test_corridor (void)
{
  csp_test_write ("sites.csv", SITES);
  csp_test_write ("line.geojson", FEATURE ("Main line", "LineString", "[[0,0],[2000,0]]"));
  csp_test_cli_refuses ("evaluate sites.csv --region line.geojson", "--corridor METRES");
  csp_test_cli_refuses ("evaluate sites.csv --corridor 50", "needs a --region from a file of lines");
  csp_test_cli_step (0, "import sites.csv --region line.geojson --corridor 500 -o job.cellspan");

  g_autoptr (CspOutcome) judged = csp_test_cli (1, "evaluate job.cellspan --corridor 10m --gaps g.csv --json");
  JsonObject *line = json_object_get_object_member (judged->json, "line");
  g_assert_cmpfloat_with_epsilon (json_object_get_double_member (line, "longest_gap_m"), 253.3, 1);
  g_assert_cmpfloat_with_epsilon (json_object_get_double_member (line, "coverage"), 87.3, 0.1);
  g_assert_cmpfloat_with_epsilon (csp_outcome_number (judged, "coverage"), 87.4, 0.2);
  assert_file_has ("g.csv", "\nMain line,254.0,373.0,627.0,");
}

/* Midway between two sites, the ratio is the rejection, and the preset's own ratio is required. */
static void
test_leakage_preset (void)
{
  csp_test_write ("pair.csv", "id,x,y,Frequency (MHz)\nA,0,0,101.3\nB,600,0,101.6\n");

  g_autoptr (CspOutcome) judged = csp_test_cli (
      0, "evaluate pair.csv --details all --leakage fm-mono --points grid --grid 1 --region 290,-10,310,10 --json");
  g_assert_cmpfloat_with_epsilon (csp_outcome_number (judged, "worst_sir_db"), 43, 1e-3);
  g_assert_cmpfloat (csp_outcome_number (judged, "sir_db"), ==, 36);
}

/* A degree square at 60° north has 6123 km². */
static void
test_plane_around_region (void)
{
  csp_test_write ("world.asc", "ncols 4\nnrows 2\nxllcorner -180\nyllcorner -90\ncellsize 90\n9 9 9 9\n9 9 9 9\n");
  csp_test_write ("world.prj",
                  "GEOGCS[\"GCS_WGS_1984\",DATUM[\"D_WGS_1984\",SPHEROID[\"WGS_1984\",6378137,298.257223563]],"
                  "PRIMEM[\"Greenwich\",0],UNIT[\"Degree\",0.0174532925199433]]");

  g_autoptr (CspOutcome) made =
      csp_test_cli (0, "generate --population world.asc --region -120,60,-119,61 --transmitters 5 --json");
  g_assert_cmpfloat_with_epsilon (csp_outcome_number (made, "area"), 6123e6, 5e6);
  csp_test_cli_refuses ("generate --population world.asc --json", "too much of the Earth");
}

static void
copy_fixture (const char *name)
{
  g_autofree char *relative = g_build_filename ("tests/unit/formats/fixtures", name, NULL);
  g_autofree char *path = csp_test_source_path (relative), *text = csp_test_read (path);

  csp_test_write (name, text);
}

/* The files and the figures are those of the release that wrote version 1. */
static void
test_version_1 (void)
{
  copy_fixture ("version-1-tilts.cellspan");
  copy_fixture ("version-1.study");
  copy_fixture ("version-1-results.csv");
  copy_fixture ("version-1-fit.json");
  csp_test_cli_step (0, "import version-1-tilts.cellspan -o again.cellspan");
  assert_file_has ("again.cellspan", "\"tilt_deg\": 6");

  g_autoptr (CspOutcome) judged = csp_test_cli (0, "evaluate again.cellspan --json");
  g_assert_cmpfloat (csp_outcome_number (judged, "span"), ==, 3);
  g_assert_cmpfloat_with_epsilon (csp_outcome_number (judged, "worst_sir_db"), 14.3517, 1e-3);

  g_autoptr (CspOutcome) resumed = csp_test_cli (0, "study version-1.study -o version-1-results.csv --json");
  g_assert_cmpfloat (csp_outcome_number (resumed, "resumed"), ==, 12);
  g_assert_cmpfloat_with_epsilon (
      json_object_get_double_member (json_object_get_object_member (resumed->json, "fit"), "r_squared"), 0.92091, 1e-5);

  g_autoptr (CspOutcome) predicted =
      csp_test_cli (0, "predict --fit version-1-fit.json --transmitters 12 --height 12 --sir 17 --json");
  g_assert_cmpfloat_with_epsilon (csp_outcome_number (predicted, "span"), 11.25, 1e-9);
  g_assert_cmpfloat_with_epsilon (csp_outcome_number (predicted, "high"), 13.3293, 1e-4);
}

typedef struct
{
  const char *page, *shared_files;
  const char *own_file; /* that the page's JSON is saved as, or NULL */
  const char *report, *table, *part_of_table;
} Guide;

static const Guide guides[] = {
  { "docs/how-to-neighbours.md", "sitefinder-cambridge.csv", NULL, "cambridge.pdf", "plan.csv", ",Vodafone," },
  { "docs/how-to-railway.md", "uke-gsmr-2024-06.csv", "line.geojson", "railway.pdf", "gaps.csv", "\nLegnica–Wrocław," },
  { "docs/how-to-districts.md", "tartu-cells.geojson tartu-districts.geojson", NULL, "tartu.pdf", "districts.csv",
    "\nRopka," },
};

static gboolean
link_shared_files (const char *names)
{
  g_auto (GStrv) each = g_strsplit (names, " ", -1);

  for (char **name = each; *name != NULL; name++)
    {
      g_autofree char *relative = g_build_filename ("data/sites", *name, NULL);
      g_autofree char *target = csp_test_shared_path (relative), *path = csp_test_scratch_file (*name, NULL);

      if (target == NULL)
        return FALSE;
      g_assert_no_errno (symlink (target, path));
    }
  return TRUE;
}

static void
run_commands (const char *block)
{
  g_auto (GStrv) commands = g_strsplit (block, "cellspan-cli ", -1);

  for (char **command = commands + 1; *command != NULL; command++)
    csp_test_cli_step (0, "%s", *command);
}

/* Runs the commands as the page has them. */
static void
test_guide (gconstpointer data)
{
  const Guide *guide = data;
  g_autofree char *path = csp_test_source_path (guide->page), *text = csp_test_read (path);
  g_auto (GStrv) blocks = g_strsplit (text, "```", -1);

  if (!link_shared_files (guide->shared_files))
    return;
  for (char **block = blocks; *block != NULL; block++)
    if (g_str_has_prefix (*block, "json\n"))
      csp_test_write (guide->own_file, *block + strlen ("json\n"));
    else if (g_str_has_prefix (*block, "sh\n"))
      run_commands (*block);
  csp_test_assert_starts (guide->report, "%PDF");
  assert_file_has (guide->table, guide->part_of_table);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/cli/results/tables", test_tables);
  g_test_add_func ("/cli/results/corridor", test_corridor);
  g_test_add_func ("/cli/results/leakage-preset", test_leakage_preset);
  g_test_add_func ("/cli/results/plane-around-region", test_plane_around_region);
  g_test_add_func ("/cli/results/version-1", test_version_1);
  for (gsize i = 0; i < G_N_ELEMENTS (guides); i++)
    {
      g_autofree char *name = g_strconcat ("/cli/guides/", guides[i].report, NULL);

      g_test_add_data_func (name, &guides[i], test_guide);
    }
  return g_test_run ();
}
