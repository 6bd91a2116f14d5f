#include "csp-table-file.h"

#include "csp-archive-table.h"
#include "csp-csv-writer.h"
#include "csp-file-kind.h"
#include "csp-gis-table.h"
#include "csp-gzip.h"
#include "csp-json-table.h"
#include "csp-separator.h"
#include "csp-text.h"

#include <csv.h>

#define OLD_OFFICE_MAGIC "\xd0\xcf\x11\xe0"
#define DOS_END_OF_FILE '\x1a'

typedef struct
{
  CspTable *table;
  gsize line;     /* that libcsv is reading */
  gsize row_line; /* on which the row began; 0 between rows */
  guint n_cells;  /* of the row so far */
  GError *error;
} Reader;

/* A quotation mark that was never meant to open a cell swallows the rows up to the next one. */
static gboolean
holds_rows (const Reader *reader, const char *text, gsize length)
{
  guint separators = 0;

  if (reader->line == reader->row_line || reader->table->separator == ' ' || reader->table->n_columns < 2
      || (memchr (text, '\n', length) == NULL && memchr (text, '\r', length) == NULL))
    return FALSE;
  for (gsize i = 0; i + 1 < length; i++)
    separators += text[i] == reader->table->separator && text[i + 1] != ' ';
  return separators + 1 >= reader->table->n_columns;
}

static void
fail_at_quote (Reader *reader)
{
  if (reader->error == NULL)
    csp_fail_at (&reader->error, CSP_ERROR_INPUT, reader->table->path, reader->row_line,
                 _ ("a quotation mark is not closed"));
}

/* @cell is NULL if it is empty and not quoted. */
static void
on_cell (void *cell, size_t length, void *data)
{
  Reader *reader = data;
  const char *text = cell != NULL ? cell : "";
  gboolean starts_comment = reader->n_cells == 0 && length == 1 && *text == '#';

  if (reader->error != NULL || (reader->table->separator == ' ' && (cell == NULL || starts_comment)))
    return;
  if (holds_rows (reader, text, length))
    fail_at_quote (reader);
  if (!csp_table_check_size (reader->table->path, reader->line, 0, ++reader->n_cells, 0,
                             reader->error == NULL ? &reader->error : NULL))
    return;
  if (csp_csv_is_guarded (text, length))
    csp_table_add_cell (reader->table, text + 1, (gssize) length - 1);
  else if (length >= 3 && text[0] == '=' && text[1] == '"' && text[length - 1] == '"')
    csp_table_add_cell (reader->table, text + 2, (gssize) length - 3); /* how exports keep leading zeros from Excel */
  else
    csp_table_add_cell (reader->table, text, (gssize) length);
}

static void
on_row (G_GNUC_UNUSED int terminator, void *data)
{
  Reader *reader = data;

  if (reader->error == NULL)
    csp_table_end_row (reader->table, reader->row_line, &reader->error);
  reader->row_line = 0;
  reader->n_cells = 0;
}

/* With its end, of any kind. */
static gsize
line_length (const char *text)
{
  gsize length = strcspn (text, "\r\n");

  if (text[length] == '\r' && text[length + 1] == '\n')
    return length + 2;
  return length + (text[length] != '\0');
}

/* Refuses text that is clearly past a limit before any memory is spent on it. */
static gboolean
check_size (const char *text, const char *path, char separator, GError **error)
{
  gsize line = 0, n_rows = 0, n_cells = 0;

  while (*text != '\0')
    {
      const char *end = text + line_length (text);
      gsize n_columns = 1;
      gboolean quoted = FALSE;

      n_rows += *text != '\r' && *text != '\n';
      for (; text < end; text++)
        {
          quoted ^= *text == '"';
          n_columns += *text == separator && !quoted && (separator != ' ' || text[1] != ' ');
        }
      n_cells += n_columns;
      line++;
      if (!csp_table_check_size (path, line, n_rows, n_columns, n_cells, error))
        return FALSE;
    }
  return TRUE;
}

/* The same for the rows alone, in any encoding, since decoding takes a copy. */
static gboolean
check_rows (GBytes *bytes, const char *path, GError **error)
{
  const gsize blank_line_bytes = 4; /* CR LF in UTF-16 */
  gsize size, n_rows = 0;
  const char *c = g_bytes_get_data (bytes, &size), *end;

  for (; size > 0 && (end = memchr (c, '\n', size)) != NULL; size -= end + 1 - c, c = end + 1)
    n_rows += (gsize) (end + 1 - c) > blank_line_bytes;
  return csp_table_check_size (path, 0, n_rows, 0, 0, error);
}

static gboolean
split (CspTable *table, const char *text, gsize first_line, GError **error)
{
  Reader reader = { .table = table, .line = first_line - 1 };
  struct csv_parser parser;

  csv_init (&parser, CSV_EMPTY_IS_NULL | CSV_REPALL_NL);
  csv_set_delim (&parser, table->separator);
  /* libcsv grows its buffer by this much at a time. */
  csv_set_blk_size (&parser, 1 << 20);
  while (*text != '\0' && *text != DOS_END_OF_FILE && reader.error == NULL)
    {
      gsize length = line_length (text);

      reader.line++;
      if (reader.row_line == 0 && csp_text_starts_comment (text + strspn (text, " ")))
        csp_table_mark_comment (table);
      reader.row_line = reader.row_line > 0 ? reader.row_line : reader.line;
      csv_parse (&parser, text, length - (text[length - 1] == DOS_END_OF_FILE), on_cell, on_row, &reader);
      text += length;
    }
  /* Quotation marks within cells, as for seconds of arc, are taken as they come. Only the end is strict. */
  csv_set_opts (&parser, CSV_EMPTY_IS_NULL | CSV_STRICT | CSV_STRICT_FINI);
  if (csv_fini (&parser, on_cell, on_row, &reader) != 0)
    fail_at_quote (&reader);
  csv_free (&parser);
  if (reader.error != NULL)
    g_propagate_error (error, reader.error);
  return reader.error == NULL;
}

static gboolean
parse_separator (const char *name, char *separator, GError **error)
{
  if (g_str_equal (name, "tab") || g_str_equal (name, "\\t"))
    *separator = '\t';
  else if (g_str_equal (name, "space"))
    *separator = ' ';
  else if (strlen (name) == 1 && strchr ("\"\r\n", *name) == NULL)
    *separator = *name;
  else
    return csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” is not a separator (allowed: one character, tab, space)"), name);
  return TRUE;
}

static gboolean
fill (CspTable *table, const char *text, const char *separator, GError **error)
{
  /* Excel's way of naming the separator. */
  gboolean declared = g_ascii_strncasecmp (text, "sep=", 4) == 0 && strcspn (text, "\r\n") == strlen ("sep=;");

  if (separator == NULL && csp_json_table_detect (text))
    return csp_json_table_fill (table, text, error)
           && (table->n_rows > 0 || csp_fail_at (error, CSP_ERROR_INPUT, table->path, 0, _ ("the file is empty")));
  table->separator = declared ? text[4] : csp_separator_guess (text);
  if (separator != NULL && !parse_separator (separator, &table->separator, error))
    return FALSE;
  if (!check_size (text, table->path, table->separator, error)
      || !split (table, declared ? text + line_length (text) : text, declared ? 2 : 1, error))
    return FALSE;
  return table->n_rows > 0 || csp_fail_at (error, CSP_ERROR_INPUT, table->path, 0, _ ("the file is empty"));
}

CspTable *
csp_table_parse (GBytes *bytes, const char *path, const CspTableOptions *options, GError **error)
{
  const CspTableOptions *given = options != NULL ? options : &(CspTableOptions){ 0 };
  g_autofree char *guessed = NULL;
  g_autoptr (GBytes) text =
      check_rows (bytes, path, error) ? csp_text_decode (bytes, path, given->encoding, &guessed, error) : NULL;

  if (text == NULL)
    return NULL;

  g_autoptr (CspTable) table = csp_table_new (path);
  if (guessed != NULL)
    g_ptr_array_add (table->notes,
                     g_strdup_printf (_ ("The file is not UTF-8 and was read as %s. If names look wrong, give the "
                                         "encoding (--encoding)."),
                                      guessed));
  if (!fill (table, g_bytes_get_size (text) > 0 ? g_bytes_get_data (text, NULL) : "", given->separator, error))
    return NULL;
  return g_steal_pointer (&table);
}

CspTable *
csp_table_read (const char *path, const CspTableOptions *options, GError **error)
{
  const CspTableOptions *given = options != NULL ? options : &(CspTableOptions){ 0 };

  switch (csp_file_kind (path))
    {
    case CSP_FILE_GIS:
      return csp_gis_read_table (path, NULL, given, error);
    case CSP_FILE_ARCHIVE:
      return csp_archive_read_table (path, given, error);
    case CSP_FILE_PROJECT:
      csp_fail_at (error, CSP_ERROR_UNSUPPORTED, path, 0, _ ("this is a project, where a table is needed"));
      return NULL;
    case CSP_FILE_PROBLEM:
      csp_fail_at (error, CSP_ERROR_UNSUPPORTED, path, 0,
                   g_file_test (path, G_FILE_TEST_IS_DIR)
                       ? _ ("this is a folder, where a table is needed")
                       : _ ("this is a constraint problem, which has no sites: solve it on the command line"));
      return NULL;
    default:
      break;
    }

  g_autoptr (GBytes) bytes = csp_gzip_read (path, CSP_MAX_TABLE_BYTES, error);
  if (bytes != NULL && g_bytes_get_size (bytes) > 0
      && g_str_has_prefix (g_bytes_get_data (bytes, NULL), OLD_OFFICE_MAGIC))
    {
      csp_fail_at (error, CSP_ERROR_UNSUPPORTED, path, 0,
                   _ ("the old XLS format cannot be read: save the workbook as XLSX or CSV"));
      return NULL;
    }
  return bytes != NULL ? csp_table_parse (bytes, path, options, error) : NULL;
}
