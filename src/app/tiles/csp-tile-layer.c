#include "csp-tile-layer.h"

#include "csp-job.h"
#include "csp-tile-source.h"

#define AT_A_TIME 2
#define REST_MS 150
#define MAX_KEPT 300 /* tiles, of 256 kB each */
#define RETRY_AFTER_US (30L * G_USEC_PER_SEC)

typedef struct
{
  CspTileId id;
  GBytes *pixels; /* NULL if it could not be had */
  gint64 arrived_us;
} Entry;

struct _CspTileLayer
{
  GObject parent_instance;
  char *source, *attribution;
  CspTileFacts facts; /* without an attribution until the source has been described */
  CspJob *describing, *reading[AT_A_TIME];
  GArray *entries; /* of Entry, the oldest first */
  CspTiles *tiles;
  CspGeography *geography;
  CspViewport viewport;
  guint rest_source;
  gboolean failing;
};

typedef struct
{
  char *source;
  CspTileFacts facts;
  Entry entry;
} Order;

G_DEFINE_FINAL_TYPE (CspTileLayer, csp_tile_layer, G_TYPE_OBJECT)

static void ask_for_missing (CspTileLayer *self);

static void
entry_clear (gpointer data)
{
  g_clear_pointer (&((Entry *) data)->pixels, g_bytes_unref);
}

static void
order_free (gpointer data)
{
  Order *order = data;

  g_free (order->source);
  g_free (order->facts.attribution);
  entry_clear (&order->entry);
  g_free (order);
}

static void
start_order (CspTileLayer *self, CspJob **slot, const CspJobKind *kind, CspTileId id)
{
  Order order = { .source = g_strdup (self->source), .entry.id = id };

  csp_job_start (slot, kind, self, g_memdup2 (&order, sizeof order));
}

static void
report (CspTileLayer *self, const GError *error)
{
  /* Sources that cover only a part of the world lack tiles elsewhere. */
  if (g_error_matches (error, G_IO_ERROR, G_IO_ERROR_NOT_FOUND) && !csp_tiles_are_empty (self->tiles))
    return;
  if (error != NULL && !self->failing)
    g_signal_emit_by_name (self, "failed", error);
  self->failing = error != NULL;
}

static void
publish (CspTileLayer *self)
{
  csp_tiles_unref (self->tiles);
  self->tiles = csp_tiles_new (*self->attribution != '\0' ? self->attribution : self->facts.attribution);
  for (guint i = 0; i < self->entries->len; i++)
    if (g_array_index (self->entries, Entry, i).pixels != NULL)
      csp_tiles_add (self->tiles, g_array_index (self->entries, Entry, i).id,
                     g_array_index (self->entries, Entry, i).pixels);
  g_signal_emit_by_name (self, "changed");
}

static void
read_tile (CspJob *job, gpointer data, GError **error)
{
  Order *order = data;

  order->entry.pixels = csp_tile_source_read (order->source, order->entry.id, csp_job_get_cancellable (job), error);
}

static void
on_tile_read (gpointer owner, gpointer data, const GError *error)
{
  CspTileLayer *self = owner;
  Entry *entry = &((Order *) data)->entry;

  if (self->entries->len >= MAX_KEPT)
    g_array_remove_index (self->entries, 0);
  g_array_append_vals (self->entries, &(Entry){ entry->id, g_steal_pointer (&entry->pixels), g_get_monotonic_time () },
                       1);
  if (error == NULL)
    publish (self);
  report (self, error);
  ask_for_missing (self);
}

static gboolean
ids_equal (CspTileId a, CspTileId b)
{
  return a.zoom == b.zoom && a.x == b.x && a.y == b.y;
}

static gboolean
is_known (CspTileLayer *self, CspTileId id)
{
  for (guint i = 0; i < AT_A_TIME; i++)
    if (self->reading[i] != NULL && ids_equal (((Order *) csp_job_get_data (self->reading[i]))->entry.id, id))
      return TRUE;
  for (guint i = 0; i < self->entries->len; i++)
    if (ids_equal (g_array_index (self->entries, Entry, i).id, id))
      return TRUE;
  return FALSE;
}

/* The unknown tile that is nearest to the middle of @range. */
static gboolean
find_missing (CspTileLayer *self, CspTileRange range, CspTileId *missing)
{
  CspXY middle = { (range.x0 + range.x1) / 2.0, (range.y0 + range.y1) / 2.0 };
  gint n = 1 << range.zoom;
  gdouble least = INFINITY;

  for (gint y = MAX (range.y0, 0); y <= MIN (range.y1, n - 1); y++)
    for (gint x = range.x0; x <= range.x1; x++)
      {
        CspTileId id = { range.zoom, (x % n + n) % n, y };

        if (csp_xy_distance2 ((CspXY){ x, y }, middle) < least && !is_known (self, id))
          {
            least = csp_xy_distance2 ((CspXY){ x, y }, middle);
            *missing = id;
          }
      }
  return isfinite (least);
}

static void
ask_for_missing (CspTileLayer *self)
{
  static const CspJobKind kind = { .work = read_tile, .done = on_tile_read, .free_data = order_free };
  CspTileRange range;
  CspTileId id;

  if (self->facts.attribution == NULL || self->geography == NULL || self->rest_source != 0
      || !csp_tile_range_of_view (self->geography, &self->viewport, self->facts.max_zoom, &range))
    return;
  for (guint i = 0; i < AT_A_TIME; i++)
    if (self->reading[i] == NULL && find_missing (self, range, &id))
      start_order (self, &self->reading[i], &kind, id);
}

/* A tile that failed is tried again only after a while, and only when the view has moved. */
static void
on_rested (gpointer data)
{
  CspTileLayer *self = data;

  self->rest_source = 0;
  for (guint i = self->entries->len; i-- > 0;)
    if (g_array_index (self->entries, Entry, i).pixels == NULL
        && g_get_monotonic_time () - g_array_index (self->entries, Entry, i).arrived_us > RETRY_AFTER_US)
      g_array_remove_index (self->entries, i);
  ask_for_missing (self);
}

static void
describe (G_GNUC_UNUSED CspJob *job, gpointer data, GError **error)
{
  Order *order = data;

  csp_tile_source_describe (order->source, &order->facts, error);
}

static void
on_described (gpointer owner, gpointer data, const GError *error)
{
  CspTileLayer *self = owner;
  Order *order = data;

  self->facts = (CspTileFacts){ g_steal_pointer (&order->facts.attribution), order->facts.max_zoom };
  report (self, error);
  ask_for_missing (self);
}

static void
forget (CspTileLayer *self)
{
  csp_job_abandon (&self->describing);
  for (guint i = 0; i < AT_A_TIME; i++)
    csp_job_abandon (&self->reading[i]);
  g_clear_handle_id (&self->rest_source, g_source_remove);
  g_clear_pointer (&self->source, g_free);
  g_clear_pointer (&self->attribution, g_free);
  g_clear_pointer (&self->facts.attribution, g_free);
  g_clear_pointer (&self->tiles, csp_tiles_unref);
  g_array_set_size (self->entries, 0);
  self->failing = FALSE;
}

void
csp_tile_layer_set_source (CspTileLayer *self, const char *source, const char *attribution)
{
  static const CspJobKind kind = { .work = describe, .done = on_described, .free_data = order_free };

  if (g_strcmp0 (source, self->source) == 0 && (source == NULL || g_str_equal (attribution, self->attribution)))
    return;
  forget (self);
  self->source = g_strdup (source);
  self->attribution = g_strdup (attribution);
  if (source != NULL)
    start_order (self, &self->describing, &kind, (CspTileId){ 0 });
  g_signal_emit_by_name (self, "changed");
}

void
csp_tile_layer_look (CspTileLayer *self, CspGeography *geography, const CspViewport *viewport)
{
  if (geography == self->geography && csp_viewport_equal (viewport, &self->viewport))
    return;
  csp_geography_unref (self->geography);
  self->geography = csp_geography_ref (geography);
  self->viewport = *viewport;
  g_clear_handle_id (&self->rest_source, g_source_remove);
  if (self->source != NULL)
    self->rest_source = g_timeout_add_once (REST_MS, on_rested, self);
}

CspTiles *
csp_tile_layer_get_tiles (CspTileLayer *self)
{
  return self->tiles;
}

static void
csp_tile_layer_finalize (GObject *object)
{
  CspTileLayer *self = CSP_TILE_LAYER (object);

  forget (self);
  g_array_unref (self->entries);
  csp_geography_unref (self->geography);
  G_OBJECT_CLASS (csp_tile_layer_parent_class)->finalize (object);
}

static void
csp_tile_layer_class_init (CspTileLayerClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = csp_tile_layer_finalize;
  g_signal_new ("changed", CSP_TYPE_TILE_LAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  g_signal_new ("failed", CSP_TYPE_TILE_LAYER, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
csp_tile_layer_init (CspTileLayer *self)
{
  self->entries = g_array_new (FALSE, FALSE, sizeof (Entry));
  g_array_set_clear_func (self->entries, entry_clear);
}

CspTileLayer *
csp_tile_layer_new (void)
{
  return g_object_new (CSP_TYPE_TILE_LAYER, NULL);
}
