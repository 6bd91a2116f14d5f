/* What the parts of the Study view share. */
#pragma once

#include "csp-chart-view.h"
#include "csp-job.h"
#include "csp-prediction-panel.h"
#include "csp-slice-bar.h"
#include "csp-study-form.h"
#include "csp-study-view.h"
#include "csp-town-editor.h"

struct _CspStudyView
{
  AdwBin parent_instance;
  GtkMenuButton *menu_button;
  CspTownEditor *editor;
  CspStudyForm *form;
  CspSliceBar *slice_bar;
  CspChartView *spans_chart, *means_chart, *fit_chart;
  CspPredictionPanel *prediction;
  GtkWidget *town_group;
  GtkStack *buttons;
  GtkProgressBar *progress;
  GtkLabel *status, *equation, *quality;
  GtkGrid *terms;

  CspStudy *drafted; /* what the form and the towns say now; NULL if that is faulty */
  CspNetwork *previewed;
  CspJob *previewing;
  guint handing_over; /* an idle source, or 0 */

  CspStudy *study;  /* that the outcomes are of; never NULL */
  GArray *outcomes; /* of CspOutcome */
  CspFit fit;       /* of those; without runs if there is none */
  CspJob *sweeping;
  gint64 next_showing_us;

  CspDocument *document;
  CspStudyRecord *kept; /* the document's, as last seen or stored; or NULL */
};

/* Reads the form and the towns into `drafted`. */
void csp_study_view_draft (CspStudyView *self);

/* Puts @study into the form and the towns, and drafts it. */
void csp_study_view_load (CspStudyView *self, const CspStudy *study);

/* Stores the design and the results in the document. */
void csp_study_view_keep (CspStudyView *self);

/* Shows the study of the document, or the report's if it has none. */
void csp_study_view_restore (CspStudyView *self);

/* Makes @study the one whose results are shown. It keeps the outcomes that are its own too. */
void csp_study_view_adopt (CspStudyView *self, CspStudy *study);

/* Fits the outcomes, and redraws all that follows from them. */
void csp_study_view_show_results (CspStudyView *self);

/* Sets the buttons, the actions and the progress from the state. @fault, if not NULL, is shown as the status. */
void csp_study_view_show_state (CspStudyView *self, const GError *fault);

/* The actions "study.open", "study.save", "study.open-results" and "study.export-…". Each takes a path, and asks for
 * one when that is empty. */
void csp_study_view_install_file_actions (GtkWidgetClass *widget_class);
void csp_study_view_enable_file_actions (CspStudyView *self);
