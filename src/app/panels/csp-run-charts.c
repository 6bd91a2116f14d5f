#include "csp-run-charts.h"

#include "csp-chart-view.h"
#include "csp-controls.h"
#include "csp-plan-charts.h"

#define CHART_HEIGHT_PX 132

/* Charts need not follow every frame of a search. */
#define REDRAW_MS 100

enum
{
  SPAN,
  COVERAGE,
  CHANNEL_USE,
  N_CHARTS
};

struct _CspRunCharts
{
  AdwBin parent_instance;
  CspWorkspace *workspace;
  CspChartView *views[N_CHARTS];
  guint timer;
  /* What they show. */
  GArray *history;
  guint n_samples;
  gdouble target_percent;
  CspPlan *plan;
};

G_DEFINE_FINAL_TYPE (CspRunCharts, csp_run_charts, ADW_TYPE_BIN)

/* Takes over @chart. */
static void
show_chart (CspChartView *view, CspChart *chart)
{
  csp_chart_view_set_chart (view, chart);
  csp_chart_unref (chart);
}

static void
show_history (CspRunCharts *self, GArray *history, gdouble target_percent)
{
  g_clear_pointer (&self->history, g_array_unref);
  self->history = history != NULL ? g_array_ref (history) : NULL;
  self->n_samples = history != NULL ? history->len : 0;
  self->target_percent = target_percent;
  show_chart (self->views[SPAN], csp_chart_new_span (history));
  show_chart (self->views[COVERAGE], csp_chart_new_coverage (history, target_percent));
}

static void
show_plan (CspRunCharts *self, CspPlan *plan, const CspNumbering *numbering)
{
  csp_plan_unref (self->plan);
  self->plan = csp_plan_ref (plan);
  show_chart (self->views[CHANNEL_USE], csp_chart_new_channel_use (plan, numbering));
}

static gboolean
redraw (gpointer data)
{
  CspRunCharts *self = data;
  const CspSituation *now = csp_workspace_get_situation (self->workspace);
  gdouble target_percent = now->project->requirement.coverage_percent;

  self->timer = 0;
  if (now->history != self->history || (now->history != NULL && now->history->len != self->n_samples)
      || target_percent != self->target_percent)
    show_history (self, now->history, target_percent);
  if (now->map.plan != self->plan)
    show_plan (self, now->map.plan, &now->project->network->numbering);
  return G_SOURCE_REMOVE;
}

static void
update (CspRunCharts *self)
{
  if (self->timer == 0)
    self->timer = g_timeout_add (REDRAW_MS, redraw, self);
}

static void
csp_run_charts_dispose (GObject *object)
{
  CspRunCharts *self = CSP_RUN_CHARTS (object);

  g_clear_handle_id (&self->timer, g_source_remove);
  g_clear_pointer (&self->history, g_array_unref);
  g_clear_pointer (&self->plan, csp_plan_unref);
  g_clear_object (&self->workspace);
  G_OBJECT_CLASS (csp_run_charts_parent_class)->dispose (object);
}

static void
csp_run_charts_class_init (CspRunChartsClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = csp_run_charts_dispose;
}

static void
csp_run_charts_init (CspRunCharts *self)
{
  GtkWidget *box = gtk_box_new (GTK_ORIENTATION_VERTICAL, 0);

  for (guint i = 0; i < N_CHARTS; i++)
    {
      self->views[i] = g_object_new (CSP_TYPE_CHART_VIEW, "height-request", CHART_HEIGHT_PX, "vexpand", TRUE, NULL);
      gtk_box_append (GTK_BOX (box), GTK_WIDGET (self->views[i]));
    }
  gtk_widget_add_css_class (box, "card");
  gtk_widget_add_css_class (box, "run-charts");
  adw_bin_set_child (ADW_BIN (self), box);
  show_plan (self, NULL, &(CspNumbering){ 0 });
}

GtkWidget *
csp_run_charts_new (CspWorkspace *workspace)
{
  CspRunCharts *self = g_object_new (CSP_TYPE_RUN_CHARTS, NULL);

  self->workspace = g_object_ref (workspace);
  csp_listen (workspace, "changed", G_CALLBACK (update), self);
  redraw (self);
  return GTK_WIDGET (self);
}
