/* Tells quickly whether points lie in a region of many corners. Immutable. */
#pragma once

#include "csp-region.h"

typedef struct _CspRegionIndex CspRegionIndex;

/* Borrows @region. */
CspRegionIndex *csp_region_index_new (const CspRegion *region);
void csp_region_index_free (CspRegionIndex *index);

/* The same answer as csp_region_contains(). */
gboolean csp_region_index_contains (const CspRegionIndex *index, CspXY at);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspRegionIndex, csp_region_index_free)
