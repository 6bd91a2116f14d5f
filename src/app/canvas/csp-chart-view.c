#include "csp-chart-view.h"

#include "csp-error.h"

#define LEAST_WIDTH 180
#define LEAST_HEIGHT 100

struct _CspChartView
{
  GtkWidget parent_instance;

  CspChart *chart;
};

G_DEFINE_FINAL_TYPE (CspChartView, csp_chart_view, GTK_TYPE_WIDGET)

static void
csp_chart_view_snapshot (GtkWidget *widget, GtkSnapshot *snapshot)
{
  CspChartView *self = CSP_CHART_VIEW (widget);
  gint width = gtk_widget_get_width (widget), height = gtk_widget_get_height (widget);

  if (self->chart == NULL)
    return;

  cairo_t *cr = gtk_snapshot_append_cairo (snapshot, &GRAPHENE_RECT_INIT (0, 0, width, height));

  csp_chart_draw (self->chart, cr, width, height,
                  csp_theme_get (adw_style_manager_get_dark (adw_style_manager_get_default ())));
  cairo_destroy (cr);
}

static void
csp_chart_view_measure (G_GNUC_UNUSED GtkWidget *widget, GtkOrientation orientation, G_GNUC_UNUSED gint for_size,
                        gint *minimum, gint *natural, gint *minimum_baseline, gint *natural_baseline)
{
  *minimum = *natural = orientation == GTK_ORIENTATION_HORIZONTAL ? LEAST_WIDTH : LEAST_HEIGHT;
  *minimum_baseline = *natural_baseline = -1;
}

static gboolean
csp_chart_view_query_tooltip (GtkWidget *widget, gint x, gint y, G_GNUC_UNUSED gboolean by_keyboard,
                              GtkTooltip *tooltip)
{
  CspChartView *self = CSP_CHART_VIEW (widget);
  g_autofree char *text = self->chart != NULL ? csp_chart_describe_at (self->chart, gtk_widget_get_width (widget),
                                                                       gtk_widget_get_height (widget), x, y)
                                              : NULL;

  gtk_tooltip_set_text (tooltip, text);
  return text != NULL;
}

static void
csp_chart_view_finalize (GObject *object)
{
  csp_chart_unref (CSP_CHART_VIEW (object)->chart);
  G_OBJECT_CLASS (csp_chart_view_parent_class)->finalize (object);
}

static void
csp_chart_view_class_init (CspChartViewClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = csp_chart_view_finalize;
  widget_class->snapshot = csp_chart_view_snapshot;
  widget_class->measure = csp_chart_view_measure;
  widget_class->query_tooltip = csp_chart_view_query_tooltip;
  gtk_widget_class_set_css_name (widget_class, "chartview");
  gtk_widget_class_set_accessible_role (widget_class, GTK_ACCESSIBLE_ROLE_IMG);
}

static void
csp_chart_view_init (CspChartView *self)
{
  gtk_widget_set_has_tooltip (GTK_WIDGET (self), TRUE);
  gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, _ ("Chart"), -1);
  g_signal_connect_object (adw_style_manager_get_default (), "notify::dark", G_CALLBACK (gtk_widget_queue_draw), self,
                           G_CONNECT_SWAPPED);
}

/* NULL if the chart has nothing to be called by. */
static char *
name_of (const CspChart *chart)
{
  if (chart == NULL || chart->title != NULL || chart->x.label == NULL || chart->y.label == NULL)
    return chart != NULL ? g_strdup (chart->title) : NULL;
  /* Translators: the name of a chart for screen readers, from the labels of its two axes. */
  return g_strdup_printf (_ ("Chart: %s against %s"), chart->y.label, chart->x.label);
}

void
csp_chart_view_set_chart (CspChartView *self, CspChart *chart)
{
  g_autoptr (CspChart) old = self->chart;
  g_autofree char *old_name = name_of (old), *name = name_of (chart);

  self->chart = csp_chart_ref (chart);
  if (name != NULL && g_strcmp0 (name, old_name) != 0)
    gtk_accessible_update_property (GTK_ACCESSIBLE (self), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
  gtk_widget_queue_draw (GTK_WIDGET (self));
}

CspChart *
csp_chart_view_get_chart (CspChartView *self)
{
  return self->chart;
}
