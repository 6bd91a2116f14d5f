/* Cellspan's own modules, which hold whatever needs a library that is slow to load. */
#pragma once

#include <gmodule.h>

/* The address of @symbol in the module @file, which is built in @folder of src/. The module stays loaded. On failure
 * this returns NULL, and g_module_error() tells why. */
gpointer csp_module_look_up (const char *folder, const char *file, const char *symbol);

/* The path of a file or folder that the build makes in data/, there or where it is installed. The caller frees it. */
char *csp_find_built_data (const char *name);
