#include "csp-antenna-file.h"

#include "csp-file.h"
#include "csp-number.h"
#include "csp-text.h"

#define DIPOLE_GAIN_DBI 2.15
#define MAX_GAIN_DBI 70
#define MAX_ATTENUATION_DB 1000
#define MIN_CUT_POINTS 4
#define MAX_CUT_POINTS 3601

/* Rounding leaves some published cuts a little above their stated peak. */
#define PEAK_TOLERANCE_DB 1

/* A line split into its first word and the rest. */
typedef struct
{
  const char *path;
  char *next;
  gsize line;
  char *word, *rest;
} Reader;

typedef struct
{
  gdouble angle_deg, attenuation_db;
} CutPoint;

#define fail(reader, error, ...) csp_fail_at (error, CSP_ERROR_INPUT, (reader)->path, (reader)->line, __VA_ARGS__)

/* Moves to the next line that is not blank. Returns FALSE at the end. */
static gboolean
advance (Reader *reader)
{
  while (*reader->next != '\0')
    {
      char *start = reader->next, *end = start + strcspn (start, "\r\n");

      reader->next = end + (end[0] == '\r' && end[1] == '\n' ? 2 : end[0] != '\0');
      reader->line++;
      *end = '\0';
      reader->word = g_strstrip (start);
      if (*reader->word == '\0')
        continue;
      reader->rest = reader->word + strcspn (reader->word, " \t");
      if (*reader->rest != '\0')
        *reader->rest++ = '\0';
      g_strchug (reader->rest);
      return TRUE;
    }
  return FALSE;
}

static gboolean
is_key (const Reader *reader, const char *key)
{
  return g_ascii_strcasecmp (reader->word, key) == 0;
}

/* White space splits the fields, so a comma can only be a decimal one. */
static gboolean
parse_number (char *text, gdouble *value)
{
  return csp_number_parse (g_strdelimit (text, ",", '.'), value);
}

static gboolean
read_gain (const Reader *reader, gdouble *gain_dbi, GError **error)
{
  g_autofree char *text = g_ascii_strdown (reader->rest, -1);
  gsize digits = strspn (text, "+-0123456789.,");
  g_autofree char *number = g_strndup (text, digits);
  const char *unit = g_strstrip (g_strdelimit (text + digits, "()[]", ' '));
  gboolean isotropic = g_str_equal (unit, "dbi");

  if (!parse_number (number, gain_dbi) || fabs (*gain_dbi) > MAX_GAIN_DBI
      || !(isotropic || *unit == '\0' || g_str_equal (unit, "dbd") || g_str_equal (unit, "db")))
    return fail (reader, error, _ ("“%s” is not a gain, such as 15.5 dBd or 17.65 dBi"), reader->rest);
  *gain_dbi += isotropic ? 0 : DIPOLE_GAIN_DBI;
  return TRUE;
}

static gint
compare_angles (gconstpointer a, gconstpointer b)
{
  return csp_number_compare (&((const CutPoint *) a)->angle_deg, &((const CutPoint *) b)->angle_deg);
}

/* Fills @cut_db at whole degrees from @n points at any angles from 0 up to 360. */
static void
resample (CutPoint *points, guint n, gdouble *cut_db)
{
  guint after = 0;

  qsort (points, n, sizeof *points, compare_angles);
  for (guint angle = 0; angle < CSP_ANTENNA_ANGLES; angle++)
    {
      while (after < n && points[after].angle_deg <= angle)
        after++;

      CutPoint low = points[after > 0 ? after - 1 : n - 1], high = points[after < n ? after : 0];
      low.angle_deg -= after == 0 ? 360 : 0;
      high.angle_deg += after == n ? 360 : 0;
      cut_db[angle] =
          low.attenuation_db
          + (high.attenuation_db - low.attenuation_db) * (angle - low.angle_deg) / (high.angle_deg - low.angle_deg);
    }
}

static gboolean
read_cut (Reader *reader, gdouble *cut_db, GError **error)
{
  guint64 n = CSP_ANTENNA_ANGLES;

  if (*reader->rest != '\0' && !g_ascii_string_to_unsigned (reader->rest, 10, MIN_CUT_POINTS, MAX_CUT_POINTS, &n, NULL))
    return fail (reader, error, _ ("a pattern has from %d to %d points, not “%s”"), MIN_CUT_POINTS, MAX_CUT_POINTS,
                 reader->rest);

  g_autofree CutPoint *points = g_new (CutPoint, n);
  for (guint i = 0; i < n; i++)
    {
      CutPoint *point = &points[i];

      if (!advance (reader))
        return fail (reader, error, _ ("the file ends at point %u of a pattern of %u"), i, (guint) n);
      if (!parse_number (reader->word, &point->angle_deg) || !parse_number (reader->rest, &point->attenuation_db)
          || fabs (point->angle_deg) > 360 || point->attenuation_db > MAX_ATTENUATION_DB)
        return fail (reader, error, _ ("point %u of %u must be an angle and an attenuation, such as “45 3.2”"), i + 1,
                     (guint) n);
      if (point->attenuation_db < -PEAK_TOLERANCE_DB)
        return fail (reader, error, _ ("an attenuation is in positive dB below the peak, not “%s”"), reader->rest);
      point->angle_deg = fmod (point->angle_deg + 360, 360);
    }
  resample (points, (guint) n, cut_db);
  return TRUE;
}

static void
rename_antenna (CspAntenna *antenna, const char *name)
{
  g_free (antenna->name);
  antenna->name = g_strdup (name);
}

static gboolean
read_lines (Reader *reader, CspAntenna *antenna, GError **error)
{
  gboolean has_gain = FALSE, has_cut[2] = { FALSE, FALSE };
  gdouble number;

  while (advance (reader))
    if (is_key (reader, "NAME") && *reader->rest != '\0')
      rename_antenna (antenna, reader->rest);
    else if (is_key (reader, "GAIN"))
      {
        if (!(has_gain = read_gain (reader, &antenna->gain_dbi, error)))
          return FALSE;
      }
    else if (is_key (reader, "HORIZONTAL") || is_key (reader, "VERTICAL"))
      {
        gboolean vertical = is_key (reader, "VERTICAL");

        if (has_cut[vertical])
          return fail (reader, error, _ ("there is a second %s pattern; a file holds one antenna"), reader->word);
        if (!(has_cut[vertical] = read_cut (reader, vertical ? antenna->vertical_db : antenna->horizontal_db, error)))
          return FALSE;
      }
    else if ((has_cut[0] || has_cut[1]) && parse_number (reader->word, &number))
      return fail (reader, error, _ ("the pattern has more points than its heading says"));

  const char *missing = !has_cut[0] ? "HORIZONTAL" : !has_cut[1] ? "VERTICAL" : !has_gain ? "GAIN" : NULL;
  return missing == NULL
         || csp_fail_at (error, CSP_ERROR_INPUT, reader->path, 0,
                         _ ("there is no %s line, which an MSI antenna file needs"), missing);
}

CspAntenna *
csp_antenna_parse (GBytes *bytes, const char *path, GError **error)
{
  g_autoptr (GBytes) decoded = csp_text_decode (bytes, path, NULL, NULL, error);

  if (decoded == NULL)
    return NULL;

  gsize size = g_bytes_get_size (decoded);
  g_autofree char *text = g_strndup (size > 0 ? g_bytes_get_data (decoded, NULL) : "", size);
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (CspAntenna) antenna = csp_antenna_new_table (name, 0);
  Reader reader = { .path = path, .next = text };

  return read_lines (&reader, antenna, error) ? g_steal_pointer (&antenna) : NULL;
}

CspAntenna *
csp_antenna_read (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = csp_file_read (path, CSP_MAX_ANTENNA_BYTES, error);

  return bytes != NULL ? csp_antenna_parse (bytes, path, error) : NULL;
}

/* @words are those after "sector". */
static CspAntenna *
parse_sector (char **words, const char *text, GError **error)
{
  gdouble values[] = { CSP_SECTOR_WIDTH_DEG, CSP_SECTOR_VERTICAL_WIDTH_DEG, CSP_SECTOR_GAIN_DBI };
  guint n = 0;

  while (n < G_N_ELEMENTS (values) && words[n] != NULL && parse_number (words[n], &values[n]))
    n++;
  if (words[n] == NULL && MIN (values[0], values[1]) >= 1 && MAX (values[0], values[1]) <= 360
      && fabs (values[2]) <= MAX_GAIN_DBI)
    return csp_antenna_new_sector (values[0], values[1], values[2]);
  csp_fail (error, CSP_ERROR_INPUT,
            _ ("“%s” is not a sector such as sector:65:10:17, with two widths from 1 to 360° and a gain in dBi"), text);
  return NULL;
}

gboolean
csp_antenna_from_text (const char *text, const char *folder, CspAntenna **antenna, GError **error)
{
  g_auto (GStrv) words = g_strsplit (text, ":", -1);

  *antenna = NULL;
  if (*text == '\0' || g_ascii_strcasecmp (text, "omni") == 0)
    return TRUE;
  if (g_ascii_strcasecmp (words[0], "sector") == 0)
    *antenna = parse_sector (words + 1, text, error);
  else if (csp_file_has_extension (text, ".msi") || csp_file_has_extension (text, ".pln"))
    {
      g_autofree char *path =
          folder != NULL && !g_path_is_absolute (text) ? g_build_filename (folder, text, NULL) : g_strdup (text);
      g_autofree char *name = g_path_is_absolute (text) ? g_filename_display_basename (text) : g_strdup (text);

      *antenna = csp_antenna_read (path, error);
      if (*antenna != NULL)
        rename_antenna (*antenna, name);
    }
  else
    csp_fail (error, CSP_ERROR_INPUT,
              _ ("“%s” is no antenna: give omni, sector, sector:65:10:17, or an .msi or .pln file"), text);
  return *antenna != NULL;
}

char *
csp_antenna_to_text (const CspAntenna *antenna)
{
  if (antenna == NULL || antenna->kind == CSP_ANTENNA_TABLE)
    return g_strdup (antenna != NULL ? antenna->name : "omni");
  return g_strdup_printf ("sector:%s:%s:%s", csp_number_format (antenna->horizontal_width_deg).text,
                          csp_number_format (antenna->vertical_width_deg).text,
                          csp_number_format (antenna->gain_dbi).text);
}
