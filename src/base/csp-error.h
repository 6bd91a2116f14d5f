/* The errors that users see. Messages are translated and ready to show. */
#pragma once

#include <gio/gio.h>
#include <glib/gi18n-lib.h>

#define CSP_ERROR (csp_error_quark ())

typedef enum
{
  CSP_ERROR_INPUT,       /* a file says something wrong or unreadable */
  CSP_ERROR_AMBIGUOUS,   /* a file can be read in two ways, and the user must choose */
  CSP_ERROR_OPTION,      /* an option is unknown or out of range */
  CSP_ERROR_LIMIT,       /* the input is past a stated limit */
  CSP_ERROR_UNSUPPORTED, /* a valid request that this method, model or version cannot serve */
  CSP_ERROR_OUTPUT,      /* a file cannot be written */
} CspError;

GQuark csp_error_quark (void);

/* Sets @error to "path:line: cause". A @line of 0 and a NULL @path are left out. Returns FALSE, for `return`. */
gboolean csp_fail_at (GError **error, CspError code, const char *path, gsize line, const char *format, ...)
    G_GNUC_PRINTF (5, 6);

/* The same for a cause that lies in no file. */
#define csp_fail(error, code, ...) csp_fail_at (error, code, NULL, 0, __VA_ARGS__)

/* Sets G_IO_ERROR_CANCELLED and returns FALSE. */
gboolean csp_fail_cancelled (GError **error);
