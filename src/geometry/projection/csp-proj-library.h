/* PROJ, loaded on first use: linking it would add some 20 ms to every start, also for networks that need no map.
 * Private to this folder. */
#pragma once

#include "csp-crs.h"

#include <proj.h>

/* clang-format off */
#define CSP_PROJ_FUNCTIONS(X) \
  X (context_create) X (context_destroy) X (context_set_enable_network) X (log_level) X (create) X (destroy) \
  X (get_type) X (get_name) X (get_source_crs) X (get_area_of_use) X (crs_get_sub_crs) X (crs_get_coordinate_system) \
  X (cs_get_axis_info) X (create_crs_to_crs_from_pj) X (normalize_for_visualization) X (trans)
/* clang-format on */

#define CSP_PROJ_MEMBER(name) __typeof__ (&proj_##name) name; /* NOLINT(bugprone-macro-parentheses) */

/* The functions without their prefix, and a context that is silent and stays off the network. */
typedef struct
{
  CSP_PROJ_FUNCTIONS (CSP_PROJ_MEMBER)
  PJ_CONTEXT *context;
} CspProj;

CspProj *csp_proj_new (GError **error);
void csp_proj_free (CspProj *proj);

/* The horizontal part of the system called @crs. It must be geographic or projected. */
PJ *csp_proj_create_crs (CspProj *proj, const char *crs, GError **error);

/* Of a system from csp_proj_create_crs(). */
CspCrsKind csp_proj_crs_kind (CspProj *proj, const PJ *system);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspProj, csp_proj_free)
