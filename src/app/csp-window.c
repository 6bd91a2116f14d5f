#include "csp-window.h"

struct _CspWindow
{
  AdwApplicationWindow parent_instance;
  CspDocument *document;
};

G_DEFINE_FINAL_TYPE (CspWindow, csp_window, ADW_TYPE_APPLICATION_WINDOW)

static void
csp_window_dispose (GObject *object)
{
  g_clear_object (&CSP_WINDOW (object)->document);
  G_OBJECT_CLASS (csp_window_parent_class)->dispose (object);
}

static void
csp_window_class_init (CspWindowClass *klass)
{
  G_OBJECT_CLASS (klass)->dispose = csp_window_dispose;
}

static void
csp_window_init (CspWindow *self)
{
  self->document = csp_document_new ();
  adw_application_window_set_content (ADW_APPLICATION_WINDOW (self), adw_toast_overlay_new ());
}

CspWindow *
csp_window_new (GtkApplication *application)
{
  return g_object_new (CSP_TYPE_WINDOW, "application", application, NULL);
}

CspDocument *
csp_window_get_document (CspWindow *self)
{
  return self->document;
}
