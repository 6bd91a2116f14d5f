/* What --help prints. */
#pragma once

#include "csp-arguments.h"

void csp_help_print_commands (void);
void csp_help_print_command (const CspCommand *command);

/* Prints @term, indented, and @text in a wrapped column beside it. */
void csp_help_print_entry (const char *term, const char *text);

/* Prints @text indented and wrapped. */
void csp_help_print_paragraph (const char *text);

/* The help of an option, with what it allows and its default. The caller frees either text. */
char *csp_help_describe_option (const CspOption *option);
char *csp_help_describe_argument (const CspArgument *argument);

/* As they are typed, such as "solve INPUT" and "-o, --output FILE". The caller frees either text. */
char *csp_help_spell_command (const CspCommand *command);
char *csp_help_spell_argument (const CspArgument *argument);
