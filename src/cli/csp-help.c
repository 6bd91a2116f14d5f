#include "csp-help.h"

#include <stdio.h>

#define INDENT 2
#define TEXT_COLUMN 28
#define LINE_COLUMNS 80

/* Continues a line that has reached @column, with no word left of @margin. */
static void
print_wrapped (const char *text, int column, int margin)
{
  g_auto (GStrv) words = g_strsplit (text, " ", -1);

  for (char **word = words; *word != NULL; word++)
    {
      int length = (int) g_utf8_strlen (*word, -1);

      if (word == words ? column + 1 >= margin : column + length >= LINE_COLUMNS)
        {
          putchar ('\n');
          column = 0;
        }

      int gap = MAX (margin - column, 1);
      printf ("%*s%s", gap, "", *word);
      column += gap + length;
    }
  putchar ('\n');
}

void
csp_help_print_entry (const char *term, const char *text)
{
  printf ("%*s%s", INDENT, "", term);
  print_wrapped (text, INDENT + (int) g_utf8_strlen (term, -1), TEXT_COLUMN);
}

void
csp_help_print_paragraph (const char *text)
{
  print_wrapped (text, 0, INDENT);
}

char *
csp_help_describe_option (const CspOption *option)
{
  g_autofree char *range = csp_option_describe_range (option);
  g_autofree char *initial = csp_option_format (option, option->initial);

  /* Translators: what an option does, what it allows, and its default value. */
  return g_strdup_printf (_ ("%s (%s; default %s)"), _ (option->help), range, initial);
}

char *
csp_help_describe_argument (const CspArgument *argument)
{
  if (argument->flag.extensions != NULL)
    return g_strdup_printf ("%s (%s)", _ (argument->flag.help), argument->flag.extensions);
  if (argument->option != NULL && argument->flag.kind != CSP_FLAG_SWITCH)
    return csp_help_describe_option (argument->option);
  return g_strdup (_ (argument->flag.help));
}

char *
csp_help_spell_command (const CspCommand *command)
{
  return g_strjoin (" ", command->name, command->operands, NULL);
}

void
csp_help_print_commands (void)
{
  printf ("%s\n\n", _ ("Usage: cellspan-cli COMMAND [OPTION…]"));
  printf ("%s\n\n", _ ("Gives radio transmitters their channels, in the smallest span."));
  for (const CspCommand *const *command = csp_commands_list (); *command != NULL; command++)
    {
      g_autofree char *term = csp_help_spell_command (*command);

      csp_help_print_entry (term, _ ((*command)->summary));
    }
  printf ("\n%s\n", _ ("INPUT is a site list, a project or a constraint problem.\n"
                       "“cellspan-cli COMMAND --help” lists the options of a command."));
}

char *
csp_help_spell_argument (const CspArgument *argument)
{
  GString *term = g_string_new (NULL);

  if (csp_argument_letter (argument) != '\0')
    g_string_append_printf (term, "-%c, ", csp_argument_letter (argument));
  g_string_append_printf (term, "--%s", argument->flag.name);
  if (argument->flag.value_name != NULL)
    g_string_append_printf (term, " %s", argument->flag.value_name);
  return g_string_free (term, FALSE);
}

void
csp_help_print_command (const CspCommand *command)
{
  g_autoptr (GArray) arguments = csp_arguments_list (command);
  g_autofree char *usage = csp_help_spell_command (command);
  const CspFlagGroup *group = NULL;

  printf (_ ("Usage: cellspan-cli %s [OPTION…]"), usage);
  printf ("\n\n%s\n", _ (command->summary));
  for (guint i = 0; i < arguments->len; i++)
    {
      const CspArgument *argument = &g_array_index (arguments, CspArgument, i);
      g_autofree char *term = csp_help_spell_argument (argument);
      g_autofree char *text = csp_help_describe_argument (argument);

      if (argument->group != group)
        printf ("\n%s:\n", _ (argument->group->title));
      group = argument->group;
      csp_help_print_entry (term, text);
    }
}
