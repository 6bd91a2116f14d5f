/* The project file: versioned JSON, described in docs/file-formats.md. */
#pragma once

#include "csp-project.h"

#define CSP_PROJECT_EXTENSION ".cellspan"
#define CSP_PROJECT_VERSION 2

/* A file of a newer version fails with CSP_ERROR_UNSUPPORTED. Rasters are read from the files that it names. */
CspProject *csp_project_read (const char *path, GError **error);

/* The same for text in memory; @path is for messages and for finding those files. */
CspProject *csp_project_parse (GBytes *bytes, const char *path, GError **error);

/* Atomically, and never over a file of a newer version. Reading it gives @project again, exactly. */
gboolean csp_project_write (const char *path, const CspProject *project, GError **error);

/* The text that csp_project_write() would store at @path. Equal projects give equal text. */
char *csp_project_format (const CspProject *project, const char *path);

/* Fails if csp_project_write() clearly would. */
gboolean csp_project_check_writable (const char *path, GError **error);
