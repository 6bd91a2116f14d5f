#include "csp-cli-files.h"

#include "csp-arguments.h"
#include "csp-file-guard.h"
#include "csp-file.h"
#include "csp-project-file.h"

static gboolean
is_same_project (const char *input, const char *output)
{
  return csp_file_has_extension (input, CSP_PROJECT_EXTENSION) && csp_file_has_extension (output, CSP_PROJECT_EXTENSION)
         && csp_file_is_same (input, output);
}

/* Whether the -o @output is an input that the command reads whole and writes again. */
static gboolean
is_brought_up_to_date (const CspCli *cli, const char *output)
{
  const char *operand = cli->operands->len > 0 ? cli->operands->pdata[0] : "", *plan = csp_cli_get (cli, "plan");

  if (csp_file_is_same (operand, output))
    return is_same_project (operand, output);
  if (plan == NULL || !g_str_equal (cli->command->name, "solve"))
    return FALSE;
  return is_same_project (plan, output)
         || (csp_file_has_any_extension (plan, ".csv .txt") && csp_file_has_any_extension (output, ".csv .txt")
             && csp_file_is_same (plan, output));
}

static const char *const *
list_paths (const CspCli *cli, const CspFlag *flag, CspFlagKind kind)
{
  static const char *const none[] = { NULL };
  const char *const *paths = flag->kind == kind ? csp_cli_get_all (cli, flag->name) : NULL;

  return paths != NULL ? paths : none;
}

gboolean
csp_cli_check_files (const CspCli *cli, const CspProject *project, GError **error)
{
  g_autoptr (GArray) arguments = csp_arguments_list (cli->command);
  g_autoptr (CspFileGuard) guard = csp_file_guard_new ();

  for (guint i = 0; i < cli->operands->len; i++)
    csp_file_guard_protect (guard, cli->operands->pdata[i]);
  if (project != NULL)
    csp_file_guard_protect_project (guard, project);
  for (guint i = 0; i < arguments->len; i++)
    {
      const CspFlag *flag = &g_array_index (arguments, CspArgument, i).flag;

      for (const char *const *path = list_paths (cli, flag, CSP_FLAG_INPUT); *path != NULL; path++)
        csp_file_guard_protect (guard, *path);
    }
  for (guint i = 0; i < arguments->len; i++)
    {
      const CspFlag *flag = &g_array_index (arguments, CspArgument, i).flag;

      for (const char *const *path = list_paths (cli, flag, CSP_FLAG_OUTPUT); *path != NULL; path++)
        if (!(g_str_equal (flag->name, "output") && is_brought_up_to_date (cli, *path))
            && !csp_file_guard_claim (guard, *path, error))
          return FALSE;
    }
  return TRUE;
}
