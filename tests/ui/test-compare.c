/* The Compare view, in the real window. */
#include "csp-compare-view.h"
#include "csp-map-view.h"
#include "csp-open.h"
#include "csp-plan-file.h"
#include "csp-project-file.h"
#include "csp-ui-test.h"

typedef struct
{
  CspWindow *window;
  CspCompareView *view;
  CspDocument *document;
  CspMapView *map_view;
  const CspMap *map;
} Fixture;

static gboolean
is_running (const Fixture *fixture)
{
  gboolean running;

  g_object_get (fixture->view, "running", &running, NULL);
  return running;
}

static void
set_up (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  g_autofree char *path = csp_test_source_path ("data/examples/town-45.csv");
  g_autoptr (CspProject) project = csp_open (path, NULL, NULL, NULL);

  project->requirement.sir_db = 17;
  project->requirement.grid = 40;
  fixture->window = csp_ui_open (project);
  fixture->document = csp_window_get_document (fixture->window);
  adw_view_stack_set_visible_child_name (csp_ui_get (ADW_TYPE_VIEW_STACK, "views"), "compare");
  fixture->view = csp_ui_get (CSP_TYPE_COMPARE_VIEW, NULL);
  fixture->map_view = csp_ui_get (CSP_TYPE_MAP_VIEW, NULL);
  fixture->map = csp_map_view_get_map (fixture->map_view);
}

static void
tear_down (G_GNUC_UNUSED Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  csp_ui_close_all ();
}

static void
start (Fixture *fixture, gdouble seconds)
{
  gtk_spin_button_set_value (csp_ui_get (GTK_TYPE_SPIN_BUTTON, "seconds_entry"), seconds);
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "start_button"));
  csp_ui_wait_until (fixture->map->plan != NULL || is_running (fixture));
}

/* The table's row 0 and column 0 hold its headings. */
static GtkWidget *
cell_at (gint column, gint row)
{
  return gtk_grid_get_child_at (csp_ui_get (GTK_TYPE_GRID, "table"), column, row);
}

/* A method that has had too little of a busy processor leaves its cell empty. */
static void
compare_until_filled (Fixture *fixture)
{
  for (guint ms = 100; ms < 1000; ms *= 2)
    {
      start (fixture, ms / 1000.0);
      csp_ui_wait_until (!is_running (fixture));
      if (gtk_widget_get_sensitive (cell_at (1, 1)) && gtk_widget_get_sensitive (cell_at (6, 1))
          && gtk_widget_get_sensitive (cell_at (6, 6)))
        return;
    }
  g_assert_not_reached ();
}

static void
pick (const Fixture *fixture, GtkWidget *cell)
{
  csp_ui_click (cell);
  csp_ui_wait_until (gtk_widget_has_css_class (cell, "shown"));
  g_assert_cmpint (csp_plan_span (fixture->map->plan), ==,
                   g_ascii_strtoll (gtk_button_get_label (GTK_BUTTON (cell)), NULL, 10));
}

static void
photograph (const Fixture *fixture, const char *name)
{
  csp_ui_wait_until (!csp_map_view_is_busy (fixture->map_view));
  csp_ui_screenshot (name);
}

static void
assert_exports (const Fixture *fixture, const char *action, const char *name, const char *start_of_file)
{
  g_autofree char *path = csp_test_scratch_file (name, NULL);

  /* The action is disabled until the export before it has ended. */
  csp_ui_wait_until (gtk_widget_activate_action (GTK_WIDGET (fixture->view), action, "s", path)
                     && g_file_test (path, G_FILE_TEST_EXISTS));
  csp_test_assert_starts (path, start_of_file);
}

static void
flip_wipe_and_subtract (const Fixture *fixture)
{
  const CspMap *map = fixture->map;
  const CspPlan *first, *second;

  pick (fixture, cell_at (1, 1));
  first = map->plan;
  pick (fixture, cell_at (6, 1));
  second = map->plan;
  photograph (fixture, "compare-one");

  csp_ui_key ("f");
  csp_ui_wait_until (map->plan == first);
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "wipe_button"));
  csp_ui_wait_until (csp_map_is_split (map));
  g_assert_true (map->plan == first && map->other_plan == second);
  photograph (fixture, "compare-wipe");
  assert_exports (fixture, "compare.export-map", "wipe.png", "\x89PNG");

  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "difference_button"));
  csp_ui_wait_until (csp_map_shading (map) == CSP_SHADING_DIFFERENCE);
  photograph (fixture, "compare-difference");
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "one_button"));
  csp_ui_wait_until (map->other_plan == NULL);
}

static void
assert_window_exports_shown_plan (const Fixture *fixture)
{
  g_autofree char *path = csp_test_scratch_file ("shown.csv", NULL);

  g_action_group_activate_action (G_ACTION_GROUP (fixture->window), "export-plan", g_variant_new_string (path));
  csp_ui_wait_until (g_file_test (path, G_FILE_TEST_EXISTS));

  g_autoptr (CspPlan) written = csp_plan_read (path, fixture->map->network, CSP_PLAN_PARTIAL, NULL);

  g_assert_true (csp_plan_equal (written, fixture->map->plan));
}

/* Saves the project, and opens it again in place of itself. */
static void
assert_comparison_survives (const Fixture *fixture, gboolean is_outdated)
{
  g_autofree char *path = csp_test_scratch_file ("compared.cellspan", NULL);
  g_autofree char *span = g_strdup (gtk_button_get_label (GTK_BUTTON (cell_at (6, 1))));

  g_assert_true (csp_project_write (path, csp_document_get_committed (fixture->document), NULL));

  g_autoptr (CspProject) saved = csp_project_read (path, NULL);

  csp_document_reset (fixture->document, saved, path);
  csp_ui_wait_until (fixture->map->plan != NULL);
  g_assert_cmpstr (gtk_button_get_label (GTK_BUTTON (cell_at (6, 1))), ==, span);
  g_assert_cmpfloat (fixture->map->required_sir_db, ==, 17);
  g_assert_cmpint (csp_ui_shows_text ("has changed since this comparison"), ==, is_outdated);
  g_assert_false (csp_document_is_modified (fixture->document));
}

static void
test_whole_comparison (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  photograph (fixture, "compare-empty");
  compare_until_filled (fixture);
  flip_wipe_and_subtract (fixture);
  g_assert_true (csp_document_is_modified (fixture->document));
  assert_window_exports_shown_plan (fixture);

  csp_ui_click (cell_at (6, 6));
  csp_ui_wait_until (fixture->map->bound != NULL);
  adw_style_manager_set_color_scheme (adw_style_manager_get_default (), ADW_COLOR_SCHEME_FORCE_DARK);
  csp_ui_wait_until (fixture->map->dark);
  photograph (fixture, "compare-witness");
  adw_style_manager_set_color_scheme (adw_style_manager_get_default (), ADW_COLOR_SCHEME_DEFAULT);

  assert_exports (fixture, "compare.export-table", "table.csv", "method,");
  assert_exports (fixture, "compare.export-table", "table.json", "{");
  assert_exports (fixture, "compare.export-plan", "plan.csv", "id,channel");
  assert_exports (fixture, "compare.export-curve", "curve.svg", "<?xml");
  assert_exports (fixture, "compare.export-spans", "spans.pdf", "%PDF");
  assert_exports (fixture, "compare.export-coverage", "coverage.png", "\x89PNG");

  gtk_widget_activate_action (GTK_WIDGET (fixture->view), "compare.adopt", NULL);
  g_assert_true (csp_project_current_plan (csp_document_get_project (fixture->document)) == fixture->map->plan);
  assert_comparison_survives (fixture, FALSE);

  g_autoptr (CspProject) stricter = csp_project_copy (csp_document_get_project (fixture->document));

  stricter->requirement.sir_db = 20;
  csp_document_commit (fixture->document, stricter, "Change");
  csp_ui_wait_until (csp_ui_shows_text ("has changed since this comparison"));
  assert_comparison_survives (fixture, TRUE);
}

static void
test_stop_and_close (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  start (fixture, 600);
  csp_ui_wait_until (csp_ui_shows_text ("runs done"));
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "stop_button"));
  csp_ui_wait_until (!is_running (fixture));
  g_action_group_activate_action (G_ACTION_GROUP (fixture->window), "compare", NULL);
  g_assert_true (is_running (fixture));
}

int
main (int argc, char **argv)
{
  csp_ui_init (&argc, &argv);
  g_test_add ("/compare/whole-comparison", Fixture, NULL, set_up, test_whole_comparison, tear_down);
  g_test_add ("/compare/stop-and-close", Fixture, NULL, set_up, test_stop_and_close, tear_down);
  return csp_ui_run ();
}
