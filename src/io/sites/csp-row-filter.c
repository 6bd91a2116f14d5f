#include "csp-row-filter.h"

typedef enum
{
  BELOW = 1 << 0,
  EQUAL = 1 << 1,
  ABOVE = 1 << 2,
  CONTAINS = 1 << 3,
} Relation;

/* A sign comes before any that it starts with. */
static const struct
{
  const char *sign;
  Relation relation;
  gboolean negated;
} operators[] = {
  { "!=", EQUAL, TRUE },          { "!~", CONTAINS, TRUE }, { "<=", BELOW | EQUAL, FALSE },
  { ">=", ABOVE | EQUAL, FALSE }, { "==", EQUAL, FALSE },   { "=", EQUAL, FALSE },
  { "<", BELOW, FALSE },          { ">", ABOVE, FALSE },    { "~", CONTAINS, FALSE },
};

typedef struct
{
  guint column;
  Relation relation;
  gboolean negated;
  GStrv values; /* without case; any of them will do */
} Condition;

struct _CspRowFilter
{
  const CspTable *table;
  GArray *conditions;
  CspBox within;
  gboolean in_degrees;
};

static void
condition_clear (gpointer data)
{
  g_strfreev (((Condition *) data)->values);
}

/* At each bar. A backslash makes text of a bar, a semicolon or a backslash after it. */
static GStrv
split_values (const char *text)
{
  g_autoptr (GStrvBuilder) values = g_strv_builder_new ();
  g_autoptr (GString) value = g_string_new (NULL);

  for (const char *c = text;; c++)
    if (*c == '|' || *c == '\0')
      {
        g_strv_builder_add (values, g_strstrip (value->str));
        g_string_truncate (value, 0);
        if (*c == '\0')
          return g_strv_builder_end (values);
      }
    else
      g_string_append_c (value, *c == '\\' && c[1] != '\0' && strchr ("|;\\", c[1]) != NULL ? *++c : *c);
}

static gboolean
add_condition (CspRowFilter *filter, CspColumnList columns, const char *text, GError **error)
{
  const char *sign = text + strcspn (text, "!<>=~");
  g_autofree char *name = g_strstrip (g_strndup (text, sign - text));

  for (gsize i = 0; i < G_N_ELEMENTS (operators); i++)
    if (g_str_has_prefix (sign, operators[i].sign) && g_utf8_validate (text, -1, NULL))
      {
        Condition condition = { .relation = operators[i].relation, .negated = operators[i].negated };
        g_autofree char *values = g_utf8_casefold (sign + strlen (operators[i].sign), -1);

        if (!csp_column_list_look_up (columns, name, &condition.column, error))
          return FALSE;
        condition.values = split_values (values);
        g_array_append_val (filter->conditions, condition);
        return TRUE;
      }
  return csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” is not a filter, such as Operator=O2 or Band<1000"), text);
}

gboolean
csp_row_filter_set_box (CspRowFilter *filter, const char *text, gboolean in_degrees, GError **error)
{
  CspBox *box = &filter->within;

  filter->in_degrees = in_degrees;

  if (csp_box_parse (text, box) && box->y0 <= box->y1 && (box->x0 <= box->x1 || filter->in_degrees))
    return TRUE;
  return csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” is not a box of the form WEST,SOUTH,EAST,NORTH"), text);
}

CspRowFilter *
csp_row_filter_new (const CspTable *table, CspColumnList columns, GStrv conditions, GError **error)
{
  g_autoptr (CspRowFilter) filter = g_new (CspRowFilter, 1);

  *filter = (CspRowFilter){
    table, g_array_new (FALSE, FALSE, sizeof (Condition)), { -INFINITY, -INFINITY, INFINITY, INFINITY }, FALSE
  };
  g_array_set_clear_func (filter->conditions, condition_clear);
  for (GStrv text = conditions; text != NULL && *text != NULL; text++)
    if (!add_condition (filter, columns, *text, error))
      return NULL;

  return g_steal_pointer (&filter);
}

void
csp_row_filter_free (CspRowFilter *filter)
{
  g_array_unref (filter->conditions);
  g_free (filter);
}

/* Numbers are compared as numbers. Text is only ever equal. */
static gboolean
relates (const char *cell, Relation relation, const char *value)
{
  CspCellNumber a, b;

  if (relation == CONTAINS)
    return strstr (cell, value) != NULL;
  if (csp_cell_parse_number (cell, &a) && csp_cell_parse_number (value, &b))
    return (relation & (a.value < b.value ? BELOW : a.value > b.value ? ABOVE : EQUAL)) != 0;
  return (relation & EQUAL) != 0 && g_str_equal (cell, value);
}

gboolean
csp_row_filter_keeps_row (const CspRowFilter *filter, guint row)
{
  for (guint i = 0; i < filter->conditions->len; i++)
    {
      const Condition *condition = &g_array_index (filter->conditions, Condition, i);
      g_autofree char *cell = g_utf8_casefold (csp_table_cell (filter->table, row, condition->column), -1);
      gboolean found = FALSE;

      for (GStrv value = condition->values; *value != NULL && !found; value++)
        found = relates (cell, condition->relation, *value);
      if (found == condition->negated)
        return FALSE;
    }
  return TRUE;
}

gboolean
csp_row_filter_keeps_position (const CspRowFilter *filter, CspXY at)
{
  CspBox box = filter->within;

  if (box.x0 > box.x1)
    box.x1 += 360;
  return csp_box_contains (box, at) || (filter->in_degrees && csp_box_contains (box, (CspXY){ at.x + 360, at.y }));
}
