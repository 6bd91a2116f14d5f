#include "csp-json-table.h"

#include "csp-json-reader.h"
#include "csp-number.h"

#define SPACE " \t\r\n"

typedef struct
{
  GPtrArray *names;    /* of the columns, in the order in which they turn up */
  GHashTable *columns; /* from a name to its index */
  GPtrArray *cells;    /* of the row at hand, by column; NULL where it has none */
} Flattener;

gboolean
csp_json_table_detect (const char *text)
{
  const char *first = text + strspn (text, SPACE);
  const char *second = *first != '\0' ? first + 1 + strspn (first + 1, SPACE) : first;

  return (*first == '[' && *second != '\0' && strchr ("{[]", *second) != NULL) || (*first == '{' && *second == '"');
}

/* The reader takes one object, so the file's values become a list in one. Its lines keep their numbers. */
static CspJsonReader *
parse (const char *text, const char *path, GError **error)
{
  GString *wrapped = g_string_new ("{\"values\": [");
  char last = '\0';

  for (const char *c = text; *c != '\0'; c++)
    {
      /* No string holds a line break, so this is the gap between two objects on lines of their own. */
      if (*c == '{' && last == '}' && c[-1] == '\n')
        g_string_append_c (wrapped, ',');
      g_string_append_c (wrapped, *c);
      last = strchr (SPACE, *c) == NULL ? *c : last;
    }

  g_autoptr (GBytes) bytes = g_string_free_to_bytes (g_string_append (wrapped, "]}"));
  return csp_json_reader_parse (bytes, path, error);
}

static gboolean
holds_rows (JsonNode *node)
{
  JsonArray *array = JSON_NODE_HOLDS_ARRAY (node) ? json_node_get_array (node) : NULL;

  return array != NULL && json_array_get_length (array) > 0
         && !JSON_NODE_HOLDS_VALUE (json_array_get_element (array, 0));
}

/* The longest list of rows in @node, or NULL. Services wrap theirs in objects such as {"result": {"records": […]}}. */
static JsonArray *
find_rows (JsonNode *node)
{
  JsonArray *longest = NULL;
  JsonObjectIter members;
  JsonNode *member;
  const char *key;

  if (!JSON_NODE_HOLDS_OBJECT (node))
    return holds_rows (node) ? json_node_get_array (node) : NULL;
  json_object_iter_init_ordered (&members, json_node_get_object (node));
  while (json_object_iter_next_ordered (&members, &key, &member))
    {
      JsonArray *rows = find_rows (member);

      if (rows != NULL && (longest == NULL || json_array_get_length (rows) > json_array_get_length (longest)))
        longest = rows;
    }
  return longest;
}

/* The values of an array, such as a list of channels, get spaces between them. */
static void
append_value (GString *text, JsonNode *node)
{
  GType type = JSON_NODE_HOLDS_VALUE (node) ? json_node_get_value_type (node) : G_TYPE_NONE;

  if (type == G_TYPE_STRING)
    g_string_append (text, json_node_get_string (node));
  else if (type == G_TYPE_BOOLEAN)
    g_string_append (text, json_node_get_boolean (node) ? "true" : "false");
  else if (type == G_TYPE_INT64)
    g_string_append_printf (text, "%" G_GINT64_FORMAT, json_node_get_int (node));
  else if (type == G_TYPE_DOUBLE)
    g_string_append (text, csp_number_format (json_node_get_double (node)).text);
  for (guint i = 0; JSON_NODE_HOLDS_ARRAY (node) && i < json_array_get_length (json_node_get_array (node)); i++)
    append_value (g_string_append (text, i > 0 ? " " : ""), json_array_get_element (json_node_get_array (node), i));
}

static void
set_cell (Flattener *flattener, const char *name, JsonNode *node, gboolean is_point)
{
  GString *text = g_string_new (is_point ? "POINT (" : "");
  gpointer column;

  if (!g_hash_table_lookup_extended (flattener->columns, name, NULL, &column))
    {
      column = GUINT_TO_POINTER (flattener->names->len);
      g_ptr_array_add (flattener->names, g_strdup (name));
      g_hash_table_insert (flattener->columns, flattener->names->pdata[flattener->names->len - 1], column);
    }
  append_value (text, node);
  g_ptr_array_set_size (flattener->cells, (gint) MAX (flattener->cells->len, GPOINTER_TO_UINT (column) + 1));
  g_free (flattener->cells->pdata[GPOINTER_TO_UINT (column)]);
  flattener->cells->pdata[GPOINTER_TO_UINT (column)] =
      g_string_free (g_string_append (text, is_point ? ")" : ""), FALSE);
}

/* A GeoJSON point says the order of its coordinates, which its spelling in WKT keeps. */
static void
flatten (Flattener *flattener, JsonObject *object, const char *prefix)
{
  JsonNode *type = json_object_get_member (object, "type"), *member;
  gboolean is_point =
      type != NULL && JSON_NODE_HOLDS_VALUE (type) && g_strcmp0 (json_node_get_string (type), "Point") == 0;
  JsonObjectIter members;
  const char *key;

  json_object_iter_init_ordered (&members, object);
  while (flattener->names->len <= CSP_MAX_TABLE_COLUMNS && json_object_iter_next_ordered (&members, &key, &member))
    {
      g_autofree char *name = g_strdup_printf (JSON_NODE_HOLDS_OBJECT (member) ? "%.200s%s." : "%.200s%s", prefix, key);

      if (JSON_NODE_HOLDS_OBJECT (member))
        flatten (flattener, json_node_get_object (member), name);
      else
        set_cell (flattener, name, member, is_point && g_str_equal (key, "coordinates"));
    }
}

static void
read_row (Flattener *flattener, JsonNode *row)
{
  g_ptr_array_set_size (flattener->cells, 0);
  if (JSON_NODE_HOLDS_OBJECT (row))
    flatten (flattener, json_node_get_object (row), "");
  for (guint i = 0; JSON_NODE_HOLDS_ARRAY (row)
                    && i < MIN (json_array_get_length (json_node_get_array (row)), CSP_MAX_TABLE_COLUMNS + 1);
       i++)
    {
      GString *text = g_string_new (NULL);

      append_value (text, json_array_get_element (json_node_get_array (row), i));
      g_ptr_array_add (flattener->cells, g_string_free (text, FALSE));
    }
}

static gboolean
add_row (CspTable *table, const GPtrArray *cells, gsize line, GError **error)
{
  for (guint i = 0; i < cells->len; i++)
    csp_table_add_cell (table, cells->pdata[i] != NULL ? cells->pdata[i] : "", -1);
  return csp_table_end_row (table, line, error);
}

gboolean
csp_json_table_fill (CspTable *table, const char *text, GError **error)
{
  g_autoptr (CspJsonReader) reader = parse (text, table->path, error);
  g_autoptr (GPtrArray) names = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GPtrArray) cells = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) columns = g_hash_table_new (g_str_hash, g_str_equal);
  Flattener flattener = { names, columns, cells };

  if (reader == NULL)
    return FALSE;

  JsonArray *values = json_node_get_array (csp_json_member (csp_json_root (reader), "values").node);
  JsonArray *rows = json_array_get_length (values) == 1 ? find_rows (json_array_get_element (values, 0)) : NULL;
  rows = rows != NULL ? rows : values;

  /* The first pass finds the columns, which must head the table. */
  for (guint i = 0; i < json_array_get_length (rows); i++)
    read_row (&flattener, json_array_get_element (rows, i));

  gboolean going = add_row (table, names, 0, error);
  for (guint i = 0; going && i < json_array_get_length (rows); i++)
    {
      read_row (&flattener, json_array_get_element (rows, i));
      going = add_row (table, cells, i + 1, error);
    }
  return going;
}
