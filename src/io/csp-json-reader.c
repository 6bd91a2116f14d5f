#include "csp-json-reader.h"

#include "csp-file.h"
#include "csp-number.h"
#include "csp-text.h"

struct _CspJsonReader
{
  char *path;
  JsonParser *parser;
  GError *fault;
};

/* The quotation mark that ends the string which starts at @c, or the NUL. */
static const char *
skip_string (const char *c)
{
  for (c++; *c != '\0' && *c != '"'; c++)
    if (*c == '\\' && c[1] != '\0')
      c++;
  return c;
}

/* json-glib recurses, and builds all values before we see any, so the limits are checked first. It also takes comments
 * and other quotes, which could hide brackets from this count; they are refused here. */
gboolean
csp_json_check_limits (const char *text, const char *path, GError **error)
{
  gsize line = 1, values = 0, objects[CSP_MAX_JSON_DEPTH + 1] = { 0 };
  gint depth = 0;
  const char *c = text + strspn (text, " \t\r\n");

  if (strlen (text) > CSP_MAX_JSON_BYTES)
    return csp_fail_at (error, CSP_ERROR_LIMIT, path, 0, _ ("the text is larger than the limit of %d MiB"),
                        CSP_MAX_JSON_BYTES >> 20);
  if (*c != '{')
    return csp_fail_at (error, CSP_ERROR_INPUT, path, 0,
                        *c == '\0' ? _ ("the file is empty") : _ ("the file does not hold a JSON object"));
  for (c = text; *c != '\0'; c++)
    {
      if (*c == '"' && *(c = skip_string (c)) == '\0')
        break;

      gboolean trails = depth == 0 && values > 0 && !g_ascii_isspace (*c);
      line += *c == '\n';
      values += *c == ',' || *c == '{' || *c == '[';

      depth += (*c == '{' || *c == '[') - (*c == '}' || *c == ']');
      if (*c == '\'' || *c == '/' || *c == '#' || trails)
        return csp_fail_at (error, CSP_ERROR_INPUT, path, line, _ ("the JSON is damaged: “%.*s” is out of place"),
                            (int) (g_utf8_next_char (c) - c), c);
      if (depth > CSP_MAX_JSON_DEPTH)
        return csp_fail_at (error, CSP_ERROR_LIMIT, path, line, _ ("values are nested deeper than the limit of %d"),
                            CSP_MAX_JSON_DEPTH);
      if (*c == '[')
        objects[depth] = 0;
      if (*c == '{' && ++objects[depth - 1] > CSP_MAX_JSON_OBJECTS)
        return csp_fail_at (error, CSP_ERROR_LIMIT, path, line, _ ("a list is longer than the limit of %d"),
                            CSP_MAX_JSON_OBJECTS);
      if (values > CSP_MAX_JSON_VALUES)
        return csp_fail_at (error, CSP_ERROR_LIMIT, path, line, _ ("there are more values than the limit of %d"),
                            CSP_MAX_JSON_VALUES);
    }
  return depth == 0
         || csp_fail_at (error, CSP_ERROR_INPUT, path, line, _ ("the file ends too early: it is cut off or damaged"));
}

/* The signal is the only way to learn the line apart from the message, which starts with "<data>:line:column: ". */
static void
on_parse_error (JsonParser *parser, const GError *cause, CspJsonReader *reader)
{
  const char *detail = strstr (cause->message, ": ");

  if (reader->fault == NULL)
    csp_fail_at (&reader->fault, CSP_ERROR_INPUT, reader->path, json_parser_get_current_line (parser),
                 _ ("the JSON is damaged: %s"), detail != NULL ? detail + 2 : cause->message);
}

CspJsonReader *
csp_json_reader_parse (GBytes *bytes, const char *path, GError **error)
{
  g_autoptr (GBytes) decoded = csp_text_decode (bytes, path, "UTF-8", NULL, error);
  gsize size = 0;
  const char *text = decoded != NULL ? g_bytes_get_data (decoded, &size) : NULL;

  if (decoded == NULL || !csp_json_check_limits (size > 0 ? text : "", path, error))
    return NULL;

  g_autoptr (CspJsonReader) reader = g_new (CspJsonReader, 1);
  *reader = (CspJsonReader){ .path = g_strdup (path), .parser = json_parser_new () };
  g_signal_connect (reader->parser, "error", G_CALLBACK (on_parse_error), reader);

  gboolean parsed = json_parser_load_from_data (reader->parser, text, (gssize) size, NULL);
  if (!csp_json_reader_check (reader, error))
    return NULL;
  if (!parsed || json_parser_get_root (reader->parser) == NULL)
    {
      csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("the file does not hold a JSON object"));
      return NULL;
    }
  return g_steal_pointer (&reader);
}

CspJsonReader *
csp_json_reader_open (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = csp_file_read (path, CSP_MAX_JSON_BYTES, error);

  return bytes != NULL ? csp_json_reader_parse (bytes, path, error) : NULL;
}

void
csp_json_reader_free (CspJsonReader *reader)
{
  g_free (reader->path);
  g_object_unref (reader->parser);
  g_clear_error (&reader->fault);
  g_free (reader);
}

gboolean
csp_json_reader_check (const CspJsonReader *reader, GError **error)
{
  if (reader->fault != NULL && error != NULL)
    g_propagate_error (error, g_error_copy (reader->fault));
  return reader->fault == NULL;
}

void
csp_json_reject (CspJsonValue value, const char *format, ...)
{
  va_list arguments;

  if (value.reader->fault != NULL)
    return;
  va_start (arguments, format);
  g_autofree char *cause = g_strdup_vprintf (format, arguments);
  va_end (arguments);
  csp_fail_at (&value.reader->fault, CSP_ERROR_INPUT, value.reader->path, 0, _ ("“%s”: %s"), value.key, cause);
}

static CspJsonValue
value_new (CspJsonReader *reader, JsonNode *node, const char *key)
{
  return (CspJsonValue){ reader, node != NULL && !JSON_NODE_HOLDS_NULL (node) ? node : NULL, key };
}

static gboolean
holds (CspJsonValue value, GType type, const char *complaint)
{
  if (value.node == NULL)
    return FALSE;

  GType found = json_node_get_value_type (value.node);
  if (found == type || (type == G_TYPE_DOUBLE && found == G_TYPE_INT64))
    return TRUE;
  csp_json_reject (value, "%s", _ (complaint));
  return FALSE;
}

CspJsonValue
csp_json_root (CspJsonReader *reader)
{
  return value_new (reader, json_parser_get_root (reader->parser), "{}");
}

CspJsonValue
csp_json_member (CspJsonValue object, const char *key)
{
  gboolean valid = holds (object, JSON_TYPE_OBJECT, N_ ("an object is expected"));

  return value_new (object.reader, valid ? json_object_get_member (json_node_get_object (object.node), key) : NULL,
                    key);
}

guint
csp_json_length (CspJsonValue array)
{
  gboolean valid = holds (array, JSON_TYPE_ARRAY, N_ ("a list is expected"));

  return valid ? json_array_get_length (json_node_get_array (array.node)) : 0;
}

CspJsonValue
csp_json_element (CspJsonValue array, guint index)
{
  gboolean valid = index < csp_json_length (array);

  return value_new (array.reader, valid ? json_array_get_element (json_node_get_array (array.node), index) : NULL,
                    array.key);
}

void
csp_json_allow_only (CspJsonValue object, const char *keys)
{
  JsonObjectIter members;
  const char *key;

  if (!holds (object, JSON_TYPE_OBJECT, N_ ("an object is expected")))
    return;
  json_object_iter_init_ordered (&members, json_node_get_object (object.node));
  while (json_object_iter_next_ordered (&members, &key, NULL))
    if (!csp_words_contain (keys, key))
      csp_json_reject (object, _ ("“%s” is not known here"), key);
}

CspJsonValue
csp_json_require (CspJsonValue value)
{
  if (value.node == NULL)
    csp_json_reject (value, _ ("a value is missing"));
  return value;
}

const char *
csp_json_get_string (CspJsonValue value, const char *fallback)
{
  const char *text = holds (value, G_TYPE_STRING, N_ ("text is expected")) ? json_node_get_string (value.node) : NULL;

  if (text != NULL && g_utf8_validate (text, -1, NULL))
    return text;
  if (text != NULL)
    csp_json_reject (value, _ ("the text is not valid Unicode"));
  return fallback;
}

gdouble
csp_json_get_number (CspJsonValue value, gdouble min, gdouble max, gdouble fallback)
{
  if (!holds (value, G_TYPE_DOUBLE, N_ ("a number is expected")))
    return fallback;

  gdouble number = json_node_get_double (value.node);
  if (isfinite (number) && number >= min && number <= max)
    return number;
  csp_json_reject (value, _ ("%s is not between %s and %s"), csp_number_format (number).text,
                   csp_number_format (min).text, csp_number_format (max).text);
  return fallback;
}

gint64
csp_json_get_integer (CspJsonValue value, gint64 min, gint64 max, gint64 fallback)
{
  gdouble number = csp_json_get_number (value, (gdouble) min, (gdouble) max, NAN);

  if (isnan (number))
    return fallback;
  if (number == floor (number))
    return json_node_get_int (value.node);
  csp_json_reject (value, _ ("a whole number is expected"));
  return fallback;
}

gboolean
csp_json_get_boolean (CspJsonValue value, gboolean fallback)
{
  return holds (value, G_TYPE_BOOLEAN, N_ ("true or false is expected")) ? json_node_get_boolean (value.node)
                                                                         : fallback;
}
