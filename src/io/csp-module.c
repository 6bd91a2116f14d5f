#include "csp-module.h"

#include "csp-config.h"

/* The file in the build tree in whose @branch the @program lies, or NULL. */
static char *
find_in_build_tree (const char *program, const char *branch, const char *folder, const char *file)
{
  const char *end = g_strrstr (program, branch);
  g_autofree char *tree = end != NULL ? g_strndup (program, end - program) : NULL;

  return tree != NULL ? g_build_filename (tree, folder, file, NULL) : NULL;
}

/* A program takes the file that was built or installed along with it, even if both have been moved since. */
static char *
find_own_file (const char *folder, const char *in_prefix, const char *installed, const char *file)
{
  g_autofree char *program = g_file_read_link ("/proc/self/exe", NULL);
  char *found = NULL;

  if (program != NULL)
    {
      g_autofree char *beside = g_path_get_dirname (program);
      char *places[] = { g_build_filename (beside, "..", in_prefix, file, NULL),
                         find_in_build_tree (program, "/src/", folder, file),
                         find_in_build_tree (program, "/tests/", folder, file) };

      for (gsize i = 0; i < G_N_ELEMENTS (places); i++)
        if (found == NULL && places[i] != NULL && g_file_test (places[i], G_FILE_TEST_EXISTS))
          found = places[i];
        else
          g_free (places[i]);
    }
  return found != NULL ? found : g_build_filename (installed, file, NULL);
}

char *
csp_find_built_data (const char *name)
{
  return find_own_file ("data", CSP_PKGDATADIR_IN_PREFIX, CSP_PKGDATADIR, name);
}

gpointer
csp_module_look_up (const char *folder, const char *file, const char *symbol)
{
  g_autofree char *built_in = g_build_filename ("src", folder, NULL);
  g_autofree char *path = find_own_file (built_in, CSP_PKGLIBDIR_IN_PREFIX, CSP_PKGLIBDIR, file);
  GModule *module = g_module_open (path, G_MODULE_BIND_LAZY | G_MODULE_BIND_LOCAL);
  gpointer address = NULL;

  if (module != NULL && g_module_symbol (module, symbol, &address))
    g_module_make_resident (module);
  return address;
}
