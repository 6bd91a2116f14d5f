#include "csp-word-reader.h"

#include "csp-file.h"
#include "csp-number.h"

#define BYTE_ORDER_MARK "\xef\xbb\xbf"
#define NO_BREAK_SPACE "\xc2\xa0"
#define DOS_END_OF_FILE '\x1a'
#define SEPARATORS " \t\v\f,;"
#define OPERATORS "<>="
#define MAX_WORDS 100000

static gboolean
is_utf16 (const char *data, gsize size)
{
  return size >= 2 && (memcmp (data, "\xff\xfe", 2) == 0 || memcmp (data, "\xfe\xff", 2) == 0);
}

/* Returns NULL if @data is no text. */
static char *
decode (const char *data, gsize size)
{
  g_autofree char *converted = NULL;

  if (is_utf16 (data, size))
    data = converted = g_convert (data, (gssize) size, "UTF-8", "UTF-16", NULL, &size, NULL);
  if (data == NULL)
    return NULL;
  while (size > 0 && (data[size - 1] == '\0' || data[size - 1] == DOS_END_OF_FILE || g_ascii_isspace (data[size - 1])))
    size--;
  if (memchr (data, '\0', size) != NULL)
    return NULL;
  if (g_utf8_validate_len (data, size, NULL))
    return g_strndup (data, size);
  return g_convert (data, (gssize) size, "UTF-8", "ISO-8859-1", NULL, NULL, NULL);
}

CspWordReader *
csp_word_reader_new (const char *path, const char *data, gsize size, GError **error)
{
  char *text = decode (data, size);

  if (text == NULL)
    {
      csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("this is not a text file"));
      return NULL;
    }
  for (char *space = text; (space = strstr (space, NO_BREAK_SPACE)) != NULL;)
    memset (space, ' ', strlen (NO_BREAK_SPACE));

  CspWordReader *reader = g_new0 (CspWordReader, 1);
  reader->path = g_strdup (path);
  reader->words = g_ptr_array_new ();
  reader->storage = g_string_new (NULL);
  reader->text = text;
  reader->next = text + (g_str_has_prefix (text, BYTE_ORDER_MARK) ? strlen (BYTE_ORDER_MARK) : 0);
  return reader;
}

CspWordReader *
csp_word_reader_open (const char *path, gsize max_bytes, GError **error)
{
  g_autoptr (GBytes) bytes = csp_file_read (path, max_bytes, error);

  if (bytes == NULL)
    return NULL;
  return csp_word_reader_new (path, g_bytes_get_data (bytes, NULL), g_bytes_get_size (bytes), error);
}

void
csp_word_reader_free (CspWordReader *reader)
{
  g_free (reader->path);
  g_ptr_array_unref (reader->words);
  g_string_free (reader->storage, TRUE);
  g_free (reader->text);
  g_free (reader);
}

/* Copies the word at @in to *@out, moves that past it, and returns the rest of the line. */
static const char *
copy_word (const char *in, const char *end, char **out)
{
  if (*in != '"')
    {
      gsize length =
          strchr (OPERATORS, *in) != NULL ? strspn (in, OPERATORS) : strcspn (in, SEPARATORS OPERATORS "\r\n");

      *out = mempcpy (*out, in, length);
      return in + length;
    }
  for (in++; in < end && *in != '"'; in++)
    {
      gboolean escaped = *in == '\\' && in + 1 < end;

      in += escaped;
      *(*out)++ = escaped && *in == 'n' ? '\n' : escaped && *in == 'r' ? '\r' : *in;
    }
  return MIN (in + 1, end);
}

static void
split_line (CspWordReader *reader, const char *in, const char *end)
{
  /* At worst, each character is a word with its own NUL. */
  char *out = g_string_set_size (reader->storage, 2 * (gsize) (end - in))->str;

  in += strspn (in, SEPARATORS);
  reader->comment = *in == '#';
  in += reader->comment;
  while ((in += strspn (in, SEPARATORS)) < end && *in != '#' && reader->words->len < MAX_WORDS)
    {
      g_ptr_array_add (reader->words, out);
      in = copy_word (in, end, &out);
      *out++ = '\0';
    }
}

gboolean
csp_word_reader_next (CspWordReader *reader)
{
  g_ptr_array_set_size (reader->words, 0);
  while (reader->words->len == 0 && *reader->next != '\0')
    {
      const char *end = reader->next + strcspn (reader->next, "\r\n");

      split_line (reader, reader->next, end);
      reader->line++;
      end += *end == '\r';
      reader->next = end + (*end == '\n');
    }
  return reader->words->len > 0;
}

const char *
csp_word_reader_word (const CspWordReader *reader, guint index)
{
  return index < reader->words->len ? reader->words->pdata[index] : "";
}

gboolean
csp_word_reader_is (const CspWordReader *reader, guint index, const char *text)
{
  return g_ascii_strcasecmp (csp_word_reader_word (reader, index), text) == 0;
}

gboolean
csp_word_reader_integer (const CspWordReader *reader, guint index, const char *field, gint32 min, gint32 max,
                         gint32 *value, GError **error)
{
  const char *word = csp_word_reader_word (reader, index);
  gdouble number;

  if (!csp_number_parse (word, &number) || number != floor (number) || number < min || number > max)
    return csp_word_reader_fail (reader, error, _ ("%s: “%.40s” is not a whole number from %d to %d"), field, word, min,
                                 max);
  *value = (gint32) number;
  return TRUE;
}

void
csp_word_append (GString *text, const char *word)
{
  if (*word != '\0' && strpbrk (word, SEPARATORS OPERATORS "#\"\r\n") == NULL)
    {
      g_string_append (text, word);
      return;
    }
  g_string_append_c (text, '"');
  for (; *word != '\0'; word++)
    {
      if (strchr ("\"\\\r\n", *word) != NULL)
        g_string_append_c (text, '\\');
      g_string_append_c (text, *word == '\n' ? 'n' : *word == '\r' ? 'r' : *word);
    }
  g_string_append_c (text, '"');
}
