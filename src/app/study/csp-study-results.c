/* The Study view's charts and its table of the fit. */
#include "csp-study-view-private.h"

#include "csp-study-charts.h"
#include "csp-sweep.h"

static void
show_chart (CspChartView *view, CspChart *taken_chart)
{
  csp_chart_view_set_chart (view, taken_chart);
  csp_chart_unref (taken_chart);
}

static void
show_terms (GtkGrid *grid, const CspFit *fit)
{
  g_autoptr (GPtrArray) cells = fit != NULL ? csp_fit_tabulate (fit) : g_ptr_array_new ();

  while (gtk_grid_get_child_at (grid, 0, 0) != NULL)
    gtk_grid_remove_row (grid, 0);
  for (guint i = 0; i < cells->len; i++)
    {
      gint row = (gint) i / CSP_FIT_COLUMNS, column = (gint) i % CSP_FIT_COLUMNS;
      GtkWidget *label =
          g_object_new (GTK_TYPE_LABEL, "label", cells->pdata[i], "xalign", column == 0 ? 0.0 : 1.0, "hexpand",
                        column == 0, "ellipsize", column == 0 ? PANGO_ELLIPSIZE_END : PANGO_ELLIPSIZE_NONE, NULL);

      gtk_widget_add_css_class (label, row == 0 ? "dim-label" : "numeric");
      gtk_grid_attach (grid, label, column, row, 1, 1);
    }
}

static void
show_fit (CspStudyView *self, const CspFit *fit, const GError *fault)
{
  g_autofree char *equation = fit != NULL ? csp_fit_format_equation (fit) : NULL;
  g_autofree char *quality = fit != NULL ? csp_fit_describe_quality (fit) : NULL;
  const char *why_not =
      self->outcomes->len > 0 && fault != NULL ? fault->message : _ ("Run the study to fit its spans.");

  gtk_label_set_text (self->equation, fit != NULL ? equation : _ ("No fit yet"));
  gtk_label_set_text (self->quality, fit != NULL ? quality : why_not);
  show_terms (self->terms, fit);
}

void
csp_study_view_show_results (CspStudyView *self)
{
  CspValues slice = csp_slice_bar_get_slice (self->slice_bar);
  CspFitFormula formula = csp_study_formula (self->study);
  g_autoptr (GError) fault = NULL;

  csp_outcomes_sort (self->outcomes);

  const CspFit *fit = csp_fit_outcomes (&formula, self->outcomes, &self->fit, &fault) ? &self->fit : NULL;
  if (fit == NULL)
    self->fit = csp_fit_empty ();
  show_chart (self->spans_chart, csp_chart_new_study_spans (self->study, self->outcomes, &slice));
  show_chart (self->means_chart, csp_chart_new_study_means (self->study, self->outcomes, &slice));
  show_chart (self->fit_chart, csp_chart_new_study_fit (fit, self->outcomes));
  show_fit (self, fit, fault);
  csp_prediction_panel_set_fit (self->prediction, self->study, fit, &slice);
}
