/* Street tiles in the real window, from a server of the test's own on this computer and from a file. */
#include "csp-margins.h"
#include "csp-open.h"
#include "csp-settings.h"
#include "csp-tile-fetch.h"
#include "csp-ui-fixture.h"

#include <libsoup/soup.h>
#include <sqlite3.h>

typedef struct
{
  SoupServer *server;
  GSettings *settings;
  GBytes *png;
  char *root;
  guint n_connections, n_requests;
  GPtrArray *held; /* the requests that /slow has not answered */
  CspUi ui;
  const CspMap *map;
} Fixture;

static void
serve (G_GNUC_UNUSED SoupServer *server, SoupServerMessage *message, const char *path, G_GNUC_UNUSED GHashTable *query,
       gpointer data)
{
  Fixture *fixture = data;
  const char *agent = soup_message_headers_get_one (soup_server_message_get_request_headers (message), "User-Agent");

  fixture->n_requests++;
  g_assert_true (g_str_has_prefix (agent, "Cellspan/"));
  soup_server_message_set_status (message, g_str_has_prefix (path, "/broken") ? 503 : 200, NULL);
  soup_message_headers_append (soup_server_message_get_response_headers (message), "Cache-Control",
                               g_str_has_prefix (path, "/fresh") ? "no-store" : "max-age=3600");
  if (g_str_has_prefix (path, "/huge"))
    soup_server_message_set_response (message, "image/png", SOUP_MEMORY_TAKE, g_malloc0 (2L * CSP_MAX_TILE_BYTES),
                                      2L * CSP_MAX_TILE_BYTES);
  else
    soup_server_message_set_response (message, "image/png", SOUP_MEMORY_COPY, g_bytes_get_data (fixture->png, NULL),
                                      g_str_has_prefix (path, "/cut") ? 20 : g_bytes_get_size (fixture->png));
  if (g_str_has_prefix (path, "/slow"))
    {
      soup_server_message_pause (message);
      g_ptr_array_add (fixture->held, g_object_ref (message));
    }
}

static void
count_connection (Fixture *fixture)
{
  fixture->n_connections++;
}

static GBytes *
make_tile (void)
{
  g_autoptr (GdkPixbuf) picture = gdk_pixbuf_new (GDK_COLORSPACE_RGB, FALSE, 8, CSP_TILE_PX, CSP_TILE_PX);
  g_autoptr (GdkPixbuf) street = gdk_pixbuf_new_subpixbuf (picture, 0, 0, CSP_TILE_PX, 8);
  char *png;
  gsize size;

  gdk_pixbuf_fill (picture, 0xe8e0d0ff);
  gdk_pixbuf_fill (street, 0xe08030ff);
  g_assert_true (gdk_pixbuf_save_to_buffer (picture, &png, &size, "png", NULL, NULL));
  return g_bytes_new_take (png, size);
}

static void
use_source (Fixture *fixture, const char *folder)
{
  g_autofree char *source = g_strdup_printf ("%s%s/{z}/{x}/{y}.png", fixture->root, folder);

  g_settings_set_string (fixture->settings, "tile-source", source);
}

static void
set_up (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  g_autofree char *path = csp_test_scratch_file ("sites.csv", "id,lat,lon\na,48.1,11.5\nb,48.2,11.6\nc,48.12,11.65\n");

  fixture->server = soup_server_new (NULL, NULL);
  fixture->settings = csp_settings_new ();
  fixture->png = make_tile ();
  fixture->held = g_ptr_array_new_with_free_func (g_object_unref);
  soup_server_add_handler (fixture->server, NULL, serve, fixture, NULL);
  g_signal_connect_swapped (fixture->server, "request-started", G_CALLBACK (count_connection), fixture);
  g_assert_true (soup_server_listen_local (fixture->server, 0, SOUP_SERVER_LISTEN_IPV4_ONLY, NULL));

  GSList *addresses = soup_server_get_uris (fixture->server);

  fixture->root = g_uri_to_string (addresses->data);
  g_slist_free_full (addresses, (GDestroyNotify) g_uri_unref);
  /* Before any window exists, so that not even a fault could reach another server. */
  use_source (fixture, "tiles");
  fixture->ui = csp_ui_open_map (csp_open (path, NULL, NULL, NULL));
  fixture->map = csp_map_view_get_map (fixture->ui.view);
  csp_ui_wait_until (fixture->map->geography != NULL && fixture->map->geography->base != NULL);
}

static void
tear_down (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  csp_ui_close_all ();
  g_signal_handlers_disconnect_by_data (fixture->server, fixture);
  g_object_unref (fixture->server);
  g_ptr_array_unref (fixture->held);
  g_object_unref (fixture->settings);
  g_bytes_unref (fixture->png);
  g_free (fixture->root);
}

static guint
count_in_view (const Fixture *fixture)
{
  CspTileRange range;

  g_assert_true (
      csp_tile_range_of_view (fixture->map->geography, csp_map_view_get_viewport (fixture->ui.view), 19, &range));
  return (range.x1 - range.x0 + 1) * (range.y1 - range.y0 + 1);
}

static void
switch_on_and_wait (const Fixture *fixture)
{
  g_assert_null (fixture->map->tiles);
  csp_ui_click (csp_ui_get (GTK_TYPE_TOGGLE_BUTTON, "Streets"));
  csp_ui_wait_until (fixture->map->tiles != NULL && fixture->map->tiles->tiles->len == count_in_view (fixture));
}

static void
assert_asks_only_when_on (Fixture *fixture)
{
  g_autoptr (CspProject) project = csp_project_copy (fixture->ui.now->project);
  g_autofree char *address = g_strconcat (fixture->root, "lure.geojson", NULL);

  /* These are all the places where a project can name an address. */
  project->background = g_strconcat ("/vsicurl/", address, NULL);
  project->overlays = g_strdupv ((char *[]){ address, project->background, NULL });
  csp_workspace_reset (fixture->ui.workspace, project, NULL);
  csp_ui_wait_until (fixture->ui.now->backdrop_error != NULL && !csp_map_view_is_busy (fixture->ui.view));
  csp_ui_pause (400);
  g_assert_cmpuint (fixture->n_connections, ==, 0);

  switch_on_and_wait (fixture);
  g_assert_cmpuint (fixture->n_requests, ==, count_in_view (fixture));
  csp_ui_screenshot ("streets");

  g_autofree char *credits = csp_margins_dup_credits (fixture->map);

  g_assert_cmpstr (credits, ==, "Tiles from 127.0.0.1");

  /* Another network turns them off, and the second time they come from the disk. */
  csp_ui_pause (200);
  csp_workspace_reset (fixture->ui.workspace, project, NULL);
  switch_on_and_wait (fixture);
  g_assert_cmpuint (fixture->n_requests, ==, count_in_view (fixture));

  use_source (fixture, "fresh");
  switch_on_and_wait (fixture);
  csp_ui_activate (&fixture->ui, "tiles", NULL);
  switch_on_and_wait (fixture);
  g_assert_cmpuint (fixture->n_requests, ==, 3L * count_in_view (fixture));
}

static void
assert_bad_servers_do_no_harm (Fixture *fixture)
{
  static const char *const faults[][2] = { { "broken", "503" },
                                           { "cut", "no picture" },
                                           { "huge", "larger than the limit" } };

  for (gsize i = 0; i < G_N_ELEMENTS (faults); i++)
    {
      use_source (fixture, faults[i][0]);
      csp_ui_activate (&fixture->ui, "tiles", NULL);
      csp_ui_wait_until (csp_ui_shows_text (faults[i][1]));
    }
  use_source (fixture, "slow");
  csp_ui_activate (&fixture->ui, "tiles", NULL);
  csp_ui_wait_until (fixture->held->len == 2);
  csp_ui_activate (&fixture->ui, "zoom-in", NULL);
  csp_ui_wait_until (!csp_map_view_is_busy (fixture->ui.view));
  g_assert_cmpuint (fixture->held->len, ==, 2);
}

/* Munich lies in the north-eastern quarter of the world, whose row is 1 as MBTiles counts. */
static void
assert_reads_file (Fixture *fixture)
{
  g_autofree char *path = csp_test_scratch_file ("streets.mbtiles", NULL);
  sqlite3 *database;
  sqlite3_stmt *insert;

  sqlite3_open (path, &database);
  sqlite3_exec (
      database,
      "CREATE TABLE tiles (zoom_level, tile_column, tile_row, tile_data); CREATE TABLE metadata (name, value);"
      "INSERT INTO metadata VALUES ('attribution', '<a href=\"x\">&copy; Us</a>')",
      NULL, NULL, NULL);
  sqlite3_prepare_v2 (database, "INSERT INTO tiles VALUES (1, 1, 1, ?)", -1, &insert, NULL);
  sqlite3_bind_blob (insert, 1, g_bytes_get_data (fixture->png, NULL), (int) g_bytes_get_size (fixture->png), NULL);
  g_assert_cmpint (sqlite3_step (insert), ==, SQLITE_DONE);
  sqlite3_finalize (insert);
  sqlite3_close (database);

  csp_ui_activate (&fixture->ui, "choose-tiles", NULL);
  csp_ui_show (csp_ui_get (ADW_TYPE_MESSAGE_DIALOG, "Street Map"));
  gtk_editable_set_text (csp_ui_get (ADW_TYPE_ENTRY_ROW, "Address or file"), path);
  csp_ui_screenshot ("streets-source");
  csp_ui_answer ("_Show Tiles");
  csp_ui_wait_until (!csp_tiles_are_empty (fixture->map->tiles));
  g_assert_cmpstr (fixture->map->tiles->attribution, ==, "© Us");
  g_assert_cmpint (g_array_index (fixture->map->tiles->tiles, CspTile, 0).id.y, ==, 0);
}

/* One test, since the cache of the process lies in the folder of the test that first needs it. */
static void
test_tiles (Fixture *fixture, G_GNUC_UNUSED gconstpointer data)
{
  assert_asks_only_when_on (fixture);
  assert_bad_servers_do_no_harm (fixture);
  assert_reads_file (fixture);
}

int
main (int argc, char **argv)
{
  csp_ui_init (&argc, &argv);
  g_test_add ("/streets/tiles", Fixture, NULL, set_up, test_tiles, tear_down);
  return csp_ui_run ();
}
