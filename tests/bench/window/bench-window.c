/* bench-window editing | large SITES | mapped SITES | mast PROJECT | stopping PROJECT: times the real window under the
 * real pointer, and prints lines of "figure NAME VALUE". Run it through tests/ui/headless. */
#include "csp-edits.h"
#include "csp-examples.h"
#include "csp-open.h"
#include "csp-random.h"
#include "csp-selection.h"
#include "csp-ui-fixture.h"

#define GESTURE_STEPS 400
#define STEP_PAUSE "0.008"
#define N_REPAIRS 30
#define REPAIR_MOVE 40 /* about the mean spacing of the sites */
#define FIRST_SOLVE_S 5
#define ENDLESS_S 3600
#define SEARCH_MS 1500

/* Counts new pictures of the map and frames of the window, and finds the longest gap in the main loop. */
typedef struct
{
  gint64 start_us, tick_us, longest_gap_us;
  gint64 tick_work_us, longest_work_us;   /* in the processor time of the main thread, whatever else runs */
  gint64 tick_queue_us, longest_queue_us; /* that it was ready, but had no processor */
  gint64 longest_block_us;                /* that it neither ran nor was ready: idle, or waiting for the display */
  guint maps, frames;
} Meter;

static gdouble
ms_since (gint64 since_us)
{
  return (gdouble) (g_get_monotonic_time () - since_us) / G_TIME_SPAN_MILLISECOND;
}

static gint64
get_work_us (void)
{
  struct timespec time;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &time);
  return time.tv_sec * G_USEC_PER_SEC + time.tv_nsec / 1000;
}

static gint64
get_queue_us (void)
{
  g_autofree char *text = NULL;
  const char *second =
      g_file_get_contents ("/proc/thread-self/schedstat", &text, NULL, NULL) ? strchr (text, ' ') : NULL;

  return second != NULL ? g_ascii_strtoll (second, NULL, 10) / 1000 : 0;
}

static gboolean
on_tick (gpointer data)
{
  Meter *meter = data;
  gint64 now_us = g_get_monotonic_time (), work_us = get_work_us (), queue_us = get_queue_us ();
  gint64 gap_us = now_us - meter->tick_us, waited_us = queue_us - meter->tick_queue_us;

  meter->longest_gap_us = MAX (meter->longest_gap_us, gap_us);
  meter->longest_work_us = MAX (meter->longest_work_us, work_us - meter->tick_work_us);
  meter->longest_queue_us = MAX (meter->longest_queue_us, waited_us);
  meter->longest_block_us = MAX (meter->longest_block_us, gap_us - waited_us - (work_us - meter->tick_work_us));
  meter->tick_queue_us = queue_us;
  meter->tick_us = now_us;
  meter->tick_work_us = work_us;
  return G_SOURCE_CONTINUE;
}

static void
count (guint *counter)
{
  ++*counter;
}

static void
print_figure (const char *gesture, const char *name, gdouble value)
{
  g_print ("figure %s_%s %.1f\n", gesture, name, value);
}

static void
measure_gesture (const CspUi *ui, const char *name, const char *xdotool_commands)
{
  GdkFrameClock *clock = gtk_widget_get_frame_clock (GTK_WIDGET (ui->view));
  Meter meter = { .start_us = g_get_monotonic_time (),
                  .tick_us = g_get_monotonic_time (),
                  .tick_work_us = get_work_us (),
                  .tick_queue_us = get_queue_us () };
  guint ticker = g_timeout_add_full (G_PRIORITY_HIGH, 1, on_tick, &meter, NULL);
  gulong maps = g_signal_connect_swapped (ui->view, "frame-shown", G_CALLBACK (count), &meter.maps);
  gulong frames = g_signal_connect_swapped (clock, "after-paint", G_CALLBACK (count), &meter.frames);

  csp_ui_xdotool ("%s", xdotool_commands);
  print_figure (name, "maps_per_s", 1000 * meter.maps / ms_since (meter.start_us));
  print_figure (name, "frames_per_s", 1000 * meter.frames / ms_since (meter.start_us));
  print_figure (name, "stall_ms", (gdouble) meter.longest_gap_us / G_TIME_SPAN_MILLISECOND);
  print_figure (name, "work_ms", (gdouble) meter.longest_work_us / G_TIME_SPAN_MILLISECOND);
  print_figure (name, "queue_ms", (gdouble) meter.longest_queue_us / G_TIME_SPAN_MILLISECOND);
  print_figure (name, "block_ms", (gdouble) meter.longest_block_us / G_TIME_SPAN_MILLISECOND);
  g_source_remove (ticker);
  g_signal_handler_disconnect (ui->view, maps);
  g_signal_handler_disconnect (clock, frames);
}

/* Round a circle, from wherever the pointer is. */
static void
measure_drag (const CspUi *ui, const char *name, guint button)
{
  g_autoptr (GString) commands = g_string_new (NULL);

  g_string_printf (commands, "mousedown %u", button);
  for (guint step = 0; step < GESTURE_STEPS; step++)
    g_string_append_printf (commands, " mousemove_relative --polar %u 3 sleep " STEP_PAUSE, 2 * step);
  g_string_append_printf (commands, " mouseup %u", button);
  measure_gesture (ui, name, commands->str);
}

static void
measure_repairs (const CspUi *ui)
{
  CspRandom random = csp_random_new (1, 0);

  csp_workspace_set_keep_solved (ui->workspace, TRUE);
  for (guint i = 0; i < N_REPAIRS; i++)
    {
      g_autoptr (GArray) one = csp_selection_new (csp_random_below (&random, ui->now->map.network->n), 1);
      gdouble angle = 2 * G_PI * csp_random_unit (&random);
      gint64 start_us = g_get_monotonic_time ();

      csp_workspace_edit (
          ui->workspace,
          csp_edit_move (ui->now->project, one, (CspXY){ REPAIR_MOVE * cos (angle), REPAIR_MOVE * sin (angle) }),
          "Move");
      while (ui->now->solving && (ui->now->map.evaluation == NULL || !ui->now->map.evaluation->meets))
        g_main_context_iteration (NULL, TRUE);
      print_figure ("repair", "ms", ms_since (start_us));
      while (ui->now->solving)
        g_main_context_iteration (NULL, TRUE);
      g_assert_true (ui->now->map.evaluation->meets);
      print_figure ("repair", "settled_ms", ms_since (start_us));
      print_figure ("repair", "changes",
                    csp_carriers_count_changes (ui->now->map.scene->carriers, ui->now->before, ui->now->map.plan));
      csp_document_undo (ui->document);
      csp_ui_wait_until (!csp_map_view_is_busy (ui->view));
    }
}

static CspUi
open_and_solve (CspProject *project)
{
  CspUi ui;

  project->effort.time_limit_s = FIRST_SOLVE_S;
  ui = csp_ui_open_map (project);
  csp_ui_activate (&ui, "solve", NULL);
  while (ui.now->solving || ui.now->map.evaluation == NULL || csp_map_view_is_busy (ui.view))
    csp_ui_pause (10);
  return ui;
}

static void
measure_editing (void)
{
  CspUi ui = open_and_solve (csp_example_open ("town-458"));
  CspXY site = csp_viewport_to_pixel (csp_map_view_get_viewport (ui.view), ui.now->map.network->transmitters[0].at);
  CspProject *endless = csp_project_copy (ui.now->project);

  endless->effort.time_limit_s = ENDLESS_S;
  csp_workspace_edit (ui.workspace, endless, "Time");
  csp_ui_point (ui.view, site.x, site.y);
  csp_ui_activate (&ui, "solve", NULL);
  measure_drag (&ui, "drag", GDK_BUTTON_PRIMARY);
  g_assert_true (ui.now->solving && ui.now->outdated);
  csp_workspace_interrupt (ui.workspace);
  while (ui.now->project->effort.time_limit_s == ENDLESS_S)
    csp_document_undo (ui.document);
  measure_repairs (&ui);
  csp_ui_close_all ();
}

static void
measure_pan (const CspUi *ui)
{
  csp_ui_point (ui->view, gtk_widget_get_width (GTK_WIDGET (ui->view)) / 2.0,
                gtk_widget_get_height (GTK_WIDGET (ui->view)) / 2.0);
  measure_drag (ui, "pan", GDK_BUTTON_MIDDLE);
}

/* Drags the site that is nearest to the middle. */
static void
measure_site_drag (const CspUi *ui)
{
  const CspViewport *viewport = csp_map_view_get_viewport (ui->view);
  CspXY pixel = csp_viewport_to_pixel (
      viewport, ui->now->map.network->transmitters[csp_field_server (ui->now->map.field, viewport->centre)].at);
  g_autoptr (CspNetwork) before = csp_network_ref (ui->now->map.network);

  csp_ui_point (ui->view, pixel.x, pixel.y);
  measure_drag (ui, "drag", GDK_BUTTON_PRIMARY);
  g_assert_true (ui->now->map.network != before);
}

static void
measure_mapped (gconstpointer path)
{
  CspUi ui = open_and_solve (csp_open (path, NULL, NULL, NULL));

  csp_ui_wait_until (ui.now->map.geography != NULL && ui.now->map.geography->base != NULL);
  measure_site_drag (&ui);
  csp_ui_wait_until (ui.now->map.evaluation != NULL && !csp_map_view_is_busy (ui.view));
  measure_pan (&ui);
  csp_ui_close_all ();
}

static void
measure_mast (gconstpointer path)
{
  CspUi ui = csp_ui_open_map (csp_open (path, NULL, NULL, NULL));

  csp_ui_wait_for_verdict (&ui);
  measure_site_drag (&ui);
  csp_ui_close_all ();
}

static void
measure_large (gconstpointer path)
{
  CspUi ui = open_and_solve (csp_open (path, NULL, NULL, NULL));
  gint64 start_us;

  measure_pan (&ui);
  measure_gesture (&ui, "zoom",
                   "click --repeat 25 --delay 16 4 click --repeat 25 --delay 16 5 click --repeat 25 --delay 16 4 click "
                   "--repeat 25 --delay 16 5");
  csp_ui_wait_until (!csp_map_view_is_busy (ui.view));
  start_us = g_get_monotonic_time ();
  csp_ui_activate (&ui, "table", NULL);
  csp_ui_get (GTK_TYPE_INSCRIPTION, ui.now->map.network->transmitters[0].id);
  print_figure ("table", "open_ms", ms_since (start_us));
  csp_ui_point (csp_ui_get (GTK_TYPE_LABEL, "X"), 2, 2);
  measure_gesture (&ui, "sort", "click 1");
  csp_ui_close_all ();
}

static void
measure_stopping (gconstpointer path)
{
  static const char *const methods[] = { "auto", "binary", "anneal" };
  CspUi ui = csp_ui_open_map (csp_open (path, NULL, NULL, NULL));

  for (gsize i = 0; i < G_N_ELEMENTS (methods); i++)
    {
      CspProject *endless = csp_project_copy (ui.now->project);
      gint64 start_us;

      g_free (endless->method);
      endless->method = g_strdup (methods[i]);
      endless->effort.time_limit_s = ENDLESS_S;
      csp_workspace_edit (ui.workspace, endless, "Method");
      csp_ui_activate (&ui, "solve", NULL);
      csp_ui_pause (SEARCH_MS);
      start_us = g_get_monotonic_time ();
      csp_ui_activate (&ui, "stop", NULL);
      while (ui.now->solving)
        g_main_context_iteration (NULL, TRUE);
      print_figure ("stop", methods[i], ms_since (start_us));
    }
  csp_ui_close_all ();
}

int
main (int argc, char **argv)
{
  csp_ui_init (&argc, &argv);
  if (argc == 2 && g_str_equal (argv[1], "editing"))
    g_test_add_func ("/editing", measure_editing);
  else if (argc == 3 && g_str_equal (argv[1], "large"))
    g_test_add_data_func ("/large", argv[2], measure_large);
  else if (argc == 3 && g_str_equal (argv[1], "mapped"))
    g_test_add_data_func ("/mapped", argv[2], measure_mapped);
  else if (argc == 3 && g_str_equal (argv[1], "mast"))
    g_test_add_data_func ("/mast", argv[2], measure_mast);
  else if (argc == 3 && g_str_equal (argv[1], "stopping"))
    g_test_add_data_func ("/stopping", argv[2], measure_stopping);
  else
    g_error ("usage: bench-window editing | large SITES | mapped SITES | mast PROJECT | stopping PROJECT");
  return csp_ui_run ();
}
