#include "csp-help-window.h"

#include "csp-controls.h"
#include "csp-module.h"

#define FIRST_PAGE "tutorial"
#define LINK_SCHEME "manual:"

struct _CspHelpWindow
{
  AdwWindow parent_instance;
  char *folder;
  GtkWidget *former_page;
  GtkWidget *heading; /* of the page that is shown: to be scrolled to once it has a place, or NULL */

  GtkListBox *contents;
  GtkScrolledWindow *scroller;
  AdwClamp *clamp;
};

G_DEFINE_FINAL_TYPE (CspHelpWindow, csp_help_window, ADW_TYPE_WINDOW)

static gboolean follow_link (CspHelpWindow *self, const char *link);

static GtkBuilder *
load (CspHelpWindow *self, const char *name)
{
  g_autofree char *path = g_strdup_printf ("%s/%s.ui", self->folder, name);
  g_autoptr (GtkBuilder) builder = gtk_builder_new ();
  g_autoptr (GError) error = NULL;

  if (gtk_builder_add_from_file (builder, path, &error))
    return g_steal_pointer (&builder);
  adw_clamp_set_child (self->clamp, g_object_new (GTK_TYPE_LABEL, "label", error->message, "wrap", TRUE, NULL));
  return NULL;
}

static gboolean
scroll_to_heading (GtkWidget *widget, G_GNUC_UNUSED GdkFrameClock *clock, G_GNUC_UNUSED gpointer data)
{
  CspHelpWindow *self = CSP_HELP_WINDOW (widget);
  gdouble x, y = 0;

  if (self->heading != NULL && gtk_widget_get_height (self->heading) == 0)
    return G_SOURCE_CONTINUE;
  if (self->heading != NULL)
    gtk_widget_translate_coordinates (self->heading, GTK_WIDGET (self->clamp), 0, 0, &x, &y);
  gtk_adjustment_set_value (gtk_scrolled_window_get_vadjustment (self->scroller), y);
  return G_SOURCE_REMOVE;
}

static void
show_page (CspHelpWindow *self, const char *name, const char *section)
{
  self->heading = NULL;

  g_autoptr (GtkBuilder) builder = load (self, name);
  g_autoptr (GSList) objects = builder != NULL ? gtk_builder_get_objects (builder) : NULL;
  g_autofree char *heading = g_strconcat ("section-", section, NULL);

  if (builder == NULL)
    return;
  for (const GSList *item = objects; item != NULL; item = item->next)
    if (GTK_IS_LABEL (item->data))
      csp_listen (item->data, "activate-link", G_CALLBACK (follow_link), self);
  adw_clamp_set_child (self->clamp, GTK_WIDGET (gtk_builder_get_object (builder, "page")));
  self->heading = GTK_WIDGET (gtk_builder_get_object (builder, heading));
  gtk_widget_add_tick_callback (GTK_WIDGET (self), scroll_to_heading, NULL, NULL);
  for (GtkWidget *row = gtk_widget_get_first_child (GTK_WIDGET (self->contents)); row != NULL;
       row = gtk_widget_get_next_sibling (row))
    if (g_str_equal (gtk_widget_get_name (gtk_list_box_row_get_child (GTK_LIST_BOX_ROW (row))), name))
      gtk_list_box_select_row (self->contents, GTK_LIST_BOX_ROW (row));
}

/* Links within the manual are "manual:PAGE#SECTION". The desktop opens all others. */
static gboolean
follow_link (CspHelpWindow *self, const char *link)
{
  if (!g_str_has_prefix (link, LINK_SCHEME))
    return FALSE;

  g_auto (GStrv) parts = g_strsplit (link + strlen (LINK_SCHEME), "#", 2);

  /* The label is still handling its click, so its page must outlive this call. */
  g_set_object (&self->former_page, adw_clamp_get_child (self->clamp));
  show_page (self, parts[0], parts[1]);
  return TRUE;
}

static void
on_row_activated (CspHelpWindow *self, GtkListBoxRow *row)
{
  show_page (self, gtk_widget_get_name (gtk_list_box_row_get_child (row)), NULL);
}

static void
csp_help_window_finalize (GObject *object)
{
  g_free (CSP_HELP_WINDOW (object)->folder);
  g_clear_object (&CSP_HELP_WINDOW (object)->former_page);
  G_OBJECT_CLASS (csp_help_window_parent_class)->finalize (object);
}

static void
csp_help_window_class_init (CspHelpWindowClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = csp_help_window_finalize;
  gtk_widget_class_set_template_from_resource (widget_class, CSP_RESOURCE ("help-window.ui"));
  gtk_widget_class_bind_template_child (widget_class, CspHelpWindow, contents);
  gtk_widget_class_bind_template_child (widget_class, CspHelpWindow, scroller);
  gtk_widget_class_bind_template_child (widget_class, CspHelpWindow, clamp);
  gtk_widget_class_bind_template_callback (widget_class, on_row_activated);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

/* The contents are pairs of a page's name and its title. */
static void
csp_help_window_init (CspHelpWindow *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->folder = csp_find_built_data ("manual");

  g_autoptr (GtkBuilder) builder = load (self, "contents");
  GtkStringList *pages = builder != NULL ? GTK_STRING_LIST (gtk_builder_get_object (builder, "pages")) : NULL;

  for (guint i = 0; pages != NULL && gtk_string_list_get_string (pages, i) != NULL; i += 2)
    gtk_list_box_append (self->contents, g_object_new (GTK_TYPE_LABEL, "name", gtk_string_list_get_string (pages, i),
                                                       "label", gtk_string_list_get_string (pages, i + 1), "xalign",
                                                       0.0, "ellipsize", PANGO_ELLIPSIZE_END, NULL));
  show_page (self, FIRST_PAGE, NULL);
}

void
csp_help_window_present (GtkApplication *application)
{
  const GList *item = gtk_application_get_windows (application);

  while (item != NULL && !CSP_IS_HELP_WINDOW (item->data))
    item = item->next;
  gtk_window_present (item != NULL ? item->data
                                   : g_object_new (CSP_TYPE_HELP_WINDOW, "application", application, NULL));
}
