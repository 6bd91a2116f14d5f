#include "csp-file-kind.h"

#include "csp-file.h"
#include "csp-gis-table.h"
#include "csp-gzip.h"
#include "csp-problem-formats.h"
#include "csp-project-file.h"

#define START_BYTES 8192
#define ZIP_MAGIC "PK\3\4"

static gboolean
has_match (const char *pattern, const char *text)
{
  return g_regex_match_simple (pattern, text, G_REGEX_RAW, 0);
}

/* A list of features by itself is no GeoJSON, and reads well as records. */
static CspFileKind
kind_of_json (const char *start)
{
  if (has_match ("^[^\\[]*\"format\"\\s*:\\s*\"cellspan-project\"", start))
    return CSP_FILE_PROJECT;
  if (has_match ("^[^\\[{]*\\{", start) && has_match ("\"type\"\\s*:\\s*\"Feature(Collection)?\"", start))
    return CSP_FILE_GIS;
  return CSP_FILE_TEXT;
}

CspFileKind
csp_file_kind_of (const char *name, GBytes *contents)
{
  gsize size;
  const char *data = g_bytes_get_data (contents, &size);
  g_autofree char *start = g_strndup (size > 0 ? data : "", MIN (size, START_BYTES));

  if (csp_file_has_extension (name, CSP_PROJECT_EXTENSION))
    return CSP_FILE_PROJECT;
  if (csp_file_has_any_extension (name, ".col .ctr"))
    return CSP_FILE_PROBLEM;
  if (csp_file_has_extension (name, ".json"))
    return kind_of_json (start);
  if (csp_gis_is_table_file (name))
    return CSP_FILE_GIS;
  if (csp_file_has_extension (name, ".zip") || g_str_has_prefix (start, ZIP_MAGIC))
    return CSP_FILE_ARCHIVE;
  if (*start == '{' && kind_of_json (start) == CSP_FILE_PROJECT)
    return CSP_FILE_PROJECT;
  return size > 0 && csp_problem_text_detect (name, data, MIN (size, START_BYTES)) ? CSP_FILE_PROBLEM : CSP_FILE_TEXT;
}

CspFileKind
csp_file_kind (const char *path)
{
  g_autofree char *folder = csp_calma_find_folder (path);
  g_autofree char *name = csp_gzip_dup_inner_name (path);
  g_autoptr (GBytes) start = csp_gzip_read_start (path, START_BYTES);

  return folder != NULL ? CSP_FILE_PROBLEM : csp_file_kind_of (name, start);
}
