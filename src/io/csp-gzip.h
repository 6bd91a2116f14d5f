/* Files that may be compressed with gzip, unpacked by GIO. */
#pragma once

#include "csp-error.h"

#define CSP_GZIP_EXTENSION ".gz"

/* As csp_file_read(), but a compressed file is unpacked, and must then be within @max_bytes too. */
GBytes *csp_gzip_read (const char *path, gsize max_bytes, GError **error);

/* Fails as that would, without keeping what it unpacks. */
gboolean csp_gzip_check (const char *path, gsize max_bytes, GError **error);

/* Up to @max_bytes from the start of a regular file, unpacked and followed by a NUL. Empty if it cannot be read. */
GBytes *csp_gzip_read_start (const char *path, gsize max_bytes);

/* @path without the extension of gzip, if it has that. The caller frees it. */
char *csp_gzip_dup_inner_name (const char *path);
