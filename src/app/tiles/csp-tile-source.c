#include "csp-tile-source.h"

#include "csp-tile-fetch.h"

#include <gdk/gdk.h>
#include <sqlite3.h>

#define USUAL_MAX_ZOOM 19
#define MAX_SIDE_PX 1024
#define MAX_QUERY_STEPS 50000000 /* a file's "tiles" can be any view, even an endless one */

G_DEFINE_AUTOPTR_CLEANUP_FUNC (sqlite3, sqlite3_close)
G_DEFINE_AUTOPTR_CLEANUP_FUNC (sqlite3_stmt, sqlite3_finalize)

gboolean
csp_tile_source_is_remote (const char *source)
{
  return g_strcmp0 (g_uri_peek_scheme (source), "http") == 0 || g_strcmp0 (g_uri_peek_scheme (source), "https") == 0;
}

static char *
address_of (const char *source, CspTileId id)
{
  const struct
  {
    const char *field;
    gint value;
  } fields[] = { { "{z}", id.zoom }, { "{x}", id.x }, { "{y}", id.y }, { "{-y}", (1 << id.zoom) - 1 - id.y } };
  GString *address = g_string_new (source);

  for (gsize i = 0; i < G_N_ELEMENTS (fields); i++)
    {
      g_autofree char *number = g_strdup_printf ("%d", fields[i].value);

      g_string_replace (address, fields[i].field, number, 0);
    }
  g_string_replace (address, "{s}", "a", 0);
  return g_string_free (address, FALSE);
}

static int
give_up (G_GNUC_UNUSED void *data)
{
  return 1;
}

/* The first value that @sql gives in the MBTiles file @path. Without a row it fails with G_IO_ERROR_NOT_FOUND. */
static GBytes *
query (const char *path, const char *sql, GError **error)
{
  g_autoptr (sqlite3) database = NULL;
  g_autoptr (sqlite3_stmt) statement = NULL;
  int status = g_file_test (path, G_FILE_TEST_IS_REGULAR)
                   ? sqlite3_open_v2 (path, &database, SQLITE_OPEN_READONLY, NULL)
                   : SQLITE_CANTOPEN;

  if (status == SQLITE_OK)
    {
      sqlite3_limit (database, SQLITE_LIMIT_LENGTH, CSP_MAX_TILE_BYTES);
      sqlite3_progress_handler (database, MAX_QUERY_STEPS, give_up, NULL);
      status = sqlite3_prepare_v2 (database, sql, -1, &statement, NULL);
    }
  if (status == SQLITE_OK)
    status = sqlite3_step (statement);
  if (status == SQLITE_ROW)
    {
      gconstpointer value = sqlite3_column_blob (statement, 0);

      return g_bytes_new (value, sqlite3_column_bytes (statement, 0));
    }
  if (status == SQLITE_DONE)
    g_set_error (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND, _ ("%s: the file has no tiles here"), path);
  else
    csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("this cannot be read as an MBTiles file: %s"),
                 sqlite3_errstr (status));
  return NULL;
}

static char *
query_text (const char *path, const char *sql, GError **error)
{
  g_autoptr (GBytes) bytes = query (path, sql, error);

  if (bytes == NULL)
    return NULL;
  return g_bytes_get_size (bytes) > 0
             ? g_utf8_make_valid (g_bytes_get_data (bytes, NULL), (gssize) g_bytes_get_size (bytes))
             : g_strdup ("");
}

/* Attributions are often written in HTML. */
static char *
strip_tags (const char *html)
{
  g_autoptr (GRegex) tag = g_regex_new ("<[^>]*>", 0, 0, NULL);
  g_autofree char *bare = g_regex_replace_literal (tag, html, -1, 0, "", 0, NULL);
  GString *text = g_string_new (bare);

  g_string_replace (text, "&copy;", "©", 0);
  g_string_replace (text, "&amp;", "&", 0);
  return g_string_free (text, FALSE);
}

static gboolean
describe_file (const char *path, CspTileFacts *facts, GError **error)
{
  g_autofree char *zoom = query_text (path, "SELECT max (zoom_level) FROM tiles", error);

  if (zoom == NULL)
    return FALSE;

  g_autofree char *format = query_text (path, "SELECT value FROM metadata WHERE name = 'format'", NULL);
  g_autofree char *credit = query_text (path, "SELECT value FROM metadata WHERE name = 'attribution'", NULL);

  if (g_strcmp0 (format, "pbf") == 0)
    return csp_fail_at (error, CSP_ERROR_UNSUPPORTED, path, 0,
                        _ ("the file has vector tiles; only pictures can be shown"));
  facts->max_zoom = (gint) MIN (g_ascii_strtoull (zoom, NULL, 10), CSP_MAX_TILE_ZOOM);
  facts->attribution = credit != NULL ? strip_tags (credit) : g_filename_display_basename (path);
  return TRUE;
}

gboolean
csp_tile_source_describe (const char *source, CspTileFacts *facts, GError **error)
{
  if (!csp_tile_source_is_remote (source))
    return describe_file (source, facts, error);

  g_autofree char *address = address_of (source, (CspTileId){ 0 });
  g_autofree char *host = NULL;

  if (strstr (source, "{z}") == NULL || strstr (source, "{x}") == NULL || strstr (source, "y}") == NULL
      || !g_uri_split_network (address, G_URI_FLAGS_PARSE_RELAXED, NULL, &host, NULL, NULL))
    return csp_fail (error, CSP_ERROR_OPTION, _ ("an address of tiles looks like https://example.org/{z}/{x}/{y}.png"));
  facts->max_zoom = USUAL_MAX_ZOOM;
  facts->attribution = g_str_has_suffix (host, "openstreetmap.org")
                           ? g_strdup (_ ("© OpenStreetMap contributors, openstreetmap.org/copyright"))
                           : g_strdup_printf (_ ("Tiles from %s"), host);
  return TRUE;
}

static void
on_size_known (GdkPixbufLoader *loader, gint width, gint height)
{
  gint side = MAX (width, height) <= MAX_SIDE_PX ? CSP_TILE_PX : 0;

  gdk_pixbuf_loader_set_size (loader, side, side);
}

static GBytes *
decode (GBytes *file, GError **error)
{
  g_autoptr (GdkPixbufLoader) loader = gdk_pixbuf_loader_new ();

  g_signal_connect (loader, "size-prepared", G_CALLBACK (on_size_known), NULL);

  gboolean is_written = g_bytes_get_size (file) > 0 && gdk_pixbuf_loader_write_bytes (loader, file, NULL);
  GdkPixbuf *picture =
      gdk_pixbuf_loader_close (loader, NULL) && is_written ? gdk_pixbuf_loader_get_pixbuf (loader) : NULL;

  if (picture == NULL || gdk_pixbuf_get_width (picture) != CSP_TILE_PX
      || gdk_pixbuf_get_height (picture) != CSP_TILE_PX)
    {
      csp_fail (error, CSP_ERROR_INPUT, _ ("a tile is no picture of at most %d pixels a side"), MAX_SIDE_PX);
      return NULL;
    }

  g_autoptr (GdkTexture) texture = gdk_texture_new_for_pixbuf (picture);
  gsize stride = CSP_TILE_PX * sizeof (guint32);
  guchar *pixels = g_malloc (stride * CSP_TILE_PX);

  gdk_texture_download (texture, pixels, stride);
  return g_bytes_new_take (pixels, stride * CSP_TILE_PX);
}

GBytes *
csp_tile_source_read (const char *source, CspTileId id, GCancellable *cancellable, GError **error)
{
  gboolean is_remote = csp_tile_source_is_remote (source);
  /* MBTiles counts its rows from the south. */
  g_autofree char *request = address_of (
      is_remote ? source
                : "SELECT tile_data FROM tiles WHERE zoom_level = {z} AND tile_column = {x} AND tile_row = {-y}",
      id);
  g_autoptr (GBytes) file = is_remote ? csp_tile_fetch (request, cancellable, error) : query (source, request, error);

  return file != NULL ? decode (file, error) : NULL;
}
