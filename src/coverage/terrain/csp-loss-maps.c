#include "csp-loss-maps.h"

#include "csp-diffraction.h"
#include "csp-map-order.h"

#define MEMORY_ALLOWANCE ((gsize) 1250 * 1000 * 1000)

/* What the users of the maps keep for each cell, roughly. */
#define OTHER_BYTES_PER_CELL 64

typedef struct
{
  CspLossMap map;
  CspRadio radio; /* holds the rasters, so that their addresses stand for them */
  guint n_references;
  guint16 *losses;
} Entry;

/* The finished maps that someone holds. The lock also guards every count of references. */
static GHashTable *living;
G_LOCK_DEFINE_STATIC (living);

static guint
count_layers (const CspRadio *radio)
{
  return csp_radio_has_time_percent (radio) ? 2 : 1;
}

static gboolean
have_same_losses (const CspRadio *a, const CspRadio *b)
{
  if (!csp_ground_is_same (a, b) || a->frequency_mhz != b->frequency_mhz
      || a->receiver_height_m != b->receiver_height_m)
    return FALSE;
  return a->loss != CSP_LOSS_P1812
         || (a->time_percent == b->time_percent && a->polarization == b->polarization && a->delta_n == b->delta_n
             && a->n0 == b->n0);
}

static guint
hash_entry (gconstpointer data)
{
  const CspMastPlace *mast = &((const Entry *) data)->map.mast;

  return g_double_hash (&mast->at.x) * 31 + g_double_hash (&mast->at.y);
}

static gboolean
are_equal_entries (gconstpointer first, gconstpointer second)
{
  const Entry *a = first, *b = second;
  const CspMastPlace *s = &a->map.mast, *t = &b->map.mast;

  return s->at.x == t->at.x && s->at.y == t->at.y && s->height_m == t->height_m
         && csp_mesh_equal (&a->map.mesh, &b->map.mesh) && have_same_losses (&a->radio, &b->radio);
}

void
csp_loss_map_unref (CspLossMap *map)
{
  Entry *entry = (Entry *) map;

  G_LOCK (living);
  gboolean is_last = --entry->n_references == 0;
  if (is_last && g_hash_table_lookup (living, entry) == entry)
    g_hash_table_remove (living, entry);
  G_UNLOCK (living);

  if (is_last)
    {
      csp_radio_clear (&entry->radio);
      g_free (entry->losses);
      g_free (entry);
    }
}

CspMesh
csp_loss_maps_choose_mesh (const CspRadio *radio, CspBox region, guint n_masts)
{
  gsize bytes_per_cell = (gsize) n_masts * count_layers (radio) * sizeof (guint16) + OTHER_BYTES_PER_CELL;

  return csp_mesh_covering (radio->terrain, region, MEMORY_ALLOWANCE / bytes_per_cell);
}

typedef struct
{
  GPtrArray *entries; /* to be filled */
  CspFillMapFunc fill;
  const CspGround *ground;
  GCancellable *cancellable;
} Work;

/* No ray reaches the cell under the mast, and nothing can obstruct its path. */
static void
fill_nearest_cell (const CspMapOrder *order)
{
  gsize cell = csp_mesh_cell_at (order->mesh, order->mast.at);
  gdouble slant_m = hypot (sqrt (csp_xy_distance2 (order->mast.at, csp_mesh_centre (order->mesh, cell))),
                           order->mast.height_m - order->radio->receiver_height_m);
  gdouble steps = round (csp_free_space_db (order->radio->frequency_mhz, slant_m) / CSP_LOSS_STEP_DB);

  order->wanted[cell] = order->interfering[cell] = (guint16) CLAMP (steps, 0, G_MAXUINT16);
}

static void
fill_entry (gsize item, guint thread G_GNUC_UNUSED, gpointer data)
{
  const Work *work = data;
  Entry *entry = work->entries->pdata[item];
  gsize n_cells = csp_mesh_count (&entry->map.mesh), n_layers = count_layers (&entry->radio);
  guint16 *losses = entry->losses = g_new0 (guint16, n_cells * n_layers);
  CspMapOrder order = { &entry->radio,    work->ground, &entry->map.mesh,
                        entry->map.mast,  losses,       losses + (n_layers - 1) * n_cells,
                        work->cancellable };

  entry->map.wanted = order.wanted;
  entry->map.interfering = order.interfering;
  fill_nearest_cell (&order);
  if (!work->fill (&order))
    return;

  G_LOCK (living);
  if (!g_hash_table_contains (living, entry))
    g_hash_table_add (living, entry);
  G_UNLOCK (living);
}

GPtrArray *
csp_loss_maps_compute (const CspRadio *radio, CspFillMapFunc fill, const CspMesh *mesh, const CspMastPlace *masts,
                       guint n_masts, const CspWorkers *workers)
{
  g_autoptr (GPtrArray) maps = g_ptr_array_new_full (n_masts, (GDestroyNotify) csp_loss_map_unref);
  g_autoptr (GPtrArray) missing = g_ptr_array_new ();
  g_autoptr (GHashTable) ordered = g_hash_table_new (hash_entry, are_equal_entries);

  G_LOCK (living);
  if (living == NULL)
    living = g_hash_table_new (hash_entry, are_equal_entries);
  for (guint i = 0; i < n_masts; i++)
    {
      Entry key = { .map = { .mesh = *mesh, .mast = masts[i] }, .radio = *radio };
      Entry *entry = g_hash_table_lookup (living, &key);

      if (entry == NULL)
        entry = g_hash_table_lookup (ordered, &key);
      if (entry == NULL)
        {
          entry = g_memdup2 (&key, sizeof key);
          entry->radio = csp_radio_copy (radio);
          g_hash_table_add (ordered, entry);
          g_ptr_array_add (missing, entry);
        }
      entry->n_references++;
      g_ptr_array_add (maps, &entry->map);
    }
  G_UNLOCK (living);

  g_autoptr (CspGround) ground = missing->len > 0 ? csp_ground_new (radio) : NULL;
  Work work = { missing, fill, ground, csp_workers_cancellable (workers) };

  return csp_parallel_for (workers, missing->len, fill_entry, &work) ? g_steal_pointer (&maps) : NULL;
}
