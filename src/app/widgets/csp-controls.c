#include "csp-controls.h"

#include "csp-number.h"

void
csp_set_accessible_name (GtkWidget *widget, const char *name)
{
  gtk_accessible_update_property (GTK_ACCESSIBLE (widget), GTK_ACCESSIBLE_PROPERTY_LABEL, name, -1);
}

gboolean
csp_read_typed_number (const char *text, gdouble *value)
{
  g_autofree char *with_point = g_strdelimit (g_strdup (text), ",", '.');

  return csp_number_parse (with_point, value);
}
