/* The Study view and the Generate dialog, in the real window. */
#include "csp-chart-view.h"
#include "csp-generate-dialog.h"
#include "csp-map-view.h"
#include "csp-project-file.h"
#include "csp-study-view.h"
#include "csp-town-editor.h"
#include "csp-ui-fixture.h"

#define SMALL_STUDY                                                                                                    \
  "transmitters = 20\nheight = 4 to 16 step 6\nwidth = 150, 250, 350\nsir = 9, 17\npoints = grid\ngrid = 30\nrepeats " \
  "= 5\nsteps = 1500\n"

static gboolean
is_running (GtkWidget *view)
{
  gboolean running;

  g_object_get (view, "running", &running, NULL);
  return running;
}

static GtkWidget *
open_view (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (30, 1);
  g_autoptr (CspProject) project = csp_project_new (network);

  csp_ui_open (project);
  csp_ui_click (csp_ui_get (GTK_TYPE_LABEL, "Study"));
  return csp_ui_get (CSP_TYPE_STUDY_VIEW, NULL);
}

static char *
act_on_file (GtkWidget *widget, const char *action, const char *name, const char *contents)
{
  char *path = csp_test_scratch_file (name, contents);

  g_assert_true (gtk_widget_activate_action (widget, action, "s", path));
  return path;
}

static void
assert_exports (GtkWidget *view, const char *action, const char *name, const char *start)
{
  g_autofree char *path = act_on_file (view, action, name, NULL);

  csp_test_assert_starts (path, start);
}

static void
type_into (const char *title, const char *text)
{
  csp_ui_click (csp_ui_get (ADW_TYPE_ENTRY_ROW, title));
  csp_ui_key ("ctrl+a");
  csp_ui_type (text);
}

static void
test_runs_fits_and_exports (void)
{
  GtkWidget *view = open_view ();
  g_autofree char *study_path = act_on_file (view, "study.open", "small.study", SMALL_STUDY);

  csp_ui_wait_until (csp_ui_shows_text ("0 of 90 networks") && csp_ui_shows_text ("Predicted span"));
  csp_ui_screenshot ("study-empty");
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "_Run Study"));
  csp_ui_wait_until (csp_ui_shows_text ("90 of 90 networks") && !is_running (view));
  csp_ui_wait_until (csp_ui_shows_text ("span = ") && csp_ui_shows_text ("Standard error"));

  const CspChart *means = csp_chart_view_get_chart (csp_ui_get (CSP_TYPE_CHART_VIEW, "means_chart"));
  g_assert_cmpuint (means->series->len, ==, 3);
  g_assert_cmpuint (((CspSeries *) means->series->pdata[0])->points->len, ==, 3);
  csp_ui_screenshot ("study");
  gtk_widget_child_focus (csp_ui_get (ADW_TYPE_ACTION_ROW, "Transmitters"), GTK_DIR_TAB_FORWARD);
  csp_ui_key ("Up");
  csp_ui_wait_until (csp_ui_shows_text ("transmitters is 21, and was always 20"));

  assert_exports (view, "study.export-results", "results.csv", "run,repeat,seed,span");
  assert_exports (view, "study.export-residuals", "residuals.csv", "run,span,fitted");
  assert_exports (view, "study.export-fit", "fit.json", "{");
  assert_exports (view, "study.export-spans-chart", "spans.png", "\211PNG");
  assert_exports (view, "study.export-means-chart", "means.png", "\211PNG");
  assert_exports (view, "study.export-fit-chart", "fit.png", "\211PNG");
  assert_exports (view, "study.save", "saved.study", "transmitters = 20\nheight = 4, 10, 16\n");
  g_assert_true (csp_ui_shows_text ("Required SIR (dB): 9"));

  CspDocument *document = csp_window_get_document (CSP_WINDOW (gtk_widget_get_root (view)));
  g_autofree char *path = csp_test_scratch_file ("studied.cellspan", NULL);

  g_assert_true (csp_document_is_modified (document));
  g_assert_true (csp_project_write (path, csp_document_get_committed (document), NULL));

  g_autoptr (CspProject) saved = csp_project_read (path, NULL), empty = csp_project_new (saved->network);

  csp_document_reset (document, saved, path);
  g_assert_true (csp_ui_shows_text ("90 of 90 networks") && csp_ui_shows_text ("span = "));
  csp_document_reset (document, empty, NULL);
  g_assert_true (csp_ui_shows_text ("No fit yet"));
  g_free (act_on_file (view, "study.open", "saved.study", NULL));
  g_free (act_on_file (view, "study.open-results", "results.csv", NULL));
  csp_ui_wait_until (csp_ui_shows_text ("90 of 90 networks"));
  csp_ui_close_all ();
}

static void
test_stops_and_goes_on (void)
{
  GtkWidget *view = open_view ();
  GtkProgressBar *progress = csp_ui_get (GTK_TYPE_PROGRESS_BAR, NULL);

  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "_Run Study"));
  csp_ui_wait_until (gtk_progress_bar_get_fraction (progress) > 0);
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "_Stop"));
  csp_ui_wait_until (!is_running (view));

  gdouble kept = gtk_progress_bar_get_fraction (progress);
  g_assert_true (kept > 0 && kept < 1);
  gtk_widget_activate_action (view, "study.run", NULL);
  g_assert_cmpfloat (gtk_progress_bar_get_fraction (progress), ==, kept);
  csp_ui_wait_until (gtk_progress_bar_get_fraction (progress) > kept);
  csp_ui_close_all ();
}

static void
test_faulty_range (void)
{
  open_view ();
  type_into ("Town height", "9 to 3");
  csp_ui_wait_until (csp_ui_shows_text ("from 9 to 3 is empty"));
  g_assert_false (gtk_widget_is_sensitive (csp_ui_get (GTK_TYPE_BUTTON, "_Run Study")));
  csp_ui_screenshot ("study-fault");
  csp_ui_type ("0");
  csp_ui_wait_until (csp_ui_shows_text ("0 of 5500 networks"));
  csp_ui_close_all ();
}

static void
test_predicts_the_open_network (void)
{
  open_view ();
  adw_combo_row_set_selected (csp_ui_get (ADW_TYPE_COMBO_ROW, "source_row"), 1);
  csp_ui_wait_until (csp_ui_shows_text ("Run a study first."));
  adw_combo_row_set_selected (csp_ui_get (ADW_TYPE_COMBO_ROW, "subject_row"), 1);
  adw_combo_row_set_selected (csp_ui_get (ADW_TYPE_COMBO_ROW, "source_row"), 0);
  csp_ui_wait_until (csp_ui_shows_text ("95% of such networks"));
  csp_ui_close_all ();
}

static void
test_preview_goes_to_the_map (void)
{
  GtkWidget *view = open_view ();
  GtkWidget *button = csp_ui_get (GTK_TYPE_BUTTON, "Open This Network on the _Map");

  csp_ui_wait_until (gtk_widget_is_sensitive (button));
  csp_ui_click (button);
  csp_ui_wait_until (!gtk_widget_get_mapped (view));
  g_assert_cmpuint (csp_document_get_project (csp_ui_of (CSP_WINDOW (gtk_widget_get_root (view))).document)->network->n,
                    ==, 45);
  csp_ui_close_all ();
}

static void
keep_project (CspProject **kept, CspProject *project)
{
  *kept = csp_project_ref (project);
}

static GtkWidget *
open_dialog (CspProject **generated)
{
  GtkWindow *dialog = csp_generate_dialog_new (NULL);

  g_signal_connect_swapped (dialog, "generated", G_CALLBACK (keep_project), generated);
  csp_ui_show (dialog);
  gtk_widget_child_focus (csp_ui_get (ADW_TYPE_ACTION_ROW, "Seed"), GTK_DIR_TAB_FORWARD);
  gtk_spin_button_set_value (
      GTK_SPIN_BUTTON (gtk_widget_get_ancestor (gtk_window_get_focus (dialog), GTK_TYPE_SPIN_BUTTON)), 2);
  csp_ui_wait_until (csp_ui_shows_text ("45 transmitters on 1 km²"));
  return GTK_WIDGET (dialog);
}

static void
drag (CspXY from, CspXY to)
{
  CspMapView *map = csp_ui_get (CSP_TYPE_MAP_VIEW, NULL);
  CspXY start = csp_viewport_to_pixel (csp_map_view_get_viewport (map), from),
        end = csp_viewport_to_pixel (csp_map_view_get_viewport (map), to);

  csp_ui_drag (map, start.x, start.y, end.x, end.y);
}

static void
test_towns_are_dragged (void)
{
  g_autoptr (CspProject) generated = NULL;
  guint in_town = 0;

  open_dialog (&generated);

  const GArray *towns = csp_town_editor_get_towns (csp_ui_get (CSP_TYPE_TOWN_EDITOR, NULL));
  drag ((CspXY){ 500, 500 }, (CspXY){ 300, 700 });
  csp_ui_wait_until (csp_xy_distance2 (g_array_index (towns, CspTown, 0).at, (CspXY){ 300, 700 }) < 25);
  drag ((CspXY){ 550, 700 }, (CspXY){ 500, 700 });
  csp_ui_wait_until (fabs (g_array_index (towns, CspTown, 0).width - 200) < 8);
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "Add a Town"));
  csp_ui_wait_until (towns->len == 2 && !csp_map_view_is_busy (csp_ui_get (CSP_TYPE_MAP_VIEW, NULL)));
  csp_ui_screenshot ("generate");
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "Remove the Chosen Town"));
  csp_ui_wait_until (towns->len == 1);

  csp_ui_click (csp_ui_get (ADW_TYPE_ACTION_ROW, "Count by people"));
  csp_ui_click (csp_ui_get (ADW_TYPE_ACTION_ROW, "People"));
  gtk_widget_child_focus (csp_ui_get (ADW_TYPE_ACTION_ROW, "People"), GTK_DIR_TAB_FORWARD);
  csp_ui_key ("ctrl+a");
  csp_ui_type ("2000000");
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "_Generate"));
  csp_ui_wait_until (generated != NULL);
  g_assert_cmpuint (generated->network->n, ==, 1000);

  /* The town has an eighth of the area, and with its background two fifths of the people. */
  for (guint t = 0; t < generated->network->n; t++)
    in_town += csp_xy_distance2 (generated->network->transmitters[t].at, (CspXY){ 300, 700 }) < 200 * 200;
  g_assert_cmpfloat_with_epsilon (in_town, 385, 70);
  csp_ui_close_all ();
}

static void
test_region_from_file (void)
{
  g_autoptr (CspProject) generated = NULL;
  GtkWidget *dialog = open_dialog (&generated);

  g_free (act_on_file (dialog, "dialog.open-region", "isle.geojson",
                       "{\"type\":\"Polygon\",\"coordinates\":[[[10,50],[10.2,50],[10.1,50.1],[10,50]]]}"));
  csp_ui_wait_until (csp_ui_shows_text ("45 transmitters on 79."));
  csp_ui_screenshot ("generate-region");
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "_Generate"));
  csp_ui_wait_until (generated != NULL);
  g_assert_nonnull (generated->network->plane_crs);
  g_assert_false (generated->network->region->is_box);
  csp_ui_close_all ();
}

int
main (int argc, char **argv)
{
  csp_ui_init (&argc, &argv);
  g_test_add_func ("/generate-dialog/towns-are-dragged", test_towns_are_dragged);
  g_test_add_func ("/generate-dialog/region-from-file", test_region_from_file);
  g_test_add_func ("/study-view/runs-fits-and-exports", test_runs_fits_and_exports);
  g_test_add_func ("/study-view/stops-and-goes-on", test_stops_and_goes_on);
  g_test_add_func ("/study-view/faulty-range", test_faulty_range);
  g_test_add_func ("/study-view/predicts-the-open-network", test_predicts_the_open_network);
  g_test_add_func ("/study-view/preview-goes-to-the-map", test_preview_goes_to_the_map);
  return csp_ui_run ();
}
