/* From the verdict to the cause in the real window: the lists, Find, and trying another channel. */
#include "csp-find.h"
#include "csp-gis-raster.h"
#include "csp-open.h"
#include "csp-selection.h"
#include "csp-ui-fixture.h"

static gboolean
has_focus_in (const CspUi *ui, const char *type_name)
{
  GtkWidget *focus = gtk_window_get_focus (GTK_WINDOW (ui->window));

  return focus != NULL && gtk_widget_get_ancestor (focus, g_type_from_name (type_name)) != NULL;
}

static guint32
selected (const CspUi *ui)
{
  g_assert_cmpuint (ui->now->map.selection->len, ==, 1);
  return g_array_index (ui->now->map.selection, guint32, 0);
}

static void
assert_listed (const char *list_type, const char *text)
{
  csp_ui_wait_until (csp_ui_find_in (csp_ui_get (g_type_from_name (list_type), NULL), GTK_TYPE_INSCRIPTION, text)
                     != NULL);
}

/* By keys alone: goes to the largest hole, and gives its server the best other channel. Returns what was found there.
 */
static CspProbe
mend_largest_hole (const CspUi *ui, const char *name)
{
  const CspTransmitter *transmitters = ui->now->map.network->transmitters;
  gdouble scale = csp_map_view_get_viewport (ui->view)->scale, before = ui->now->map.evaluation->coverage_percent;
  CspXY at;

  csp_ui_key ("ctrl+h");
  csp_ui_wait_until (has_focus_in (ui, "CspBreakdownList"));
  g_assert_true (csp_map_view_get_probed (ui->view, &at));

  CspProbe probe = csp_field_probe (ui->now->map.field, ui->now->map.plan, at);

  g_assert_cmpfloat (probe.sir_db, <, ui->now->map.required_sir_db);
  g_assert_cmpuint (selected (ui), ==, probe.server);
  g_assert_cmpfloat (csp_map_view_get_viewport (ui->view)->scale, !=, scale);
  g_assert_true (csp_box_contains (csp_viewport_box (csp_map_view_get_viewport (ui->view), 0), at));
  assert_listed ("CspBreakdownList", transmitters[probe.server].id);
  assert_listed ("CspBreakdownList", transmitters[probe.interferers[0].transmitter].id);
  g_assert_nonnull (strstr (csp_map_view_get_readout (ui->view), transmitters[probe.interferers[0].transmitter].id));

  csp_ui_key ("Return");
  csp_ui_wait_until (has_focus_in (ui, "CspChannelTrials"));
  csp_ui_screenshot (name);
  csp_ui_key ("Return");
  csp_ui_wait_for_verdict (ui);
  g_assert_cmpfloat (ui->now->map.evaluation->coverage_percent, >, before);
  return probe;
}

/* Takes over @project, and gives its carriers @n_channels channels in turn, two apart. */
static CspUi
open_with_plan (CspProject *project, guint n_channels)
{
  g_autoptr (CspPlan) plan = csp_plan_new (csp_network_count_carriers (project->network));

  for (guint c = 0; c < plan->n; c++)
    plan->channels[c] = (gint32) (1 + 2 * (c % n_channels));
  csp_project_set_plan (project, "Poor", NULL, plan, NULL);

  CspUi ui = csp_ui_open_map (project);

  csp_ui_xdotool ("mousemove 700 10");
  csp_ui_wait_for_verdict (&ui);
  return ui;
}

/* Only the first and the last of the five share a channel, so the hole lies between those two. */
static void
test_hole_and_its_cause (void)
{
  CspUi ui = open_with_plan (csp_ui_small_project (), 4);
  g_autoptr (GArray) first = csp_selection_new (0, 1);

  csp_workspace_select (ui.workspace, g_array_ref (first));
  csp_ui_activate (&ui, "selection-page", "interference");
  assert_listed ("CspRivals", "5");
  csp_ui_screenshot ("rivals");

  CspProbe probe = mend_largest_hole (&ui, "hole");

  g_assert_cmpuint (probe.server + probe.interferers[0].transmitter, ==, 4);
  g_assert_true (ui.now->map.evaluation->certified);
  csp_ui_wait_until (csp_ui_shows_text ("No hole was found"));

  csp_ui_key ("ctrl+z");
  csp_ui_activate (&ui, "list", "cells");
  assert_listed ("CspBreakdownList", "100.00%");
  g_assert_cmpuint (selected (&ui) % 4, ==, 0);

  /* An edit takes away the row that has the focus, and the keys after it must still arrive. */
  csp_ui_wait_until (has_focus_in (&ui, "CspBreakdownList"));
  csp_ui_key ("ctrl+shift+z ctrl+t");
  csp_ui_wait_until (csp_ui_find (GTK_TYPE_SEARCH_ENTRY, "filter") == NULL);

  csp_ui_activate (&ui, "foreign", NULL);
  g_assert_true (ui.now->map.network->transmitters[selected (&ui)].foreign);
  g_assert_nonnull (ui.now->map.network->transmitters[selected (&ui)].locked);
  csp_ui_wait_for_verdict (&ui);
  csp_ui_close_all ();
}

static void
test_districts (void)
{
  CspProject *project = csp_ui_small_project ();
  g_autoptr (CspRegion) north = csp_region_new_box ((CspBox){ 0, 500, 1000, 1000 });
  g_autoptr (CspRegion) corner = csp_region_new_box ((CspBox){ 700, 0, 1000, 300 });

  csp_region_add_district (project->network->region, "Harbour", corner);
  csp_region_add_district (project->network->region, "North <side>", north);

  CspUi ui = open_with_plan (project, 4);

  csp_ui_activate (&ui, "list", "districts");
  assert_listed ("CspBreakdownList", "North <side>");
  g_assert_cmpfloat (csp_map_view_get_viewport (ui.view)->centre.y, >, 600);
  csp_ui_screenshot ("districts");
  csp_ui_click (csp_ui_get (GTK_TYPE_INSCRIPTION, "Harbour"));
  csp_ui_wait_until (csp_map_view_get_viewport (ui.view)->centre.x == 850);
  csp_ui_close_all ();
}

static gboolean
names_place (const char *place)
{
  const char *text = gtk_inscription_get_text (csp_ui_get (GTK_TYPE_INSCRIPTION, "place"));

  return text != NULL && strstr (text, place) != NULL;
}

static void
assert_finds_position (const CspUi *ui, const char *typed, const char *expected)
{
  g_autoptr (GArray) found = csp_find (typed, csp_workspace_get_roster (ui->workspace), ui->now->map.geography, 9);

  g_assert_cmpstr (found->len > 0 ? g_array_index (found, CspFound, 0).title : NULL, ==, expected);
}

static void
test_find_and_filter (void)
{
  g_autoptr (GString) list = g_string_new ("id,lat,lon,address\n");

  for (guint i = 0; i < 60; i++)
    g_string_append_printf (list, "s%u,51.%u,19.%u,%s\n", i, 70 + i % 10, 40 + i / 10,
                            i == 57 ? "Ulica Żółta" : "Rynek");

  g_autofree char *path = csp_test_scratch_file ("sites.csv", list->str);
  CspUi ui = csp_ui_open_map (csp_open (path, NULL, NULL, NULL));

  csp_ui_wait_until (names_place ("Łódź Voivodeship, Poland"));
  assert_finds_position (&ui, "51.75, 19.5", "51.75000° N, 19.50000° E");
  assert_finds_position (&ui, "19,5 51,75", "51.75000° N, 19.50000° E");
  assert_finds_position (&ui, "19°30'36\"W 51°45'S", "51.75000° S, 19.51000° W");
  assert_finds_position (&ui, "LODZ", "Łódź");
  assert_finds_position (&ui, "s5", "s5");
  assert_finds_position (&ui, "100 200", NULL);

  csp_ui_key ("ctrl+f");
  csp_ui_type ("zolta");
  csp_ui_get (ADW_TYPE_ACTION_ROW, "s57");
  csp_ui_screenshot ("find");
  csp_ui_key ("Return");
  g_assert_cmpuint (selected (&ui), ==, 57);

  csp_ui_key ("ctrl+t");
  csp_ui_wait_until (has_focus_in (&ui, "CspSiteTable"));
  g_assert_nonnull (
      csp_ui_find_in (gtk_window_get_focus (GTK_WINDOW (ui.window)), GTK_TYPE_INSCRIPTION, "Ulica Żółta"));
  g_assert_cmpfloat (
      gtk_adjustment_get_value (gtk_scrollable_get_vadjustment (csp_ui_get (GTK_TYPE_COLUMN_VIEW, NULL))), >, 500);
  gtk_editable_set_text (csp_ui_get (GTK_TYPE_SEARCH_ENTRY, "filter"), "rynek");
  csp_ui_wait_until (
      g_list_model_get_n_items (G_LIST_MODEL (gtk_column_view_get_model (csp_ui_get (GTK_TYPE_COLUMN_VIEW, NULL))))
      == 59);
  csp_ui_close_all ();
}

typedef struct
{
  const char *name, *sites, *terrain, *place;
} RealCase;

static void
test_real_network (gconstpointer data)
{
  const RealCase *real = data;
  g_autofree char *sites = csp_test_shared_path (real->sites);
  g_autofree char *terrain = sites != NULL && real->terrain != NULL ? csp_test_shared_path (real->terrain) : NULL;
  CspProject *project = sites != NULL ? csp_open (sites, NULL, NULL, NULL) : NULL;

  if (project == NULL)
    return;
  if (terrain != NULL)
    {
      project->radio.terrain = csp_gis_read_terrain (terrain, project->network, NULL);
      project->radio.loss = CSP_LOSS_TERRAIN;
    }

  CspUi ui = open_with_plan (project, 3);

  csp_ui_wait_until (names_place (real->place));
  mend_largest_hole (&ui, real->name);
  csp_ui_close_all ();
}

int
main (int argc, char **argv)
{
  static const RealCase real[] = {
    { "cambridge", "data/sites/sitefinder-cambridge.csv", NULL, "England" },
    { "poland", "data/sites/uke-gsmr-2024-06.csv", NULL, "Poland" },
    { "hills", "data/networks/hills-30.csv", "data/terrain/N44W072.hgt", "New Hampshire" },
  };

  csp_ui_init (&argc, &argv);
  g_test_add_func ("/causes/hole-and-its-cause", test_hole_and_its_cause);
  g_test_add_func ("/causes/districts", test_districts);
  g_test_add_func ("/causes/find-and-filter", test_find_and_filter);
  /* Each of these takes some five seconds, so they run only with "-m slow". */
  for (gsize i = 0; i < G_N_ELEMENTS (real) && g_test_slow (); i++)
    {
      g_autofree char *path = g_strconcat ("/causes/", real[i].name, NULL);

      g_test_add_data_func (path, &real[i], test_real_network);
    }
  return csp_ui_run ();
}
