#include "csp-compare-table.h"

#include "csp-comparison-charts.h"
#include "csp-controls.h"
#include "csp-shown.h"

#define EMPTY_CELL "–"

/* Row 0 and column 0 hold the headings. The bounds follow the methods, in the last column. */
struct _CspCompareTable
{
  GtkGrid parent_instance;

  CspComparison *comparison;
};

G_DEFINE_FINAL_TYPE (CspCompareTable, csp_compare_table, GTK_TYPE_GRID)

char *
csp_compare_cell_name (const CspComparison *comparison, CspCompareCell cell)
{
  /* Translators: a method and a coverage target. */
  return g_strdup_printf (_ ("%s, %g%%"), _ (comparison->methods[cell.method]->label),
                          comparison->targets_percent[cell.target]);
}

const CspFinding *
csp_compare_cell_finding (const CspComparison *comparison, CspCompareCell cell)
{
  return comparison != NULL && cell.method >= 0 ? csp_comparison_cell (comparison, cell.method, cell.target) : NULL;
}

static void
on_clicked (CspCompareTable *self, GtkWidget *button)
{
  gint column, row, n_methods = self->comparison->n_methods;

  gtk_grid_query_child (GTK_GRID (self), button, &column, &row, NULL, NULL);
  if (row <= n_methods)
    g_signal_emit_by_name (self, "picked", &(CspCompareCell){ row - 1, column - 1 });
  else
    g_signal_emit_by_name (self, "bound-picked", row - 1 - n_methods);
}

static void
add_heading (CspCompareTable *self, const char *text, gint column, gint row, gboolean is_quiet)
{
  GtkWidget *label =
      g_object_new (GTK_TYPE_LABEL, "label", text, "hexpand", column == 0, "xalign", column == 0 ? 0.0 : 0.5,
                    "ellipsize", column == 0 ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, NULL);

  if (is_quiet)
    gtk_widget_add_css_class (label, "dim-label");
  if (row == 0)
    gtk_widget_add_css_class (label, "caption");
  gtk_grid_attach (GTK_GRID (self), label, column, row, 1, 1);
}

static void
add_button (CspCompareTable *self, gint column, gint row)
{
  GtkWidget *button = g_object_new (GTK_TYPE_BUTTON, "label", EMPTY_CELL, "has-frame", FALSE, NULL);

  g_signal_connect_swapped (button, "clicked", G_CALLBACK (on_clicked), self);
  gtk_grid_attach (GTK_GRID (self), button, column, row, 1, 1);
}

static void
lay_out (CspCompareTable *self)
{
  const CspComparison *comparison = self->comparison;
  GtkWidget *child;

  while ((child = gtk_widget_get_first_child (GTK_WIDGET (self))) != NULL)
    gtk_grid_remove (GTK_GRID (self), child);
  if (comparison == NULL)
    return;
  add_heading (self, _ ("Span at a coverage of"), 0, 0, TRUE);
  for (guint target = 0; target < comparison->n_targets; target++)
    {
      g_autofree char *text = g_strdup_printf (_ ("%.0f%%"), comparison->targets_percent[target]);

      add_heading (self, text, target + 1, 0, TRUE);
    }
  for (guint method = 0; method < comparison->n_methods; method++)
    {
      add_heading (self, _ (comparison->methods[method]->label), 0, method + 1, FALSE);
      for (guint target = 0; target < comparison->n_targets; target++)
        add_button (self, target + 1, method + 1);
    }
  /* Bounds hold for full coverage only. */
  for (CspBasis basis = 0; basis < CSP_N_BASES && comparison->targets_percent[comparison->n_targets - 1] == 100;
       basis++)
    {
      add_heading (self, csp_basis_label (basis), 0, comparison->n_methods + 1 + basis, TRUE);
      add_button (self, comparison->n_targets, comparison->n_methods + 1 + basis);
    }
}

/* A negative @span leaves the button empty. */
static void
fill_button (GtkWidget *button, gint32 span, const char *description)
{
  g_autofree char *text = span >= 0 ? g_strdup_printf ("%d", span) : g_strdup (EMPTY_CELL);
  const char *described = gtk_widget_get_tooltip_text (button);

  gtk_widget_set_sensitive (button, span >= 0);
  if (g_strcmp0 (description, described) == 0)
    return;
  gtk_button_set_label (GTK_BUTTON (button), text);
  gtk_widget_set_tooltip_text (button, description);
  csp_set_accessible_name (button, description);
}

static char *
describe_cell (const CspComparison *comparison, CspCompareCell cell)
{
  g_autofree char *name = csp_compare_cell_name (comparison, cell);
  const CspFinding *finding = csp_compare_cell_finding (comparison, cell);

  if (finding == NULL)
    return g_strdup_printf (_ ("%s: no plan"), name);
  if (isnan (finding->margin_db))
    return g_strdup_printf (_ ("%s: span %d covers %.2f%%, found after %.2f s"), name, finding->evaluation->span,
                            csp_shown_percent (finding->evaluation->coverage_percent), finding->seconds);
  return g_strdup_printf (_ ("%s: span %d covers %.2f%%, found after %.2f s at a margin of %g dB"), name,
                          finding->evaluation->span, csp_shown_percent (finding->evaluation->coverage_percent),
                          finding->seconds, finding->margin_db);
}

static gint32
span_of (const CspComparison *comparison, guint method, guint target)
{
  const CspFinding *finding = csp_comparison_cell (comparison, method, target);

  return finding != NULL ? finding->evaluation->span : -1;
}

static void
update_column (CspCompareTable *self, guint target, const CspCompareCell shown[2])
{
  const CspComparison *comparison = self->comparison;
  gint32 best = G_MAXINT32;

  for (guint method = 0; method < comparison->n_methods; method++)
    if (span_of (comparison, method, target) >= 0)
      best = MIN (best, span_of (comparison, method, target));
  for (guint method = 0; method < comparison->n_methods; method++)
    {
      GtkWidget *button = gtk_grid_get_child_at (GTK_GRID (self), target + 1, method + 1);
      CspCompareCell cell = { method, target };
      gint32 span = span_of (comparison, method, target);
      g_autofree char *description = describe_cell (comparison, cell);

      fill_button (button, span, description);
      csp_set_css_class (button, "best", span == best);
      csp_set_css_class (button, "shown", csp_compare_cell_equal (cell, shown[0]));
      csp_set_css_class (button, "rival", csp_compare_cell_equal (cell, shown[1]));
    }
}

static void
update_bound (CspCompareTable *self, CspBasis basis, gboolean is_shown)
{
  GtkWidget *button =
      gtk_grid_get_child_at (GTK_GRID (self), self->comparison->n_targets, self->comparison->n_methods + 1 + basis);
  const CspBound *bound = csp_comparison_bound (self->comparison, basis);
  g_autofree char *description = bound != NULL
                                     ? g_strdup_printf (_ ("%s: no span below %d is possible. Click to see why."),
                                                        csp_basis_label (basis), bound->span)
                                     : g_strdup (csp_basis_label (basis));

  if (button == NULL)
    return;
  fill_button (button, bound != NULL ? bound->span : -1, description);
  csp_set_css_class (button, "witness", is_shown);
}

void
csp_compare_table_update (CspCompareTable *self, CspComparison *comparison, const CspCompareCell shown[2],
                          CspBasis witness)
{
  if (comparison != self->comparison)
    {
      g_clear_pointer (&self->comparison, csp_comparison_unref);
      self->comparison = comparison != NULL ? csp_comparison_ref (comparison) : NULL;
      lay_out (self);
    }
  for (guint target = 0; comparison != NULL && target < comparison->n_targets; target++)
    update_column (self, target, shown);
  for (CspBasis basis = 0; comparison != NULL && basis < CSP_N_BASES; basis++)
    update_bound (self, basis, basis == witness);
}

static void
csp_compare_table_finalize (GObject *object)
{
  g_clear_pointer (&CSP_COMPARE_TABLE (object)->comparison, csp_comparison_unref);
  G_OBJECT_CLASS (csp_compare_table_parent_class)->finalize (object);
}

static void
csp_compare_table_class_init (CspCompareTableClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = csp_compare_table_finalize;
  g_signal_new ("picked", CSP_TYPE_COMPARE_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                G_TYPE_POINTER);
  g_signal_new ("bound-picked", CSP_TYPE_COMPARE_TABLE, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                G_TYPE_INT);
}

static void
csp_compare_table_init (CspCompareTable *self)
{
  gtk_widget_add_css_class (GTK_WIDGET (self), "compare-table");
}
