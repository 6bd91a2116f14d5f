#include "csp-trade-dialog.h"

#include "csp-chart-view.h"
#include "csp-controls.h"
#include "csp-dialogs.h"
#include "csp-job.h"
#include "csp-picture.h"
#include "csp-trade-charts.h"
#include "csp-trade-file.h"
#include "csp-window.h"

struct _CspTradeDialog
{
  AdwWindow parent_instance;
  CspJob *job;
  GArray *rows; /* of CspTradeRow */

  CspChartView *ratio_view, *coverage_view;
  GtkWidget *spinner, *export_button;
};

G_DEFINE_FINAL_TYPE (CspTradeDialog, csp_trade_dialog, ADW_TYPE_WINDOW)

static void
post_row (const CspTradeRow *row, gpointer job)
{
  csp_job_post (job, g_memdup2 (row, sizeof *row));
}

static void
trade (CspJob *job, gpointer data, GError **error)
{
  const CspProject *project = data;
  CspRequest request = { .method = csp_methods_find ("auto", NULL),
                         .seconds = project->effort.time_limit_s,
                         .seed = project->effort.seed,
                         .workers = { .cancellable = csp_job_get_cancellable (job) } };
  g_autoptr (CspScene) scene =
      csp_scene_new (project->network, &project->radio, &project->requirement, &request.workers, error);
  g_autoptr (GArray) rows G_GNUC_UNUSED = scene != NULL ? csp_trade_run (scene, &request, post_row, job, error) : NULL;
}

static void
show_rows (CspTradeDialog *self)
{
  g_autoptr (CspChart) ratios = csp_chart_new_traded_ratios (self->rows);
  g_autoptr (CspChart) coverages = csp_chart_new_traded_coverages (self->rows);

  csp_chart_view_set_chart (self->ratio_view, ratios);
  csp_chart_view_set_chart (self->coverage_view, coverages);
}

static void
on_rows (gpointer owner, G_GNUC_UNUSED gpointer data, GPtrArray *rows)
{
  CspTradeDialog *self = owner;

  for (guint i = 0; i < rows->len; i++)
    g_array_append_vals (self->rows, rows->pdata[i], 1);
  show_rows (self);
}

static void
on_done (gpointer owner, G_GNUC_UNUSED gpointer data, const GError *error)
{
  CspTradeDialog *self = owner;

  gtk_widget_set_visible (self->spinner, FALSE);
  gtk_widget_set_sensitive (self->export_button, error == NULL);
  if (error != NULL)
    csp_show_error (owner, _ ("Could Not Solve"), error);
}

/* @view is NULL for the table. */
static void
export_to (GtkWidget *widget, const char *path, gconstpointer view)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *name = g_filename_display_basename (path);

  if (!csp_window_may_export (GTK_WIDGET (gtk_window_get_transient_for (GTK_WINDOW (widget))), path))
    return;
  if (view != NULL
          ? csp_chart_write (csp_chart_view_get_chart ((CspChartView *) view), path, CSP_PICTURE_SIZE_AUTO, &error)
          : csp_trade_write (CSP_TRADE_DIALOG (widget)->rows, path, &error))
    csp_show_toast (widget, _ ("Exported “%s”"), name);
  else
    csp_show_error (widget, _ ("Could Not Export"), error);
}

static void
on_export (GtkWidget *widget, const char *action, GVariant *parameter)
{
  CspTradeDialog *self = CSP_TRADE_DIALOG (widget);
  const char *path = g_variant_get_string (parameter, NULL);
  CspChartView *view = g_str_has_suffix (action, "sir")        ? self->ratio_view
                       : g_str_has_suffix (action, "coverage") ? self->coverage_view
                                                               : NULL;

  if (*path != '\0')
    export_to (widget, path, view);
  else if (view != NULL)
    csp_choose_file_to_save (widget, _ ("Export Chart"), csp_picture_types,
                             view == self->ratio_view ? "sir-by-channels" : "coverage-by-channels", export_to, view);
  else
    csp_choose_file_to_save (widget, _ ("Export Table"), csp_table_types, "trade", export_to, NULL);
}

static void
csp_trade_dialog_dispose (GObject *object)
{
  csp_job_abandon (&CSP_TRADE_DIALOG (object)->job);
  g_clear_pointer (&CSP_TRADE_DIALOG (object)->rows, g_array_unref);
  G_OBJECT_CLASS (csp_trade_dialog_parent_class)->dispose (object);
}

static void
csp_trade_dialog_class_init (CspTradeDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = csp_trade_dialog_dispose;
  g_type_ensure (CSP_TYPE_CHART_VIEW);
  gtk_widget_class_set_template_from_resource (widget_class, CSP_RESOURCE ("trade-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, CspTradeDialog, ratio_view);
  gtk_widget_class_bind_template_child (widget_class, CspTradeDialog, coverage_view);
  gtk_widget_class_bind_template_child (widget_class, CspTradeDialog, spinner);
  gtk_widget_class_bind_template_child (widget_class, CspTradeDialog, export_button);
  gtk_widget_class_install_action (widget_class, "trade.export-table", "s", on_export);
  gtk_widget_class_install_action (widget_class, "trade.export-sir", "s", on_export);
  gtk_widget_class_install_action (widget_class, "trade.export-coverage", "s", on_export);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
csp_trade_dialog_init (CspTradeDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->rows = g_array_new (FALSE, FALSE, sizeof (CspTradeRow));
  show_rows (self);
}

void
csp_trade_dialog_present (GtkWindow *window, CspProject *project)
{
  static const CspJobKind kind = { trade, on_rows, on_done, (GDestroyNotify) csp_project_unref, g_free };
  CspTradeDialog *self = g_object_new (CSP_TYPE_TRADE_DIALOG, "transient-for", window, NULL);

  csp_job_start (&self->job, &kind, self, csp_project_ref (project));
  gtk_window_present (GTK_WINDOW (self));
}
