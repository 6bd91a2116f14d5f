/* Option tables. One row describes a field of a settings struct once, for defaults, range checks, --help, the project
 * file and the window's controls. A table ends with a row whose name is NULL. */
#pragma once

#include "csp-error.h"

typedef enum
{
  CSP_OPTION_SWITCH,  /* a gboolean */
  CSP_OPTION_INTEGER, /* a gint */
  CSP_OPTION_REAL,    /* a gdouble */
  CSP_OPTION_CHOICE,  /* an enum that indexes `choices` */
} CspOptionKind;

typedef struct
{
  const char *name;
  const char *label; /* marked with N_() */
} CspChoice;

typedef struct
{
  const char *name;  /* in files and on the command line */
  const char *label; /* a few words, marked with N_(). A number's unit ends them, as in "Height (m)" */
  const char *help;  /* a sentence, marked with N_() */
  CspOptionKind kind;
  gsize offset; /* of the field in the settings struct */
  gdouble initial, min, max;
  const CspChoice *choices; /* ends with a NULL name */
} CspOption;

gdouble csp_option_get (const CspOption *option, gconstpointer settings);
void csp_option_set (const CspOption *option, gpointer settings, gdouble value);

/* The unit that the label names, or NULL. The caller frees it. */
char *csp_option_dup_unit (const CspOption *option);

/* Reads @text as a value of @option, which its unit may follow. The error says what is allowed. */
gboolean csp_option_parse (const CspOption *option, const char *text, gdouble *value, GError **error);

/* The spelling that csp_option_parse() reads back. The caller frees it. */
char *csp_option_format (const CspOption *option, gdouble value);

/* What is allowed, such as "1 to 500" or "grid, area". The caller frees it. */
char *csp_option_describe_range (const CspOption *option);

const CspOption *csp_options_find (const CspOption *table, const char *name);
void csp_options_reset (const CspOption *table, gpointer settings);

/* Sets the field called @name from @text. With NULL @settings it only checks both. */
gboolean csp_options_assign (const CspOption *table, gpointer settings, const char *name, const char *text,
                             GError **error);

/* The same for each "name=value" of @assignments, which may be NULL. */
gboolean csp_options_apply (const CspOption *table, gpointer settings, const char *const *assignments, GError **error);
