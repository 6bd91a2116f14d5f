#include "csp-cli.h"

#include <errno.h>
#include <stdio.h>
#include <sys/ioctl.h>
#include <unistd.h>

#define STATUS_INTERVAL_US (G_USEC_PER_SEC / 10)
#define USUAL_TERMINAL_COLUMNS 80
#define WIPE_LINE "\r\033[K"

const char *const *
csp_cli_get_all (const CspCli *cli, const char *name)
{
  const GPtrArray *values = g_hash_table_lookup (cli->values, name);

  return values != NULL ? (const char *const *) values->pdata : NULL;
}

const char *
csp_cli_get (const CspCli *cli, const char *name)
{
  const GPtrArray *values = g_hash_table_lookup (cli->values, name);

  return values != NULL ? values->pdata[values->len - 1] : NULL;
}

void
csp_cli_apply (const CspCli *cli, const CspOption *table, gpointer settings)
{
  for (const CspOption *option = table; option->name != NULL; option++)
    {
      const char *text = csp_cli_get (cli, option->name);
      gdouble value = 0;

      if (text != NULL && csp_option_parse (option, text, &value, NULL))
        csp_option_set (option, settings, value);
    }
}

gdouble
csp_cli_seconds (const CspCli *cli)
{
  return (gdouble) (g_get_monotonic_time () - cli->start_us) / G_USEC_PER_SEC;
}

void
csp_cli_wipe_status (CspCli *cli)
{
  if (cli->status_shown_us != 0)
    fputs (WIPE_LINE, stderr);
  cli->status_shown_us = 0;
}

/* Lines quote the user's files, whose control characters must not reach a terminal as commands. */
static char *format_line (const char *format, va_list arguments) G_GNUC_PRINTF (1, 0);

static char *
format_line (const char *format, va_list arguments)
{
  g_autofree char *raw = g_strdup_vprintf (format, arguments);
  char *line = g_utf8_make_valid (raw, -1);

  for (char *c = line; *c != '\0'; c++)
    if (g_ascii_iscntrl (*c) && *c != '\n' && *c != '\t')
      *c = '?';
  return line;
}

/* errno lasts only until the next call, so the cause is kept at once. */
static gboolean
check_output (CspCli *cli)
{
  if (cli->output_errno == 0 && ferror (stdout))
    cli->output_errno = errno != 0 ? errno : EIO;
  return cli->output_errno == 0;
}

void
csp_cli_print (CspCli *cli, const char *text)
{
  fputs (text, stdout);
  check_output (cli);
}

gboolean
csp_cli_flush (CspCli *cli)
{
  fflush (stdout);
  return check_output (cli);
}

static void
print_line (CspCli *cli, FILE *stream, const char *line)
{
  csp_cli_wipe_status (cli);
  /* Lines stay in their order where both streams lead to one file. */
  if (stream == stderr)
    csp_cli_flush (cli);
  fprintf (stream, "%s\n", line);
  check_output (cli);
}

void
csp_cli_say (CspCli *cli, const char *format, ...)
{
  va_list arguments;

  if (cli->json)
    return;
  va_start (arguments, format);
  g_autofree char *line = format_line (format, arguments);
  va_end (arguments);
  print_line (cli, stdout, line);
}

void
csp_cli_note (CspCli *cli, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *line = format_line (format, arguments);
  va_end (arguments);
  print_line (cli, stderr, line);
}

CspExit
csp_cli_note_early_stop (CspCli *cli)
{
  csp_cli_note (cli, "%s", _ ("Stopped before there was a result."));
  return CSP_EXIT_UNMET;
}

void
csp_cli_note_idle (CspCli *cli, const char *name, const char *reason)
{
  if (name != NULL && csp_cli_get (cli, name) != NULL)
    csp_cli_note (cli, _ ("warning: --%s has no effect: %s."), name, reason);
}

/* 0 if standard error is not a terminal that can rewrite a line. */
static glong
status_columns (void)
{
  struct winsize size = { 0 };

  if (ioctl (STDERR_FILENO, TIOCGWINSZ, &size) != 0 || g_strcmp0 (g_getenv ("TERM"), "dumb") == 0)
    return 0;
  return size.ws_col > 0 ? size.ws_col : USUAL_TERMINAL_COLUMNS;
}

void
csp_cli_status (CspCli *cli, const char *format, ...)
{
  gint64 now_us = g_get_monotonic_time ();
  va_list arguments;

  if (now_us - MAX (cli->status_shown_us, cli->start_us) < STATUS_INTERVAL_US)
    return;

  glong columns = status_columns ();
  if (columns == 0)
    return;
  va_start (arguments, format);
  g_autofree char *line = format_line (format, arguments);
  va_end (arguments);

  /* A line that wraps cannot be wiped. */
  *g_utf8_offset_to_pointer (line, MIN (g_utf8_strlen (line, -1), columns - 1)) = '\0';
  fprintf (stderr, WIPE_LINE "%s", line);
  cli->status_shown_us = now_us;
}

void
csp_cli_say_table (CspCli *cli, const GPtrArray *cells, guint n_columns, guint n_left)
{
  g_autofree glong *widths = g_new0 (glong, n_columns);
  g_autoptr (GString) line = g_string_new (NULL);

  for (guint i = 0; i < cells->len; i++)
    widths[i % n_columns] = MAX (widths[i % n_columns], g_utf8_strlen (cells->pdata[i], -1));
  for (guint i = 0; i < cells->len; i++)
    {
      const char *cell = cells->pdata[i];
      guint column = i % n_columns;
      int padding = (int) (widths[column] - g_utf8_strlen (cell, -1));

      if (column < n_left)
        g_string_append_printf (line, "%s%*s  ", cell, padding, "");
      else
        g_string_append_printf (line, "%*s%s  ", padding, "", cell);
      if (column + 1 == n_columns)
        {
          csp_cli_say (cli, "%s", g_strchomp (line->str));
          g_string_truncate (line, 0);
        }
    }
}
