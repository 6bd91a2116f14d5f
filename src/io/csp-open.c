#include "csp-open.h"

#include "csp-file-kind.h"
#include "csp-project-file.h"

CspProject *
csp_open (const char *path, const CspImportOptions *options, CspImport **report, GError **error)
{
  if (report != NULL)
    *report = NULL;
  if (csp_file_kind (path) == CSP_FILE_PROJECT)
    return csp_project_read (path, error);

  g_autoptr (CspTable) table = csp_table_read (path, options != NULL ? &options->table : NULL, error);
  if (table == NULL)
    return NULL;

  g_autoptr (CspImport) import = csp_import_new (table, options);
  CspProject *project = import->error == NULL ? csp_project_ref (import->project) : NULL;
  if (import->error != NULL)
    g_propagate_error (error, g_error_copy (import->error));
  if (report != NULL)
    *report = g_steal_pointer (&import);
  return project;
}
