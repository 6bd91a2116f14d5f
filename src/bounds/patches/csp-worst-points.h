/* The points at which the refuters count interference. The patch must be of a scene. */
#pragma once

#include "csp-patch.h"

/* A point and what it hears. All loads are rounded down. */
typedef struct
{
  CspXY at;
  gfloat noise;
  gfloat loads[]; /* by site, from the same channel */
} CspPatchPoint;

/* The caller frees it. */
CspPatchPoint *csp_patch_hear (const CspPatch *patch, const CspPoint *point, CspBudget *budget);

/* The points (of CspPatchPoint) of the cell of @site at which one of the first @n_sites is at its worst, those of the
 * loudest first. It looks at some dozens of the outermost points. */
GPtrArray *csp_patch_list_worst_points (const CspPatch *patch, guint n_sites, guint site, CspBudget *budget);
