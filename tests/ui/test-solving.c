/* Solving, replanning and exporting in the window. */
#include "csp-plan-file.h"
#include "csp-trade-dialog.h"
#include "csp-ui-fixture.h"

static CspUi
open_solved (void)
{
  CspUi ui = csp_ui_open_map (csp_ui_small_project ());

  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "_Solve"));
  csp_ui_wait_for_verdict (&ui);
  g_assert_true (ui.now->map.evaluation->meets);
  return ui;
}

static void
test_first_start (void)
{
  CspUi ui;

  g_application_activate (g_application_get_default ());
  ui = csp_ui_of (csp_ui_get (CSP_TYPE_WINDOW, NULL));
  csp_ui_wait_for_verdict (&ui);
  g_assert_true (csp_ui_shows_text ("Every point of the area is proved covered"));
  g_assert_false (csp_document_is_modified (ui.document));
  csp_ui_screenshot ("first-start");
  csp_ui_close_all ();
}

static void
test_result_is_undone_and_outdated (void)
{
  CspUi ui = open_solved ();

  g_assert_true (csp_ui_shows_text ("This is optimal"));
  csp_ui_fill_row ("Required SIR (dB)", "25");
  csp_ui_wait_for_verdict (&ui);
  g_assert_false (ui.now->map.evaluation->meets);
  g_assert_true (csp_ui_shows_text ("Outdated"));
  g_assert_false (csp_ui_shows_text ("No plan can"));
  csp_ui_key ("ctrl+z");
  g_assert_false (csp_ui_shows_text ("Outdated"));
  csp_ui_key ("ctrl+z");
  g_assert_null (ui.now->map.plan);
  csp_ui_close_all ();
}

static void
test_edit_then_stop (void)
{
  CspUi ui = csp_ui_open_map (csp_ui_endless_project ());

  csp_ui_key ("F5");
  csp_ui_wait_until (ui.now->map.plan != NULL);
  csp_ui_click_plane (&ui, ui.now->map.network->transmitters[0].at);
  csp_ui_key ("Delete");
  g_assert_true (ui.now->solving);
  g_assert_cmpuint (ui.now->map.plan->n, ==, 94);
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "_Stop"));
  csp_ui_wait_for_verdict (&ui);
  g_assert_true (csp_plan_is_complete (csp_project_current_plan (ui.now->project)));
  g_assert_true (ui.now->outdated);
  csp_ui_close_all ();
}

static void
test_close_during_a_run (void)
{
  CspUi ui = csp_ui_open_map (csp_ui_endless_project ());
  CspWorkspace *workspace = NULL;

  g_set_weak_pointer (&workspace, ui.workspace);
  csp_ui_key ("ctrl+Return");
  csp_ui_wait_until (ui.now->map.plan != NULL);
  csp_ui_key ("ctrl+w");
  csp_ui_wait_until (workspace == NULL);
}

static void
test_locked_channel_is_kept (void)
{
  CspUi ui = open_solved ();
  g_autoptr (CspPlan) before = csp_plan_ref (ui.now->map.plan);

  csp_ui_click_plane (&ui, (CspXY){ 500, 500 });
  csp_ui_fill_row ("Channels", "20");
  csp_ui_key ("ctrl+l F5");
  csp_ui_wait_until (ui.now->map.plan != before && !ui.now->outdated);
  csp_ui_key ("shift+F5");
  csp_ui_wait_for_verdict (&ui);
  g_assert_cmpint (ui.now->map.plan->channels[0], ==, 20);
  g_assert_true (ui.now->map.evaluation->meets);
  csp_ui_close_all ();
}

static void
test_keep_solved (void)
{
  CspUi ui = open_solved ();
  CspProject *solved = ui.now->project;

  csp_ui_key ("ctrl+k a");
  csp_ui_click_plane (&ui, (CspXY){ 520, 150 });
  csp_ui_wait_for_verdict (&ui);
  g_assert_cmpuint (ui.now->map.plan->n, ==, 6);
  g_assert_true (ui.now->map.evaluation->meets);
  g_assert_false (ui.now->outdated);
  /* The edit and its repair are one step. */
  csp_ui_key ("ctrl+z");
  g_assert_true (ui.now->project == solved);
  csp_ui_close_all ();
}

static void
test_replan_and_named_plans (void)
{
  CspUi ui = open_solved ();
  g_autofree char *clash = g_strdup_printf ("%d", ui.now->map.plan->channels[0]);

  csp_ui_click_plane (&ui, (CspXY){ 200, 300 });
  csp_ui_fill_row ("Channels", clash);
  csp_ui_key ("ctrl+r");
  csp_ui_wait_until (ui.now->before != NULL);
  csp_ui_wait_for_verdict (&ui);
  g_assert_true (ui.now->map.evaluation->meets);
  g_assert_true (csp_ui_shows_text ("1 Change"));
  csp_ui_fill_row ("Name", "<b>&");
  g_assert_true (csp_ui_shows_text ("<b>&"));
  csp_ui_screenshot ("plans");

  csp_ui_click (csp_ui_get (ADW_TYPE_ACTION_ROW, "Automatic"));
  csp_ui_wait_for_verdict (&ui);
  g_assert_false (ui.now->map.evaluation->meets);
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "Delete Plan"));
  g_assert_cmpuint (ui.now->project->plans->len, ==, 1);
  csp_ui_close_all ();
}

static void
test_narrow_band (void)
{
  CspUi ui = csp_ui_open_map (csp_ui_small_project ());

  csp_ui_click (csp_ui_get (GTK_TYPE_LABEL, "More Options"));
  csp_ui_fill_row ("Channels", "1-2");
  csp_ui_fill_row ("Time limit (s)", "1");
  csp_ui_key ("F5");
  csp_ui_wait_for_verdict (&ui);
  g_assert_cmpint (csp_plan_highest (ui.now->map.plan), <=, 2);
  g_assert_true (csp_ui_shows_text ("with these channels"));
  csp_ui_screenshot ("band");
  csp_ui_close_all ();
}

static void
test_highest_sir (void)
{
  CspUi ui = csp_ui_open_map (csp_ui_small_project ());
  gdouble before_db = ui.now->project->requirement.sir_db;

  csp_ui_click (csp_ui_get (GTK_TYPE_LABEL, "More Options"));
  csp_ui_fill_row ("Channels", "1-30");
  csp_ui_fill_row ("Time limit (s)", "1");
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "Find the Highest SIR in the Band"));
  csp_ui_wait_until (ui.now->project->current_plan >= 0);
  csp_ui_wait_for_verdict (&ui);
  g_assert_cmpfloat (ui.now->project->requirement.sir_db, >, before_db);
  g_assert_true (ui.now->map.evaluation->meets);
  csp_ui_screenshot ("highest-sir");
  csp_ui_key ("ctrl+z");
  csp_ui_wait_until (ui.now->project->requirement.sir_db == before_db);
  csp_ui_close_all ();
}

static void
test_trade (void)
{
  CspUi ui = csp_ui_open_map (csp_ui_small_project ());
  g_autofree char *path = csp_test_scratch_file ("trade.csv", NULL);

  csp_ui_click (csp_ui_get (GTK_TYPE_LABEL, "More Options"));
  csp_ui_fill_row ("Channels", "1-24");
  csp_ui_fill_row ("Time limit (s)", "1");
  gtk_widget_activate_action (GTK_WIDGET (ui.window), "win.trade", NULL);

  GtkWidget *dialog = csp_ui_get (CSP_TYPE_TRADE_DIALOG, NULL);
  csp_ui_wait_until (gtk_widget_get_sensitive (csp_ui_find_in (dialog, GTK_TYPE_MENU_BUTTON, "export_button")));
  csp_ui_screenshot ("trade");
  gtk_widget_activate_action (dialog, "trade.export-table", "s", path);

  g_autofree char *table = csp_test_read (path);
  g_assert_true (g_regex_match_simple (
      "^channels,best_sir_db,sir_bound_db,coverage\\s+2,.*\\n24,[0-9.]+,[0-9.]*,100\\s*$", table, G_REGEX_DOTALL, 0));
  csp_ui_close_all ();
}

static void
test_control_channels (void)
{
  CspUi ui = csp_ui_open_map (csp_ui_small_project ());

  csp_ui_click (csp_ui_get (GTK_TYPE_LABEL, "More Options"));
  csp_ui_fill_row ("Control channels", "41-70");
  csp_ui_fill_row ("Time limit (s)", "1");
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "solve_button"));
  csp_ui_wait_until (ui.now->project->current_plan >= 0);
  csp_ui_wait_for_verdict (&ui);
  g_assert_null (ui.now->project->requirement.band);
  g_assert_true (ui.now->map.evaluation->meets);
  g_assert_cmpint (csp_plan_lowest (ui.now->map.plan), >=, 41);
  csp_ui_close_all ();
}

static char *
export_to (const CspUi *ui, const char *action, const char *name)
{
  char *path = csp_test_scratch_file (name, NULL);

  csp_ui_activate (ui, action, path);
  csp_ui_wait_until (g_file_test (path, G_FILE_TEST_EXISTS));
  return path;
}

static void
test_exports (void)
{
  static const char *const others[][2] = {
    { "export-cost-map", "cost.svg" },
    { "export-map", "map.pdf" },
    { "export-points", "points.csv" },
    { "export-progress", "progress.csv" },
    { "export-sites", "sites.csv" },
    { "export-features", "cells.geojson" },
    { "export-cells", "cells.csv" },
    { "export-report", "report.pdf" },
    { "export-evidence", "proof.cnf" },
    { "export-span-chart", "span.png" },
    { "export-coverage-chart", "coverage.png" },
    { "export-channel-chart", "channels.png" },
  };
  CspUi ui = open_solved ();
  g_autofree char *plan_path = export_to (&ui, "export-plan", "plan.csv");
  g_autoptr (CspPlan) plan = csp_plan_read (plan_path, ui.now->map.network, CSP_PLAN_WHOLE, NULL);
  g_autofree char *picture_path = NULL;
  gint width, height;

  g_assert_true (csp_plan_equal (plan, ui.now->map.plan));
  csp_ui_activate (&ui, "picture-size", "640x480");
  picture_path = export_to (&ui, "export-sir-map", "sir.png");
  g_assert_nonnull (gdk_pixbuf_get_file_info (picture_path, &width, &height));
  g_assert_true (width == 640 && height == 480);
  for (gsize i = 0; i < G_N_ELEMENTS (others); i++)
    g_free (export_to (&ui, others[i][0], others[i][1]));

  csp_ui_activate (&ui, "export-plan", "/no/such/folder/plan.csv");
  csp_ui_get (ADW_TYPE_MESSAGE_DIALOG, "Could Not Export");
  csp_ui_close_all ();
}

static void
test_solve_keeps_an_earlier_plan (void)
{
  CspUi ui = open_solved ();
  g_autoptr (CspPlan) first = csp_plan_ref (ui.now->map.plan);

  csp_ui_fill_row ("Required SIR (dB)", "25");
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "_Solve"));
  csp_ui_wait_until (ui.now->project->plans->len == 2);
  g_assert_true (csp_plan_equal (g_array_index (ui.now->project->plans, CspNamedPlan, 0).plan, first));
  g_assert_cmpint (ui.now->project->current_plan, ==, 1);
  csp_ui_close_all ();
}

static void
test_corridor_and_its_file (void)
{
  static const char line[] = "{\"type\":\"LineString\",\"coordinates\":[[0,400],[1000,600]]}";
  g_autofree char *path = csp_test_scratch_file ("line.geojson", line);
  CspUi ui = open_solved ();

  csp_ui_activate (&ui, "attach", "region");
  csp_ui_choose_file (path);
  csp_ui_wait_until (ui.now->map.network->region->routes->len == 1);
  csp_ui_click (csp_ui_get (GTK_TYPE_LABEL, "Model"));
  csp_ui_fill_row ("Corridor width (m)", "120");
  csp_ui_wait_until (ui.now->map.network->region->corridor_m == 120);
  csp_ui_wait_for_verdict (&ui);
  csp_ui_wait_until (csp_ui_shows_text ("km of the line"));
  csp_ui_screenshot ("corridor");
  g_free (export_to (&ui, "export-gaps", "gaps.csv"));

  csp_ui_activate (&ui, "export-gaps", path);
  csp_ui_get (ADW_TYPE_MESSAGE_DIALOG, "Could Not Export");

  g_autofree char *kept = csp_test_read (path);
  g_assert_cmpstr (kept, ==, line);
  csp_ui_close_all ();
}

/* A draft is a project file in a folder of its own, beside the path of the user's file. */
static void
test_draft_of_version_1 (void)
{
  g_autofree char *fixture = csp_test_source_path ("tests/unit/formats/fixtures/version-1-tilts.cellspan");
  g_autofree char *text = csp_test_read (fixture);
  g_autofree char *folder = g_build_filename (g_get_user_state_dir (), "cellspan", "drafts", "old", NULL);
  g_autofree char *draft = g_build_filename (folder, "draft.cellspan", NULL),
                  *origin = g_build_filename (folder, "origin", NULL);
  CspUi ui = csp_ui_of (csp_ui_open (NULL));

  g_assert_no_errno (g_mkdir_with_parents (folder, 0700));
  g_assert_true (g_file_set_contents (draft, text, -1, NULL) && g_file_set_contents (origin, "", -1, NULL));
  csp_window_offer_recovery (ui.window);
  csp_ui_show (csp_ui_get (ADW_TYPE_MESSAGE_DIALOG, NULL));
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "_Recover"));
  csp_ui_wait_until (ui.now->map.network->n == 3);
  g_assert_cmpint (csp_plan_span (ui.now->map.plan), ==, 3);
  g_assert_cmpfloat (ui.now->map.network->transmitters[0].tilt_deg, ==, 6);
  csp_ui_close_all ();
}

int
main (int argc, char **argv)
{
  csp_ui_init (&argc, &argv);
  g_test_add_func ("/solving/first-start", test_first_start);
  g_test_add_func ("/solving/result-is-undone-and-outdated", test_result_is_undone_and_outdated);
  g_test_add_func ("/solving/edit-then-stop", test_edit_then_stop);
  g_test_add_func ("/solving/close-during-a-run", test_close_during_a_run);
  g_test_add_func ("/solving/locked-channel-is-kept", test_locked_channel_is_kept);
  g_test_add_func ("/solving/keep-solved", test_keep_solved);
  g_test_add_func ("/solving/replan-and-named-plans", test_replan_and_named_plans);
  g_test_add_func ("/solving/narrow-band", test_narrow_band);
  g_test_add_func ("/solving/highest-sir", test_highest_sir);
  g_test_add_func ("/solving/trade", test_trade);
  g_test_add_func ("/solving/control-channels", test_control_channels);
  g_test_add_func ("/solving/exports", test_exports);
  g_test_add_func ("/solving/solve-keeps-an-earlier-plan", test_solve_keeps_an_earlier_plan);
  g_test_add_func ("/solving/corridor-and-its-file", test_corridor_and_its_file);
  g_test_add_func ("/solving/draft-of-version-1", test_draft_of_version_1);
  return csp_ui_run ();
}
