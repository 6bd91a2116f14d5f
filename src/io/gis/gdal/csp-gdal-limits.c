/* Limits on the files that GDAL parses whole. The other formats say how large they are, and are checked once open. */
#include "csp-gdal-private.h"
#include "csp-gdal-survey.h"
#include "csp-table.h"

typedef void (*SurveyFunc) (CspSurvey *survey, const char *text, gsize length);

gboolean
csp_gdal_fail_for_size (const CspGisFile *file, gboolean unpacked, GError **error)
{
  g_autofree char *limit = g_format_size_full (CSP_MAX_GIS_BYTES, G_FORMAT_SIZE_IEC_UNITS);

  if (unpacked)
    return csp_fail_at (error, CSP_ERROR_LIMIT, file->path, 0, _ ("the file unpacks to more than the limit of %s"),
                        limit);
  return csp_fail_at (error, CSP_ERROR_LIMIT, file->path, 0, _ ("the file is larger than the limit of %s"), limit);
}

/* Counts the marks of a ZIP directory, since merely listing a million entries takes GDAL too long. */
static void
survey_entries (CspSurvey *survey, const char *data, gsize length)
{
  static const char mark[] = { 'P', 'K', 1, 2 };

  for (const char *at = data; (at = memmem (at, data + length - at, mark, sizeof mark)) != NULL; at++)
    survey->rows++;
}

/* Returns FALSE if the file is too large. */
static gboolean
survey_file (CspSurvey *survey, SurveyFunc pass, const char *path)
{
  g_autoptr (GBytes) text = csp_gdal_read_within (path, CSP_MAX_GIS_BYTES);

  if (text != NULL)
    pass (survey, g_bytes_get_size (text) > 0 ? g_bytes_get_data (text, NULL) : "", g_bytes_get_size (text));
  return text != NULL;
}

static gint
compare_shared_strings_first (gconstpointer a, gconstpointer b)
{
  return (strstr (*(char *const *) b, "sharedStrings") != NULL)
         - (strstr (*(char *const *) a, "sharedStrings") != NULL);
}

static gboolean
survey_archive (CspSurvey *survey, SurveyFunc pass, const CspGisFile *file, const char *path, GError **error)
{
  CspSurvey directory = { 0 };
  gsize total = 0;

  if (!survey_file (&directory, survey_entries, path))
    return csp_gdal_fail_for_size (file, FALSE, error);
  if (directory.rows > CSP_MAX_ARCHIVE_ENTRIES)
    return csp_fail_at (error, CSP_ERROR_LIMIT, file->path, 0, _ ("the archive has more entries than the limit of %d"),
                        CSP_MAX_ARCHIVE_ENTRIES);

  g_autofree char *root = g_strconcat ("/vsizip/{", path, "}", NULL);
  char **entries = VSIReadDirRecursive (root);
  gint n_entries = CSLCount (entries);

  /* The drivers would unpack what we cannot list by other means, and unchecked. */
  if (n_entries == 0)
    {
      CSLDestroy (entries);
      CPLErrorReset ();
      return csp_gdal_fail_to_read (file, error);
    }
  qsort (entries, n_entries, sizeof *entries, compare_shared_strings_first);
  /* All are measured before any is kept in memory. The members of a mere ZIP file are measured if they are read whole.
   */
  for (gint i = 0; i < (pass != NULL ? 2 : 1) * n_entries && total <= CSP_MAX_GIS_BYTES; i++)
    {
      g_autofree char *entry = g_strconcat (root, "/", entries[i % n_entries], NULL);

      if (i < n_entries)
        total += pass != NULL ? csp_gdal_measure (entry, CSP_MAX_GIS_BYTES - total) : csp_gdal_stated_size (entry);
      else
        survey_file (survey, pass, entry);
    }
  CSLDestroy (entries);
  return total <= CSP_MAX_GIS_BYTES || csp_gdal_fail_for_size (file, TRUE, error);
}

static gboolean
judge (const CspSurvey *survey, const CspGisFile *file, GError **error)
{
#define FAIL(message, limit) csp_fail_at (error, CSP_ERROR_LIMIT, file->path, 0, message, limit)
  if (survey->depth > CSP_MAX_GIS_DEPTH)
    return FAIL (_ ("the file is nested deeper than the limit of %d levels"), CSP_MAX_GIS_DEPTH);
  if (survey->layers > CSP_MAX_GIS_LAYERS)
    return FAIL (_ ("there are more sheets or layers than the limit of %d"), CSP_MAX_GIS_LAYERS);
  if (survey->rows > CSP_MAX_TABLE_ROWS && file->format == CSP_GIS_XLSX)
    return FAIL (_ ("there are more rows than the limit of %d; empty rows that are formatted count too"),
                 CSP_MAX_TABLE_ROWS);
  if (survey->rows > CSP_MAX_TABLE_ROWS)
    return FAIL (_ ("there are more rows than the limit of %d"), CSP_MAX_TABLE_ROWS);
  if (survey->columns > CSP_MAX_TABLE_COLUMNS)
    return FAIL (_ ("there are more columns than the limit of %d"), CSP_MAX_TABLE_COLUMNS);
  if (survey->cells > CSP_MAX_TABLE_CELLS)
    return FAIL (_ ("there are more cells than the limit of %d"), CSP_MAX_TABLE_CELLS);
  if (survey->corners > CSP_MAX_GIS_CORNERS)
    return FAIL (_ ("there are more corners than the limit of %d"), CSP_MAX_GIS_CORNERS);
  return survey->text_bytes <= CSP_MAX_GIS_BYTES || csp_gdal_fail_for_size (file, TRUE, error);
#undef FAIL
}

gboolean
csp_gdal_check_file (const CspGisFile *file, const char *source, GError **error)
{
  static const struct
  {
    CspGisFormat format;
    gboolean is_archive;
    SurveyFunc pass;
  } checks[] = {
    { CSP_GIS_XLSX, TRUE, csp_survey_xlsx },     { CSP_GIS_ODS, TRUE, csp_survey_ods },
    { CSP_GIS_GEOJSON, FALSE, csp_survey_json }, { CSP_GIS_KML, FALSE, csp_survey_kml },
    { CSP_GIS_KMZ, TRUE, csp_survey_kml },       { CSP_GIS_ZIP, TRUE, NULL },
  };
  g_autoptr (GArray) string_bytes = g_array_new (FALSE, TRUE, sizeof (guint32));
  CspSurvey survey = { .string_bytes = string_bytes };

  for (gsize i = 0; i < G_N_ELEMENTS (checks); i++)
    {
      if (checks[i].format != file->format)
        continue;
      if (checks[i].is_archive && !survey_archive (&survey, checks[i].pass, file, source, error))
        return FALSE;
      if (!checks[i].is_archive && !survey_file (&survey, checks[i].pass, source))
        return csp_gdal_fail_for_size (file, FALSE, error);
    }
  return judge (&survey, file, error);
}

/* A GeoPackage's view is a program in SQL, which need never end. */
static gboolean
is_view (GDALDatasetH dataset, OGRLayerH layer)
{
  OGRLayerH views = GDALDatasetExecuteSQL (dataset, "SELECT name FROM sqlite_master WHERE type = 'view'", NULL, NULL);
  gboolean found = FALSE;

  if (views == NULL)
    return FALSE;
  for (OGRFeatureH view; (view = OGR_L_GetNextFeature (views)) != NULL; OGR_F_Destroy (view))
    found |= g_ascii_strcasecmp (OGR_F_GetFieldAsString (view, 0), OGR_L_GetName (layer)) == 0;
  GDALDatasetReleaseResultSet (dataset, views);
  return found;
}

gboolean
csp_gdal_check_layers (const CspGisFile *file, GDALDatasetH dataset, GError **error)
{
  CspSurvey survey = { .layers = GDALDatasetGetLayerCount (dataset) };

  /* A workbook was surveyed whole, and counting would parse the sheets that nobody wants. */
  if (file->format == CSP_GIS_XLSX || file->format == CSP_GIS_ODS)
    return judge (&survey, file, error);
  for (gint i = 0; i < survey.layers && survey.layers <= CSP_MAX_GIS_LAYERS; i++)
    {
      OGRLayerH layer = GDALDatasetGetLayer (dataset, i);

      if (file->format == CSP_GIS_GEOPACKAGE && is_view (dataset, layer))
        return csp_fail_at (error, CSP_ERROR_UNSUPPORTED, file->path, 0,
                            _ ("the layer “%s” is an SQL view; export the layer that you need to a file of its own"),
                            OGR_L_GetName (layer));

      gdouble rows = (gdouble) OGR_L_GetFeatureCount (layer, TRUE);
      gdouble columns = OGR_FD_GetFieldCount (OGR_L_GetLayerDefn (layer));
      survey.rows = MAX (survey.rows, rows);
      survey.columns = MAX (survey.columns, columns);
      survey.cells = MAX (survey.cells, rows * columns);
    }
  return judge (&survey, file, error);
}
