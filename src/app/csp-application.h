/* The running program: its windows, and what they have in common. */
#pragma once

#include <adwaita.h>

#define CSP_TYPE_APPLICATION (csp_application_get_type ())
G_DECLARE_FINAL_TYPE (CspApplication, csp_application, CSP, APPLICATION, AdwApplication)

CspApplication *csp_application_new (void);
