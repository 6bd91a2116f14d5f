#include "csp-gdal-survey.h"

#include "csp-table.h"

#include <string.h>

/* In a collection: the root object, its array of features, a feature. */
#define FEATURE_DEPTH 3

/* The quote that ends the string which starts at @at, or @end. */
static const char *
skip_string (const char *at, const char *end)
{
  for (at++; at < end && *at != '"'; at++)
    at += *at == '\\';
  return MIN (at, end);
}

void
csp_survey_json (CspSurvey *survey, const char *text, gsize length)
{
  gssize depth = 0, members = 0;

  for (const char *at = text, *end = text + length; at < end && survey->rows <= CSP_MAX_TABLE_ROWS; at++)
    switch (*at)
      {
      case '"':
        at = skip_string (at, end);
        break;
      case '{':
      case '[':
        depth++;
        survey->depth = MAX (survey->depth, depth);
        survey->rows += *at == '{' && depth == FEATURE_DEPTH;
        members = depth == FEATURE_DEPTH + 1 ? 0 : members;
        if (*at == '[')
          {
            while (g_ascii_isspace (at[1]))
              at++;
            survey->corners += at[1] == '-' || g_ascii_isdigit (at[1]);
          }
        break;
      case '}':
      case ']':
        depth--;
        break;
      case ':':
        members += depth == FEATURE_DEPTH + 1;
        survey->columns = MAX (survey->columns, members);
        break;
      default:
        break;
      }
}

/* An XML tag. This is no parser: it takes the text of comments for tags too, which can only raise a count. */
typedef struct
{
  const char *name; /* without its prefix */
  gsize name_length;
  const char *end; /* where the next tag starts, so that the text after this one lies before it */
  gboolean closes;
  const char *document_end;
} Tag;

static Tag
before_first_tag (const char *text, gsize length)
{
  return (Tag){ .end = memchr (text, '<', length), .document_end = text + length };
}

static inline gboolean
next_tag (Tag *tag)
{
  if (tag->end == NULL || tag->end == tag->document_end)
    return FALSE;

  const char *at = tag->end + 1;
  tag->closes = *at == '/';
  at += tag->closes;
  for (tag->name = at; (guchar) *at > ' ' && *at != '>' && *at != '/' && *at != '<'; at++)
    if (*at == ':')
      tag->name = at + 1;
  tag->name_length = at - tag->name;
  tag->end = memchr (at, '<', tag->document_end - at);
  if (tag->end == NULL)
    tag->end = tag->document_end;
  return TRUE;
}

static inline gboolean
is_named (const Tag *tag, const char *name)
{
  return tag->name_length == strlen (name) && memcmp (tag->name, name, strlen (name)) == 0;
}

static inline gboolean
opens (const Tag *tag, const char *name)
{
  return !tag->closes && is_named (tag, name);
}

/* The start of the value of the attribute that is called @name after any prefix, or NULL. */
static const char *
find_attribute (const Tag *tag, const char *name)
{
  gsize length = strlen (name);

  for (const char *at = tag->name + tag->name_length; at < tag->end && *at != '>'; at++)
    {
      gboolean found = (*at == ':' || g_ascii_isspace (*at)) && at[1] == *name && strncmp (at + 1, name, length) == 0
                       && (at[length + 1] == '=' || g_ascii_isspace (at[length + 1]));

      if (found)
        at += length + 1 + strspn (at + length + 1, "= \t\r\n");
      if (*at != '"' && *at != '\'')
        continue;
      if (found)
        return at + 1;
      at = memchr (at + 1, *at, tag->end - at - 1);
      if (at == NULL)
        break;
    }
  return NULL;
}

/* The whole number at @digits, which may be NULL; at least @least. */
static gdouble
read_count (const char *digits, gdouble least)
{
  gdouble count = 0;

  for (; digits != NULL && (g_ascii_isalnum (*digits) || *digits == ' ' || *digits == '+'); digits++)
    if (g_ascii_isdigit (*digits))
      count = MIN (count * 10 + (*digits - '0'), G_MAXUINT32);
  return MAX (count, least);
}

void
csp_survey_kml (CspSurvey *survey, const char *text, gsize length)
{
  gssize depth = 0;

  for (Tag tag = before_first_tag (text, length); next_tag (&tag);)
    if (is_named (&tag, "Folder") || is_named (&tag, "Document") || is_named (&tag, "MultiGeometry"))
      {
        const char *bracket = memchr (tag.name, '>', tag.end - tag.name);

        depth += tag.closes ? -1 : bracket != NULL && bracket[-1] != '/';
        survey->depth = MAX (survey->depth, depth);
        survey->layers += !tag.closes && !is_named (&tag, "MultiGeometry");
      }
    else if (opens (&tag, "Placemark"))
      survey->rows++;
    else if (opens (&tag, "coordinates"))
      for (const char *at = tag.name; at < tag.end; at++)
        survey->corners += *at == ',' ? 0.5 : 0; /* a corner has one comma or two */
}

/* The cell that a pass over a sheet has reached, and the last row and column that GDAL will build. */
typedef struct
{
  gdouble row, column, rows, columns;
} Sheet;

static void
keep_cell (Sheet *sheet)
{
  sheet->rows = MAX (sheet->rows, sheet->row);
  sheet->columns = MAX (sheet->columns, sheet->column);
}

static void
end_sheet (CspSurvey *survey, Sheet *sheet)
{
  survey->rows = MAX (survey->rows, sheet->rows);
  survey->columns = MAX (survey->columns, sheet->columns);
  survey->cells += sheet->rows * sheet->columns;
  *sheet = (Sheet){ 0 };
}

/* Of a reference such as "AB12", which may be NULL. */
static gdouble
read_column (const char *reference, gdouble least)
{
  gdouble column = 0;

  for (; reference != NULL && g_ascii_isupper (*reference); reference++)
    column = MIN (column * ('Z' - 'A' + 1) + (*reference - 'A' + 1), G_MAXUINT32);
  return MAX (column, least);
}

static gdouble
shared_string_bytes (const CspSurvey *survey, const Tag *value)
{
  const char *bracket = memchr (value->name, '>', value->end - value->name);
  gdouble index = read_count (bracket != NULL ? bracket + 1 : NULL, 0);

  return index < survey->string_bytes->len ? g_array_index (survey->string_bytes, guint32, (guint) index) : 0;
}

void
csp_survey_xlsx (CspSurvey *survey, const char *text, gsize length)
{
  Sheet sheet = { 0 };
  gboolean is_shared = FALSE;
  GArray *strings = survey->string_bytes;

  for (Tag tag = before_first_tag (text, length); sheet.rows <= CSP_MAX_TABLE_ROWS && next_tag (&tag);)
    if (opens (&tag, "c"))
      {
        const char *type = find_attribute (&tag, "t");

        is_shared = type != NULL && type[0] == 's' && !g_ascii_isalpha (type[1]);
        sheet.column = read_column (find_attribute (&tag, "r"), sheet.column + 1);
      }
    else if (opens (&tag, "v") || opens (&tag, "is"))
      {
        keep_cell (&sheet);
        survey->text_bytes += is_shared ? shared_string_bytes (survey, &tag) : 0;
      }
    else if (opens (&tag, "row"))
      {
        sheet.row = read_count (find_attribute (&tag, "r"), sheet.row + 1);
        sheet.column = 0;
        keep_cell (&sheet);
      }
    else if (opens (&tag, "t") && strings->len > 0 && sheet.row == 0)
      g_array_index (strings, guint32, strings->len - 1) += (guint32) (tag.end - tag.name);
    else if (opens (&tag, "si"))
      g_array_set_size (strings, strings->len + 1);
  end_sheet (survey, &sheet);
}

void
csp_survey_ods (CspSurvey *survey, const char *text, gsize length)
{
  Sheet sheet = { 0 };
  gdouble row_repeats = 1, cell_repeats = 1;

  for (Tag tag = before_first_tag (text, length); next_tag (&tag);)
    if (opens (&tag, "table-cell") || opens (&tag, "covered-table-cell"))
      {
        cell_repeats = read_count (find_attribute (&tag, "number-columns-repeated"), 1);
        sheet.column += cell_repeats;
        if (find_attribute (&tag, "value-type") != NULL || find_attribute (&tag, "formula") != NULL)
          keep_cell (&sheet);
      }
    else if (opens (&tag, "p") || opens (&tag, "span"))
      {
        keep_cell (&sheet);
        survey->text_bytes += (gdouble) (tag.end - tag.name) * row_repeats * cell_repeats;
      }
    else if (opens (&tag, "table-row"))
      {
        row_repeats = read_count (find_attribute (&tag, "number-rows-repeated"), 1);
        sheet.row += row_repeats;
        sheet.column = 0;
      }
    else if (opens (&tag, "table"))
      {
        end_sheet (survey, &sheet);
        survey->layers++;
      }
  end_sheet (survey, &sheet);
}
