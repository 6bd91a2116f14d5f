/* `methods`: the registry, with the options that --set takes. */
#include "csp-cli.h"
#include "csp-help.h"
#include "csp-registry.h"

static void
report_option (CspJson *json, const CspOption *option)
{
  g_autofree char *initial = csp_option_format (option, option->initial);

  csp_json_begin_object (json, NULL);
  csp_json_add_string (json, "name", option->name);
  csp_json_add_string (json, "default", initial);
  if (option->kind == CSP_OPTION_INTEGER || option->kind == CSP_OPTION_REAL)
    {
      csp_json_add_number (json, "min", option->min);
      csp_json_add_number (json, "max", option->max);
    }
  else
    {
      guint n_values = 2;

      while (option->kind == CSP_OPTION_CHOICE && option->choices[n_values].name != NULL)
        n_values++;
      csp_json_begin_array (json, "values");
      for (guint value = 0; value < n_values; value++)
        {
          g_autofree char *text = csp_option_format (option, value);

          csp_json_add_string (json, NULL, text);
        }
      csp_json_end (json);
    }
  csp_json_add_string (json, "help", option->help);
  csp_json_end (json);
}

/* JSON is for scripts, so its texts stay untranslated. */
static void
report_method (CspJson *json, const CspMethod *method)
{
  csp_json_begin_object (json, NULL);
  csp_json_add_string (json, "name", method->name);
  csp_json_add_string (json, "summary", method->summary);
  csp_json_add_boolean (json, "networks", (method->traits & CSP_METHOD_SCENES) != 0);
  csp_json_add_boolean (json, "partial_coverage", (method->traits & CSP_METHOD_PARTIAL) != 0);
  csp_json_add_boolean (json, "constraint_problems", (method->traits & CSP_METHOD_CONSTRAINTS) != 0);
  csp_json_begin_array (json, "options");
  for (const CspOption *option = method->options; option->name != NULL; option++)
    report_option (json, option);
  csp_json_end (json);
  csp_json_end (json);
}

static void
print_method (CspCli *cli, const CspMethod *method)
{
  csp_cli_say (cli, "%s", method->name);
  csp_help_print_paragraph (_ (method->summary));
  for (const CspOption *option = method->options; option->name != NULL; option++)
    {
      g_autofree char *text = csp_help_describe_option (option);

      csp_help_print_entry (option->name, text);
    }
  csp_cli_say (cli, "%s", "");
}

static CspExit
run (CspCli *cli, GError **error)
{
  const CspMethod *only = NULL;

  if (cli->operands->len > 0)
    {
      only = csp_methods_find (cli->operands->pdata[0], error);
      if (only == NULL)
        return CSP_EXIT_FAILED;
    }
  csp_json_begin_array (cli->report, "methods");
  for (const CspMethod *const *method = csp_methods_list (); *method != NULL; method++)
    {
      if (only != NULL && *method != only)
        continue;
      if (cli->json)
        report_method (cli->report, *method);
      else
        print_method (cli, *method);
    }
  csp_json_end (cli->report);
  csp_cli_say (cli, "%s", _ ("Choose a method with --method NAME, and its options with --set NAME=VALUE."));
  return CSP_EXIT_DONE;
}

const CspCommand csp_methods_command = {
  .name = "methods",
  .operands = "[NAME]",
  .max_operands = 1,
  .summary = N_ ("Lists the methods and their options."),
  .run = run,
};
