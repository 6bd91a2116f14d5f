/* The profile of a path: its ground, sea and clutter, the direct ray and the first Fresnel zone. */
#pragma once

#include "csp-chart.h"
#include "csp-path-account.h"

/* The ground is raised by the Earth's curve, so that the ray is straight. @title may be NULL. */
CspChart *csp_profile_chart_new (const CspPathAccount *account, const char *title);
