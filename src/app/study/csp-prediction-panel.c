#include "csp-prediction-panel.h"

#include "csp-controls.h"
#include "csp-fit-file.h"
#include "csp-job.h"
#include "csp-option-rows.h"
#include "csp-prediction.h"

#include <gsl/gsl_statistics.h>

/* In the order of the template's lists. */
typedef enum
{
  SOURCE_BUILT_IN,
  SOURCE_STUDY,
  SOURCE_REPORT,
  SOURCE_REPORT_SIR,
} Source;

typedef enum
{
  SUBJECT_TOWN,
  SUBJECT_OPEN_NETWORK,
} Subject;

static const CspVariable asked[] = { CSP_VARIABLE_TRANSMITTERS, CSP_VARIABLE_HEIGHT, CSP_VARIABLE_WIDTH,
                                     CSP_VARIABLE_SIR, CSP_VARIABLE_COVERAGE };

typedef struct
{
  CspFit fit;
  CspValues setting;
  CspStudy *study;     /* whose towns the setting has; may be NULL */
  CspProject *project; /* NULL for the setting */
  CspPrediction *prediction;
} Question;

struct _CspPredictionPanel
{
  AdwBin parent_instance;
  AdwComboRow *source_row, *subject_row;
  GtkWidget *list;
  GtkLabel *answer, *warnings;
  CspOption options[G_N_ELEMENTS (asked) + 1]; /* over a CspValues */
  CspOptionRows *rows;

  CspDocument *document;
  CspStudy *study; /* NULL while there is no fit */
  CspFit fit;
  CspValues slice;
  CspJob *job;
};

G_DEFINE_FINAL_TYPE (CspPredictionPanel, csp_prediction_panel, ADW_TYPE_BIN)

static void
show_answer (CspPredictionPanel *self, const char *answer, const char *warnings)
{
  gtk_label_set_text (self->answer, answer);
  gtk_label_set_text (self->warnings, warnings);
  gtk_widget_set_visible (GTK_WIDGET (self->warnings), *warnings != '\0');
}

static void
predict (CspJob *job, gpointer data, GError **error)
{
  Question *question = data;
  const CspProject *project = question->project;
  const CspWorkers workers = { .cancellable = csp_job_get_cancellable (job) };
  const CspLandscape usual = { .grid = csp_requirement_default ().grid };

  if (project == NULL)
    {
      question->prediction =
          csp_predict_setting (&question->fit, &question->setting,
                               question->study != NULL ? &question->study->landscape : &usual, &workers, error);
      return;
    }

  g_autoptr (CspScene) scene =
      csp_scene_new (project->network, &project->radio, &project->requirement, &workers, error);
  if (scene != NULL)
    question->prediction = csp_predict_scene (&question->fit, scene, NULL, &workers, error);
}

static void
on_predicted (gpointer owner, gpointer data, const GError *error)
{
  const CspPrediction *prediction = ((Question *) data)->prediction;

  if (error != NULL)
    {
      show_answer (owner, _ ("No prediction"), error->message);
      return;
    }

  g_autofree char *answer = csp_prediction_describe (prediction);
  g_autoptr (GString) warnings = g_string_new (NULL);
  for (guint w = 0; w < prediction->warnings->len; w++)
    g_string_append_printf (warnings, "%s%s", w > 0 ? "\n" : "", (const char *) prediction->warnings->pdata[w]);
  show_answer (owner, answer, warnings->str);
}

static void
question_free (gpointer data)
{
  Question *question = data;

  g_clear_pointer (&question->study, csp_study_unref);
  g_clear_pointer (&question->project, csp_project_unref);
  g_clear_pointer (&question->prediction, csp_prediction_free);
  g_free (question);
}

static gboolean
find_fit (CspPredictionPanel *self, Source source, gdouble coverage_percent, CspFit *fit, GError **error)
{
  if (source == SOURCE_BUILT_IN)
    return csp_fit_read (csp_fit_shipped_for (coverage_percent), fit, error);
  if (source != SOURCE_STUDY)
    return csp_fit_read (source == SOURCE_REPORT ? CSP_FIT_REPORT : CSP_FIT_REPORT_SIR, fit, error);
  *fit = self->fit;
  return self->study != NULL || csp_fail (error, CSP_ERROR_UNSUPPORTED, _ ("Run a study first."));
}

static void
ask (CspPredictionPanel *self)
{
  static const CspJobKind kind = { .work = predict, .done = on_predicted, .free_data = question_free };
  Source source = adw_combo_row_get_selected (self->source_row);
  gboolean is_open_network =
      adw_combo_row_get_selected (self->subject_row) == SUBJECT_OPEN_NETWORK && self->document != NULL;
  CspProject *project = is_open_network ? csp_document_get_committed (self->document) : NULL;
  Question question = { .setting = source == SOURCE_STUDY ? self->slice : csp_values_unknown () };
  g_autoptr (GError) error = NULL;

  if (!gtk_widget_get_mapped (GTK_WIDGET (self)))
    return;
  csp_job_abandon (&self->job);
  for (gsize i = 0; i < G_N_ELEMENTS (asked); i++)
    gtk_widget_set_visible (csp_option_rows_get_row (self->rows, self->options[i].name), !is_open_network);
  csp_option_rows_store (self->rows, &question.setting);
  question.setting.of[CSP_VARIABLE_TRANSMITTERS] = round (question.setting.of[CSP_VARIABLE_TRANSMITTERS]);
  if (!find_fit (self, source,
                 project != NULL ? project->requirement.coverage_percent : question.setting.of[CSP_VARIABLE_COVERAGE],
                 &question.fit, &error))
    {
      on_predicted (self, &question, error);
      return;
    }
  csp_fit_complete_setting (&question.fit, &question.setting);
  question.study = source == SOURCE_STUDY ? csp_study_ref (self->study) : NULL;
  question.project = project != NULL ? csp_project_ref (project) : NULL;
  csp_job_start (&self->job, &kind, self, g_memdup2 (&question, sizeof question));
}

static void
on_document_changed (CspPredictionPanel *self)
{
  if (adw_combo_row_get_selected (self->subject_row) == SUBJECT_OPEN_NETWORK)
    ask (self);
}

void
csp_prediction_panel_set_document (CspPredictionPanel *self, CspDocument *document)
{
  self->document = g_object_ref (document);
  g_signal_connect_object (document, "changed", G_CALLBACK (on_document_changed), self, G_CONNECT_SWAPPED);
}

/* Moves each row into the study's range, so that the first prediction is one that its fit can make. */
static void
turn_to_study (CspPredictionPanel *self)
{
  CspValues setting;

  csp_option_rows_store (self->rows, &setting);
  for (gsize i = 0; i < G_N_ELEMENTS (asked); i++)
    {
      const GArray *levels = self->study->levels[asked[i]];
      gdouble lowest, highest;

      gsl_stats_minmax (&lowest, &highest, &g_array_index (levels, gdouble, 0), 1, levels->len);
      setting.of[asked[i]] = CLAMP (setting.of[asked[i]], lowest, highest);
    }
  csp_option_rows_load (self->rows, &setting);
  adw_combo_row_set_selected (self->source_row, SOURCE_STUDY);
}

void
csp_prediction_panel_set_fit (CspPredictionPanel *self, CspStudy *study, const CspFit *fit, const CspValues *slice)
{
  gboolean is_first = fit != NULL && self->study == NULL;

  g_clear_pointer (&self->study, csp_study_unref);
  if (fit != NULL)
    {
      self->study = csp_study_ref (study);
      self->fit = *fit;
      self->slice = *slice;
    }
  if (is_first && adw_combo_row_get_selected (self->subject_row) == SUBJECT_TOWN)
    turn_to_study (self);
  if (adw_combo_row_get_selected (self->source_row) == SOURCE_STUDY)
    ask (self);
}

static void
csp_prediction_panel_dispose (GObject *object)
{
  CspPredictionPanel *self = CSP_PREDICTION_PANEL (object);

  csp_job_abandon (&self->job);
  g_clear_object (&self->rows);
  g_clear_object (&self->document);
  g_clear_pointer (&self->study, csp_study_unref);
  G_OBJECT_CLASS (csp_prediction_panel_parent_class)->dispose (object);
}

static void
csp_prediction_panel_class_init (CspPredictionPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = csp_prediction_panel_dispose;
  gtk_widget_class_set_template_from_resource (widget_class, CSP_RESOURCE ("prediction-panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, CspPredictionPanel, source_row);
  gtk_widget_class_bind_template_child (widget_class, CspPredictionPanel, subject_row);
  gtk_widget_class_bind_template_child (widget_class, CspPredictionPanel, list);
  gtk_widget_class_bind_template_child (widget_class, CspPredictionPanel, answer);
  gtk_widget_class_bind_template_child (widget_class, CspPredictionPanel, warnings);
}

static void
csp_prediction_panel_init (CspPredictionPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (gsize i = 0; i < G_N_ELEMENTS (asked); i++)
    {
      self->options[i] = *csp_variable_option (asked[i]);
      self->options[i].kind = CSP_OPTION_REAL;
      self->options[i].offset = G_STRUCT_OFFSET (CspValues, of) + asked[i] * sizeof (gdouble);
    }
  self->slice = csp_values_unknown ();
  self->rows = csp_option_rows_new (self->options);
  csp_option_rows_place (self->rows, self->list);
  g_signal_connect_object (self->rows, "changed", G_CALLBACK (ask), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->source_row, "notify::selected", G_CALLBACK (ask), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->subject_row, "notify::selected", G_CALLBACK (ask), self, G_CONNECT_SWAPPED);
  g_signal_connect_after (self, "map", G_CALLBACK (ask), NULL);
}
