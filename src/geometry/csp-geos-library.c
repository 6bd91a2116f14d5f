#include "csp-geos-library.h"

#include <gmodule.h>

#define LOOK_UP(name) look_up (module, "GEOS" #name "_r", (gpointer *) &geos->name);

static void
look_up (GModule *module, const char *name, gpointer *function)
{
  if (module == NULL || !g_module_symbol (module, name, function))
    g_error ("%s", g_module_error ());
}

CspGeos *
csp_geos_new (void)
{
  GModule *module = g_module_open (CSP_GEOS_SONAME, G_MODULE_BIND_LAZY | G_MODULE_BIND_LOCAL);
  CspGeos *geos = g_new (CspGeos, 1);
  GEOSContextHandle_t (*start) (void) = NULL;

  look_up (module, "GEOS_init_r", (gpointer *) &start);
  look_up (module, "GEOS_finish_r", (gpointer *) &geos->finish);
  CSP_GEOS_FUNCTIONS (LOOK_UP)
  g_module_make_resident (module);
  geos->context = start ();
  return geos;
}

void
csp_geos_free (CspGeos *geos)
{
  geos->finish (geos->context);
  g_free (geos);
}
