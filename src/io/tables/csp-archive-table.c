#include "csp-archive-table.h"

#include "csp-file-kind.h"
#include "csp-file.h"
#include "csp-gis-table.h"

/* From the unlikeliest to the likeliest. */
typedef enum
{
  NO_TABLE,
  UNKNOWN_FILE,
  PLAIN_TEXT,
  TABLE,
  SHAPEFILE,
} Promise;

static Promise
rate (const char *member)
{
  g_autofree char *name = g_path_get_basename (member);

  if (g_regex_match_simple ("^(read.?me|licen[cs]e|lisez|liesmich|leeme|copying|metadata)", name, G_REGEX_CASELESS, 0)
      || csp_file_has_any_extension (name, ".pdf .doc .docx .htm .html .md .xml .png .jpg .zip .gz"))
    return NO_TABLE;
  if (csp_file_has_extension (name, ".shp"))
    return SHAPEFILE;
  if (csp_gis_is_table_file (name) || csp_file_has_any_extension (name, ".csv .tsv"))
    return TABLE;
  return csp_file_has_extension (name, ".txt") ? PLAIN_TEXT : UNKNOWN_FILE;
}

/* Those that are as likely as any. */
static GStrv
list_likeliest (GStrv members)
{
  g_autoptr (GStrvBuilder) likeliest = g_strv_builder_new ();
  Promise best = UNKNOWN_FILE;

  for (GStrv member = members; *member != NULL; member++)
    best = MAX (best, rate (*member));
  for (GStrv member = members; *member != NULL; member++)
    if (rate (*member) == best)
      g_strv_builder_add (likeliest, *member);
  return g_strv_builder_end (likeliest);
}

static const char *
find_named (GStrv members, const char *wanted)
{
  for (GStrv member = members; *member != NULL && wanted != NULL; member++)
    {
      g_autofree char *name = g_path_get_basename (*member);
      g_autofree char *stem = csp_file_dup_stem (*member);

      if (g_str_equal (*member, wanted) || g_str_equal (name, wanted)
          || (g_str_equal (stem, wanted) && rate (*member) >= PLAIN_TEXT))
        return *member;
    }
  return NULL;
}

static CspTable *
read_member (const char *path, const char *member, const CspTableOptions *options, GError **error)
{
  gboolean is_gis = csp_gis_is_table_file (member) && !csp_file_has_extension (member, ".json");
  g_autoptr (GBytes) bytes = is_gis ? NULL : csp_gis_unpack (path, member, error);

  if (is_gis || (bytes != NULL && csp_file_kind_of (member, bytes) == CSP_FILE_GIS))
    return csp_gis_read_table (path, member, options, error);
  return bytes != NULL ? csp_table_parse (bytes, path, options, error) : NULL;
}

CspTable *
csp_archive_read_table (const char *path, const CspTableOptions *options, GError **error)
{
  g_auto (GStrv) members = csp_gis_list_archive (path, error);

  if (members == NULL)
    return NULL;

  g_auto (GStrv) likeliest = list_likeliest (members);
  g_autofree char *names = g_strjoinv (", ", likeliest);
  const char *named = find_named (members, options->sheet);
  if (named == NULL && likeliest[0] == NULL)
    {
      csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("the archive holds no table"));
      return NULL;
    }
  /* With a single workbook in the archive, the name is that of one of its sheets. */
  if (named == NULL && options->sheet != NULL && (likeliest[1] != NULL || !csp_gis_is_table_file (likeliest[0])))
    {
      csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("there is no sheet or layer “%s”, only: %s"), options->sheet,
                   names);
      return NULL;
    }

  CspTableOptions within = *options;
  const char *member = named != NULL ? named : likeliest[0];
  within.sheet = named != NULL ? NULL : options->sheet;

  CspTable *table = read_member (path, member, &within, error);
  /* Of several Shapefiles, some may hold areas. */
  for (guint i = 1; table == NULL && named == NULL && rate (member) == SHAPEFILE && likeliest[i] != NULL; i++)
    if ((table = read_member (path, member = likeliest[i], &within, NULL)) != NULL)
      g_clear_error (error);
  if (table == NULL || likeliest[0] == NULL || likeliest[1] == NULL)
    return table;
  if (named == NULL)
    g_ptr_array_add (table->notes,
                     g_strdup_printf (_ ("Of the archive’s files (%s), “%s” was read (--sheet)."), names, member));
  g_strfreev (table->sheets);
  table->sheets = g_steal_pointer (&likeliest);
  return table;
}
