/* Clean site lists: id,x,y or id,lat,lon, and a column for each detail that some transmitter has. */
#pragma once

#include "csp-network.h"
#include "csp-plan.h"

/* @plan, which may be NULL, becomes a channel column. */
gboolean csp_site_list_write (const char *path, const CspNetwork *network, const CspPlan *plan, GError **error);
