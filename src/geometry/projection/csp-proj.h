/* What the files of this folder share in using PROJ. */
#pragma once

#include "csp-crs.h"

#include <proj.h>

/* A context for one thread at a time. It logs nothing and stays off the network. */
PJ_CONTEXT *csp_proj_new_context (void);

/* The horizontal part of the system called @crs. It must be geographic or projected. */
PJ *csp_proj_create_crs (PJ_CONTEXT *context, const char *crs, GError **error);

/* The units of a system from csp_proj_create_crs(). */
CspCrsKind csp_proj_crs_kind (PJ_CONTEXT *context, const PJ *system);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (PJ_CONTEXT, proj_context_destroy)
