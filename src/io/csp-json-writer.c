#include "csp-json-writer.h"

#include "csp-file.h"
#include "csp-number.h"

#define INDENT 2

typedef struct
{
  char closer;
  gboolean on_line, filled;
} Container;

struct _CspJson
{
  GString *text;
  GArray *open; /* of Container, the outermost first */
};

static Container *
innermost (CspJson *json)
{
  return &g_array_index (json->open, Container, json->open->len - 1);
}

static void
start_line (CspJson *json)
{
  g_string_append_c (json->text, '\n');
  for (guint i = 0; i < INDENT * json->open->len; i++)
    g_string_append_c (json->text, ' ');
}

static void
append_quoted (GString *out, const char *text)
{
  /* File names may be in any encoding, and JSON may not. */
  g_autofree char *repaired = g_utf8_validate (text, -1, NULL) ? NULL : g_utf8_make_valid (text, -1);

  g_string_append_c (out, '"');
  for (const char *c = repaired != NULL ? repaired : text; *c != '\0'; c++)
    {
      if (*c == '"' || *c == '\\')
        g_string_append_c (out, '\\');
      if (g_ascii_iscntrl (*c))
        g_string_append_printf (out, "\\u%04x", (guint) *c);
      else
        g_string_append_c (out, *c);
    }
  g_string_append_c (out, '"');
}

/* Writes what stands before a value, and returns where the value goes. */
static GString *
start_value (CspJson *json, const char *key)
{
  Container *container = innermost (json);

  if (container->filled)
    g_string_append (json->text, container->on_line ? ", " : ",");
  if (!container->on_line)
    start_line (json);
  container->filled = TRUE;
  if (key != NULL)
    {
      append_quoted (json->text, key);
      g_string_append (json->text, ": ");
    }
  return json->text;
}

static void
begin (CspJson *json, const char *key, const char *brackets)
{
  Container container = { .closer = brackets[1], .on_line = innermost (json)->on_line };

  g_string_append_c (start_value (json, key), brackets[0]);
  g_array_append_val (json->open, container);
}

CspJson *
csp_json_new (void)
{
  CspJson *json = g_new (CspJson, 1);
  Container root = { .closer = '}' };

  *json = (CspJson){ g_string_new ("{"), g_array_new (FALSE, FALSE, sizeof (Container)) };
  g_array_append_val (json->open, root);
  return json;
}

void
csp_json_free (CspJson *json)
{
  g_string_free (json->text, TRUE);
  g_array_unref (json->open);
  g_free (json);
}

void
csp_json_add_null (CspJson *json, const char *key)
{
  g_string_append (start_value (json, key), "null");
}

void
csp_json_add_string (CspJson *json, const char *key, const char *text)
{
  if (text != NULL)
    append_quoted (start_value (json, key), text);
  else
    csp_json_add_null (json, key);
}

void
csp_json_add_number (CspJson *json, const char *key, gdouble value)
{
  /* Adding zero turns -0, which json-glib reads as the integer 0, into 0. */
  g_string_append (start_value (json, key), isfinite (value) ? csp_number_format (value + 0.0).text : "null");
}

void
csp_json_add_integer (CspJson *json, const char *key, gint64 value)
{
  g_string_append_printf (start_value (json, key), "%" G_GINT64_FORMAT, value);
}

void
csp_json_add_boolean (CspJson *json, const char *key, gboolean value)
{
  g_string_append (start_value (json, key), value ? "true" : "false");
}

void
csp_json_add_numbers (CspJson *json, const char *key, const gdouble *values, gsize n)
{
  csp_json_begin_array (json, key);
  csp_json_keep_on_line (json);
  for (gsize i = 0; i < n; i++)
    csp_json_add_number (json, NULL, values[i]);
  csp_json_end (json);
}

void
csp_json_begin_object (CspJson *json, const char *key)
{
  begin (json, key, "{}");
}

void
csp_json_begin_array (CspJson *json, const char *key)
{
  begin (json, key, "[]");
}

void
csp_json_keep_on_line (CspJson *json)
{
  innermost (json)->on_line = TRUE;
}

void
csp_json_end (CspJson *json)
{
  Container container = *innermost (json);

  g_array_set_size (json->open, json->open->len - 1);
  if (container.filled && !container.on_line)
    start_line (json);
  g_string_append_c (json->text, container.closer);
  if (json->open->len == 0)
    g_string_append_c (json->text, '\n');
}

const char *
csp_json_finish (CspJson *json)
{
  while (json->open->len > 0)
    csp_json_end (json);
  return json->text->str;
}

gboolean
csp_json_save (CspJson *json, const char *path, GError **error)
{
  const char *text = csp_json_finish (json);

  return csp_file_write (path, text, json->text->len, error);
}
