#include "csp-slice-bar.h"

#include "csp-controls.h"
#include "csp-study-charts.h"

struct _CspSliceBar
{
  GtkBox parent_instance;
  CspStudy *study;
  GtkDropDown *lists[CSP_N_PARAMETERS]; /* NULL for one that is not held */
};

G_DEFINE_FINAL_TYPE (CspSliceBar, csp_slice_bar, GTK_TYPE_BOX)

static guint changed_signal;

static void
on_selected (CspSliceBar *self)
{
  g_signal_emit (self, changed_signal, 0);
}

static GtkDropDown *
add_list (CspSliceBar *self, CspVariable parameter)
{
  const GArray *levels = self->study->levels[parameter];
  GtkStringList *names = gtk_string_list_new (NULL);

  for (guint l = 0; l < levels->len; l++)
    gtk_string_list_take (names, csp_describe_level (parameter, g_array_index (levels, gdouble, l)));

  GtkWidget *list = gtk_drop_down_new (G_LIST_MODEL (names), NULL);
  csp_set_accessible_name (list, _ (csp_variable_option (parameter)->label));
  gtk_widget_set_tooltip_text (list, _ ("The level at which the charts hold this parameter"));
  g_signal_connect_object (list, "notify::selected", G_CALLBACK (on_selected), self, G_CONNECT_SWAPPED);
  gtk_box_append (GTK_BOX (self), list);
  return GTK_DROP_DOWN (list);
}

void
csp_slice_bar_set_study (CspSliceBar *self, CspStudy *study)
{
  g_autoptr (CspStudy) former = self->study;
  CspValues slice = csp_study_first_slice (study);

  self->study = csp_study_ref (study);
  for (CspVariable p = 0; p < CSP_N_PARAMETERS; p++)
    {
      if (self->lists[p] != NULL)
        gtk_box_remove (GTK_BOX (self), GTK_WIDGET (self->lists[p]));
      self->lists[p] = isnan (slice.of[p]) ? NULL : add_list (self, p);
    }
}

CspValues
csp_slice_bar_get_slice (CspSliceBar *self)
{
  CspValues slice = csp_values_unknown ();

  for (CspVariable p = 0; p < CSP_N_PARAMETERS; p++)
    if (self->lists[p] != NULL)
      slice.of[p] = g_array_index (self->study->levels[p], gdouble, gtk_drop_down_get_selected (self->lists[p]));
  return slice;
}

static void
csp_slice_bar_finalize (GObject *object)
{
  g_clear_pointer (&CSP_SLICE_BAR (object)->study, csp_study_unref);
  G_OBJECT_CLASS (csp_slice_bar_parent_class)->finalize (object);
}

static void
csp_slice_bar_class_init (CspSliceBarClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = csp_slice_bar_finalize;
  changed_signal = g_signal_new ("changed", CSP_TYPE_SLICE_BAR, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 0);
}

static void
csp_slice_bar_init (G_GNUC_UNUSED CspSliceBar *self)
{
}
