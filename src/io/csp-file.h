/* Whole files, read within a limit and written atomically. Errors name the file and the cause. */
#pragma once

#include "csp-error.h"

/* Refuses a file of more than @max_bytes without reading it. The data is followed by a NUL that is not counted. */
GBytes *csp_file_read (const char *path, gsize max_bytes, GError **error);

/* Replaces @path, or what it links to, in one step: on any failure the old file stays whole. */
gboolean csp_file_write (const char *path, gconstpointer data, gsize size, GError **error);

/* Fails if csp_file_write() clearly would, so that long work need not be done first. It leaves nothing behind. */
gboolean csp_file_check_writable (const char *path, GError **error);

/* Whether @path ends in @extension, such as ".csv", in any case. */
gboolean csp_file_has_extension (const char *path, const char *extension);

/* The name of @path as it is shown, without its folder and its extension. The caller frees it. */
char *csp_file_dup_stem (const char *path);

/* Whether @path ends in one of @extensions, which are split by spaces. */
gboolean csp_file_has_any_extension (const char *path, const char *extensions);

/* @path with @extension, such as ".png", in place of its own. */
char *csp_file_replace_extension (const char *path, const char *extension);

/* A text that is equal for all paths that lead to one file or folder, or would once it is written. NULL for a device or
 * a pipe, which writing does not replace. */
char *csp_file_dup_identity (const char *path);

/* Whether both paths have one identity. */
gboolean csp_file_is_same (const char *a, const char *b);

/* @word as it is typed into a shell: in quotes only if it needs them. */
char *csp_file_quote (const char *word);
