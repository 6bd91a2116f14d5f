#include "csp-module.h"

#include "csp-config.h"

/* The module in the build tree in whose @branch the @program lies, or NULL. */
static char *
find_in_build_tree (const char *program, const char *branch, const char *folder, const char *file)
{
  const char *end = g_strrstr (program, branch);
  g_autofree char *tree = end != NULL ? g_strndup (program, end - program) : NULL;

  return tree != NULL ? g_build_filename (tree, "src", folder, file, NULL) : NULL;
}

/* A program takes the module that was built or installed along with it, even if both have been moved since. */
static char *
find_module (const char *folder, const char *file)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  char *found = NULL;

  if (program != NULL)
    {
      g_autofree char *beside = g_path_get_dirname (program);
      char *places[] = { g_build_filename (beside, "..", CSP_PKGLIBDIR_IN_PREFIX, file, NULL),
                         find_in_build_tree (program, "/src/", folder, file),
                         find_in_build_tree (program, "/tests/", folder, file) };

      for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
        if (found == NULL && places[i] != NULL && g_file_test (places[i], G_FILE_TEST_IS_REGULAR))
          found = places[i];
        else
          g_free (places[i]);
    }
  return found != NULL ? found : g_build_filename (CSP_PKGLIBDIR, file, NULL);
}

gpointer
csp_module_look_up (const char *folder, const char *file, const char *symbol)
{
  g_autofree char *path = find_module (folder, file);
  GModule *module = g_module_open (path, G_MODULE_BIND_LAZY | G_MODULE_BIND_LOCAL);
  gpointer address = NULL;

  if (module != NULL && g_module_symbol (module, symbol, &address))
    g_module_make_resident (module);
  return address;
}
