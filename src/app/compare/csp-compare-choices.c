#include "csp-compare-choices.h"

#include "csp-comparison.h"

#define METHOD_COLUMNS 2
#define SPACING 10
#define LOWEST_USUAL_TARGET 95

static const gdouble targets_percent[] = { 90, 95, 96, 97, 98, 99, 100 };

struct _CspCompareChoices
{
  GtkBox parent_instance;

  GtkWidget *method_grid;
  GtkToggleButton *targets[G_N_ELEMENTS (targets_percent)];
};

G_DEFINE_FINAL_TYPE (CspCompareChoices, csp_compare_choices, GTK_TYPE_BOX)

static void
csp_compare_choices_class_init (G_GNUC_UNUSED CspCompareChoicesClass *klass)
{
}

static gboolean
is_usual (const CspMethod *method)
{
  g_autofree const CspMethod **usual = csp_comparison_default_methods ();

  for (guint i = 0; usual[i] != NULL; i++)
    if (usual[i] == method)
      return TRUE;
  return FALSE;
}

static GtkWidget *
method_grid_new (void)
{
  GtkWidget *grid = g_object_new (GTK_TYPE_GRID, "column-homogeneous", TRUE, NULL);
  gint n = 0;

  for (const CspMethod *const *method = csp_methods_list (); *method != NULL; method++)
    if (((*method)->traits & CSP_METHOD_SCENES) != 0)
      {
        GtkWidget *tick = g_object_new (GTK_TYPE_CHECK_BUTTON, "label", _ ((*method)->label), "tooltip-text",
                                        _ ((*method)->summary), "active", is_usual (*method), NULL);

        g_object_set_data (G_OBJECT (tick), "method", (gpointer) *method);
        gtk_grid_attach (GTK_GRID (grid), tick, n % METHOD_COLUMNS, n / METHOD_COLUMNS, 1, 1);
        n++;
      }
  return grid;
}

static void
csp_compare_choices_init (CspCompareChoices *self)
{
  GtkWidget *row = g_object_new (GTK_TYPE_BOX, "homogeneous", TRUE, NULL);

  g_object_set (self, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", SPACING, NULL);
  self->method_grid = method_grid_new ();
  gtk_box_append (GTK_BOX (self), self->method_grid);
  gtk_widget_add_css_class (row, "linked");
  gtk_widget_add_css_class (row, "compare-targets");
  for (guint i = 0; i < G_N_ELEMENTS (targets_percent); i++)
    {
      g_autofree char *label = g_strdup_printf (_ ("%.0f%%"), targets_percent[i]);
      g_autofree char *name = g_strdup_printf (_ ("Compare at a coverage of %g%%"), targets_percent[i]);

      self->targets[i] = g_object_new (GTK_TYPE_TOGGLE_BUTTON, "label", label, "tooltip-text", name, "active",
                                       targets_percent[i] >= LOWEST_USUAL_TARGET, NULL);
      gtk_box_append (GTK_BOX (row), GTK_WIDGET (self->targets[i]));
    }
  gtk_box_append (GTK_BOX (self), row);
}

GPtrArray *
csp_compare_choices_dup_methods (CspCompareChoices *self)
{
  GPtrArray *methods = g_ptr_array_new_null_terminated (0, NULL, TRUE);

  for (GtkWidget *tick = gtk_widget_get_first_child (self->method_grid); tick != NULL;
       tick = gtk_widget_get_next_sibling (tick))
    if (gtk_check_button_get_active (GTK_CHECK_BUTTON (tick)))
      g_ptr_array_add (methods, g_object_get_data (G_OBJECT (tick), "method"));
  return methods;
}

GArray *
csp_compare_choices_dup_targets (CspCompareChoices *self)
{
  GArray *targets = g_array_new (FALSE, FALSE, sizeof (gdouble));

  for (guint i = 0; i < G_N_ELEMENTS (targets_percent); i++)
    if (gtk_toggle_button_get_active (self->targets[i]))
      g_array_append_val (targets, targets_percent[i]);
  return targets;
}
