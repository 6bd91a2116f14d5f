/* describe-cli man|bash|zsh TEMPLATE: prints the template with its marked line replaced by a description of every
 * command and option, so that the manual page and the completions cannot fall out of step with the program. */
#include "csp-help.h"
#include "csp-registry.h"

#include <stdio.h>

#define MARK "@GENERATED@"

/* Appends a line of roff: @request as it is, and then @text. */
static void
append_roff (GString *out, const char *request, const char *text)
{
  g_string_append_printf (out, "%s\\&", request);
  for (const char *c = text; *c != '\0'; c = g_utf8_next_char (c))
    {
      if (*c == '-' || *c == '\\')
        g_string_append (out, *c == '-' ? "\\-" : "\\e");
      else if (g_ascii_isprint (*c))
        g_string_append_c (out, *c);
      else
        g_string_append_printf (out, "\\[u%04X]", g_utf8_get_char (c));
    }
  g_string_append_c (out, '\n');
}

static void
append_man_entry (GString *out, const char *term, const char *text)
{
  append_roff (out, ".TP\n.B ", term);
  append_roff (out, "", text);
}

static void
append_man_group (GString *out, const GArray *arguments, const CspFlagGroup *group)
{
  for (guint i = 0; i < arguments->len; i++)
    {
      const CspArgument *argument = &g_array_index (arguments, CspArgument, i);
      g_autofree char *term = csp_help_spell_argument (argument);
      g_autofree char *text = csp_help_describe_argument (argument);

      if (argument->group == group)
        append_man_entry (out, term, text);
    }
}

static gboolean
command_has_group (const CspCommand *command, const CspFlagGroup *group)
{
  g_autoptr (GArray) arguments = csp_arguments_list (command);

  for (guint i = 0; i < arguments->len; i++)
    if (g_array_index (arguments, CspArgument, i).group == group)
      return TRUE;
  return FALSE;
}

/* The names of the commands that have @group. */
static char *
list_users (const CspFlagGroup *group)
{
  GString *names = g_string_new (NULL);

  for (const CspCommand *const *command = csp_commands_list (); *command != NULL; command++)
    if (command_has_group (*command, group))
      g_string_append_printf (names, "%s%s", names->len > 0 ? ", " : "", (*command)->name);
  return g_string_free (names, FALSE);
}

/* A command's own options stand under it, and those that several share stand once, in @shared. */
static void
append_man_command (GString *out, GString *shared, GHashTable *seen, const CspCommand *command)
{
  g_autoptr (GArray) arguments = csp_arguments_list (command);
  g_autofree char *usage = csp_help_spell_command (command);

  append_roff (out, ".SS ", usage);
  append_roff (out, "", command->summary);
  for (guint i = 0; i < arguments->len; i++)
    {
      const CspFlagGroup *group = g_array_index (arguments, CspArgument, i).group;

      if (!g_hash_table_add (seen, (gpointer) group))
        continue;

      g_autofree char *users = list_users (group);
      g_autofree char *sentence = g_strdup_printf ("For %s.", users);
      gboolean is_own = g_str_equal (users, command->name);
      if (!is_own)
        {
          append_roff (shared, ".SS ", group->title);
          append_roff (shared, "", sentence);
        }
      append_man_group (is_own ? out : shared, arguments, group);
    }
}

static void
describe_man (GString *out)
{
  g_autoptr (GString) shared = g_string_new (".SH SHARED OPTIONS\n");
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  g_string_append (out, ".SH COMMANDS\n");
  for (const CspCommand *const *command = csp_commands_list (); *command != NULL; command++)
    append_man_command (out, shared, seen, *command);
  g_string_append_printf (out, "%s.SH METHODS\n", shared->str);
  for (const CspMethod *const *method = csp_methods_list (); *method != NULL; method++)
    {
      append_roff (out, ".SS ", (*method)->name);
      append_roff (out, "", (*method)->summary);
      for (const CspOption *option = (*method)->options; option->name != NULL; option++)
        {
          g_autofree char *term = g_strdup_printf ("--set %s=VALUE", option->name);
          g_autofree char *text = csp_help_describe_option (option);

          append_man_entry (out, term, text);
        }
    }
}

static gboolean
takes_file (const CspFlag *flag)
{
  return flag->kind == CSP_FLAG_INPUT || flag->kind == CSP_FLAG_OUTPUT;
}

static void
describe_bash (GString *out)
{
  for (const CspCommand *const *command = csp_commands_list (); *command != NULL; command++)
    {
      g_autoptr (GArray) arguments = csp_arguments_list (*command);
      g_autoptr (GString) names = g_string_new (NULL);

      for (guint i = 0; i < arguments->len; i++)
        {
          const CspArgument *argument = &g_array_index (arguments, CspArgument, i);
          g_autofree char *choices = csp_argument_choices (argument);

          g_string_append_printf (names, " --%s", argument->flag.name);
          if (argument->flag.kind != CSP_FLAG_SWITCH && !takes_file (&argument->flag))
            g_string_append_printf (out, "  values['%s --%s']='%s'\n", (*command)->name, argument->flag.name,
                                    choices != NULL ? choices : "");
        }
      g_string_append_printf (out, "  options[%s]='%s'\n", (*command)->name, names->str + 1);
    }
}

/* Appends @text as one field of a specification, inside single quotes. */
static void
append_zsh_text (GString *out, const char *text)
{
  for (const char *c = text; *c != '\0'; c++)
    {
      if (*c == '\'')
        g_string_append (out, "'\\''");
      else
        g_string_append_printf (out, "%s%c", strchr ("[]:", *c) != NULL ? "\\" : "", *c);
    }
}

static void
append_zsh_argument (GString *out, const CspArgument *argument)
{
  const CspFlag *flag = &argument->flag;
  g_autofree char *choices = csp_argument_choices (argument);
  const char *equals = flag->kind == CSP_FLAG_SWITCH ? "" : "=";

  if (csp_argument_letter (argument) != '\0')
    g_string_append_printf (out, "    '*'{-%c,--%s%s}'[", csp_argument_letter (argument), flag->name, equals);
  else
    g_string_append_printf (out, "    '*--%s%s[", flag->name, equals);
  append_zsh_text (out, flag->help);
  g_string_append_c (out, ']');
  if (flag->kind != CSP_FLAG_SWITCH)
    {
      g_string_append_c (out, ':');
      append_zsh_text (out, flag->value_name);
      if (choices != NULL)
        g_string_append_printf (out, ":(%s)", choices);
      else
        g_string_append (out, takes_file (flag) ? ":_files" : ": ");
    }
  g_string_append (out, "'\n");
}

static void
describe_zsh (GString *out)
{
  for (const CspCommand *const *command = csp_commands_list (); *command != NULL; command++)
    {
      g_autoptr (GArray) arguments = csp_arguments_list (*command);

      g_string_append_printf (out, "summaries+=('%s:", (*command)->name);
      append_zsh_text (out, (*command)->summary);
      g_string_append_printf (out, "')\nif [[ $words[2] == %s ]]; then\n  specifications=(\n", (*command)->name);
      for (guint i = 0; i < arguments->len; i++)
        append_zsh_argument (out, &g_array_index (arguments, CspArgument, i));
      g_string_append (out, "  )\nfi\n");
    }
}

int
main (int argc, char **argv)
{
  g_autofree char *template = NULL;
  g_autoptr (GString) description = g_string_new (NULL);

  if (argc != 3 || !g_file_get_contents (argv[2], &template, NULL, NULL))
    {
      fputs ("usage: describe-cli man|bash|zsh TEMPLATE\n", stderr);
      return EXIT_FAILURE;
    }
  if (g_str_equal (argv[1], "man"))
    describe_man (description);
  else if (g_str_equal (argv[1], "bash"))
    describe_bash (description);
  else
    describe_zsh (description);

  g_auto (GStrv) lines = g_strsplit (g_strchomp (template), "\n", -1);
  for (char **line = lines; *line != NULL; line++)
    if (strstr (*line, MARK) != NULL)
      fputs (description->str, stdout);
    else
      puts (*line);
  return EXIT_SUCCESS;
}
