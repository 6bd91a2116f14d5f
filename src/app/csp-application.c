#include "csp-application.h"

#include "csp-config.h"
#include "csp-window.h"

struct _CspApplication
{
  AdwApplication parent_instance;
};

G_DEFINE_FINAL_TYPE (CspApplication, csp_application, ADW_TYPE_APPLICATION)

static void
csp_application_activate (GApplication *application)
{
  gtk_window_present (GTK_WINDOW (csp_window_new (GTK_APPLICATION (application))));
}

static void
csp_application_class_init (CspApplicationClass *klass)
{
  G_APPLICATION_CLASS (klass)->activate = csp_application_activate;
}

static void
csp_application_init (G_GNUC_UNUSED CspApplication *self)
{
}

CspApplication *
csp_application_new (void)
{
  return g_object_new (CSP_TYPE_APPLICATION, "application-id", CSP_APPLICATION_ID, NULL);
}
