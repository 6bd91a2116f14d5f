/* Number formats are those of ECMA-376, part 1, 18.8.30. */
#include "csp-gdal-times.h"

#include "csp-gdal-private.h"
#include "csp-number.h"
#include "csp-table.h"

#define SECONDS_PER_DAY 86400
#define MAX_DAYS 1000

struct _CspSheetTimes
{
  GHashTable *cells; /* from cell_key() to the text */

  /* While the parts of the workbook are parsed. */
  const char *sheet;
  char *relation, *target;  /* that lead to the sheet's part */
  GHashTable *time_formats; /* the numbers of the workbook's own formats that show times */
  GByteArray *styles;       /* by cell style: whether it shows a time */
  gboolean in_cell_styles, has_time_style, in_time_cell;
  gint64 row;
  gint column;
};

static char *
format_seconds (gdouble seconds)
{
  gint64 milliseconds = llround (fabs (seconds) * 1000), minutes = milliseconds / 60000;
  gdouble rest = (gdouble) (milliseconds % 60000) / 1000;

  return g_strdup_printf ("%s%d:%02d:%s%s", seconds < 0 ? "-" : "", (gint) (minutes / 60), (gint) (minutes % 60),
                          rest < 10 ? "0" : "", csp_number_format (rest).text);
}

char *
csp_sheet_time_from_duration (const char *text)
{
  const char *c = text + (*text == '-');
  gdouble seconds = 0;

  if (!g_str_has_prefix (c, "PT"))
    return NULL;
  c += strlen ("PT");
  for (const char *unit = "HMS"; *unit != '\0'; unit++)
    {
      char *end;

      seconds = seconds * 60 + g_ascii_strtod (c, &end);
      if (!g_ascii_isdigit (*c) || *end != *unit || seconds > MAX_DAYS * SECONDS_PER_DAY)
        return NULL;
      c = end + 1;
    }
  return *c == '\0' ? format_seconds (*text == '-' ? -seconds : seconds) : NULL;
}

static gint64
cell_key (gint64 row, gint column)
{
  return row * (CSP_MAX_TABLE_COLUMNS + 1) + column;
}

static const char *
without_prefix (const char *name)
{
  return strchr (name, ':') != NULL ? strchr (name, ':') + 1 : name;
}

/* "" if there is none. */
static const char *
get (const char **names, const char **values, const char *name)
{
  for (gsize i = 0; names[i] != NULL; i++)
    if (g_str_equal (without_prefix (names[i]), name))
      return values[i];
  return "";
}

static guint
get_number (const char **names, const char **values, const char *name)
{
  return (guint) MIN (g_ascii_strtoull (get (names, values, name), NULL, 10), G_MAXINT);
}

/* Hours and minutes, but no days or years. Quoted text, escaped letters and locales do not count. */
static gboolean
shows_time (const char *code)
{
  g_autoptr (GRegex) literals = g_regex_new ("\"[^\"]*\"|\\\\.|\\[[^hH\\]][^\\]]*\\]", 0, 0, NULL);
  g_autofree char *bare = g_regex_replace_literal (literals, code, -1, 0, "", 0, NULL);

  return bare != NULL && strpbrk (bare, "hH") != NULL && strpbrk (bare, "dDyY") == NULL;
}

static void
add_style (CspSheetTimes *times, guint format)
{
  guint8 is_time = (format >= 18 && format <= 21) || format == 46
                   || g_hash_table_contains (times->time_formats, GUINT_TO_POINTER (format));

  g_byte_array_append (times->styles, &is_time, 1);
  times->has_time_style |= is_time;
}

static void
start_cell (CspSheetTimes *times, const char **names, const char **values)
{
  const char *type = get (names, values, "t");
  guint style = get_number (names, values, "s");
  gint column = 0;

  for (const char *c = get (names, values, "r"); g_ascii_isupper (*c) && column <= CSP_MAX_TABLE_COLUMNS; c++)
    column = column * ('Z' - 'A' + 1) + (*c - 'A' + 1);
  times->column = MIN (column > 0 ? column - 1 : times->column + 1, CSP_MAX_TABLE_COLUMNS);
  times->in_time_cell = style < times->styles->len && times->styles->data[style] && (*type == '\0' || *type == 'n');
}

/* The elements that matter have different names in all four parts, so one parser reads them all. */
static void
on_start (G_GNUC_UNUSED GMarkupParseContext *context, const char *element, const char **names, const char **values,
          gpointer data, G_GNUC_UNUSED GError **error)
{
  CspSheetTimes *times = data;
  const char *name = without_prefix (element);

  if (g_str_equal (name, "c"))
    start_cell (times, names, values);
  else if (g_str_equal (name, "row"))
    {
      times->row = MAX (get_number (names, values, "r"), times->row + 1);
      times->column = -1;
    }
  else if (g_str_equal (name, "numFmt") && shows_time (get (names, values, "formatCode")))
    g_hash_table_add (times->time_formats, GUINT_TO_POINTER (get_number (names, values, "numFmtId")));
  else if (g_str_equal (name, "cellXfs") || g_str_equal (name, "cellStyleXfs"))
    times->in_cell_styles = g_str_equal (name, "cellXfs");
  else if (g_str_equal (name, "xf") && times->in_cell_styles)
    add_style (times, get_number (names, values, "numFmtId"));
  else if (g_str_equal (name, "sheet") && times->relation == NULL
           && g_str_equal (get (names, values, "name"), times->sheet))
    times->relation = g_strdup (get (names, values, "id"));
  else if (g_str_equal (name, "Relationship") && times->target == NULL
           && g_strcmp0 (get (names, values, "Id"), times->relation) == 0)
    times->target = g_strdup (get (names, values, "Target"));
}

static void
on_text (GMarkupParseContext *context, const char *text, gsize length, gpointer data, G_GNUC_UNUSED GError **error)
{
  CspSheetTimes *times = data;

  if (!times->in_time_cell || !g_str_equal (without_prefix (g_markup_parse_context_get_element (context)), "v"))
    return;

  g_autofree char *copy = g_strndup (text, length);
  gint64 key = cell_key (times->row, times->column);
  gdouble days;
  if (csp_number_parse (copy, &days) && fabs (days) < MAX_DAYS)
    g_hash_table_insert (times->cells, g_memdup2 (&key, sizeof key), format_seconds (days * SECONDS_PER_DAY));
}

/* The workbook has passed the limits. What is damaged is GDAL's to report. */
static void
parse_part (CspSheetTimes *times, const char *workbook, const char *part)
{
  static const GMarkupParser parser = { .start_element = on_start, .text = on_text };
  g_autoptr (GMarkupParseContext) context = g_markup_parse_context_new (&parser, 0, times, NULL);
  g_autofree char *path = g_strconcat ("/vsizip/{", workbook, *part == '/' ? "}" : "}/xl/", part, NULL);
  g_autoptr (GBytes) bytes = csp_gdal_read_within (path, CSP_MAX_GIS_BYTES);
  const char *text =
      bytes != NULL && g_bytes_get_size (bytes) > 0 ? strchr (g_bytes_get_data (bytes, NULL), '<') : NULL;

  if (text != NULL)
    g_markup_parse_context_parse (context, text, -1, NULL);
}

CspSheetTimes *
csp_sheet_times_find (const CspGisFile *file, const char *sheet)
{
  g_autofree char *workbook = csp_gdal_dup_source (file);
  g_autoptr (CspSheetTimes) times = g_new (CspSheetTimes, 1);

  *times = (CspSheetTimes){ .cells = g_hash_table_new_full (g_int64_hash, g_int64_equal, g_free, g_free),
                            .sheet = sheet,
                            .time_formats = g_hash_table_new (NULL, NULL),
                            .styles = g_byte_array_new () };
  parse_part (times, workbook, "styles.xml");
  if (!times->has_time_style)
    return NULL;
  parse_part (times, workbook, "workbook.xml");
  parse_part (times, workbook, "_rels/workbook.xml.rels");
  if (times->target != NULL)
    parse_part (times, workbook, times->target);
  return g_steal_pointer (&times);
}

void
csp_sheet_times_free (CspSheetTimes *times)
{
  g_hash_table_unref (times->cells);
  g_hash_table_unref (times->time_formats);
  g_byte_array_unref (times->styles);
  g_free (times->relation);
  g_free (times->target);
  g_free (times);
}

const char *
csp_sheet_times_look_up (const CspSheetTimes *times, gint64 row, gint column)
{
  gint64 key = cell_key (row, column);

  return times != NULL ? g_hash_table_lookup (times->cells, &key) : NULL;
}
