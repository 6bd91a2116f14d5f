/* Limits that site lists and projects share. All limits are listed in docs/limits.md. */
#pragma once

#define CSP_MAX_CARRIERS 1000000
#define CSP_MAX_ANTENNAS 10000 /* different ones */
