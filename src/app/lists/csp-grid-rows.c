#include "csp-grid-rows.h"

#include "csp-find.h"
#include "csp-selection.h"

struct _CspGridRows
{
  GObject parent_instance;
  const CspGridSource *source;
  gpointer owner;
  GArray *order; /* of guint32: the record of each row */
  GArray *selection;
};

typedef struct
{
  gdouble number;
  const char *text; /* or NULL */
  guint32 record;
} Key;

static void list_model_init (GListModelInterface *list);
static void selection_model_init (GtkSelectionModelInterface *selection);

G_DEFINE_FINAL_TYPE_WITH_CODE (CspGridRows, csp_grid_rows, G_TYPE_OBJECT,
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
  return CSP_GRID_ROWS (list)->order->len;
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
  CspGridRows *self = CSP_GRID_ROWS (model);

  return position < self->order->len
         && csp_selection_contains (self->selection, g_array_index (self->order, guint32, position));
}

/* What the filter hides is left out, so that nothing unseen is edited or deleted. */
static gboolean
set_selection (GtkSelectionModel *model, GtkBitset *selected, GtkBitset *mask)
{
  CspGridRows *self = CSP_GRID_ROWS (model);
  guint n = self->source->count (self->owner);
  g_autofree guint8 *chosen = g_new0 (guint8, n + 1);
  g_autoptr (GArray) picked = csp_selection_new (0, 0);

  for (guint position = 0; position < self->order->len; position++)
    if (g_array_index (self->order, guint32, position) < n)
      chosen[g_array_index (self->order, guint32, position)] = gtk_bitset_contains (mask, position)
                                                                   ? gtk_bitset_contains (selected, position)
                                                                   : is_selected (model, position);
  for (guint32 record = 0; record < n; record++)
    if (chosen[record])
      g_array_append_val (picked, record);
  g_signal_emit_by_name (self, "picked", picked);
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
compare_keys (gconstpointer first, gconstpointer second, gpointer descending)
{
  const Key *a = first, *b = second;
  gint order = a->text != NULL && b->text != NULL ? strverscmp (a->text, b->text)
                                                  : (a->number > b->number) - (a->number < b->number);

  if ((a->text == NULL) != (b->text == NULL))
    return a->text == NULL ? -1 : 1;
  return GPOINTER_TO_INT (descending) ? -order : order;
}

static gboolean
passes (CspGridRows *self, guint record, const char *wanted, guint n_columns)
{
  gboolean found = *wanted == '\0';

  for (guint column = 0; column < n_columns && !found; column++)
    {
      g_autofree char *text = self->source->format (self->owner, record, column);

      found = csp_find_in_text (text, wanted);
    }
  return found;
}

static void
announce_selection (CspGridRows *self, guint n)
{
  if (n > 0)
    gtk_selection_model_selection_changed (GTK_SELECTION_MODEL (self), 0, n);
}

void
csp_grid_rows_arrange (CspGridRows *self, const CspGridOrder *order)
{
  guint n_records = self->source->count (self->owner), n_before = self->order->len, n = 0;
  g_autofree Key *keys = g_new (Key, n_records + 1);
  g_autofree char *wanted = csp_find_prepare (order->filter);
  g_autoptr (GPtrArray) texts = g_ptr_array_new_with_free_func (g_free);

  for (guint32 record = 0; record < n_records; record++)
    {
      if (!passes (self, record, wanted, order->n_columns))
        continue;
      keys[n] = (Key){ order->column != CSP_UNSORTED ? self->source->number (self->owner, record, order->column) : 0,
                       NULL, record };
      if (isnan (keys[n].number))
        {
          g_autofree char *text = self->source->format (self->owner, record, order->column);

          g_ptr_array_add (texts, g_ascii_strdown (text, -1));
          keys[n].text = texts->pdata[texts->len - 1];
        }
      n++;
    }
  if (order->column != CSP_UNSORTED)
    g_qsort_with_data (keys, (gint) n, sizeof *keys, compare_keys, GINT_TO_POINTER (order->descending));
  g_array_set_size (self->order, n);
  for (guint i = 0; i < n; i++)
    g_array_index (self->order, guint32, i) = keys[i].record;

  /* Rows come and go at the end only, which leaves the list scrolled as it is. */
  guint kept = MIN (n, n_before);

  if (n != n_before)
    g_list_model_items_changed (G_LIST_MODEL (self), kept, n_before - kept, n - kept);
  announce_selection (self, kept);
}

void
csp_grid_rows_select (CspGridRows *self, GArray *selection)
{
  g_autoptr (GArray) before = self->selection;

  self->selection = g_array_ref (selection);
  if (selection != before)
    announce_selection (self, self->order->len);
}

gint
csp_grid_rows_get_record (CspGridRows *self, guint position)
{
  return position < self->order->len
                 && g_array_index (self->order, guint32, position) < self->source->count (self->owner)
             ? (gint) g_array_index (self->order, guint32, position)
             : -1;
}

gint
csp_grid_rows_find_selected (CspGridRows *self)
{
  for (guint position = 0; position < self->order->len && self->selection->len > 0; position++)
    if (is_selected (GTK_SELECTION_MODEL (self), position))
      return (gint) position;
  return -1;
}

static void
csp_grid_rows_finalize (GObject *object)
{
  g_array_unref (CSP_GRID_ROWS (object)->order);
  g_array_unref (CSP_GRID_ROWS (object)->selection);
  G_OBJECT_CLASS (csp_grid_rows_parent_class)->finalize (object);
}

static void
csp_grid_rows_class_init (CspGridRowsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = csp_grid_rows_finalize;
  g_signal_new ("picked", CSP_TYPE_GRID_ROWS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1, G_TYPE_POINTER);
}

static void
csp_grid_rows_init (CspGridRows *self)
{
  self->order = g_array_new (FALSE, FALSE, sizeof (guint32));
  self->selection = csp_selection_new (0, 0);
}

CspGridRows *
csp_grid_rows_new (const CspGridSource *source, gpointer owner)
{
  CspGridRows *self = g_object_new (CSP_TYPE_GRID_ROWS, NULL);

  self->source = source;
  self->owner = owner;
  return self;
}
