/* bench-canvas SITES: zooms and pans over a network of so many sites, and prints how fluid that was, as JSON. */
#include "csp-map-view-private.h"
#include "csp-ui-test.h"

#include <stdio.h>
#include <time.h>

#define MOVE_MS 4000
#define CHANNELS 24
#define ZOOM_PER_SECOND 1.8
#define PAN_PX_PER_SECOND 200
#define HEARTBEAT_MS 2

typedef struct
{
  gboolean zooms;
  gint64 last_tick_us, last_beat_us, longest_stall_us;
  guint n_frames, n_pictures;
} Tally;

static gboolean
on_tick (GtkWidget *widget, GdkFrameClock *clock, gpointer data)
{
  Tally *tally = data;
  gint64 now_us = gdk_frame_clock_get_frame_time (clock);
  gdouble seconds = tally->n_frames++ > 0 ? (gdouble) (now_us - tally->last_tick_us) / G_USEC_PER_SEC : 0;

  tally->last_tick_us = now_us;
  if (tally->zooms)
    csp_map_view_zoom (CSP_MAP_VIEW (widget), pow (ZOOM_PER_SECOND, seconds));
  else
    csp_map_view_pan (CSP_MAP_VIEW (widget), round (PAN_PX_PER_SECOND * seconds), 0);
  return G_SOURCE_CONTINUE;
}

static gboolean
on_heartbeat (gpointer data)
{
  Tally *tally = data;
  gint64 now_us = g_get_monotonic_time ();

  tally->longest_stall_us = MAX (tally->longest_stall_us, now_us - tally->last_beat_us);
  tally->last_beat_us = now_us;
  return G_SOURCE_CONTINUE;
}

static void
on_picture (Tally *tally)
{
  tally->n_pictures++;
}

static gdouble
thread_cpu_ms (void)
{
  struct timespec now;

  clock_gettime (CLOCK_THREAD_CPUTIME_ID, &now);
  return 1e3 * (gdouble) now.tv_sec + 1e-6 * (gdouble) now.tv_nsec;
}

static void
measure (CspMapView *view, const char *name, gboolean zooms)
{
  Tally tally = { .zooms = zooms, .last_beat_us = g_get_monotonic_time () };
  guint tick = gtk_widget_add_tick_callback (GTK_WIDGET (view), on_tick, &tally, NULL);
  guint heartbeat = g_timeout_add (HEARTBEAT_MS, on_heartbeat, &tally);
  gulong handler = g_signal_connect_swapped (view, "frame-shown", G_CALLBACK (on_picture), &tally);

  gdouble cpu_ms = -thread_cpu_ms ();

  csp_ui_pause (MOVE_MS);
  cpu_ms += thread_cpu_ms ();
  gtk_widget_remove_tick_callback (GTK_WIDGET (view), tick);
  g_signal_handler_disconnect (view, handler);

  gint64 rest_us = g_get_monotonic_time ();

  csp_ui_wait_until (!csp_map_view_is_busy (view));
  g_source_remove (heartbeat);
  printf ("\"%s\": {\"frames\": %u, \"cpu_ms\": %.1f, \"pictures\": %u, \"stall_ms\": %d, \"sharp_ms\": %d}", name,
          tally.n_frames * 1000 / MOVE_MS, cpu_ms / MAX (tally.n_frames, 1), tally.n_pictures * 1000 / MOVE_MS,
          (gint) (tally.longest_stall_us / G_TIME_SPAN_MILLISECOND),
          (gint) ((g_get_monotonic_time () - rest_us) / G_TIME_SPAN_MILLISECOND));
}

int
main (int argc, char **argv)
{
  guint64 n_sites;

  if (argc != 2 || !g_ascii_string_to_unsigned (argv[1], 10, 1, CSP_MAX_TRANSMITTERS, &n_sites, NULL))
    {
      g_printerr ("Usage: bench-canvas SITES\n");
      return 2;
    }
  gtk_init ();
  adw_init ();

  g_autoptr (CspNetwork) network = csp_test_random_network (n_sites, 1);
  g_autoptr (CspScene) scene = csp_test_scene (network, 9, 100, CSP_POINTS_GRID, 100);
  g_autoptr (CspPlan) plan = csp_test_random_plan (n_sites, CHANNELS, 1);
  CspMap map = csp_map_of_scene (scene, plan, NULL);
  CspMapView *view = CSP_MAP_VIEW (g_object_new (CSP_TYPE_MAP_VIEW, NULL));

  csp_map_view_set_map (view, &map);
  csp_ui_show (g_object_new (GTK_TYPE_WINDOW, "default-width", 1000, "default-height", 750, "decorated", FALSE, "child",
                             view, NULL));
  csp_ui_wait_until (!csp_map_view_is_busy (view));
  printf ("{");
  measure (view, "zoom", TRUE);
  printf (", ");
  measure (view, "pan", FALSE);
  printf ("}\n");
  csp_ui_close_all ();
  return 0;
}
