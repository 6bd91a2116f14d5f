#include "csp-text.h"

#include <uchardet.h>

#define WESTERN "WINDOWS-1252"
#define SAMPLE_BYTES (1 << 16)

/* With fewer bytes outside ASCII, statistics guess worse than assuming Western Europe does. */
#define MIN_BYTES_TO_GUESS 24

typedef struct
{
  const char *mark;
  gsize length;
  const char *encoding;
} ByteOrderMark;

static const ByteOrderMark marks[] = {
  { "\xff\xfe\0\0", 4, "UTF-32LE" }, { "\0\0\xfe\xff", 4, "UTF-32BE" }, { "\xff\xfe", 2, "UTF-16LE" },
  { "\xfe\xff", 2, "UTF-16BE" },     { "\xef\xbb\xbf", 3, "UTF-8" },
};

static const ByteOrderMark *
find_mark (const char *data, gsize size)
{
  for (gsize i = 0; i < G_N_ELEMENTS (marks); i++)
    if (size >= marks[i].length && memcmp (data, marks[i].mark, marks[i].length) == 0)
      return &marks[i];
  return NULL;
}

/* In UTF-16, every digit and separator has a NUL on the same side. */
static const char *
find_unmarked_utf16 (const char *data, gsize size)
{
  gsize n = MIN (size, SAMPLE_BYTES), nuls[2] = { 0, 0 };

  for (gsize i = 0; i < n; i++)
    nuls[i % 2] += data[i] == '\0';
  if (MAX (nuls[0], nuls[1]) <= n / 4 || MIN (nuls[0], nuls[1]) > n / 32)
    return NULL;
  return nuls[1] > nuls[0] ? "UTF-16LE" : "UTF-16BE";
}

/* For text that is not valid UTF-8. It may still be so but for a few bytes, which the caller then reads as Western. */
static char *
guess_encoding (const char *data, gsize size)
{
  gsize sequences = 0, strays = 0;
  const char *first = data;

  g_utf8_validate_len (data, size, &first);

  const char *start = first - MIN (first - data, SAMPLE_BYTES / 2);
  const char *end = start + MIN (data + size - start, SAMPLE_BYTES);
  for (const char *c = start; c < end;)
    {
      gboolean valid = (gint) g_utf8_get_char_validated (c, end - c) >= 0;

      sequences += valid && (guchar) *c >= 0x80;
      strays += !valid;
      c = valid ? g_utf8_next_char (c) : c + 1;
    }
  if (sequences > strays || strays < MIN_BYTES_TO_GUESS)
    return g_strdup (WESTERN);

  uchardet_t detector = uchardet_new ();
  uchardet_handle_data (detector, start, end - start);
  uchardet_data_end (detector);

  const char *name = uchardet_get_charset (detector);
  char *guess = g_strdup (*name == '\0' || g_str_equal (name, "ISO-8859-1") ? WESTERN : name);
  uchardet_delete (detector);
  return guess;
}

/* Keeps what is valid UTF-8 and reads each other byte as Western, which cannot fail. */
static GBytes *
decode_western (const char *data, gsize size)
{
  GString *text = g_string_sized_new (size);
  char *characters[256] = { NULL };
  const char *end = data + size, *stray;

  for (; !g_utf8_validate_len (data, end - data, &stray); data = stray + 1)
    {
      char **character = &characters[(guchar) *stray];

      if (*character == NULL)
        *character = g_convert (stray, 1, "UTF-8", WESTERN, NULL, NULL, NULL);
      if (*character == NULL)
        *character = g_strdup ("\uFFFD");
      g_string_append (g_string_append_len (text, data, stray - data), *character);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (characters); i++)
    g_free (characters[i]);
  return g_string_free_to_bytes (g_string_append_len (text, data, end - data));
}

static GBytes *
convert (const char *data, gsize size, const char *encoding, const char *path, GError **error)
{
  g_autoptr (GError) cause = NULL;
  gsize length = 0;
  g_autofree char *text = g_convert (data, (gssize) size, "UTF-8", encoding, NULL, &length, &cause);

  if (text != NULL && g_utf8_validate_len (text, length, NULL))
    return g_bytes_new_take (g_steal_pointer (&text), length);
  if (g_error_matches (cause, G_CONVERT_ERROR, G_CONVERT_ERROR_NO_CONVERSION))
    csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” is not a known encoding"), encoding);
  else
    csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("the file is not %s text, or it is damaged"), encoding);
  return NULL;
}

static GBytes *
decode_unknown (const char *data, gsize size, const char *path, char **guessed, GError **error)
{
  const char *nul = memchr (data, '\0', size);

  if (nul != NULL)
    {
      gsize line = 1;

      for (const char *c = data; c < nul; c++)
        line += *c == '\n';
      csp_fail_at (error, CSP_ERROR_INPUT, path, line, _ ("the file is not text, or it is damaged: it has a NUL byte"));
      return NULL;
    }

  g_autofree char *guess = guess_encoding (data, size);
  GBytes *text = g_str_equal (guess, WESTERN) ? NULL : convert (data, size, guess, path, NULL);
  if (guessed != NULL)
    *guessed = g_strdup (text != NULL ? guess : WESTERN);
  return text != NULL ? text : decode_western (data, size);
}

GBytes *
csp_text_decode (GBytes *bytes, const char *path, const char *encoding, char **guessed, GError **error)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  if (size == 0)
    return g_bytes_new_static ("", 0);

  const ByteOrderMark *mark = find_mark (data, size);
  gsize skipped = mark != NULL ? mark->length : 0;
  data += skipped;
  size -= skipped;
  if (mark != NULL)
    encoding = mark->encoding;
  else if (encoding == NULL)
    encoding = find_unmarked_utf16 (data, size);

  gboolean may_be_utf8 = encoding == NULL || g_ascii_strcasecmp (encoding, "UTF-8") == 0;
  if (may_be_utf8 && g_utf8_validate_len (data, size, NULL))
    return g_bytes_new_from_bytes (bytes, skipped, size);
  return encoding != NULL ? convert (data, size, encoding, path, error)
                          : decode_unknown (data, size, path, guessed, error);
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
