/* Opening, saving, closing and recovering. */
#include "csp-chart-view.h"
#include "csp-draft.h"
#include "csp-edits.h"
#include "csp-profile-strip.h"
#include "csp-project-file.h"
#include "csp-selection.h"
#include "csp-ui-fixture.h"

#include <glib/gstdio.h>
#include <sys/resource.h>
#include <utime.h>

static char *
write_small_project (void)
{
  g_autoptr (CspProject) project = csp_ui_small_project ();
  char *path = csp_test_scratch_file ("small.cellspan", NULL);

  g_assert_true (csp_project_write (path, project, NULL));
  return path;
}

static CspUi
open_file (const char *path)
{
  CspUi ui = csp_ui_of (csp_ui_open (NULL));

  csp_window_open_file (ui.window, path);
  csp_ui_wait_until (ui.now->map.network->n > 0 && !csp_map_view_is_busy (ui.view));
  return ui;
}

static void
test_save_and_reopen (void)
{
  CspUi ui = csp_ui_open_map (csp_ui_small_project ());
  g_autofree char *stem = csp_test_scratch_file ("mine", NULL);
  g_autofree char *path = g_strconcat (stem, CSP_PROJECT_EXTENSION, NULL);
  g_autofree char *before = NULL, *after = NULL;

  csp_ui_key ("F5");
  csp_ui_wait_for_verdict (&ui);
  csp_ui_key ("ctrl+s");
  csp_ui_choose_file (stem);
  csp_ui_wait_until (!csp_document_is_modified (ui.document));
  before = csp_project_format (ui.now->project, path);
  csp_ui_close_all ();

  ui = csp_ui_of (csp_ui_open (NULL));
  csp_ui_key ("ctrl+o");
  csp_ui_choose_file (path);
  csp_ui_wait_for_verdict (&ui);
  after = csp_project_format (ui.now->project, path);
  g_assert_cmpstr (after, ==, before);
  g_assert_true (csp_ui_shows_text ("This is optimal"));

  csp_ui_activate (&ui, "open-example", "town-15");
  csp_ui_wait_until (csp_ui_find (CSP_TYPE_WINDOW, "Village") != NULL);
  g_assert_cmpstr (csp_document_get_path (ui.document), ==, path);
  csp_ui_close_all ();
}

static void
test_closing_asks (void)
{
  g_autofree char *path = write_small_project ();
  CspUi ui = open_file (path);
  g_autoptr (CspProject) saved = NULL;

  csp_ui_key ("Insert ctrl+w");
  csp_ui_answer ("_Cancel");
  csp_ui_show (GTK_WINDOW (ui.window));
  csp_ui_key ("ctrl+q");
  csp_ui_answer ("_Save");
  csp_ui_wait_until (csp_ui_find (CSP_TYPE_WINDOW, NULL) == NULL);
  saved = csp_project_read (path, NULL);
  g_assert_cmpuint (saved->network->n, ==, 6);
}

static void
test_closing_discards (void)
{
  g_autofree char *path = write_small_project ();
  CspUi ui = open_file (path);
  g_autoptr (CspProject) saved = NULL;

  g_object_add_weak_pointer (G_OBJECT (ui.workspace), (gpointer *) &ui.workspace);
  csp_ui_key ("Insert ctrl+w");
  csp_ui_answer ("_Discard");
  csp_ui_wait_until (ui.workspace == NULL);
  saved = csp_project_read (path, NULL);
  g_assert_cmpuint (saved->network->n, ==, 5);
}

/* A limit on the size of files fails a write half way, as a full disk does. */
static void
test_full_disk (void)
{
  g_autofree char *path = write_small_project ();
  g_autofree char *before = csp_test_read (path), *after = NULL;
  CspUi ui = open_file (path);
  struct rlimit usual;

  csp_ui_key ("Insert");
  getrlimit (RLIMIT_FSIZE, &usual);
  signal (SIGXFSZ, SIG_IGN);
  setrlimit (RLIMIT_FSIZE, &(struct rlimit){ strlen (before) / 2, usual.rlim_max });
  csp_ui_activate (&ui, "save", NULL);
  csp_ui_wait_until (csp_ui_find (ADW_TYPE_MESSAGE_DIALOG, "Could Not Save") != NULL);
  setrlimit (RLIMIT_FSIZE, &usual);
  after = csp_test_read (path);
  g_assert_cmpstr (after, ==, before);
  g_assert_true (csp_document_is_modified (ui.document));
  csp_ui_close_all ();
}

static void
test_damaged_project (void)
{
  g_autofree char *path = write_small_project ();
  CspWindow *window = csp_ui_open (NULL);

  g_assert_no_errno (truncate (path, 200));
  csp_window_open_file (window, path);
  csp_ui_get (ADW_TYPE_MESSAGE_DIALOG, "Could Not Open");
  g_assert_true (csp_ui_shows_text ("small.cellspan"));
  g_assert_null (csp_document_get_path (csp_window_get_document (window)));
  csp_ui_close_all ();
}

static void
test_site_list_with_notes (void)
{
  g_autofree char *path = csp_test_scratch_file ("sites.csv", "id,lat,lon\n<b>&,48.1,11.5\nb,48.2,11.6\nc,48.2,11.6\n");
  CspUi ui = open_file (path);

  g_assert_cmpuint (ui.now->map.network->n, ==, 2);
  csp_ui_get (GTK_TYPE_BUTTON, "Review Import…");
  csp_ui_click_plane (&ui, ui.now->map.network->transmitters[0].at);
  csp_ui_get (GTK_TYPE_ENTRY, "48.1");
  csp_ui_fill_row ("Latitude", "48.15");
  csp_ui_get (GTK_TYPE_ENTRY, "48.15");
  csp_ui_get (GTK_TYPE_ENTRY, "11.5");
  csp_ui_screenshot ("site-list");
  csp_ui_close_all ();
}

static void
test_region_and_plan_from_files (void)
{
  g_autofree char *region = csp_test_scratch_file (
      "region.geojson", "{\"type\":\"Polygon\",\"coordinates\":[[[0,0],[900,0],[0,900],[0,0]]]}");
  g_autofree char *plan = csp_test_scratch_file ("live.csv", "id,channel\n1,1\n2,3\n3,5\n4,7\n5,9\n");
  CspUi ui = csp_ui_open_map (csp_ui_small_project ());

  csp_ui_activate (&ui, "attach", "region");
  csp_ui_choose_file (region);
  csp_ui_wait_until (ui.now->map.network->region->n_corners == 3);
  csp_ui_activate (&ui, "attach", "plan");
  csp_ui_choose_file (plan);
  csp_ui_wait_until (csp_ui_shows_text ("Span 8 (9 channels)"));
  csp_ui_close_all ();
}

static void
test_terrain_and_antenna_from_files (void)
{
  g_autofree char *terrain =
      csp_test_scratch_file ("hill.asc", "ncols 2\nnrows 2\nxllcorner 0\nyllcorner 0\ncellsize 500\n1 2\n3 40\n");
  g_autofree char *antenna = csp_test_source_path ("tests/fuzz/seeds/antennas/panel.msi");
  CspUi ui = csp_ui_open_map (csp_ui_small_project ());

  csp_ui_activate (&ui, "select-all", NULL);
  gtk_widget_activate_action (csp_ui_get (GTK_TYPE_MENU_BUTTON, "Choose Antenna"), "inspector.antenna", "s", "");
  csp_ui_choose_file (antenna);
  csp_ui_wait_until (ui.now->map.network->transmitters[4].antenna != NULL);
  g_assert_cmpstr (ui.now->map.network->transmitters[4].antenna->name, ==, "panel.msi");

  csp_ui_activate (&ui, "attach", "terrain");
  csp_ui_choose_file (terrain);
  csp_ui_wait_until (ui.now->project->radio.terrain != NULL);
  g_assert_cmpint (ui.now->project->radio.loss, ==, CSP_LOSS_TERRAIN);
  g_assert_cmpfloat (csp_raster_value_at (ui.now->project->radio.terrain, (CspXY){ 900, 100 }), ==, 40);
  csp_ui_activate (&ui, "detach", "terrain");
  g_assert_null (ui.now->project->radio.terrain);
  csp_ui_close_all ();
}

static gboolean
shows_path_from (gpointer strip, const char *start)
{
  return g_str_has_prefix (gtk_inscription_get_text (csp_ui_find_in (strip, GTK_TYPE_INSCRIPTION, "summary")), start);
}

static void
attach_file (const CspUi *ui, const char *attachment, const char *name, const char *contents)
{
  g_autofree char *path = csp_test_scratch_file (name, contents);

  csp_ui_activate (ui, "attach", attachment);
  csp_ui_choose_file (path);
}

#define GRID_HEADER "ncols 4\nnrows 4\nxllcorner 0\nyllcorner 0\ncellsize 250\n"

static void
test_clutter_and_profile (void)
{
  CspProject *project = csp_ui_small_project ();
  g_autoptr (CspPlan) plan = csp_plan_new (project->network->n);

  for (guint i = 0; i < plan->n; i++)
    plan->channels[i] = i < 2 ? 1 : 20;
  csp_project_set_plan (project, "plan", NULL, plan, NULL);

  CspUi ui = csp_ui_open_map (project);
  attach_file (&ui, "terrain", "hill.asc", GRID_HEADER "1 2 3 4\n2 9 5 3\n3 5 8 2\n4 3 2 1\n");
  csp_ui_wait_until (ui.now->project->radio.terrain != NULL);
  attach_file (&ui, "clutter", "cover.asc", GRID_HEADER "2 2 2 2\n2 2 2 2\n2 2 2 2\n2 2 2 2\n");
  csp_ui_wait_until (csp_ui_shows_text ("give a clutter table"));
  csp_ui_key ("Escape");
  csp_ui_wait_until (!csp_ui_shows_text ("give a clutter table"));
  g_assert_null (ui.now->project->radio.land_cover);
  attach_file (&ui, "clutter-table", "classes.csv", "class,height_m\n2,12\n");
  csp_ui_wait_until (ui.now->project->radio.clutter_table != NULL);
  attach_file (&ui, "clutter", "cover.asc", NULL);
  csp_ui_wait_until (ui.now->project->radio.land_cover != NULL);
  g_assert_cmpint (ui.now->project->radio.loss, ==, CSP_LOSS_P1812);
  csp_ui_wait_for_verdict (&ui);

  csp_ui_activate (&ui, "profile", NULL);
  gpointer strip = csp_ui_get (CSP_TYPE_PROFILE_STRIP, NULL);
  csp_ui_pause (100);
  CspXY pixel = csp_viewport_to_pixel (csp_map_view_get_viewport (ui.view), (CspXY){ 600, 600 });
  csp_ui_point (ui.view, pixel.x, pixel.y);
  csp_ui_wait_until (shows_path_from (strip, "From 1 · 0.18 km"));
  gtk_drop_down_set_selected (csp_ui_find_in (strip, GTK_TYPE_DROP_DOWN, NULL), 1);
  g_assert_true (shows_path_from (strip, "From 2 ·"));

  const CspChart *chart = csp_chart_view_get_chart (csp_ui_find_in (strip, CSP_TYPE_CHART_VIEW, NULL));
  g_assert_cmpstr (((const CspSeries *) chart->series->pdata[1])->label, ==, "Clutter");
  csp_ui_close_all ();
}

static void
test_dropped_file (void)
{
  g_autofree char *path = write_small_project ();
  g_autoptr (GFile) file = g_file_new_for_path (path);
  CspUi ui = csp_ui_of (csp_ui_open (NULL));
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (GTK_WIDGET (ui.window));
  g_auto (GValue) files = G_VALUE_INIT;
  gboolean taken = FALSE;

  g_value_take_boxed (g_value_init (&files, GDK_TYPE_FILE_LIST), gdk_file_list_new_from_array (&file, 1));
  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GObject) controller = g_list_model_get_item (controllers, i);

      if (GTK_IS_DROP_TARGET (controller))
        g_signal_emit_by_name (controller, "drop", &files, 0.0, 0.0, &taken);
    }
  g_assert_true (taken);
  csp_ui_wait_until (g_strcmp0 (csp_document_get_path (ui.document), path) == 0);
  csp_ui_close_all ();
}

static guint
count_orphans (void)
{
  g_auto (GStrv) orphans = csp_drafts_list_orphans ();

  return g_strv_length (orphans);
}

/* Returns the folder of the draft. */
static char *
leave_draft (const char *name, const char *origin)
{
  char *folder = g_build_filename (g_get_user_state_dir (), "cellspan", "drafts", name, NULL);
  g_autofree char *draft = g_build_filename (folder, "draft.cellspan", NULL);
  g_autofree char *origin_path = g_build_filename (folder, "origin", NULL);
  g_autoptr (CspProject) project = csp_ui_small_project ();

  g_free (project->network->name);
  project->network->name = g_strdup (name);
  g_assert_no_errno (g_mkdir_with_parents (folder, S_IRWXU));
  g_assert_true (csp_project_write (draft, project, NULL));
  g_assert_true (g_file_set_contents (origin_path, origin, -1, NULL));
  g_assert_no_errno (g_utime (draft, &(struct utimbuf){ .modtime = 1700000000 }));
  return folder;
}

static void
test_recovery (void)
{
  g_autofree char *path = csp_test_scratch_file ("north.cellspan", NULL);
  g_autofree char *folder = leave_draft ("North <1>", path), *other = leave_draft ("South", "");
  CspUi ui = csp_ui_of (csp_ui_open (NULL));

  csp_window_offer_recovery (ui.window);
  csp_ui_show (csp_ui_get (ADW_TYPE_MESSAGE_DIALOG, NULL));
  g_assert_true (csp_ui_shows_text ("November 2023") && csp_ui_shows_text ("north.cellspan"));
  csp_ui_screenshot ("recovery");
  csp_ui_click (csp_ui_find_in (csp_ui_get (ADW_TYPE_ACTION_ROW, "North <1>"), GTK_TYPE_BUTTON, "_Recover"));
  csp_ui_wait_until (ui.now->map.network->n == 5);
  g_assert_cmpstr (ui.now->map.network->name, ==, "North <1>");
  g_assert_true (csp_document_is_modified (ui.document));
  csp_ui_answer ("_Not Now");
  g_assert_cmpuint (count_orphans (), ==, 1);

  csp_ui_activate (&ui, "save", NULL);
  csp_ui_wait_until (g_file_test (path, G_FILE_TEST_EXISTS) && !g_file_test (folder, G_FILE_TEST_EXISTS));
  csp_window_offer_recovery (ui.window);
  csp_ui_answer ("_Discard");
  g_assert_false (g_file_test (other, G_FILE_TEST_EXISTS));
  csp_ui_close_all ();
}

static void
test_review_keeps_edits (void)
{
  g_autofree char *path = csp_test_scratch_file (
      "sites.csv", "id,lat,lon,height\na,48.1,11.5,20\nb,48.2,11.6,20\nc,48.2,11.6,20\nd,48.3,11.5,20\n");
  g_autofree char *link = csp_test_scratch_file ("link.csv", NULL);
  g_autoptr (GArray) first = csp_selection_new (0, 1), third = csp_selection_new (2, 1);
  CspUi ui = open_file (path);

  g_assert_true (csp_workspace_edit_attribute (ui.workspace, first, CSP_ATTRIBUTE_Y, "48.15", NULL));
  csp_workspace_edit (ui.workspace, csp_edit_remove (ui.now->project, third), "Delete");
  g_assert_no_errno (symlink (path, link));
  csp_window_open_file (ui.window, link);

  /* The new site moves the middle of the list, and so the plane. */
  g_assert_true (g_file_set_contents (
      path, "id,lat,lon,height\na,48.1,11.5,35\nb,48.2,11.6,20\nd,48.3,11.5,20\ne,49,13,20\n", -1, NULL));
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "Review Import…"));
  csp_ui_wait_until (gtk_widget_is_sensitive (csp_ui_get (GTK_TYPE_BUTTON, "import_button")));
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "import_button"));
  csp_ui_wait_until (ui.now->map.network->n == 3);
  g_assert_cmpstr (ui.now->map.network->transmitters[2].id, ==, "e");
  g_assert_cmpfloat (ui.now->map.network->transmitters[0].height_m, ==, 35);
  g_assert_cmpfloat_with_epsilon (csp_roster_number (csp_workspace_get_roster (ui.workspace), 0, CSP_ATTRIBUTE_Y),
                                  48.15, 1e-8);
  g_assert_cmpuint (g_list_length (gtk_application_get_windows (GTK_APPLICATION (g_application_get_default ()))), ==,
                    1);
  csp_ui_close_all ();
}

int
main (int argc, char **argv)
{
  csp_ui_init (&argc, &argv);
  g_test_add_func ("/files/save-and-reopen", test_save_and_reopen);
  g_test_add_func ("/files/closing-asks", test_closing_asks);
  g_test_add_func ("/files/closing-discards", test_closing_discards);
  g_test_add_func ("/files/full-disk", test_full_disk);
  g_test_add_func ("/files/damaged-project", test_damaged_project);
  g_test_add_func ("/files/site-list-with-notes", test_site_list_with_notes);
  g_test_add_func ("/files/region-and-plan-from-files", test_region_and_plan_from_files);
  g_test_add_func ("/files/terrain-and-antenna-from-files", test_terrain_and_antenna_from_files);
  g_test_add_func ("/files/clutter-and-profile", test_clutter_and_profile);
  g_test_add_func ("/files/dropped-file", test_dropped_file);
  g_test_add_func ("/files/recovery", test_recovery);
  g_test_add_func ("/files/review-keeps-edits", test_review_keeps_edits);
  return csp_ui_run ();
}
