#include "csp-tile-fetch.h"

#include "csp-config.h"
#include "csp-error.h"

#include <libsoup/soup.h>

#define USER_AGENT "Cellspan/" CSP_VERSION " (" CSP_APPLICATION_ID "; radio channel planning)"
#define TIMEOUT_S 20
#define CACHE_BYTES (200 << 20)

/* libsoup's cache serves only asynchronous calls, all from one main context. */
typedef struct
{
  GMainContext *context;
  SoupSession *session;
  SoupCache *cache;
  gboolean is_index_due; /* the cache's index is about to be written */
} Fetcher;

typedef struct
{
  Fetcher *fetcher;
  SoupMessage *message;
  GCancellable *cancellable;
  guint8 *body; /* has room for one byte more than is allowed */
  gsize n_received;
  GError *error;
  GAsyncQueue *done;
} Request;

static gpointer
run_fetcher (gpointer data)
{
  Fetcher *fetcher = data;
  g_autofree char *folder = g_build_filename (g_get_user_cache_dir (), "cellspan", "tiles", NULL);
  g_autoptr (GMainLoop) loop = g_main_loop_new (fetcher->context, FALSE);

  g_main_context_push_thread_default (fetcher->context);
  fetcher->session = soup_session_new_with_options ("user-agent", USER_AGENT, "timeout", TIMEOUT_S, NULL);
  fetcher->cache = soup_cache_new (folder, SOUP_CACHE_SINGLE_USER);
  soup_cache_set_max_size (fetcher->cache, CACHE_BYTES);
  soup_cache_load (fetcher->cache);
  soup_session_add_feature (fetcher->session, SOUP_SESSION_FEATURE (fetcher->cache));
  g_main_loop_run (loop);
  return NULL;
}

static gpointer
start_fetcher (G_GNUC_UNUSED gpointer data)
{
  Fetcher *fetcher = g_new0 (Fetcher, 1);

  fetcher->context = g_main_context_new ();
  g_thread_unref (g_thread_new ("tiles", run_fetcher, fetcher));
  return fetcher;
}

static void
call_on_fetcher (Fetcher *fetcher, guint delay_s, GSourceFunc func, gpointer data)
{
  g_autoptr (GSource) source = g_timeout_source_new (delay_s * 1000);

  g_source_set_callback (source, func, data, NULL);
  g_source_attach (source, fetcher->context);
}

static gboolean
store_index (gpointer data)
{
  Fetcher *fetcher = data;

  fetcher->is_index_due = FALSE;
  soup_cache_dump (fetcher->cache);
  return G_SOURCE_REMOVE;
}

static void
finish (Request *request)
{
  g_autoptr (GAsyncQueue) done = g_async_queue_ref (request->done);

  if (!request->fetcher->is_index_due)
    call_on_fetcher (request->fetcher, 1, store_index, request->fetcher);
  request->fetcher->is_index_due = TRUE;
  g_async_queue_push (done, request);
}

static void
on_body_read (GObject *stream, GAsyncResult *result, gpointer data)
{
  Request *request = data;

  g_input_stream_read_all_finish (G_INPUT_STREAM (stream), result, &request->n_received, &request->error);
  /* An ordinary close would read the rest of a body that is too long. */
  if (request->n_received > CSP_MAX_TILE_BYTES)
    g_cancellable_cancel (request->cancellable);
  g_input_stream_close_async (G_INPUT_STREAM (stream), G_PRIORITY_DEFAULT, request->cancellable, NULL, NULL);
  finish (request);
}

static void
on_answered (GObject *session, GAsyncResult *result, gpointer data)
{
  Request *request = data;
  g_autoptr (GInputStream) stream = soup_session_send_finish (SOUP_SESSION (session), result, &request->error);

  if (stream != NULL)
    g_input_stream_read_all_async (stream, request->body, CSP_MAX_TILE_BYTES + 1, G_PRIORITY_DEFAULT,
                                   request->cancellable, on_body_read, request);
  else
    finish (request);
}

static gboolean
send_request (gpointer data)
{
  Request *request = data;

  soup_session_send_async (request->fetcher->session, request->message, G_PRIORITY_DEFAULT, request->cancellable,
                           on_answered, request);
  return G_SOURCE_REMOVE;
}

GBytes *
csp_tile_fetch (const char *address, GCancellable *cancellable, GError **error)
{
  static GOnce once = G_ONCE_INIT;
  g_autoptr (SoupMessage) message = soup_message_new (SOUP_METHOD_GET, address);
  g_autofree guint8 *body = g_malloc (CSP_MAX_TILE_BYTES + 1);
  g_autoptr (GAsyncQueue) done = g_async_queue_new ();

  if (message == NULL)
    {
      csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” is no web address"), address);
      return NULL;
    }

  Request request = { g_once (&once, start_fetcher, NULL), message, cancellable, body, .done = done };

  call_on_fetcher (request.fetcher, 0, send_request, &request);
  g_async_queue_pop (done);

  g_autoptr (GError) failure = request.error;
  guint status = soup_message_get_status (message);

  if (request.n_received > CSP_MAX_TILE_BYTES)
    csp_fail (error, CSP_ERROR_LIMIT, _ ("a tile is larger than the limit of %d MB"), CSP_MAX_TILE_BYTES >> 20);
  else if (failure != NULL)
    g_propagate_error (error, g_steal_pointer (&failure));
  else if (status != SOUP_STATUS_OK)
    g_set_error (error, G_IO_ERROR, status == SOUP_STATUS_NOT_FOUND ? G_IO_ERROR_NOT_FOUND : G_IO_ERROR_FAILED,
                 _ ("the server answered “%u %s”"), status, soup_status_get_phrase (status));
  else
    return g_bytes_new (body, request.n_received);
  return NULL;
}
