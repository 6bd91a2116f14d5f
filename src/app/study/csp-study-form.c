#include "csp-study-form.h"

#include "csp-controls.h"
#include "csp-levels.h"
#include "csp-option-rows.h"

struct _CspStudyForm
{
  GtkBox parent_instance;
  AdwPreferencesGroup *ranges_group, *effort_group;
  AdwExpanderRow *more_ranges, *more_effort;
  GtkEditable *formula_row;
  GtkEditable *level_rows[CSP_N_PARAMETERS];
  CspOptionRows *effort_rows;
  gboolean loading;
};

G_DEFINE_FINAL_TYPE (CspStudyForm, csp_study_form, GTK_TYPE_BOX)

static guint changed_signal;

static void
on_edited (CspStudyForm *self)
{
  if (!self->loading)
    g_signal_emit (self, changed_signal, 0);
}

void
csp_study_form_load (CspStudyForm *self, const CspStudy *study)
{
  g_autofree char *formula = study->formula.n_terms > 0 ? csp_fit_formula_format (&study->formula) : g_strdup ("");

  self->loading = TRUE;
  for (CspVariable p = 0; p < CSP_N_PARAMETERS; p++)
    {
      g_autofree char *levels = csp_levels_format (p, study->levels[p]);

      gtk_editable_set_text (self->level_rows[p], levels);
    }
  gtk_editable_set_text (self->formula_row, formula);
  csp_option_rows_load (self->effort_rows, study);
  self->loading = FALSE;
}

/* Reads on after a fault, so that each faulty row is marked; @error keeps the first. */
static void
read_row (GtkEditable *row, const char *key, CspStudy *study, GError **error)
{
  const char *text = gtk_editable_get_text (row);

  if ((*text == '\0' && g_str_equal (key, "fit")) || csp_study_assign (study, key, text, *error == NULL ? error : NULL))
    gtk_widget_remove_css_class (GTK_WIDGET (row), "error");
  else
    gtk_widget_add_css_class (GTK_WIDGET (row), "error");
}

CspStudy *
csp_study_form_read (CspStudyForm *self, GError **error)
{
  g_autoptr (CspStudy) study = csp_study_new ();
  GError *fault = NULL;

  csp_option_rows_store (self->effort_rows, study);
  for (CspVariable p = 0; p < CSP_N_PARAMETERS; p++)
    read_row (self->level_rows[p], csp_variable_name (p), study, &fault);
  read_row (self->formula_row, "fit", study, &fault);
  if (fault == NULL && csp_study_check (study, &fault))
    return g_steal_pointer (&study);
  g_propagate_error (error, fault);
  return NULL;
}

static void
add_level_row (CspStudyForm *self, CspVariable parameter)
{
  const CspOption *option = csp_variable_option (parameter);
  GtkWidget *row = g_object_new (ADW_TYPE_ENTRY_ROW, "use-markup", FALSE, "title", _ (option->label), "tooltip-text",
                                 _ (option->help), NULL);
  gboolean is_common = parameter == CSP_VARIABLE_TRANSMITTERS || parameter == CSP_VARIABLE_HEIGHT
                       || parameter == CSP_VARIABLE_WIDTH || parameter == CSP_VARIABLE_SIR
                       || parameter == CSP_VARIABLE_COVERAGE || parameter == CSP_VARIABLE_METHOD;

  self->level_rows[parameter] = GTK_EDITABLE (row);
  g_signal_connect_object (row, "changed", G_CALLBACK (on_edited), self, G_CONNECT_SWAPPED);
  if (is_common)
    adw_preferences_group_add (self->ranges_group, row);
  else
    adw_expander_row_add_row (self->more_ranges, row);
}

static void
csp_study_form_finalize (GObject *object)
{
  g_object_unref (CSP_STUDY_FORM (object)->effort_rows);
  G_OBJECT_CLASS (csp_study_form_parent_class)->finalize (object);
}

static void
csp_study_form_class_init (CspStudyFormClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = csp_study_form_finalize;
  changed_signal =
      g_signal_new ("changed", CSP_TYPE_STUDY_FORM, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
  gtk_widget_class_set_template_from_resource (widget_class, CSP_RESOURCE ("study-form.ui"));
  gtk_widget_class_bind_template_child (widget_class, CspStudyForm, ranges_group);
  gtk_widget_class_bind_template_child (widget_class, CspStudyForm, effort_group);
  gtk_widget_class_bind_template_child (widget_class, CspStudyForm, more_ranges);
  gtk_widget_class_bind_template_child (widget_class, CspStudyForm, more_effort);
  gtk_widget_class_bind_template_child (widget_class, CspStudyForm, formula_row);
  gtk_widget_class_bind_template_callback (widget_class, on_edited);
}

/* The expanders are added last, to stand under the rows that are made here. */
static void
csp_study_form_init (CspStudyForm *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  for (CspVariable p = 0; p < CSP_N_PARAMETERS; p++)
    add_level_row (self, p);
  adw_preferences_group_add (self->ranges_group, GTK_WIDGET (self->more_ranges));

  self->effort_rows = csp_option_rows_new (csp_study_options);
  adw_preferences_group_add (self->effort_group, csp_option_rows_get_row (self->effort_rows, "repeats"));
  adw_preferences_group_add (self->effort_group, csp_option_rows_get_row (self->effort_rows, "steps"));
  csp_option_rows_place (self->effort_rows, GTK_WIDGET (self->more_effort));
  adw_preferences_group_add (self->effort_group, GTK_WIDGET (self->more_effort));
  g_signal_connect_object (self->effort_rows, "changed", G_CALLBACK (on_edited), self, G_CONNECT_SWAPPED);
}
