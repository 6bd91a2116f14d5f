#include "csp-antenna-file.h"

#include "csp-file.h"
#include "csp-number.h"
#include "csp-pattern-reader.h"
#include "csp-text.h"

#define EXTENSIONS ".msi .pln .ant .adf .az .el"
#define FIELD_SEPARATORS " \t;"

static char *
dup_text (GBytes *bytes, const char *path, GError **error)
{
  g_autoptr (GBytes) decoded = csp_text_decode (bytes, path, NULL, NULL, error);
  gsize size = decoded != NULL ? g_bytes_get_size (decoded) : 0;

  return decoded != NULL ? g_strndup (size > 0 ? g_bytes_get_data (decoded, NULL) : "", size) : NULL;
}

static gboolean
read_format (CspPatternReader *reader, CspPatternReader *partner, CspAntenna *antenna, GError **error)
{
  if (csp_file_has_extension (reader->path, ".az"))
    return csp_splat_read (reader, partner, antenna, error);
  if (csp_file_has_extension (reader->path, ".el"))
    return csp_splat_read (partner, reader, antenna, error);
  if (csp_file_has_extension (reader->path, ".ant"))
    return csp_radio_mobile_read (reader, antenna, error);
  if (csp_file_has_extension (reader->path, ".adf"))
    return csp_nsma_read (reader, antenna, error);
  return csp_msi_read (reader, antenna, error);
}

/* @partner reads the other file of a pair, or is NULL. */
static CspAntenna *
parse (GBytes *bytes, const char *path, CspPatternReader *partner, GError **error)
{
  g_autofree char *text = dup_text (bytes, path, error);
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (CspAntenna) antenna = csp_antenna_new_table (name, 0);
  CspPatternReader reader = { path, FIELD_SEPARATORS, .next = text };

  return text != NULL && read_format (&reader, partner, antenna, error) ? g_steal_pointer (&antenna) : NULL;
}

/* The other file of SPLAT!'s pair, if it is there. */
static char *
find_partner (const char *path)
{
  static const char *const endings[][2] = { { ".az", ".el" }, { ".az", ".EL" }, { ".el", ".az" }, { ".el", ".AZ" } };

  for (gsize i = 0; i < G_N_ELEMENTS (endings); i++)
    {
      g_autofree char *partner = csp_file_replace_extension (path, endings[i][1]);

      if (csp_file_has_extension (path, endings[i][0]) && g_file_test (partner, G_FILE_TEST_EXISTS))
        return g_steal_pointer (&partner);
    }
  return NULL;
}

CspAntenna *
csp_antenna_read (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = csp_file_read (path, CSP_MAX_ANTENNA_BYTES, error);
  g_autofree char *partner_path = bytes != NULL ? find_partner (path) : NULL;
  g_autoptr (GBytes) partner_bytes =
      partner_path != NULL ? csp_file_read (partner_path, CSP_MAX_ANTENNA_BYTES, error) : NULL;
  g_autofree char *partner_text = partner_bytes != NULL ? dup_text (partner_bytes, partner_path, error) : NULL;
  CspPatternReader partner = { partner_path, FIELD_SEPARATORS, .next = partner_text };

  if (bytes == NULL || (partner_path != NULL && partner_text == NULL))
    return NULL;

  CspAntenna *antenna = parse (bytes, path, partner_path != NULL ? &partner : NULL, error);
  if (antenna != NULL)
    antenna->path = g_canonicalize_filename (path, NULL);
  return antenna;
}

gboolean
csp_antenna_names_file (const char *text)
{
  return csp_file_has_any_extension (text, EXTENSIONS);
}

/* @words are those after "sector". */
static CspAntenna *
parse_sector (char **words, const char *text, GError **error)
{
  gdouble values[] = { CSP_SECTOR_WIDTH_DEG, CSP_SECTOR_VERTICAL_WIDTH_DEG, CSP_SECTOR_GAIN_DBI };
  guint n = 0;

  while (n < G_N_ELEMENTS (values) && words[n] != NULL && csp_pattern_parse_number (words[n], &values[n]))
    n++;
  if (words[n] == NULL && MIN (values[0], values[1]) >= 1 && MAX (values[0], values[1]) <= 360
      && fabs (values[2]) <= CSP_MAX_GAIN_DBI)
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
  else if (csp_antenna_names_file (text))
    {
      g_autofree char *path =
          folder != NULL && !g_path_is_absolute (text) ? g_build_filename (folder, text, NULL) : g_strdup (text);

      *antenna = csp_antenna_read (path, error);
      if (*antenna != NULL && !g_path_is_absolute (text))
        {
          g_free ((*antenna)->name);
          (*antenna)->name = g_strdup (text);
        }
    }
  else
    csp_fail (error, CSP_ERROR_INPUT,
              _ ("“%s” is no antenna: give omni, sector, sector:65:10:17, or a file that ends in one of %s"), text,
              EXTENSIONS);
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
