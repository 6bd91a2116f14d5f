#include "csp-arguments.h"

#include "csp-file.h"
#include "csp-registry.h"

#define MAX_THREADS 1024

static const CspOption common_options[] = {
  { "threads", N_ ("Threads"), N_ ("Threads to use; 0 is one for each core"), CSP_OPTION_INTEGER,
    G_STRUCT_OFFSET (CspWorkers, threads), .max = MAX_THREADS },
  { 0 },
};

static const CspFlag common_flags[] = {
  { "json", CSP_FLAG_SWITCH, .help = N_ ("Print one JSON object on standard output, and nothing else there") },
  { "help", CSP_FLAG_SWITCH, .help = N_ ("Show the options and exit") },
  { 0 },
};

static const CspFlagGroup common_group = { N_ ("General options"), common_options, common_flags };

static CspFlag
flag_of_option (const CspOption *option)
{
  static const char *const value_names[] = {
    [CSP_OPTION_INTEGER] = "N",
    [CSP_OPTION_REAL] = "NUMBER",
    [CSP_OPTION_CHOICE] = "NAME",
  };

  return (CspFlag){ option->name, option->kind == CSP_OPTION_SWITCH ? CSP_FLAG_SWITCH : CSP_FLAG_TEXT,
                    value_names[option->kind], .help = option->help };
}

static void
append_group (GArray *arguments, const CspFlagGroup *group)
{
  for (const CspOption *option = group->options; option != NULL && option->name != NULL; option++)
    g_array_append_vals (arguments, &(CspArgument){ group, flag_of_option (option), option }, 1);
  for (const CspFlag *flag = group->flags; flag != NULL && flag->name != NULL; flag++)
    g_array_append_vals (arguments, &(CspArgument){ group, *flag, NULL }, 1);
}

GArray *
csp_arguments_list (const CspCommand *command)
{
  GArray *arguments = g_array_new (FALSE, FALSE, sizeof (CspArgument));

  for (const CspFlagGroup *const *group = command->groups; group != NULL && *group != NULL; group++)
    append_group (arguments, *group);
  append_group (arguments, &common_group);
  return arguments;
}

char
csp_argument_letter (const CspArgument *argument)
{
  const char *name = argument->flag.name;

  return g_str_equal (name, "output") || g_str_equal (name, "help") ? name[0] : '\0';
}

char *
csp_argument_choices (const CspArgument *argument)
{
  g_autoptr (GString) words = g_string_new (NULL);

  if (argument->flag.kind == CSP_FLAG_METHOD)
    for (const CspMethod *const *method = csp_methods_list (); *method != NULL; method++)
      g_string_append_printf (words, " %s", (*method)->name);
  else if (argument->option != NULL && argument->option->kind == CSP_OPTION_CHOICE)
    for (const CspChoice *choice = argument->option->choices; choice->name != NULL; choice++)
      g_string_append_printf (words, " %s", choice->name);
  return words->len > 0 ? g_strdup (words->str + 1) : NULL;
}

/* @spelling is "--name" or "-o". */
static const CspArgument *
find_argument (const GArray *arguments, const char *spelling)
{
  for (guint i = 0; i < arguments->len; i++)
    {
      const CspArgument *argument = &g_array_index (arguments, CspArgument, i);

      if (spelling[1] == '-' ? g_str_equal (spelling + 2, argument->flag.name)
                             : strlen (spelling) == 2 && spelling[1] == csp_argument_letter (argument))
        return argument;
    }
  return NULL;
}

typedef struct
{
  CspCli *cli;
  const GArray *arguments;
} Parsing;

/* Receives every option from GOptionContext. A switch comes with a value too: see spell_out_switch(). */
static gboolean
take_option (const char *spelling, const char *value, gpointer data, GError **error)
{
  const Parsing *parsing = data;
  const CspArgument *argument = find_argument (parsing->arguments, spelling);
  GPtrArray *values = g_hash_table_lookup (parsing->cli->values, argument->flag.name);
  g_autofree char *next_option = g_strndup (value, strcspn (value, "="));
  gdouble number = 0;

  if (argument->flag.kind == CSP_FLAG_SWITCH && argument->option == NULL && !g_str_equal (value, "on"))
    return csp_fail (error, CSP_ERROR_OPTION, _ ("%s takes no value"), spelling);
  /* In "-o --json", the file name has been forgotten. */
  if (g_str_has_prefix (value, "--") && find_argument (parsing->arguments, next_option) != NULL)
    return csp_fail (error, CSP_ERROR_OPTION, _ ("%s needs a value"), spelling);
  if (argument->option != NULL && !csp_option_parse (argument->option, value, &number, error))
    return FALSE;
  if (values == NULL)
    {
      values = g_ptr_array_new_null_terminated (1, g_free, TRUE);
      g_hash_table_insert (parsing->cli->values, (gpointer) argument->flag.name, values);
    }
  g_ptr_array_add (values, g_strdup (value));
  return TRUE;
}

/* Values are taken as file names, which GLib passes on byte for byte in any locale. */
static GOptionContext *
create_context (Parsing *parsing)
{
  GOptionContext *context = g_option_context_new (NULL);
  GOptionGroup *group = g_option_group_new (NULL, NULL, NULL, parsing, NULL);

  for (guint i = 0; i < parsing->arguments->len; i++)
    {
      const CspArgument *argument = &g_array_index (parsing->arguments, CspArgument, i);
      GOptionEntry entries[] = { { .long_name = argument->flag.name,
                                   .short_name = csp_argument_letter (argument),
                                   .flags = G_OPTION_FLAG_FILENAME,
                                   .arg = G_OPTION_ARG_CALLBACK,
                                   .arg_data = G_GNUC_EXTENSION (gpointer) take_option },
                                 G_OPTION_ENTRY_NULL };

      g_option_group_add_entries (group, entries);
    }
  g_option_context_set_main_group (context, group);
  g_option_context_set_help_enabled (context, FALSE);
  g_option_context_set_ignore_unknown_options (context, TRUE);
  return context;
}

static gboolean
is_option (const char *word)
{
  return word[0] == '-' && word[1] != '\0';
}

/* GOptionContext has no option that takes "--noise=off" and yet leaves the word after a bare "--noise" alone. So a
 * bare switch is handed to it as "--noise=on". */
static char *
spell_out_switch (const GArray *arguments, const char *word)
{
  const CspArgument *argument = is_option (word) ? find_argument (arguments, word) : NULL;

  return argument != NULL && argument->flag.kind == CSP_FLAG_SWITCH ? g_strdup_printf ("--%s=on", argument->flag.name)
                                                                    : g_strdup (word);
}

gboolean
csp_arguments_parse (CspCli *cli, char **words, GError **error)
{
  g_autoptr (GArray) arguments = csp_arguments_list (cli->command);
  Parsing parsing = { cli, arguments };
  g_autoptr (GOptionContext) context = create_context (&parsing);
  g_autoptr (GStrvBuilder) builder = g_strv_builder_new ();
  g_autoptr (GError) failure = NULL;
  char **end = words;

  g_strv_builder_add (builder, "cellspan-cli");
  for (; *end != NULL && !g_str_equal (*end, "--"); end++)
    {
      g_autofree char *word = spell_out_switch (arguments, *end);

      g_strv_builder_add (builder, word);
    }

  g_auto (GStrv) rest = g_strv_builder_end (builder);
  if (!g_option_context_parse_strv (context, &rest, &failure))
    {
      if (failure->domain == G_OPTION_ERROR)
        return csp_fail (error, CSP_ERROR_OPTION, _ ("%s needs a value"), end[-1]);
      g_propagate_error (error, g_steal_pointer (&failure));
      return FALSE;
    }
  for (char **word = rest + 1; *word != NULL; word++)
    {
      if (is_option (*word))
        return csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” has no option %s; see “cellspan-cli %s --help”"),
                         cli->command->name, *word, cli->command->name);
      g_ptr_array_add (cli->operands, g_strdup (*word));
    }
  for (char **word = end + (*end != NULL); *word != NULL; word++)
    g_ptr_array_add (cli->operands, g_strdup (*word));
  csp_cli_apply (cli, common_options, &cli->workers);
  cli->json = csp_cli_get (cli, "json") != NULL;
  return TRUE;
}

/* A name without an extension, such as /dev/stdout, is left to the writer's default format. */
static gboolean
check_extension (const CspFlag *flag, const char *path, GError **error)
{
  g_autofree char *name = g_path_get_basename (path);

  if (flag->extensions == NULL || strchr (name, '.') == NULL || csp_file_has_any_extension (path, flag->extensions))
    return TRUE;
  return csp_fail_at (error, CSP_ERROR_OUTPUT, path, 0, _ ("the extension picks the format, and --%s writes these: %s"),
                      flag->name, flag->extensions);
}

static gboolean
check_output (const CspFlag *flag, const char *path, GError **error)
{
  if (g_str_equal (path, "-"))
    return csp_fail (error, CSP_ERROR_OPTION, _ ("“-” is not a file; for standard output, name /dev/stdout"));
  return csp_file_check_writable (path, error) && check_extension (flag, path, error);
}

gboolean
csp_arguments_check (const CspCli *cli, GError **error)
{
  const CspCommand *command = cli->command;
  g_autoptr (GArray) arguments = csp_arguments_list (command);

  if (cli->operands->len < command->min_operands)
    return csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” needs %s; see “cellspan-cli %s --help”"), command->name,
                     command->operands, command->name);
  if (cli->operands->len > command->max_operands)
    return csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” is one argument too many"),
                     (const char *) cli->operands->pdata[command->max_operands]);

  for (guint i = 0; i < arguments->len; i++)
    {
      const CspFlag *flag = &g_array_index (arguments, CspArgument, i).flag;
      const char *const *paths = flag->kind == CSP_FLAG_OUTPUT ? csp_cli_get_all (cli, flag->name) : NULL;

      for (; paths != NULL && *paths != NULL; paths++)
        if (!check_output (flag, *paths, error))
          return FALSE;
    }
  return TRUE;
}
