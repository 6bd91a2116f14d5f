/* The frame of cellspan-cli. A command is one file that defines a CspCommand, and one row in csp-commands.c.
 *
 * The frame parses the arguments, prints --help, catches Ctrl-C, shows the error and prints the JSON. The manual page
 * and the shell completions are generated from the same tables. */
#pragma once

#include "csp-budget.h"
#include "csp-json-writer.h"
#include "csp-option.h"
#include "csp-parallel.h"

typedef enum
{
  CSP_EXIT_DONE,
  CSP_EXIT_UNMET,  /* the target was not met */
  CSP_EXIT_FAILED, /* wrong usage or bad input; the error says which */
} CspExit;

typedef enum
{
  CSP_FLAG_SWITCH,
  CSP_FLAG_TEXT,
  CSP_FLAG_METHOD, /* the name of a method */
  CSP_FLAG_INPUT,  /* the path of a file to read */
  CSP_FLAG_OUTPUT, /* the path of a file to write: the frame checks it before the command runs */
} CspFlagKind;

/* An option that no CspOption can describe. A table ends with a row whose name is NULL. */
typedef struct
{
  const char *name; /* without its dashes. "output" is also -o */
  CspFlagKind kind;
  const char *value_name; /* such as "FILE"; NULL for a switch */
  const char *help;       /* marked with N_() */
  const char *extensions; /* that an output may have, such as ".csv .json"; NULL for any */
} CspFlag;

/* A section of --help. Either table may be NULL. */
typedef struct
{
  const char *title; /* marked with N_() */
  const CspOption *options;
  const CspFlag *flags;
} CspFlagGroup;

typedef struct _CspCli CspCli;

typedef struct
{
  const char *name;
  const char *operands; /* for the usage line, such as "INPUT"; NULL if there are none */
  guint min_operands, max_operands;
  const char *summary;               /* a sentence, marked with N_() */
  const CspFlagGroup *const *groups; /* ends with NULL. Every command also has --json, --threads and --help */
  CspExit (*run) (CspCli *cli, GError **error);
} CspCommand;

struct _CspCli
{
  const CspCommand *command;
  char **words;        /* as they were typed, from the name of the command on */
  GPtrArray *operands; /* of char * */
  CspWorkers workers;  /* --threads, and a cancellable that Ctrl-C, SIGTERM and SIGHUP trip */
  CspJson *report;     /* for the command to fill; printed under --json unless it fails */
  gboolean json;
  gint64 start_us;
  int output_errno;       /* why standard output first failed, or 0 */
  GHashTable *values;     /* private */
  gint64 status_shown_us; /* private */
};

/* Ends with NULL. */
const CspCommand *const *csp_commands_list (void);

/* The last value that was given for the option @name, or NULL. A switch has the value "on". */
const char *csp_cli_get (const CspCli *cli, const char *name);

/* All of them in order, ending with NULL; or NULL. */
const char *const *csp_cli_get_all (const CspCli *cli, const char *name);

/* Sets the fields of @settings whose options were given, which the frame has checked. It leaves the others alone. */
void csp_cli_apply (const CspCli *cli, const CspOption *table, gpointer settings);

/* Since the program started. */
gdouble csp_cli_seconds (const CspCli *cli);

/* Prints @text on standard output as it is. */
void csp_cli_print (CspCli *cli, const char *text);

/* Returns whether all that was printed there has been written. */
gboolean csp_cli_flush (CspCli *cli);

/* Prints a line on standard output, unless that is kept for JSON. */
void csp_cli_say (CspCli *cli, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Prints a line on standard error. */
void csp_cli_note (CspCli *cli, const char *format, ...) G_GNUC_PRINTF (2, 3);

/* Says that a stop came before any result, and returns the status for that. */
CspExit csp_cli_note_early_stop (CspCli *cli);

/* Warns, if the option @name was given, that it has no effect. @reason is a translated clause. @name may be NULL. */
void csp_cli_note_idle (CspCli *cli, const char *name, const char *reason);

/* On a terminal, rewrites the progress line, at most ten times a second. Any other output wipes it. One thread at a
 * time may call it. */
void csp_cli_status (CspCli *cli, const char *format, ...) G_GNUC_PRINTF (2, 3);
void csp_cli_wipe_status (CspCli *cli);

/* Says @n_columns columns of @cells (of char *, row by row), each as wide as its widest cell. The first @n_left are
 * flush left and the others flush right. */
void csp_cli_say_table (CspCli *cli, const GPtrArray *cells, guint n_columns, guint n_left);
