#include "csp-site-rows.h"

#include "csp-selection.h"

#define UNSORTED CSP_N_ATTRIBUTES

struct _CspSiteRows
{
  GObject parent_instance;
  CspWorkspace *workspace;
  GArray *order; /* of guint32: the transmitter of each row */
  CspAttribute sort_by;
  gboolean descending;
  /* What the rows were last updated for. */
  CspNetwork *network;
  CspPlan *plan;
  GArray *selection;
};

typedef struct
{
  gdouble number;
  const char *text; /* or NULL */
  guint32 transmitter;
} Key;

static void list_model_init (GListModelInterface *list);
static void selection_model_init (GtkSelectionModelInterface *selection);

G_DEFINE_FINAL_TYPE_WITH_CODE (CspSiteRows, csp_site_rows, G_TYPE_OBJECT,
                               G_IMPLEMENT_INTERFACE (G_TYPE_LIST_MODEL, list_model_init)
                                   G_IMPLEMENT_INTERFACE (GTK_TYPE_SELECTION_MODEL, selection_model_init))

static GType
get_item_type (G_GNUC_UNUSED GListModel *list)
{
  return G_TYPE_OBJECT;
}

static guint
get_n_items (GListModel *list)
{
  return CSP_SITE_ROWS (list)->order->len;
}

static gpointer
get_item (GListModel *list, guint position)
{
  return position < get_n_items (list) ? g_object_new (G_TYPE_OBJECT, NULL) : NULL;
}

static void
list_model_init (GListModelInterface *list)
{
  list->get_item_type = get_item_type;
  list->get_n_items = get_n_items;
  list->get_item = get_item;
}

static gboolean
is_selected (GtkSelectionModel *model, guint position)
{
  CspSiteRows *self = CSP_SITE_ROWS (model);

  return position < self->order->len
         && csp_selection_contains (self->selection, g_array_index (self->order, guint32, position));
}

static gboolean
set_selection (GtkSelectionModel *model, GtkBitset *selected, GtkBitset *mask)
{
  CspSiteRows *self = CSP_SITE_ROWS (model);
  const CspMap *map = &csp_workspace_get_situation (self->workspace)->map;
  g_autofree guint8 *chosen = csp_selection_mark (map->selection, map->network);

  for (guint position = 0; position < self->order->len; position++)
    if (gtk_bitset_contains (mask, position) && csp_site_rows_get_transmitter (self, position) >= 0)
      chosen[g_array_index (self->order, guint32, position)] = gtk_bitset_contains (selected, position);
  csp_workspace_select (self->workspace, csp_selection_new_marked (map->network, chosen));
  return TRUE;
}

static void
selection_model_init (GtkSelectionModelInterface *selection)
{
  selection->is_selected = is_selected;
  selection->set_selection = set_selection;
}

/* In texts, runs of digits count as numbers: "site 9" comes before "site 10". */
static gint
compare_keys (gconstpointer first, gconstpointer second)
{
  const Key *a = first, *b = second;
  gint order = a->text != NULL ? strverscmp (a->text, b->text) : (a->number > b->number) - (a->number < b->number);

  return order != 0 ? order : (a->transmitter > b->transmitter) - (a->transmitter < b->transmitter);
}

static void
sort_rows (CspSiteRows *self)
{
  const CspRoster *roster = csp_workspace_get_roster (self->workspace);
  guint n = roster->project->network->n;
  g_autofree Key *keys = g_new0 (Key, n + 1);
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);

  for (guint32 t = 0; t < n; t++)
    {
      keys[t] = (Key){ self->sort_by != UNSORTED ? csp_roster_number (roster, t, self->sort_by) : 0, NULL, t };
      if (isnan (keys[t].number))
        {
          g_autofree char *text = csp_roster_format (roster, t, self->sort_by);

          g_ptr_array_add (texts, g_ascii_strdown (text, -1));
          keys[t].text = texts->pdata[t];
        }
    }
  if (self->sort_by != UNSORTED)
    qsort (keys, n, sizeof *keys, compare_keys);
  g_array_set_size (self->order, n);
  for (guint i = 0; i < n; i++)
    g_array_index (self->order, guint32, i) = keys[self->descending ? n - 1 - i : i].transmitter;
}

/* Rows come and go at the end only, which leaves the list scrolled as it is. */
static void
announce (CspSiteRows *self, guint n_before, gboolean selection_moved)
{
  guint n = self->order->len, kept = MIN (n, n_before);

  if (n != n_before)
    g_list_model_items_changed (G_LIST_MODEL (self), kept, n_before - kept, n - kept);
  if (selection_moved && kept > 0)
    gtk_selection_model_selection_changed (GTK_SELECTION_MODEL (self), 0, kept);
}

static gboolean
is_order_outdated (CspSiteRows *self, const CspMap *map)
{
  gboolean by_plan = self->sort_by == CSP_ATTRIBUTE_CHANNELS || self->sort_by == CSP_ATTRIBUTE_FREQUENCIES;

  return self->network != map->network || (by_plan && self->plan != map->plan);
}

void
csp_site_rows_update (CspSiteRows *self)
{
  const CspMap *map = &csp_workspace_get_situation (self->workspace)->map;
  g_autoptr (GArray) selection_before = self->selection;
  guint n_before = self->order->len;
  gboolean resorts =
      is_order_outdated (self, map) && !csp_document_is_previewing (csp_workspace_get_document (self->workspace));

  self->selection = g_array_ref (map->selection);
  if (resorts)
    {
      g_clear_pointer (&self->network, csp_network_unref);
      csp_plan_unref (self->plan);
      self->network = csp_network_ref (map->network);
      self->plan = csp_plan_ref (map->plan);
      sort_rows (self);
    }
  announce (self, n_before, resorts || selection_before != self->selection);
}

void
csp_site_rows_sort (CspSiteRows *self, CspAttribute attribute, gboolean descending)
{
  guint n_before = self->order->len;

  self->sort_by = attribute;
  self->descending = descending;
  sort_rows (self);
  announce (self, n_before, TRUE);
}

gint
csp_site_rows_get_transmitter (CspSiteRows *self, guint position)
{
  guint n = csp_workspace_get_situation (self->workspace)->map.network->n;

  return position < self->order->len && g_array_index (self->order, guint32, position) < n
             ? (gint) g_array_index (self->order, guint32, position)
             : -1;
}

gint
csp_site_rows_get_position (CspSiteRows *self, guint transmitter)
{
  for (guint position = 0; position < self->order->len; position++)
    if (g_array_index (self->order, guint32, position) == transmitter)
      return (gint) position;
  return -1;
}

static void
csp_site_rows_finalize (GObject *object)
{
  CspSiteRows *self = CSP_SITE_ROWS (object);

  g_object_unref (self->workspace);
  g_array_unref (self->order);
  g_array_unref (self->selection);
  g_clear_pointer (&self->network, csp_network_unref);
  csp_plan_unref (self->plan);
  G_OBJECT_CLASS (csp_site_rows_parent_class)->finalize (object);
}

static void
csp_site_rows_class_init (CspSiteRowsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = csp_site_rows_finalize;
}

static void
csp_site_rows_init (CspSiteRows *self)
{
  self->order = g_array_new (FALSE, FALSE, sizeof (guint32));
  self->selection = csp_selection_new (0, 0);
  self->sort_by = UNSORTED;
}

CspSiteRows *
csp_site_rows_new (CspWorkspace *workspace)
{
  CspSiteRows *self = g_object_new (CSP_TYPE_SITE_ROWS, NULL);

  self->workspace = g_object_ref (workspace);
  return self;
}
