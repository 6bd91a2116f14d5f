/* bench-soak SECONDS LOAD FILE...: uses the real window in rounds for SECONDS, and after each prints
 * "round SECONDS CPU_SECONDS RESIDENT_BYTES HEAP_BYTES DESCRIPTORS THREADS". It rests so as to take the share LOAD of
 * one core. One window stays open throughout, and each round opens and closes others, on the FILEs among them.
 * Run it through tests/ui/headless. */
#include "csp-compare-view.h"
#include "csp-edits.h"
#include "csp-examples.h"
#include "csp-generate-dialog.h"
#include "csp-import-dialog.h"
#include "csp-study-view.h"
#include "csp-ui-fixture.h"

#include <glib/gstdio.h>
#include <malloc.h>

#define SEARCH_S 0.1
#define GLANCE_MS 60
#define SETTLE_MS 1500 /* longer than a draft waits */
#define STUDY "transmitters = 20\nheight = 4, 10\nwidth = 150, 350\nsir = 9, 17\nrepeats = 2\nsteps = 300\n"
#define SITE_LIST "Site;Latitude;Longitude\nA;52,51;13,40\nB;52,50;13,47\nC;52,53;13,31\n"

typedef struct
{
  gdouble seconds, load;
  char **files;
} Soak;

typedef void (*Activity) (const CspUi *ui);

static void
look (const CspUi *ui)
{
  csp_ui_pause (GLANCE_MS);
  csp_ui_wait_until (!csp_map_view_is_busy (ui->view));
}

static void
act (const CspUi *ui, const char *action, const char *parameter)
{
  csp_ui_activate (ui, action, parameter);
  look (ui);
}

static void
search (const CspUi *ui, const char *action)
{
  csp_ui_activate (ui, action, NULL);
  csp_ui_wait_until (!ui->now->solving);
  look (ui);
}

static void
choose_method (const CspUi *ui, const char *method, gdouble coverage_percent, gdouble seconds)
{
  CspProject *project = csp_project_copy (ui->now->project);

  g_free (project->method);
  project->method = g_strdup (method);
  project->requirement.coverage_percent = coverage_percent;
  project->effort.time_limit_s = seconds;
  csp_project_outdate_plans (project, ui->now->project);
  csp_workspace_edit (ui->workspace, project, "Method");
}

static void
export_file (gpointer widget, const char *action, const char *name)
{
  g_autofree char *path = csp_test_scratch_file (name, NULL);

  g_assert_true (gtk_widget_activate_action (widget, action, "s", path));
  for (gint64 since_us = g_get_monotonic_time (); !g_file_test (path, G_FILE_TEST_EXISTS);)
    csp_ui_keep_waiting (since_us, action);
  csp_ui_pause (GLANCE_MS);
  g_remove (path);
}

static void
wait_for_end (gpointer view)
{
  gboolean running = TRUE;

  csp_ui_wait_until ((g_object_get (view, "running", &running, NULL), !running));
}

static void
solve_by_each_method (const CspUi *ui)
{
  static const char *const methods[] = { "binary", "strengthen", "anneal", "sequential", "exact", "direct" };

  for (gsize i = 0; i < G_N_ELEMENTS (methods); i++)
    {
      choose_method (ui, methods[i], g_str_equal (methods[i], "anneal") ? 95 : 100, SEARCH_S);
      search (ui, "solve");
    }
  choose_method (ui, "direct", 97, 3600);
  csp_ui_activate (ui, "solve", NULL);
  csp_ui_pause (2 * GLANCE_MS);
  search (ui, "stop");
  choose_method (ui, "auto", 100, 3 * SEARCH_S);
  search (ui, "solve");
  search (ui, "improve");
}

static void
export_results (const CspUi *ui)
{
  static const char *const exports[][2] = {
    { "win.export-sir-map", "sir.png" },     { "win.export-cost-map", "cost.svg" },
    { "win.export-map", "map.pdf" },         { "win.export-map", "map.tif" },
    { "win.export-plan", "plan.csv" },       { "win.export-points", "points.csv" },
    { "win.export-sites", "sites.csv" },     { "win.export-features", "cells.geojson" },
    { "win.export-span-chart", "span.png" }, { "win.export-channel-chart", "channels.pdf" },
  };

  csp_ui_activate (ui, "picture-size", "640x480");
  for (gsize i = 0; i < G_N_ELEMENTS (exports); i++)
    export_file (ui->window, exports[i][0], exports[i][1]);
  csp_ui_activate (ui, "export-plan", "/no/such/folder/plan.csv");
  csp_ui_answer ("_Close");
  csp_ui_show (GTK_WINDOW (ui->window));
}

static void
edit_sites (const CspUi *ui)
{
  guint n = ui->now->map.network->n;
  CspXY site = ui->now->map.network->transmitters[0].at;

  act (ui, "zoom-fit", NULL);
  csp_ui_drag_plane (ui, site, (CspXY){ site.x + 30, site.y + 20 });
  act (ui, "lock", NULL);
  act (ui, "duplicate", NULL);
  search (ui, "replan");
  csp_ui_activate (ui, "keep-solved", NULL);
  csp_ui_activate (ui, "tool", "add");
  csp_ui_click_plane (ui, (CspXY){ 520, 150 });
  csp_ui_wait_until (!ui->now->solving);
  csp_ui_activate (ui, "keep-solved", NULL);
  csp_ui_activate (ui, "copy", NULL);
  act (ui, "delete", NULL);
  act (ui, "paste", NULL);
  csp_ui_wait_until (ui->now->map.network->n == n + 2);
  csp_ui_activate (ui, "tool", "region");
  csp_ui_drag_plane (ui, (CspXY){ 100, 100 }, (CspXY){ 900, 800 });
  csp_ui_activate (ui, "tool", "move");
  act (ui, "undo", NULL);
  act (ui, "redo", NULL);
  act (ui, "save", NULL);
}

static void
change_model (const CspUi *ui)
{
  CspProject *project = csp_project_copy (ui->now->project);

  csp_ui_click (csp_ui_get (GTK_TYPE_LABEL, "Model"));
  project->radio.loss = CSP_LOSS_HATA_CITY;
  project->radio.noise = TRUE;
  csp_project_outdate_plans (project, ui->now->project);
  csp_workspace_edit (ui->workspace, project, "Model");
  search (ui, "solve");
  csp_ui_activate (ui, "undo", NULL);
  csp_ui_activate (ui, "undo", NULL);
  csp_ui_click (csp_ui_get (GTK_TYPE_LABEL, "Solver"));
}

static void
browse_map (const CspUi *ui)
{
  static const char *const switches[] = { "show-labels", "show-reception", "show-grid", "show-constraints", "table" };
  static const char *const shadings[] = { "cost", "channels", "sir" };

  csp_ui_point (ui->view, 300, 300);
  csp_ui_xdotool ("click --repeat 3 --delay 16 4 mousedown 2 mousemove_relative 40 30 mouseup 2");
  for (gsize i = 0; i < G_N_ELEMENTS (shadings); i++)
    act (ui, "shading", shadings[i]);
  for (guint pass = 0; pass < 2; pass++)
    {
      for (gsize i = 0; i < G_N_ELEMENTS (switches); i++)
        csp_ui_activate (ui, switches[i], NULL);
      g_action_group_activate_action (G_ACTION_GROUP (g_application_get_default ()), "color-scheme",
                                      g_variant_new_string (pass == 0 ? "dark" : "system"));
      look (ui);
    }
  act (ui, "zoom-fit", NULL);
}

static void
compare_methods (const CspUi *ui)
{
  GtkWidget *view;

  csp_ui_activate (ui, "view", "compare");
  view = csp_ui_get (CSP_TYPE_COMPARE_VIEW, NULL);
  gtk_spin_button_set_value (csp_ui_get (GTK_TYPE_SPIN_BUTTON, "seconds_entry"), SEARCH_S);
  csp_ui_activate (ui, "compare", NULL);
  wait_for_end (view);
  csp_ui_click (gtk_grid_get_child_at (csp_ui_get (GTK_TYPE_GRID, "table"), 1, 1));
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "difference_button"));
  export_file (view, "compare.export-table", "table.json");
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "one_button"));
  gtk_widget_activate_action (view, "compare.adopt", NULL);
  act (ui, "view", "map");
}

static void
run_study (const CspUi *ui)
{
  /* With the same seed it would keep its results. */
  g_autofree char *study = g_strdup_printf (STUDY "seed = %.0f\n", g_test_timer_elapsed ());
  g_autofree char *path = csp_test_scratch_file ("small.study", study);
  GtkWidget *view;

  csp_ui_activate (ui, "view", "study");
  view = csp_ui_get (CSP_TYPE_STUDY_VIEW, NULL);
  g_assert_true (gtk_widget_activate_action (view, "study.open", "s", path));
  csp_ui_wait_until (csp_ui_shows_text ("0 of 16 networks"));
  gtk_widget_activate_action (view, "study.run", NULL);
  wait_for_end (view);
  export_file (view, "study.export-results", "results.csv");
  act (ui, "view", "map");
}

static void
dismiss (GType type)
{
  GtkWindow *dialog = csp_ui_get (type, NULL);

  csp_ui_pause (2 * GLANCE_MS);
  gtk_window_close (dialog);
  csp_ui_wait_until (csp_ui_find (type, NULL) == NULL);
}

static void
open_dialogs (const CspUi *ui)
{
  g_autofree char *sites = csp_test_scratch_file ("list.csv", SITE_LIST);

  csp_ui_activate (ui, "generate", NULL);
  dismiss (CSP_TYPE_GENERATE_DIALOG);
  csp_ui_activate (ui, "show-help-overlay", NULL);
  dismiss (GTK_TYPE_SHORTCUTS_WINDOW);
  g_action_group_activate_action (G_ACTION_GROUP (g_application_get_default ()), "about", NULL);
  dismiss (ADW_TYPE_ABOUT_WINDOW);
  csp_ui_activate (ui, "ask-picture-size", NULL);
  dismiss (ADW_TYPE_MESSAGE_DIALOG);
  csp_ui_activate (ui, "import", NULL);
  csp_ui_choose_file (sites);
  csp_ui_wait_until (csp_ui_shows_text ("3 rows → 3 transmitters"));
  dismiss (CSP_TYPE_IMPORT_DIALOG);
  csp_ui_show (GTK_WINDOW (ui->window));
}

/* Works in the window that has just been opened from @origin, and closes it without saving. */
static void
visit_new_window (const CspUi *origin)
{
  CspUi ui;

  csp_ui_wait_until (csp_ui_find (CSP_TYPE_WINDOW, NULL) != origin->window);
  csp_ui_show (csp_ui_get (CSP_TYPE_WINDOW, NULL));
  ui = csp_ui_of (csp_ui_get (CSP_TYPE_WINDOW, NULL));
  act (&ui, "add", NULL);
  choose_method (&ui, "auto", 100, 2 * SEARCH_S);
  search (&ui, "solve");
  gtk_window_close (GTK_WINDOW (ui.window));
  csp_ui_answer ("_Discard");
  csp_ui_wait_until (csp_ui_find (CSP_TYPE_WINDOW, NULL) == origin->window);
  csp_ui_show (GTK_WINDOW (origin->window));
}

static void
open_other_windows (const CspUi *ui)
{
  csp_ui_activate (ui, "open-example", "town-458");
  visit_new_window (ui);
  csp_ui_activate (ui, "new", NULL);
  visit_new_window (ui);
}

/* Each round then starts from the same project, and replaces the history of the one before. */
static void
undo_everything (const CspUi *ui)
{
  while (csp_document_get_undo_label (ui->document) != NULL)
    csp_ui_activate (ui, "undo", NULL);
  act (ui, "save", NULL);
}

static gdouble
get_cpu_seconds (void)
{
  return (gdouble) clock () / CLOCKS_PER_SEC;
}

static void
rest (const Soak *soak)
{
  gdouble early_s = get_cpu_seconds () / soak->load - g_test_timer_elapsed ();

  csp_ui_pause ((guint) (1000 * MAX (early_s, 0)));
}

static guint
count_entries (const char *path)
{
  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);
  guint n = 0;

  while (g_dir_read_name (folder) != NULL)
    n++;
  return n;
}

static void
print_round (void)
{
  struct mallinfo2 heap = mallinfo2 ();
  g_autofree char *pages = NULL;

  g_assert_true (g_file_get_contents ("/proc/self/statm", &pages, NULL, NULL));
  g_print ("round %.0f %.1f %" G_GINT64_FORMAT " %zu %u %u\n", g_test_timer_elapsed (), get_cpu_seconds (),
           g_ascii_strtoll (strchr (pages, ' '), NULL, 10) * sysconf (_SC_PAGESIZE), heap.uordblks + heap.hblkhd,
           count_entries ("/proc/self/fd"), count_entries ("/proc/self/task"));
}

static void
use_for_long (gconstpointer data)
{
  static const Activity activities[] = { solve_by_each_method, export_results,  edit_sites, change_model,
                                         browse_map,           compare_methods, run_study,  open_dialogs,
                                         open_other_windows,   undo_everything };
  const Soak *soak = data;
  g_autofree char *path = csp_test_scratch_file ("town.cellspan", NULL);
  CspUi ui = csp_ui_open_map (csp_example_open ("town-45"));

  csp_document_mark_saved (ui.document, ui.now->project, path);
  for (g_test_timer_start (); g_test_timer_elapsed () < soak->seconds;)
    {
      for (char **file = soak->files; *file != NULL; file++)
        {
          csp_window_open_file (ui.window, *file);
          visit_new_window (&ui);
          rest (soak);
        }
      for (gsize i = 0; i < G_N_ELEMENTS (activities); i++)
        {
          activities[i](&ui);
          rest (soak);
        }
      csp_ui_pause (SETTLE_MS);
      print_round ();
    }
  csp_ui_close_all ();
}

int
main (int argc, char **argv)
{
  Soak soak;

  csp_ui_init (&argc, &argv);
  if (argc < 3)
    g_error ("usage: bench-soak SECONDS LOAD FILE...");
  soak = (Soak){ g_ascii_strtod (argv[1], NULL), g_ascii_strtod (argv[2], NULL), argv + 3 };
  g_test_add_data_func ("/soak", &soak, use_for_long);
  return csp_ui_run ();
}
