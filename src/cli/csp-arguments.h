/* A command's options as one flat list, and the arguments that are read by it. */
#pragma once

#include "csp-cli.h"

typedef struct
{
  const CspFlagGroup *group;
  CspFlag flag;
  const CspOption *option; /* the row that `flag` was made from, or NULL */
} CspArgument;

/* Of CspArgument, group by group, with the options that every command has at the end. */
GArray *csp_arguments_list (const CspCommand *command);

/* The letter of its short form, or 0. */
char csp_argument_letter (const CspArgument *argument);

/* The words that its value may be, split by spaces; NULL if they cannot be listed. The caller frees it. */
char *csp_argument_choices (const CspArgument *argument);

/* Fills in @cli, whose command is set, from @words, which ends with NULL. */
gboolean csp_arguments_parse (CspCli *cli, char **words, GError **error);

/* Checks the number of operands, and that each output can be written and would destroy no other file of the command. */
gboolean csp_arguments_check (const CspCli *cli, GError **error);
