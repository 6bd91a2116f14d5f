#include "csp-error.h"

G_DEFINE_QUARK (csp_error, csp_error)

gboolean
csp_fail_at (GError **error, CspError code, const char *path, gsize line, const char *format, ...)
{
  va_list arguments;

  va_start (arguments, format);
  g_autofree char *raw = g_strdup_vprintf (format, arguments);
  va_end (arguments);

  /* Causes quote the input, which may hold any bytes. */
  g_autofree char *cause = g_utf8_make_valid (raw, -1);
  g_autofree char *name = path != NULL ? g_filename_display_name (path) : NULL;

  if (name == NULL)
    g_set_error_literal (error, CSP_ERROR, code, cause);
  else if (line == 0)
    g_set_error (error, CSP_ERROR, code, "%s: %s", name, cause);
  else
    g_set_error (error, CSP_ERROR, code, "%s:%" G_GSIZE_FORMAT ": %s", name, line, cause);
  return FALSE;
}

gboolean
csp_fail_cancelled (GError **error)
{
  g_set_error_literal (error, G_IO_ERROR, G_IO_ERROR_CANCELLED, _ ("stopped before there was a result"));
  return FALSE;
}
