#include "csp-text.h"

#include <uchardet.h>

#define SAMPLE_BYTES (1 << 16)
#define BYTE_ORDER_MARK "\uFEFF"

/* By the bytes around @stray, the first that is no UTF-8. "" if uchardet cannot tell. */
static char *
detect_encoding (const char *data, gsize size, const char *stray)
{
  const char *start = stray - MIN (stray - data, SAMPLE_BYTES / 2);
  uchardet_t detector = uchardet_new ();

  uchardet_handle_data (detector, start, MIN (data + size - start, SAMPLE_BYTES));
  uchardet_data_end (detector);

  char *name = g_strdup (uchardet_get_charset (detector));
  uchardet_delete (detector);
  return name;
}

static gsize
line_at (const char *text, const char *place)
{
  gsize line = 1;

  for (const char *c = text; c < place; c++)
    line += *c == '\n';
  return line;
}

static GBytes *
convert (const char *data, gsize size, const char *encoding, const char *path, GError **error)
{
  g_autoptr (GError) cause = NULL;
  gsize n_read = 0, length = 0;
  g_autofree char *text = g_convert (data, (gssize) size, "UTF-8", encoding, &n_read, &length, &cause);

  if (g_error_matches (cause, G_CONVERT_ERROR, G_CONVERT_ERROR_NO_CONVERSION))
    csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” is not a known encoding: name another (--encoding)"), encoding);
  else if (text == NULL || n_read < size)
    csp_fail_at (error, CSP_ERROR_INPUT, path, line_at (data, data + n_read),
                 _ ("the file is not %s text, or it is damaged: name its encoding (--encoding), or save it as UTF-8"),
                 encoding);
  else if (strlen (text) < length)
    csp_fail_at (
        error, CSP_ERROR_INPUT, path, line_at (text, text + strlen (text)),
        _ ("the file is not text, or it is damaged: it has a NUL byte. If it is UTF-16, say so (--encoding UTF-16LE)"));
  else
    return g_bytes_new_take (g_steal_pointer (&text), length);
  return NULL;
}

GBytes *
csp_text_decode (GBytes *bytes, const char *path, const char *encoding, char **detected, GError **error)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size), *stray = NULL;
  g_autoptr (GBytes) text = NULL;

  if (size == 0)
    return g_bytes_new_static ("", 0);
  if (g_utf8_validate_len (data, size, &stray) && (encoding == NULL || g_ascii_strcasecmp (encoding, "UTF-8") == 0))
    text = g_bytes_ref (bytes);
  else
    {
      g_autofree char *name = encoding != NULL ? g_strdup (encoding) : detect_encoding (data, size, stray);

      text = convert (data, size, *name != '\0' ? name : "UTF-8", path, error);
      if (text != NULL && encoding == NULL && detected != NULL && !g_str_has_prefix (name, "UTF-"))
        *detected = g_steal_pointer (&name);
    }
  if (text == NULL)
    return NULL;

  data = g_bytes_get_data (text, &size);
  gsize skipped = size > 0 && g_str_has_prefix (data, BYTE_ORDER_MARK) ? strlen (BYTE_ORDER_MARK) : 0;
  return g_bytes_new_from_bytes (text, skipped, size - skipped);
}

gboolean
csp_words_contain (const char *words, const char *word)
{
  gsize length = strlen (word);

  for (const char *c = strstr (words, word); c != NULL && length > 0; c = strstr (c + 1, word))
    if ((c == words || c[-1] == ' ') && (c[length] == ' ' || c[length] == '\0'))
      return TRUE;
  return FALSE;
}
