/* What csp-compare-view.c shares with csp-compare-exports.c. */
#pragma once

#include "csp-chart-view.h"
#include "csp-compare-choices.h"
#include "csp-compare-table.h"
#include "csp-compare-view.h"
#include "csp-comparer.h"
#include "csp-job.h"
#include "csp-map-view.h"

struct _CspCompareView
{
  AdwBin parent_instance;
  GtkMenuButton *menu_button;

  CspDocument *document;
  CspComparer *comparer;
  CspGeography *geography;
  CspComparisonRecord *kept; /* the document's, as last seen or stored; or NULL */
  gboolean must_restore;     /* it has not been shown yet */
  gboolean running;
  CspCompareCell shown[2]; /* on the map, and its rival */
  gboolean user_has_picked;
  CspBasis witness; /* CSP_N_BASES for none */
  CspJob *export_job;

  CspMapView *map_view;
  GtkLabel *plan_label;
  GtkToggleButton *wipe_button, *difference_button;
  GtkWidget *modes, *adopt_button;
  GtkDropDown *shading_choice;
  GtkExpander *choices_expander;
  CspCompareChoices *choices;
  GtkSpinButton *seconds_entry;
  GtkWidget *start_button, *stop_button, *hint, *outdated_note, *results;
  GtkProgressBar *progress_bar;
  CspCompareTable *table;
  CspChartView *curve_view, *spans_view, *coverage_view;
};

void csp_compare_exports_install (GtkWidgetClass *widget_class);

/* Enables each export that has something to write. */
void csp_compare_exports_update (CspCompareView *self);
