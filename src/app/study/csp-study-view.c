#include "csp-study-view-private.h"

#include "csp-controls.h"
#include "csp-dialogs.h"
#include "csp-generate-job.h"
#include "csp-results.h"
#include "csp-sweep.h"

/* Live results are redrawn no more often than this, and take no more than one part in so many of the time. */
#define SHOWING_INTERVAL_US (G_USEC_PER_SEC / 4)
#define SHOWING_ONE_PART_IN 10

typedef struct
{
  CspStudy *study;
  GArray *pending;
} Sweep;

enum
{
  PROP_RUNNING = 1,
};

G_DEFINE_FINAL_TYPE (CspStudyView, csp_study_view, ADW_TYPE_BIN)

static GParamSpec *running_property;
static guint generated_signal;

static gboolean
have_same_runs (const CspStudy *study, const CspStudy *other)
{
  g_autofree char *label = csp_results_label (study), *other_label = csp_results_label (other);

  return g_str_equal (label, other_label);
}

void
csp_study_view_show_state (CspStudyView *self, const GError *fault)
{
  const CspStudy *study = self->sweeping == NULL && self->drafted != NULL ? self->drafted : self->study;
  guint n_runs = csp_study_count_runs (study);
  guint n_done = have_same_runs (study, self->study) ? MIN (self->outcomes->len, n_runs) : 0;
  g_autofree char *progress = g_strdup_printf (
      g_dngettext (GETTEXT_PACKAGE, "%u of %u network solved", "%u of %u networks solved", n_runs), n_done, n_runs);

  if (fault != NULL || self->drafted != NULL || self->sweeping != NULL)
    {
      gtk_label_set_text (self->status, fault != NULL ? fault->message : progress);
      gtk_widget_set_css_classes (GTK_WIDGET (self->status),
                                  (const char *[]){ fault != NULL ? "error" : "dim-label", NULL });
    }
  gtk_progress_bar_set_fraction (self->progress, (gdouble) n_done / n_runs);
  gtk_stack_set_visible_child_name (self->buttons, self->sweeping != NULL ? "stop" : "run");
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "study.run", self->drafted != NULL && self->sweeping == NULL);
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "study.use-network", self->previewed != NULL);
  csp_study_view_enable_file_actions (self);
}

static void
on_previewed (gpointer owner, CspNetwork *network, G_GNUC_UNUSED const GError *error)
{
  CspStudyView *self = owner;

  g_clear_pointer (&self->previewed, csp_network_unref);
  self->previewed = network != NULL ? csp_network_ref (network) : NULL;
  csp_town_editor_show_sites (self->editor, network);
  csp_study_view_show_state (self, NULL);
}

static void
preview (CspStudyView *self)
{
  CspOutcome first = csp_study_plan_run (self->drafted, 0);
  CspGenerator generator = csp_setting_get_generator (&first.values, first.seed);

  csp_town_editor_set_has_towns (self->editor, generator.pattern == CSP_PATTERN_TOWNS
                                                   || self->drafted->levels[CSP_VARIABLE_PATTERN]->len > 1);

  CspDensity density = csp_town_editor_get_density (self->editor);
  csp_generate_job_start (&self->previewing, &generator, &density, on_previewed, self);
}

void
csp_study_view_draft (CspStudyView *self)
{
  const GArray *towns = csp_town_editor_get_towns (self->editor);
  g_autoptr (GError) fault = NULL;

  g_clear_pointer (&self->drafted, csp_study_unref);
  self->drafted = csp_study_form_read (self->form, &fault);
  if (self->drafted != NULL)
    {
      g_array_append_vals (self->drafted->landscape.towns, towns->data, towns->len);
      preview (self);
    }
  csp_study_view_show_state (self, fault);
}

void
csp_study_view_load (CspStudyView *self, const CspStudy *study)
{
  csp_study_form_load (self->form, study);
  csp_town_editor_set_towns (self->editor, study->landscape.towns);
  csp_study_view_draft (self);
}

static void
on_edited (CspStudyView *self)
{
  csp_study_view_draft (self);
  if (self->drafted != NULL)
    csp_study_view_keep (self);
}

void
csp_study_view_adopt (CspStudyView *self, CspStudy *study)
{
  g_autoptr (CspStudy) former = self->study;
  guint n_runs = former != NULL && have_same_runs (study, former) ? csp_study_count_runs (study) : 0;

  self->study = csp_study_ref (study);
  csp_outcomes_sort (self->outcomes);
  while (self->outcomes->len > 0 && g_array_index (self->outcomes, CspOutcome, self->outcomes->len - 1).run >= n_runs)
    g_array_set_size (self->outcomes, self->outcomes->len - 1);
  if (n_runs == 0)
    csp_slice_bar_set_study (self->slice_bar, study);
  csp_study_view_show_results (self);
}

static gboolean
post_outcome (const CspOutcome *outcome, gpointer job, G_GNUC_UNUSED GError **error)
{
  csp_job_post (job, g_memdup2 (outcome, sizeof *outcome));
  return TRUE;
}

static void
sweep_work (CspJob *job, gpointer data, GError **error)
{
  Sweep *sweep = data;

  csp_sweep (sweep->study, sweep->pending, &(CspWorkers){ .cancellable = csp_job_get_cancellable (job) }, post_outcome,
             job, error);
}

static void
on_outcomes (gpointer owner, G_GNUC_UNUSED gpointer data, GPtrArray *outcomes)
{
  CspStudyView *self = owner;
  gint64 start_us = g_get_monotonic_time ();

  for (guint i = 0; i < outcomes->len; i++)
    g_array_append_vals (self->outcomes, outcomes->pdata[i], 1);
  if (start_us >= self->next_showing_us)
    {
      csp_study_view_show_results (self);
      csp_study_view_keep (self);
      self->next_showing_us =
          start_us + MAX (SHOWING_INTERVAL_US, SHOWING_ONE_PART_IN * (g_get_monotonic_time () - start_us));
    }
  csp_study_view_show_state (self, NULL);
}

static void
on_swept (gpointer owner, G_GNUC_UNUSED gpointer data, const GError *error)
{
  csp_study_view_show_results (owner);
  csp_study_view_keep (owner);
  csp_study_view_show_state (owner, NULL);
  g_object_notify_by_pspec (owner, running_property);
  if (error != NULL)
    csp_show_error (owner, _ ("The Study Could Not Go On"), error);
}

static void
sweep_free (gpointer data)
{
  Sweep *sweep = data;

  csp_study_unref (sweep->study);
  g_array_unref (sweep->pending);
  g_free (sweep);
}

static void
on_run (GtkWidget *widget, G_GNUC_UNUSED const char *action, G_GNUC_UNUSED GVariant *parameter)
{
  static const CspJobKind kind = { sweep_work, on_outcomes, on_swept, sweep_free, g_free };
  CspStudyView *self = CSP_STUDY_VIEW (widget);

  csp_study_view_adopt (self, self->drafted);

  Sweep sweep = { csp_study_ref (self->study), csp_sweep_list_pending (self->study, self->outcomes, 0, 1) };
  csp_job_start (&self->sweeping, &kind, self, g_memdup2 (&sweep, sizeof sweep));
  csp_study_view_show_state (self, NULL);
  g_object_notify_by_pspec (G_OBJECT (self), running_property);
}

static void
hand_over_network (gpointer data)
{
  CspStudyView *self = data;
  g_autoptr (CspProject) project = self->previewed != NULL ? csp_project_new (self->previewed) : NULL;

  self->handing_over = 0;
  if (project == NULL)
    return;
  csp_project_set_records (project, NULL, self->kept);
  g_signal_emit (self, generated_signal, 0, project);
}

/* The window hides this view in answer, and GTK 4.8 loses track of a button that is hidden before its click has ended.
 */
static void
on_use_network (GtkWidget *widget, G_GNUC_UNUSED const char *action, G_GNUC_UNUSED GVariant *parameter)
{
  CspStudyView *self = CSP_STUDY_VIEW (widget);

  if (self->handing_over == 0)
    self->handing_over = g_idle_add_once (hand_over_network, self);
}

void
csp_study_view_stop (CspStudyView *self)
{
  csp_job_stop (self->sweeping);
}

static void
on_document_changed (CspStudyView *self)
{
  CspStudyRecord *record = csp_document_get_committed (self->document)->study;

  if (record == self->kept)
    return;
  csp_job_abandon (&self->sweeping);
  csp_study_record_unref (self->kept);
  self->kept = csp_study_record_ref (record);
  csp_study_view_restore (self);
  g_object_notify_by_pspec (G_OBJECT (self), running_property);
}

void
csp_study_view_set_document (CspStudyView *self, CspDocument *document)
{
  self->document = g_object_ref (document);
  csp_listen (document, "changed", G_CALLBACK (on_document_changed), self);
  csp_prediction_panel_set_document (self->prediction, document);
}

static void
csp_study_view_get_property (GObject *object, guint id, GValue *value, GParamSpec *property)
{
  if (id == PROP_RUNNING)
    g_value_set_boolean (value, CSP_STUDY_VIEW (object)->sweeping != NULL);
  else
    G_OBJECT_WARN_INVALID_PROPERTY_ID (object, id, property);
}

static void
csp_study_view_dispose (GObject *object)
{
  CspStudyView *self = CSP_STUDY_VIEW (object);

  csp_job_abandon (&self->sweeping);
  csp_job_abandon (&self->previewing);
  g_clear_object (&self->document);
  g_clear_handle_id (&self->handing_over, g_source_remove);
  G_OBJECT_CLASS (csp_study_view_parent_class)->dispose (object);
}

static void
csp_study_view_finalize (GObject *object)
{
  CspStudyView *self = CSP_STUDY_VIEW (object);

  g_clear_pointer (&self->drafted, csp_study_unref);
  g_clear_pointer (&self->previewed, csp_network_unref);
  csp_study_unref (self->study);
  csp_study_record_unref (self->kept);
  g_array_unref (self->outcomes);
  G_OBJECT_CLASS (csp_study_view_parent_class)->finalize (object);
}

static void
bind_template (GtkWidgetClass *widget_class)
{
  const GType parts[] = { CSP_TYPE_CHART_VIEW, CSP_TYPE_PREDICTION_PANEL, CSP_TYPE_SLICE_BAR, CSP_TYPE_STUDY_FORM,
                          CSP_TYPE_TOWN_EDITOR };

  for (gsize i = 0; i < G_N_ELEMENTS (parts); i++)
    g_type_ensure (parts[i]);
  gtk_widget_class_set_template_from_resource (widget_class, CSP_RESOURCE ("study-view.ui"));
  gtk_widget_class_bind_template_child (widget_class, CspStudyView, menu_button);
  gtk_widget_class_bind_template_child (widget_class, CspStudyView, editor);
  gtk_widget_class_bind_template_child (widget_class, CspStudyView, form);
  gtk_widget_class_bind_template_child (widget_class, CspStudyView, slice_bar);
  gtk_widget_class_bind_template_child (widget_class, CspStudyView, spans_chart);
  gtk_widget_class_bind_template_child (widget_class, CspStudyView, means_chart);
  gtk_widget_class_bind_template_child (widget_class, CspStudyView, fit_chart);
  gtk_widget_class_bind_template_child (widget_class, CspStudyView, prediction);
  gtk_widget_class_bind_template_child (widget_class, CspStudyView, town_group);
  gtk_widget_class_bind_template_child (widget_class, CspStudyView, buttons);
  gtk_widget_class_bind_template_child (widget_class, CspStudyView, progress);
  gtk_widget_class_bind_template_child (widget_class, CspStudyView, status);
  gtk_widget_class_bind_template_child (widget_class, CspStudyView, equation);
  gtk_widget_class_bind_template_child (widget_class, CspStudyView, quality);
  gtk_widget_class_bind_template_child (widget_class, CspStudyView, terms);
  gtk_widget_class_bind_template_callback (widget_class, on_edited);
  gtk_widget_class_bind_template_callback (widget_class, csp_study_view_show_results);
  gtk_widget_class_bind_template_callback (widget_class, csp_study_view_stop);
}

static void
csp_study_view_class_init (CspStudyViewClass *klass)
{
  GObjectClass *object_class = G_OBJECT_CLASS (klass);
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  object_class->get_property = csp_study_view_get_property;
  object_class->dispose = csp_study_view_dispose;
  object_class->finalize = csp_study_view_finalize;
  running_property = g_param_spec_boolean ("running", NULL, NULL, FALSE, G_PARAM_READABLE | G_PARAM_STATIC_STRINGS);
  g_object_class_install_property (object_class, PROP_RUNNING, running_property);
  generated_signal = g_signal_new ("generated", CSP_TYPE_STUDY_VIEW, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                   G_TYPE_NONE, 1, G_TYPE_POINTER);
  bind_template (widget_class);
  gtk_widget_class_install_action (widget_class, "study.run", NULL, on_run);
  gtk_widget_class_install_action (widget_class, "study.use-network", NULL, on_use_network);
  csp_study_view_install_file_actions (widget_class);
}

/* It starts with the report's study. */
static void
csp_study_view_init (CspStudyView *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_menu_button_set_menu_model (self->menu_button, csp_find_menu ("study-menu"));
  self->outcomes = g_array_new (FALSE, FALSE, sizeof (CspOutcome));
  csp_town_editor_place_rows (self->editor, self->town_group);
  csp_study_view_restore (self);
}
