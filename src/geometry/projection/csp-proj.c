#include "csp-proj.h"

PJ_CONTEXT *
csp_proj_new_context (void)
{
  PJ_CONTEXT *context = proj_context_create ();

  proj_log_level (context, PJ_LOG_NONE);
  proj_context_set_enable_network (context, FALSE);
  return context;
}

/* The system within one that is bound to a datum shift. */
static PJ_TYPE
base_type (PJ_CONTEXT *context, const PJ *system)
{
  if (proj_get_type (system) != PJ_TYPE_BOUND_CRS)
    return proj_get_type (system);

  PJ *base = proj_get_source_crs (context, system);
  PJ_TYPE type = proj_get_type (base);
  proj_destroy (base);
  return type;
}

static gboolean
is_geographic (PJ_TYPE type)
{
  return type == PJ_TYPE_GEOGRAPHIC_2D_CRS || type == PJ_TYPE_GEOGRAPHIC_3D_CRS;
}

PJ *
csp_proj_create_crs (PJ_CONTEXT *context, const char *crs, GError **error)
{
  g_autofree char *definition = csp_crs_dup_definition (crs);
  /* PROJ would take a bare word for the first system whose name holds it. */
  PJ *system = strpbrk (definition, ":=[") != NULL ? proj_create (context, definition) : NULL;

  if (system == NULL)
    {
      csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” is not a known coordinate system, such as EPSG:2154"), crs);
      return NULL;
    }
  if (proj_get_type (system) == PJ_TYPE_COMPOUND_CRS)
    {
      PJ *compound = system;

      system = proj_crs_get_sub_crs (context, compound, 0);
      proj_destroy (compound);
    }

  PJ_TYPE type = base_type (context, system);
  if (type == PJ_TYPE_PROJECTED_CRS || is_geographic (type))
    return system;
  proj_destroy (system);
  csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” is not a system for positions on a map"), crs);
  return NULL;
}

CspCrsKind
csp_proj_crs_kind (PJ_CONTEXT *context, const PJ *system)
{
  PJ *base = proj_get_type (system) == PJ_TYPE_BOUND_CRS ? proj_get_source_crs (context, system) : NULL;
  PJ *axes = proj_crs_get_coordinate_system (context, base != NULL ? base : system);
  gdouble unit = 0; /* in metres or radians */

  proj_cs_get_axis_info (context, axes, 0, NULL, NULL, NULL, &unit, NULL, NULL, NULL);
  proj_destroy (axes);
  proj_destroy (base);
  if (is_geographic (base_type (context, system)))
    return G_APPROX_VALUE (unit, CSP_RADIANS_PER_DEGREE, 1e-9) ? CSP_CRS_DEGREES : CSP_CRS_OTHER_UNIT;
  return unit == 1 ? CSP_CRS_METRES : CSP_CRS_OTHER_UNIT;
}
