#include "csp-finder.h"

#include "csp-controls.h"
#include "csp-find.h"
#include "csp-selection.h"

#define MAX_RESULTS 9
#define WIDTH_PX 320
#define VIEW_SPACINGS 2.0 /* what is shown around a result, in mean spacings of the sites */

struct _CspFinder
{
  GtkPopover parent_instance;
  CspWorkspace *workspace;
  CspMapView *view;
  CspNetwork *searched; /* or NULL */
  GArray *found;        /* of CspFound, in that */
  GtkWidget *entry, *nothing;
  GtkListBox *results;
};

G_DEFINE_FINAL_TYPE (CspFinder, csp_finder, GTK_TYPE_POPOVER)

static void
forget (CspFinder *self)
{
  g_clear_pointer (&self->found, g_array_unref);
  g_clear_pointer (&self->searched, csp_network_unref);
}

static void
search (CspFinder *self)
{
  const CspMap *map = &csp_workspace_get_situation (self->workspace)->map;
  const char *typed = gtk_editable_get_text (GTK_EDITABLE (self->entry));

  forget (self);
  self->searched = csp_network_ref (map->network);
  self->found = csp_find (typed, csp_workspace_get_roster (self->workspace), csp_map_geography (map), MAX_RESULTS);
  for (GtkListBoxRow *row; (row = gtk_list_box_get_row_at_index (self->results, 0)) != NULL;)
    gtk_list_box_remove (self->results, GTK_WIDGET (row));
  for (guint i = 0; i < self->found->len; i++)
    {
      const CspFound *found = &g_array_index (self->found, CspFound, i);
      GtkWidget *row = g_object_new (ADW_TYPE_ACTION_ROW, "use-markup", FALSE, "activatable", TRUE, "title-lines", 1,
                                     "subtitle-lines", 1, NULL);

      g_object_set (row, "title", found->title, "subtitle", found->detail, NULL);
      gtk_list_box_append (self->results, row);
    }
  gtk_widget_set_visible (GTK_WIDGET (self->results), self->found->len > 0);
  gtk_widget_set_visible (self->nothing, self->found->len == 0 && *typed != '\0');
}

static void
go_to (CspFinder *self, guint index)
{
  const CspMap *map = &csp_workspace_get_situation (self->workspace)->map;

  if (index >= self->found->len || self->searched != map->network)
    return;

  CspFound found = g_array_index (self->found, CspFound, index);
  CspBox world = csp_map_box (map);
  gdouble spacing = sqrt ((world.x1 - world.x0) * (world.y1 - world.y0) / MAX (map->network->n, 1));

  gtk_popover_popdown (GTK_POPOVER (self));
  gtk_widget_grab_focus (GTK_WIDGET (self->view));
  if (found.transmitter >= 0)
    csp_workspace_select (self->workspace, csp_selection_new (found.transmitter, 1));
  csp_map_view_show_box (self->view, csp_box_grow (csp_box_of_point (found.at), VIEW_SPACINGS * spacing / 2));
  csp_map_view_pin (self->view, found.transmitter < 0 ? &found.at : NULL);
}

static void
on_entered (CspFinder *self)
{
  search (self);
  go_to (self, 0);
}

static void
on_row_activated (CspFinder *self, GtkListBoxRow *row)
{
  go_to (self, gtk_list_box_row_get_index (row));
}

static void
on_shown (CspFinder *self)
{
  search (self);
  gtk_widget_grab_focus (self->entry);
  gtk_editable_select_region (GTK_EDITABLE (self->entry), 0, -1);
}

static void
csp_finder_finalize (GObject *object)
{
  forget (CSP_FINDER (object));
  G_OBJECT_CLASS (csp_finder_parent_class)->finalize (object);
}

static void
csp_finder_class_init (CspFinderClass *klass)
{
  G_OBJECT_CLASS (klass)->finalize = csp_finder_finalize;
}

static void
csp_finder_init (CspFinder *self)
{
  GtkBox *box = g_object_new (GTK_TYPE_BOX, "orientation", GTK_ORIENTATION_VERTICAL, "spacing", 6, "width-request",
                              WIDTH_PX, NULL);

  self->entry = g_object_new (GTK_TYPE_SEARCH_ENTRY, "placeholder-text", _ ("Site, town or coordinates"), NULL);
  self->results = g_object_new (GTK_TYPE_LIST_BOX, "selection-mode", GTK_SELECTION_NONE, NULL);
  self->nothing = gtk_label_new (_ ("Nothing was found"));
  csp_set_accessible_name (self->entry, _ ("Find"));
  gtk_widget_add_css_class (self->nothing, "dim-label");
  gtk_box_append (box, self->entry);
  gtk_box_append (box, GTK_WIDGET (self->results));
  gtk_box_append (box, self->nothing);
  gtk_popover_set_child (GTK_POPOVER (self), GTK_WIDGET (box));
  csp_listen (self->entry, "search-changed", G_CALLBACK (search), self);
  csp_listen (self->entry, "activate", G_CALLBACK (on_entered), self);
  csp_listen (self->entry, "stop-search", G_CALLBACK (gtk_popover_popdown), self);
  csp_listen (self->results, "row-activated", G_CALLBACK (on_row_activated), self);
  g_signal_connect_after (self, "show", G_CALLBACK (on_shown), NULL);
}

GtkWidget *
csp_finder_new (CspWorkspace *workspace, CspMapView *view)
{
  CspFinder *self = g_object_new (CSP_TYPE_FINDER, NULL);

  self->workspace = workspace;
  self->view = view;
  return GTK_WIDGET (self);
}
