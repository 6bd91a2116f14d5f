#include "csp-drawer.h"

#include "csp-breakdown-list.h"
#include "csp-controls.h"
#include "csp-site-table.h"

struct _CspDrawer
{
  AdwBin parent_instance;
  GtkStack *lists;
  GtkEditable *filter;
};

G_DEFINE_FINAL_TYPE (CspDrawer, csp_drawer, ADW_TYPE_BIN)

static CspGrid *
get_grid (CspDrawer *self)
{
  return CSP_GRID (adw_bin_get_child (ADW_BIN (gtk_stack_get_visible_child (self->lists))));
}

static void
apply_filter (CspDrawer *self)
{
  if (gtk_stack_get_visible_child (self->lists) != NULL)
    csp_grid_set_filter (get_grid (self), gtk_editable_get_text (self->filter));
}

static void
focus_list (CspDrawer *self)
{
  apply_filter (self);
  gtk_widget_grab_focus (GTK_WIDGET (get_grid (self)));
}

void
csp_drawer_show (CspDrawer *self, const char *name)
{
  GtkWidget *list = gtk_stack_get_child_by_name (self->lists, name);

  if (list == NULL)
    return;
  gtk_stack_set_visible_child (self->lists, list);
  if (CSP_IS_BREAKDOWN_LIST (list))
    {
      gtk_editable_set_text (self->filter, "");
      csp_breakdown_list_pick_first (CSP_BREAKDOWN_LIST (list));
    }
  focus_list (self);
}

static void
csp_drawer_class_init (CspDrawerClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  gtk_widget_class_set_template_from_resource (widget_class, CSP_RESOURCE ("drawer.ui"));
  gtk_widget_class_bind_template_child (widget_class, CspDrawer, lists);
  gtk_widget_class_bind_template_child (widget_class, CspDrawer, filter);
  gtk_widget_class_bind_template_callback (widget_class, apply_filter);
  gtk_widget_class_bind_template_callback (widget_class, focus_list);
}

static void
csp_drawer_init (CspDrawer *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  csp_name_controls (GTK_WIDGET (self));
}

GtkWidget *
csp_drawer_new (CspWorkspace *workspace, CspMapView *view)
{
  CspDrawer *self = g_object_new (CSP_TYPE_DRAWER, NULL);
  g_autoptr (CspInquiry) inquiry = csp_inquiry_new (
      workspace, CSP_BREAKDOWN_CELLS | CSP_BREAKDOWN_HOLES | CSP_BREAKDOWN_DISTRICTS, GTK_WIDGET (self));

  gtk_stack_add_titled (self->lists, csp_site_table_new (inquiry), "transmitters", _ ("Transmitters"));
  gtk_stack_add_titled (self->lists, csp_breakdown_list_new (inquiry, CSP_BREAKDOWN_HOLES, view), "holes", _ ("Holes"));
  gtk_stack_add_titled (self->lists, csp_breakdown_list_new (inquiry, CSP_BREAKDOWN_CELLS, view), "cells", _ ("Cells"));
  gtk_stack_add_titled (self->lists, csp_breakdown_list_new (inquiry, CSP_BREAKDOWN_DISTRICTS, view), "districts",
                        _ ("Districts"));
  csp_listen (self->lists, "notify::visible-child", G_CALLBACK (apply_filter), self);
  return GTK_WIDGET (self);
}
