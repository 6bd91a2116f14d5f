#include "csp-json-writer.h"

#include "csp-file.h"
#include "csp-number.h"

#include <json-glib/json-glib.h>

/* Indentation would take a larger document past the size that the reader accepts. */
#define MAX_INDENTED_VALUES 200000

/* From here on, not every whole number is a double. */
#define MAX_EXACT_INTEGER 9007199254740992.0

struct _CspJson
{
  JsonBuilder *builder;
  GByteArray *open; /* whether each open container is an array, the outermost first */
  gsize n_values;
  GString *text; /* NULL until it is finished */
};

/* Names the next value, unless that is in an array. */
static JsonBuilder *
start_value (CspJson *json, const char *key)
{
  json->n_values++;
  return key != NULL ? json_builder_set_member_name (json->builder, key) : json->builder;
}

CspJson *
csp_json_new (void)
{
  CspJson *json = g_new (CspJson, 1);

  *json = (CspJson){ .builder = json_builder_new (), .open = g_byte_array_new () };
  csp_json_begin_object (json, NULL);
  return json;
}

void
csp_json_free (CspJson *json)
{
  g_object_unref (json->builder);
  g_byte_array_unref (json->open);
  if (json->text != NULL)
    g_string_free (json->text, TRUE);
  g_free (json);
}

void
csp_json_add_null (CspJson *json, const char *key)
{
  json_builder_add_null_value (start_value (json, key));
}

void
csp_json_add_string (CspJson *json, const char *key, const char *text)
{
  /* File names may be in any encoding, and JSON may not. */
  g_autofree char *valid = text != NULL ? g_utf8_make_valid (text, -1) : NULL;

  if (valid != NULL)
    json_builder_add_string_value (start_value (json, key), valid);
  else
    csp_json_add_null (json, key);
}

void
csp_json_add_number (CspJson *json, const char *key, gdouble value)
{
  if (!isfinite (value))
    csp_json_add_null (json, key);
  else if (value == floor (value) && fabs (value) < MAX_EXACT_INTEGER)
    csp_json_add_integer (json, key, (gint64) value);
  else
    json_builder_add_double_value (start_value (json, key), value);
}

void
csp_json_add_integer (CspJson *json, const char *key, gint64 value)
{
  json_builder_add_int_value (start_value (json, key), value);
}

void
csp_json_add_boolean (CspJson *json, const char *key, gboolean value)
{
  json_builder_add_boolean_value (start_value (json, key), value);
}

void
csp_json_add_numbers (CspJson *json, const char *key, const gdouble *values, gsize n)
{
  csp_json_begin_array (json, key);
  for (gsize i = 0; i < n; i++)
    csp_json_add_number (json, NULL, values[i]);
  csp_json_end (json);
}

void
csp_json_begin_object (CspJson *json, const char *key)
{
  json_builder_begin_object (start_value (json, key));
  g_byte_array_append (json->open, &(guint8){ FALSE }, 1);
}

void
csp_json_begin_array (CspJson *json, const char *key)
{
  json_builder_begin_array (start_value (json, key));
  g_byte_array_append (json->open, &(guint8){ TRUE }, 1);
}

void
csp_json_end (CspJson *json)
{
  if (json->open->data[json->open->len - 1])
    json_builder_end_array (json->builder);
  else
    json_builder_end_object (json->builder);
  g_byte_array_set_size (json->open, json->open->len - 1);
}

/* json-glib 1.6 spells 0.1 as 0.10000000000000001, spells 1e-08 as 1e-08.0, which is no JSON, and puts a space before
 * each colon. */
static GString *
tidy (const char *generated)
{
  GString *text = g_string_sized_new (strlen (generated) + 1);

  for (const char *c = generated, *end; *c != '\0'; c = end)
    {
      gboolean is_number = g_ascii_isdigit (*c);

      end = c + (is_number ? strspn (c, "0123456789.e+-") : 1);
      for (gboolean in_string = *c == '"'; in_string; end += *end == '\\' ? 2 : 1)
        in_string = *end != '"';
      if (is_number && c + strspn (c, "0123456789") < end)
        g_string_append (text, csp_number_format (g_ascii_strtod (c, NULL)).text);
      else if (*c != ' ' || *end != ':')
        g_string_append_len (text, c, end - c);
    }
  return g_string_append_c (text, '\n');
}

const char *
csp_json_finish (CspJson *json)
{
  if (json->text != NULL)
    return json->text->str;
  while (json->open->len > 0)
    csp_json_end (json);

  g_autoptr (JsonNode) root = json_builder_get_root (json->builder);
  g_autofree char *generated = json_to_string (root, json->n_values <= MAX_INDENTED_VALUES);
  json->text = tidy (generated);
  return json->text->str;
}

gboolean
csp_json_save (CspJson *json, const char *path, GError **error)
{
  const char *text = csp_json_finish (json);

  return csp_file_write (path, text, json->text->len, error);
}
