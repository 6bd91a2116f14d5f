#include "csp-application.h"
#include "csp-config.h"

#include <glib/gi18n.h>
#include <locale.h>

int
main (int argc, char **argv)
{
  const char *uninstalled = g_getenv ("CELLSPAN_LOCALEDIR");
  g_autoptr (CspApplication) application = NULL;

  setlocale (LC_ALL, "");
  bindtextdomain (GETTEXT_PACKAGE, uninstalled != NULL ? uninstalled : CSP_LOCALEDIR);
  bind_textdomain_codeset (GETTEXT_PACKAGE, "UTF-8");
  textdomain (GETTEXT_PACKAGE);
  application = csp_application_new ();
  return g_application_run (G_APPLICATION (application), argc, argv);
}
