#include "csp-proj-library.h"

#include <gmodule.h>

#define LOOK_UP(name) found &= g_module_symbol (module, "proj_" #name, (gpointer *) &proj->name);

static gboolean
load (CspProj *proj)
{
  GModule *module = g_module_open (CSP_PROJ_SONAME, G_MODULE_BIND_LAZY | G_MODULE_BIND_LOCAL);
  gboolean found = TRUE;

  if (module == NULL)
    return FALSE;
  g_module_make_resident (module);
  CSP_PROJ_FUNCTIONS (LOOK_UP)
  return found;
}

CspProj *
csp_proj_new (GError **error)
{
  g_autofree CspProj *proj = g_new0 (CspProj, 1);

  if (!load (proj))
    {
      csp_fail (error, CSP_ERROR_UNSUPPORTED, _ ("map coordinates need the PROJ library (%s), which cannot be loaded"),
                CSP_PROJ_SONAME);
      return NULL;
    }
  proj->context = proj->context_create ();
  proj->log_level (proj->context, PJ_LOG_NONE);
  proj->context_set_enable_network (proj->context, FALSE);
  return g_steal_pointer (&proj);
}

void
csp_proj_free (CspProj *proj)
{
  proj->context_destroy (proj->context);
  g_free (proj);
}

/* The system within one that is bound to a datum shift. */
static PJ_TYPE
base_type (CspProj *proj, const PJ *system)
{
  if (proj->get_type (system) != PJ_TYPE_BOUND_CRS)
    return proj->get_type (system);

  PJ *base = proj->get_source_crs (proj->context, system);
  PJ_TYPE type = proj->get_type (base);
  proj->destroy (base);
  return type;
}

static gboolean
is_geographic (PJ_TYPE type)
{
  return type == PJ_TYPE_GEOGRAPHIC_2D_CRS || type == PJ_TYPE_GEOGRAPHIC_3D_CRS;
}

PJ *
csp_proj_create_crs (CspProj *proj, const char *crs, GError **error)
{
  g_autofree char *definition = csp_crs_dup_definition (crs);
  /* PROJ would take a bare word for the first system whose name holds it. */
  PJ *system = strpbrk (definition, ":=[") != NULL ? proj->create (proj->context, definition) : NULL;

  if (system == NULL)
    {
      csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” is not a known coordinate system, such as EPSG:2154"), crs);
      return NULL;
    }
  if (proj->get_type (system) == PJ_TYPE_COMPOUND_CRS)
    {
      PJ *compound = system;

      system = proj->crs_get_sub_crs (proj->context, compound, 0);
      proj->destroy (compound);
    }

  PJ_TYPE type = base_type (proj, system);
  if (type == PJ_TYPE_PROJECTED_CRS || is_geographic (type))
    return system;
  proj->destroy (system);
  csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” is not a system for positions on a map"), crs);
  return NULL;
}

CspCrsKind
csp_proj_crs_kind (CspProj *proj, const PJ *system)
{
  PJ *base = proj->get_type (system) == PJ_TYPE_BOUND_CRS ? proj->get_source_crs (proj->context, system) : NULL;
  PJ *axes = proj->crs_get_coordinate_system (proj->context, base != NULL ? base : system);
  gdouble unit = 0; /* in metres or radians */

  proj->cs_get_axis_info (proj->context, axes, 0, NULL, NULL, NULL, &unit, NULL, NULL, NULL);
  proj->destroy (axes);
  proj->destroy (base);
  if (is_geographic (base_type (proj, system)))
    return G_APPROX_VALUE (unit, CSP_RADIANS_PER_DEGREE, 1e-9) ? CSP_CRS_DEGREES : CSP_CRS_OTHER_UNIT;
  return unit == 1 ? CSP_CRS_METRES : CSP_CRS_OTHER_UNIT;
}
