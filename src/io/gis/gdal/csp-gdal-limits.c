/* Limits on the files that GDAL parses whole. The other formats say how large they are, and are checked once open. */
#include "csp-gdal-private.h"
#include "csp-gdal-survey.h"
#include "csp-table.h"

#define BLOCK_BYTES (1 << 20)

typedef void (*SurveyFunc) (CspSurvey *survey, const char *text, gsize length);

static gboolean
fail_for_size (const CspGisFile *file, gboolean unpacked, GError **error)
{
  g_autofree char *limit = g_format_size_full (CSP_MAX_GIS_BYTES, G_FORMAT_SIZE_IEC_UNITS);

  if (unpacked)
    return csp_fail_at (error, CSP_ERROR_LIMIT, file->path, 0, _ ("the file unpacks to more than the limit of %s"),
                        limit);
  return csp_fail_at (error, CSP_ERROR_LIMIT, file->path, 0, _ ("the file is larger than the limit of %s"), limit);
}

static gsize
stated_size (const char *path)
{
  VSIStatBufL status;

  return VSIStatL (path, &status) == 0 && !VSI_ISDIR (status.st_mode) ? (gsize) status.st_size : 0;
}

/* Reads to the real end, whatever size an archive states, but gives up past @max_bytes and returns NULL. A file that
 * cannot be read is empty here; its driver will say why. */
static GString *
read_within (const char *path, gsize max_bytes)
{
  g_autoptr (GString) text = g_string_new (NULL);
  VSILFILE *stream = VSIFOpenL (path, "rb");

  if (stream == NULL)
    return g_steal_pointer (&text);
  for (gsize n = BLOCK_BYTES; n == BLOCK_BYTES && text->len <= max_bytes;)
    {
      gsize start = text->len;

      g_string_set_size (text, start + BLOCK_BYTES);
      n = VSIFReadL (text->str + start, 1, BLOCK_BYTES, stream);
      g_string_truncate (text, start + n);
    }
  VSIFCloseL (stream);
  return text->len <= max_bytes ? g_steal_pointer (&text) : NULL;
}

/* Counts the marks of a ZIP directory, since merely listing a million entries takes GDAL too long. */
static void
survey_entries (CspSurvey *survey, const char *data, gsize length)
{
  static const char mark[] = { 'P', 'K', 1, 2 };

  for (const char *at = data; (at = memmem (at, data + length - at, mark, sizeof mark)) != NULL; at++)
    survey->rows++;
}

/* Takes the file's size from @room. Returns FALSE if it does not fit. @pass may be NULL. */
static gboolean
survey_file (CspSurvey *survey, SurveyFunc pass, const char *path, gsize *room)
{
  g_autoptr (GString) text = stated_size (path) <= *room ? read_within (path, *room) : NULL;

  if (text == NULL)
    return FALSE;
  *room -= text->len;
  if (pass != NULL)
    pass (survey, text->str, text->len);
  return TRUE;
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
  gsize room = CSP_MAX_GIS_BYTES;

  if (!survey_file (&directory, survey_entries, path, &room))
    return fail_for_size (file, FALSE, error);
  if (directory.rows > CSP_MAX_ARCHIVE_ENTRIES)
    return csp_fail_at (error, CSP_ERROR_LIMIT, file->path, 0, _ ("the archive has more entries than the limit of %d"),
                        CSP_MAX_ARCHIVE_ENTRIES);

  g_autofree char *root = g_strconcat ("/vsizip/{", path, "}", NULL);
  char **entries = VSIReadDirRecursive (root);
  gint n_entries = CSLCount (entries);
  gboolean fits = TRUE;

  /* The drivers would unpack what we cannot list by other means, and unchecked. */
  if (n_entries == 0)
    {
      CSLDestroy (entries);
      CPLErrorReset ();
      return csp_gdal_fail_to_read (file, error);
    }
  qsort (entries, n_entries, sizeof *entries, compare_shared_strings_first);
  room = CSP_MAX_GIS_BYTES;
  for (gint i = 0; fits && i < n_entries; i++)
    {
      g_autofree char *entry = g_strconcat (root, "/", entries[i], NULL);

      fits = survey_file (survey, pass, entry, &room);
    }
  CSLDestroy (entries);
  return fits || fail_for_size (file, TRUE, error);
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
  return survey->text_bytes <= CSP_MAX_GIS_BYTES || fail_for_size (file, TRUE, error);
#undef FAIL
}

gboolean
csp_gdal_check_file (const CspGisFile *file, const char *absolute_path, GError **error)
{
  static const struct
  {
    CspGisFormat format;
    gboolean is_archive;
    SurveyFunc pass;
  } checks[] = {
    { CSP_GIS_XLSX, TRUE, csp_survey_xlsx },     { CSP_GIS_ODS, TRUE, csp_survey_ods },
    { CSP_GIS_GEOJSON, FALSE, csp_survey_json }, { CSP_GIS_KML, FALSE, csp_survey_kml },
    { CSP_GIS_KMZ, TRUE, csp_survey_kml },       { CSP_GIS_ZIPPED_SHAPEFILE, TRUE, NULL },
  };
  g_autoptr (GArray) string_bytes = g_array_new (FALSE, TRUE, sizeof (guint32));
  CspSurvey survey = { .string_bytes = string_bytes };
  gsize room = CSP_MAX_GIS_BYTES;

  for (gsize i = 0; i < G_N_ELEMENTS (checks); i++)
    {
      if (checks[i].format != file->format)
        continue;
      if (checks[i].is_archive && !survey_archive (&survey, checks[i].pass, file, absolute_path, error))
        return FALSE;
      if (!checks[i].is_archive && !survey_file (&survey, checks[i].pass, absolute_path, &room))
        return fail_for_size (file, FALSE, error);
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
