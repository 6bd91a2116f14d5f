#include "csp-word-reader.h"

#include "csp-file.h"
#include "csp-number.h"
#include "csp-text.h"

#define NO_BREAK_SPACE "\xc2\xa0"
#define DOS_END_OF_FILE '\x1a'
#define SEPARATORS " \t\v\f,;"
#define OPERATORS "<>="
#define MAX_WORDS 100000

/* Old files may end in NULs, which are padding unless the text is UTF-16 and has others. */
static gsize
size_without_padding (const char *data, gsize size)
{
  gsize length = strnlen (data, size);

  for (gsize i = length; i < size; i++)
    if (data[i] != '\0' && !g_ascii_isspace (data[i]))
      return size;
  return length > 0 && data[length - 1] == DOS_END_OF_FILE ? length - 1 : length;
}

CspWordReader *
csp_word_reader_new (const char *path, const char *data, gsize size, GError **error)
{
  gsize length = size_without_padding (data, size);
  g_autoptr (GBytes) raw = g_bytes_new_take (memcpy (g_malloc0 (length + 1), data, length), length);
  g_autoptr (GBytes) decoded = csp_text_decode (raw, path, NULL, NULL, error);

  if (decoded == NULL)
    return NULL;

  CspWordReader *reader = g_new0 (CspWordReader, 1);
  reader->path = g_strdup (path);
  reader->words = g_ptr_array_new ();
  reader->storage = g_string_new (NULL);
  reader->text = g_strdup (g_bytes_get_size (decoded) > 0 ? g_bytes_get_data (decoded, NULL) : "");
  reader->next = reader->text;
  for (char *space = reader->text; (space = strstr (space, NO_BREAK_SPACE)) != NULL;)
    memset (space, ' ', strlen (NO_BREAK_SPACE));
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
