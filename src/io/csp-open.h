/* The one way from a file to something to work on. */
#pragma once

#include "csp-import.h"

/* Opens a project or any site list. @options, which may be NULL, apply to site lists. Unless it is NULL, @report
 * receives the account of a site list, also on failure if the file held a table, and NULL for a project.
 * CSP_ERROR_AMBIGUOUS means that an option would settle it. Any thread may call this. */
CspProject *csp_open (const char *path, const CspImportOptions *options, CspImport **report, GError **error);
