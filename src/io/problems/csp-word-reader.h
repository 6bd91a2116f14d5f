/* Reads a text file as lines of words, and reports faults with their line.
 *
 * Words are split by white space, commas and semicolons, and may stand in double quotes with C escapes. A run of `<`,
 * `>` and `=` is a word by itself. Any line ending or encoding, and padding at the end, are accepted. */
#pragma once

#include "csp-error.h"

typedef struct
{
  char *path;
  gsize line;       /* of the current words, from 1 */
  GPtrArray *words; /* of the current line; never empty */
  gboolean comment; /* the line starts with `#`, which is not among the words. Later in a line, `#` ends it */
  char *text;       /* private, as are the rest */
  const char *next;
  GString *storage;
} CspWordReader;

CspWordReader *csp_word_reader_open (const char *path, gsize max_bytes, GError **error);

/* For @size bytes that were read from @path. */
CspWordReader *csp_word_reader_new (const char *path, const char *data, gsize size, GError **error);
void csp_word_reader_free (CspWordReader *reader);

/* Moves to the next line that has words. Returns FALSE at the end. */
gboolean csp_word_reader_next (CspWordReader *reader);

/* The empty string past the last word. */
const char *csp_word_reader_word (const CspWordReader *reader, guint index);

/* Whether a word is @text, in any case. */
gboolean csp_word_reader_is (const CspWordReader *reader, guint index, const char *text);

/* Reads a whole number from @min to @max. The error starts with @field, the translated name of what it stands for. */
gboolean csp_word_reader_integer (const CspWordReader *reader, guint index, const char *field, gint32 min, gint32 max,
                                  gint32 *value, GError **error);

/* Fails at the current line, and returns FALSE. */
#define csp_word_reader_fail(reader, error, ...)                                                                       \
  csp_fail_at (error, CSP_ERROR_INPUT, (reader)->path, (reader)->line, __VA_ARGS__)

/* Appends @word so that it reads back as one word. */
void csp_word_append (GString *text, const char *word);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspWordReader, csp_word_reader_free)
