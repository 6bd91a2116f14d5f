/* Everything in the Compare view, as files. */
#include "csp-compare-view-private.h"
#include "csp-comparison-file.h"
#include "csp-dialogs.h"
#include "csp-picture.h"
#include "csp-plan-file.h"
#include "csp-window.h"

/* What the view showed when the export was asked for. */
typedef struct _Order Order;

typedef struct
{
  const char *action;
  const char *title; /* marked with N_() */
  const char *stem;
  const CspFileType *types;
  gboolean (*write) (const Order *order, const CspWorkers *workers, GError **error);
  gsize chart_offset; /* of its chart's widget in the view, or 0 */
} Export;

struct _Order
{
  const Export *export;
  char *path;
  CspComparison *comparison;
  CspMap map;
  CspChart *chart;
};

static gboolean
write_table (const Order *order, G_GNUC_UNUSED const CspWorkers *workers, GError **error)
{
  return csp_comparison_write (order->comparison, order->path, error);
}

static gboolean
write_plan (const Order *order, G_GNUC_UNUSED const CspWorkers *workers, GError **error)
{
  return csp_plan_write (order->path, order->map.network, order->map.plan, csp_field_radio (order->map.field), error);
}

static gboolean
write_chart (const Order *order, G_GNUC_UNUSED const CspWorkers *workers, GError **error)
{
  return csp_chart_write (order->chart, order->path, CSP_PICTURE_SIZE_AUTO, error);
}

static gboolean
write_map (const Order *order, const CspWorkers *workers, GError **error)
{
  const CspMap *map = &order->map;
  /* Translators: the names of two plans. */
  g_autofree char *title = map->other_plan != NULL
                               ? g_strdup_printf (_ ("%s against %s"), map->plan_name, map->other_name)
                               : g_strdup (map->plan_name);

  return csp_map_write (map, order->path, &(CspMapFraming){ .title = title }, workers, error);
}

static const CspFileType table_types[] = { { N_ ("CSV Table"), "csv" }, { N_ ("JSON"), "json" }, { 0 } };

static const Export exports[] = {
  { "compare.export-table", N_ ("Export Table"), "comparison", table_types, write_table, 0 },
  { "compare.export-map", N_ ("Export Map"), "comparison-map", csp_picture_types, write_map, 0 },
  { "compare.export-plan", N_ ("Export Plan"), "plan", csp_table_types, write_plan, 0 },
  { "compare.export-curve", N_ ("Export Chart"), "span-by-coverage", csp_picture_types, write_chart,
    offsetof (CspCompareView, curve_view) },
  { "compare.export-spans", N_ ("Export Chart"), "span-over-time", csp_picture_types, write_chart,
    offsetof (CspCompareView, spans_view) },
  { "compare.export-coverage", N_ ("Export Chart"), "coverage-over-time", csp_picture_types, write_chart,
    offsetof (CspCompareView, coverage_view) },
};

static void
order_work (CspJob *job, gpointer data, GError **error)
{
  const Order *order = data;

  order->export->write (order, &(CspWorkers){ .cancellable = csp_job_get_cancellable (job) }, error);
}

static void
order_done (gpointer owner, gpointer data, const GError *error)
{
  g_autofree char *name = g_filename_display_basename (((const Order *) data)->path);

  csp_compare_exports_update (owner);
  if (error != NULL)
    csp_show_error (owner, _ ("Could Not Export"), error);
  else
    csp_show_toast (owner, _ ("Exported “%s”"), name);
}

static void
order_free (gpointer data)
{
  Order *order = data;

  g_free (order->path);
  csp_comparison_unref (order->comparison);
  csp_map_clear (&order->map);
  csp_chart_unref (order->chart);
  g_free (order);
}

static const CspJobKind order_kind = { .work = order_work, .done = order_done, .free_data = order_free };

/* One export at a time, since a second would end the first. */
static gboolean
can_export (CspCompareView *self)
{
  return self->export_job == NULL
         && csp_compare_cell_finding (csp_comparer_get_comparison (self->comparer), self->shown[0]) != NULL;
}

static void
start_export (GtkWidget *widget, const char *path, gconstpointer data)
{
  CspCompareView *self = CSP_COMPARE_VIEW (widget);
  const Export *export = data;

  if (!can_export (self) || !csp_window_may_export (widget, path))
    return;

  Order order = {
    .export = export,
    .path = g_strdup (path),
    .comparison = csp_comparison_ref (csp_comparer_get_comparison (self->comparer)),
    .map = csp_map_copy (csp_map_view_get_map (self->map_view)),
  };

  order.map.dark = FALSE; /* files are for paper */
  if (export->chart_offset != 0)
    order.chart =
        csp_chart_ref (csp_chart_view_get_chart (G_STRUCT_MEMBER (CspChartView *, self, export->chart_offset)));
  csp_job_start (&self->export_job, &order_kind, self, g_memdup2 (&order, sizeof order));
  csp_compare_exports_update (self);
}

static void
on_export (GtkWidget *widget, const char *action, GVariant *parameter)
{
  const char *path = g_variant_get_string (parameter, NULL);
  const Export *export = exports;

  while (!g_str_equal (export->action, action))
    export ++;
  if (*path != '\0')
    start_export (widget, path, export);
  else
    csp_choose_file_to_save (widget, _ (export->title), export->types, export->stem, start_export, export);
}

void
csp_compare_exports_install (GtkWidgetClass *widget_class)
{
  for (guint i = 0; i < G_N_ELEMENTS (exports); i++)
    gtk_widget_class_install_action (widget_class, exports[i].action, "s", on_export);
}

void
csp_compare_exports_update (CspCompareView *self)
{
  for (guint i = 0; i < G_N_ELEMENTS (exports); i++)
    gtk_widget_action_set_enabled (GTK_WIDGET (self), exports[i].action, can_export (self));
}
