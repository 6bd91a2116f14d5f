#include "csp-option-rows.h"

#include "csp-controls.h"

#define NUMBER_CHARS 6
#define FINE_STEP_RANGE 10 /* a real option whose range is no wider steps by tenths */
#define MAX_DIGITS 12

typedef struct
{
  const CspOption *option;
  GtkWidget *row, *control;
} Row;

struct _CspOptionRows
{
  GObject parent_instance;
  GArray *rows;
  gboolean loading;
};

G_DEFINE_FINAL_TYPE (CspOptionRows, csp_option_rows, G_TYPE_OBJECT)

static guint changed_signal;

static gdouble
row_get (const Row *row)
{
  if (row->option->kind == CSP_OPTION_SWITCH)
    return gtk_switch_get_active (GTK_SWITCH (row->control));
  if (row->option->kind == CSP_OPTION_CHOICE)
    return adw_combo_row_get_selected (ADW_COMBO_ROW (row->control));
  return gtk_spin_button_get_value (GTK_SPIN_BUTTON (row->control));
}

static void
row_set (const Row *row, gdouble value)
{
  /* Setting the same value again would wipe out what the user is typing. */
  if (row_get (row) == value)
    return;
  if (row->option->kind == CSP_OPTION_SWITCH)
    gtk_switch_set_active (GTK_SWITCH (row->control), value != 0);
  else if (row->option->kind == CSP_OPTION_CHOICE)
    adw_combo_row_set_selected (ADW_COMBO_ROW (row->control), (guint) value);
  else
    gtk_spin_button_set_value (GTK_SPIN_BUTTON (row->control), value);
}

static void
on_control_changed (GtkWidget *control, G_GNUC_UNUSED GParamSpec *property, CspOptionRows *self)
{
  for (guint i = 0; i < self->rows->len && !self->loading; i++)
    if (g_array_index (self->rows, Row, i).control == control)
      g_signal_emit (self, changed_signal, 0, g_array_index (self->rows, Row, i).option);
}

/* Shows as many decimals as the value has. */
static gboolean
on_spin_output (GtkSpinButton *spin)
{
  g_autofree char *text = g_strdup_printf ("%.*g", MAX_DIGITS, gtk_spin_button_get_value (spin));

  if (!g_str_equal (text, gtk_editable_get_text (GTK_EDITABLE (spin))))
    gtk_editable_set_text (GTK_EDITABLE (spin), text);
  return TRUE;
}

/* Text that is no number leaves the value as it was. */
static gint
on_spin_input (GtkSpinButton *spin, gdouble *value, const CspOption *option)
{
  g_autofree char *unit = csp_option_dup_unit (option);

  if (!csp_read_typed_quantity (gtk_editable_get_text (GTK_EDITABLE (spin)), unit, value))
    *value = gtk_spin_button_get_value (spin);
  if (gtk_spin_button_get_digits (spin) == 0)
    *value = round (*value);
  return TRUE;
}

/* A wheel over the number scrolls the list, and does not change a setting unnoticed. */
static void
ignore_wheel (GtkWidget *spin)
{
  g_autoptr (GListModel) controllers = gtk_widget_observe_controllers (spin);

  for (guint i = 0; i < g_list_model_get_n_items (controllers); i++)
    {
      g_autoptr (GtkEventController) controller = g_list_model_get_item (controllers, i);

      if (GTK_IS_EVENT_CONTROLLER_SCROLL (controller))
        gtk_event_controller_set_propagation_phase (controller, GTK_PHASE_NONE);
    }
}

static GtkWidget *
spin_new (const CspOption *option)
{
  gboolean is_real = option->kind == CSP_OPTION_REAL;
  gdouble step = is_real && option->max - option->min <= FINE_STEP_RANGE ? 0.1 : 1;
  GtkAdjustment *range = gtk_adjustment_new (option->initial, option->min, option->max, step, 10 * step, 0);
  GtkWidget *spin = gtk_spin_button_new (range, 1, is_real ? MAX_DIGITS : 0);

  gtk_editable_set_width_chars (GTK_EDITABLE (spin), NUMBER_CHARS);
  gtk_editable_set_max_width_chars (GTK_EDITABLE (spin), NUMBER_CHARS);
  g_signal_connect (spin, "output", G_CALLBACK (on_spin_output), NULL);
  g_signal_connect (spin, "input", G_CALLBACK (on_spin_input), (gpointer) option);
  on_spin_output (GTK_SPIN_BUTTON (spin));
  ignore_wheel (spin);
  return spin;
}

static Row
choice_row_new (const CspOption *option)
{
  g_autoptr (GtkStringList) labels = gtk_string_list_new (NULL);
  GtkWidget *row = adw_combo_row_new ();

  for (const CspChoice *choice = option->choices; choice->name != NULL; choice++)
    gtk_string_list_append (labels, _ (choice->label));
  csp_combo_row_set_labels (ADW_COMBO_ROW (row), labels);
  return (Row){ option, row, row };
}

static Row
control_row_new (const CspOption *option)
{
  Row row = { option, adw_action_row_new (),
              option->kind == CSP_OPTION_SWITCH ? gtk_switch_new () : spin_new (option) };

  gtk_widget_set_valign (row.control, GTK_ALIGN_CENTER);
  adw_action_row_add_suffix (ADW_ACTION_ROW (row.row), row.control);
  if (option->kind == CSP_OPTION_SWITCH)
    adw_action_row_set_activatable_widget (ADW_ACTION_ROW (row.row), row.control);
  else
    csp_set_accessible_name (row.control, _ (option->label));
  gtk_widget_set_focusable (row.row, FALSE);
  return row;
}

CspOptionRows *
csp_option_rows_new (const CspOption *table)
{
  static const char *const signals[] = { [CSP_OPTION_SWITCH] = "notify::active",
                                         [CSP_OPTION_INTEGER] = "notify::value",
                                         [CSP_OPTION_REAL] = "notify::value",
                                         [CSP_OPTION_CHOICE] = "notify::selected" };
  CspOptionRows *self = g_object_new (CSP_TYPE_OPTION_ROWS, NULL);

  for (const CspOption *option = table; option->name != NULL; option++)
    {
      Row row = option->kind == CSP_OPTION_CHOICE ? choice_row_new (option) : control_row_new (option);

      g_object_set (g_object_ref_sink (row.row), "use-markup", FALSE, "title", _ (option->label), "tooltip-text",
                    _ (option->help), NULL);
      row_set (&row, option->initial);
      g_signal_connect_object (row.control, signals[option->kind], G_CALLBACK (on_control_changed), self, 0);
      g_array_append_val (self->rows, row);
    }
  return self;
}

GtkWidget *
csp_option_rows_get_row (CspOptionRows *self, const char *name)
{
  for (guint i = 0; i < self->rows->len; i++)
    if (g_str_equal (g_array_index (self->rows, Row, i).option->name, name))
      return g_array_index (self->rows, Row, i).row;
  g_return_val_if_reached (NULL);
}

void
csp_option_rows_place (CspOptionRows *self, GtkWidget *list)
{
  for (guint i = 0; i < self->rows->len; i++)
    {
      GtkWidget *row = g_array_index (self->rows, Row, i).row;

      if (gtk_widget_get_parent (row) != NULL)
        continue;
      if (ADW_IS_EXPANDER_ROW (list))
        adw_expander_row_add_row (ADW_EXPANDER_ROW (list), row);
      else if (ADW_IS_PREFERENCES_GROUP (list))
        adw_preferences_group_add (ADW_PREFERENCES_GROUP (list), row);
      else
        gtk_list_box_append (GTK_LIST_BOX (list), row);
    }
}

void
csp_option_rows_load (CspOptionRows *self, gconstpointer settings)
{
  self->loading = TRUE;
  for (guint i = 0; i < self->rows->len; i++)
    {
      const Row *row = &g_array_index (self->rows, Row, i);

      row_set (row, csp_option_get (row->option, settings));
    }
  self->loading = FALSE;
}

void
csp_option_rows_store (CspOptionRows *self, gpointer settings)
{
  for (guint i = 0; i < self->rows->len; i++)
    {
      const Row *row = &g_array_index (self->rows, Row, i);

      csp_option_set (row->option, settings, row_get (row));
    }
}

static void
row_clear (gpointer data)
{
  g_object_unref (((Row *) data)->row);
}

static void
csp_option_rows_finalize (GObject *object)
{
  g_array_unref (CSP_OPTION_ROWS (object)->rows);
  G_OBJECT_CLASS (csp_option_rows_parent_class)->finalize (object);
}

static void
csp_option_rows_class_init (CspOptionRowsClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = csp_option_rows_finalize;
  changed_signal = g_signal_new ("changed", CSP_TYPE_OPTION_ROWS, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE,
                                 1, G_TYPE_POINTER);
}

static void
csp_option_rows_init (CspOptionRows *self)
{
  self->rows = g_array_new (FALSE, FALSE, sizeof (Row));
  g_array_set_clear_func (self->rows, row_clear);
}
