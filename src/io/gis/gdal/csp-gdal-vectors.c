/* Reads sheets and layers as rows, and polygons as rings. */
#include "csp-gdal-private.h"
#include "csp-gdal-times.h"
#include "csp-number.h"

/* Spreadsheets store 0.1 as 0.10000000000000001, which is longer than anything that people type. */
#define STORED_NUMBER_LENGTH 17

#define GEOMETRY_COLUMNS 2

#define MAX_CODE_PAGE_BYTES 100
#define UTF_8_CODE_PAGE 65001

typedef struct
{
  const CspGisFile *file;
  CspGisRowFunc add_row;
  gpointer data;
  gboolean is_workbook, is_kml;
  GPtrArray *header;   /* of the layers that are read, without repeats */
  GHashTable *columns; /* from a name in the header to its index */
  gsize line;

} TableReader;

/* Esri's programs write "ANSI 1250" or "OEM 852" into a Shapefile's .cpg, which GDAL does not know. NULL for any other.
 */
static char *
find_code_page (const CspGisFile *file)
{
  g_autofree char *source = csp_gdal_dup_source (file);

  for (guint upper = 0; upper < 2; upper++)
    {
      g_autoptr (GBytes) bytes =
          csp_gdal_read_within (CPLResetExtension (source, upper ? "CPG" : "cpg"), MAX_CODE_PAGE_BYTES);
      g_autofree char *text =
          g_ascii_strup (bytes != NULL && g_bytes_get_size (bytes) > 0 ? g_bytes_get_data (bytes, NULL) : "", -1);
      guint64 number = g_ascii_strtoull (text + strcspn (text, "0123456789"), NULL, 10);

      if (number > 0 && (strstr (text, "ANSI") != NULL || strstr (text, "OEM") != NULL || number == UTF_8_CODE_PAGE))
        return number == UTF_8_CODE_PAGE ? g_strdup ("UTF-8") : g_strdup_printf ("CP%u", (guint) number);
    }
  return NULL;
}

GDALDatasetH
csp_gdal_open_layers (const CspGisFile *file, const char *encoding, GError **error)
{
  g_autofree char *code_page = file->format == CSP_GIS_SHAPEFILE ? find_code_page (file) : NULL;

  CPLSetThreadLocalConfigOption ("SHAPE_ENCODING", encoding != NULL ? encoding : code_page);

  g_auto (GDALDatasetH) dataset = csp_gdal_open (file, error);
  CPLSetThreadLocalConfigOption ("SHAPE_ENCODING", NULL);

  return dataset != NULL && csp_gdal_check_layers (file, dataset, error) ? g_steal_pointer (&dataset) : NULL;
}

/* The one point that @geometry is, or NULL. */
static OGRGeometryH
single_point (OGRGeometryH geometry)
{
  if (geometry == NULL || OGR_G_IsEmpty (geometry))
    return NULL;
  if (wkbFlatten (OGR_G_GetGeometryType (geometry)) == wkbPoint)
    return geometry;
  return OGR_G_GetGeometryCount (geometry) == 1 ? single_point (OGR_G_GetGeometryRef (geometry, 0)) : NULL;
}

static gboolean
has_points (OGRLayerH layer)
{
  gboolean found = FALSE;

  OGR_L_ResetReading (layer);
  for (OGRFeatureH feature; !found && (feature = OGR_L_GetNextFeature (layer)) != NULL; OGR_F_Destroy (feature))
    found = single_point (OGR_F_GetGeometryRef (feature)) != NULL;
  return found;
}

static GStrv
list_layers (GDALDatasetH dataset)
{
  GStrv names = g_new0 (char *, GDALDatasetGetLayerCount (dataset) + 1);

  for (gint i = 0; i < GDALDatasetGetLayerCount (dataset); i++)
    names[i] = g_utf8_make_valid (OGR_L_GetName (GDALDatasetGetLayer (dataset, i)), -1);
  return names;
}

static gboolean
choose_layers (const TableReader *reader, GDALDatasetH dataset, const char *sheet, CspGisTableFacts *facts,
               GPtrArray *chosen, GError **error)
{
  g_autofree char *names = g_strjoinv (", ", facts->sheets);
  const char *path = reader->file->path;

  for (gint i = 0; facts->sheets[i] != NULL && (chosen->len == 0 || reader->is_kml); i++)
    {
      OGRLayerH layer = GDALDatasetGetLayer (dataset, i);

      if (sheet != NULL         ? g_str_equal (facts->sheets[i], sheet)
          : reader->is_workbook ? OGR_L_GetFeatureCount (layer, TRUE) > 0
                                : has_points (layer))
        {
          g_ptr_array_add (chosen, layer);
          if (sheet == NULL && !reader->is_kml && facts->sheets[1] != NULL)
            facts->note =
                g_strdup_printf (_ ("Of the file’s sheets or layers (%s), “%s” was read."), names, facts->sheets[i]);
        }
    }
  if (csp_gdal_has_failed ())
    return csp_gdal_fail_to_read (reader->file, error);
  if (chosen->len > 0)
    return TRUE;
  if (sheet != NULL)
    return csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("there is no sheet or layer “%s”, only: %s"), sheet, names);
  if (reader->is_workbook)
    return csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("the workbook has no rows"));
  return csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("the file has no points; polygons can serve as a region"));
}

static char *
format_field (const TableReader *reader, OGRFeatureH feature, gint field)
{
  gdouble number;

  if (!OGR_F_IsFieldSetAndNotNull (feature, field))
    return g_strdup ("");
  if (OGR_Fld_GetType (OGR_F_GetFieldDefnRef (feature, field)) == OFTReal)
    return g_strdup (csp_number_format (OGR_F_GetFieldAsDouble (feature, field)).text);

  const char *text = OGR_F_GetFieldAsString (feature, field);
  char *time = reader->file->format == CSP_GIS_ODS ? csp_sheet_time_from_duration (text) : NULL;
  if (time != NULL)
    return time;
  if (reader->is_workbook && strlen (text) >= STORED_NUMBER_LENGTH && strchr (text, '.') != NULL
      && csp_number_parse (text, &number))
    return g_strdup (csp_number_format (number).text);
  return g_strdup (text);
}

static gboolean
read_sheet (TableReader *reader, OGRLayerH layer, GError **error)
{
  g_autoptr (CspSheetTimes) times =
      reader->file->format == CSP_GIS_XLSX ? csp_sheet_times_find (reader->file, OGR_L_GetName (layer)) : NULL;
  gboolean going = TRUE;

  OGR_L_ResetReading (layer);
  for (OGRFeatureH row; going && (row = OGR_L_GetNextFeature (layer)) != NULL; OGR_F_Destroy (row))
    {
      gint n = OGR_F_GetFieldCount (row);
      g_auto (GStrv) cells = g_new0 (char *, n + 1);

      for (gint i = 0; i < n; i++)
        {
          const char *time = csp_sheet_times_look_up (times, OGR_F_GetFID (row), i);

          cells[i] = time != NULL ? g_strdup (time) : format_field (reader, row, i);
        }
      going = reader->add_row ((const char *const *) cells, n, OGR_F_GetFID (row), reader->data, error);
    }
  return going;
}

static void
add_column (TableReader *reader, const char *name)
{
  if (g_hash_table_contains (reader->columns, name))
    return;
  g_hash_table_insert (reader->columns, (gpointer) name, GUINT_TO_POINTER (reader->header->len));
  g_ptr_array_add (reader->header, (gpointer) name);
}

static void
add_columns (TableReader *reader, OGRLayerH layer)
{
  /* GDAL gives every KML layer these, which say how to draw a placemark. */
  static const char *const kml_styling[] = { "timestamp", "begin",      "end",       "altitudeMode", "tessellate",
                                             "extrude",   "visibility", "drawOrder", "icon",         NULL };
  OGRFeatureDefnH fields = OGR_L_GetLayerDefn (layer);

  for (gint i = 0; i < OGR_FD_GetFieldCount (fields); i++)
    {
      const char *name = OGR_Fld_GetNameRef (OGR_FD_GetFieldDefn (fields, i));

      if (!reader->is_kml || !g_strv_contains (kml_styling, name))
        add_column (reader, name);
    }
}

/* Whether the features of @layer have numbers of their own, which GDAL keeps apart from their fields. */
static gboolean
has_own_numbers (const TableReader *reader, OGRLayerH layer)
{
  OGR_L_ResetReading (layer);

  g_auto (OGRFeatureH) first = OGR_L_GetNextFeature (layer);
  if (reader->file->format == CSP_GIS_GEOJSON)
    return first != NULL && OGR_F_GetFID (first) > 0;
  return g_ascii_strcasecmp (OGR_L_GetFIDColumn (layer), "id") == 0;
}

/* Sets the cell of the column called @name, if there is one and it is still free. Takes @text. */
static void
offer_cell (const TableReader *reader, char **cells, const char *name, char *text)
{
  guint column = GPOINTER_TO_UINT (g_hash_table_lookup (reader->columns, name));

  if (column >= GEOMETRY_COLUMNS && cells[column] == NULL)
    cells[column] = text;
  else
    g_free (text);
}

static gboolean
read_feature (TableReader *reader, OGRLayerH layer, OGRFeatureH feature, GError **error)
{
  guint n = reader->header->len;
  g_auto (GStrv) cells = g_new0 (char *, n + 1);
  OGRGeometryH point = single_point (OGR_F_GetGeometryRef (feature));

  if (point != NULL)
    {
      cells[0] = g_strdup (csp_number_format (OGR_G_GetX (point, 0)).text);
      cells[1] = g_strdup (csp_number_format (OGR_G_GetY (point, 0)).text);
    }
  for (gint i = 0; i < OGR_F_GetFieldCount (feature); i++)
    offer_cell (reader, cells, OGR_Fld_GetNameRef (OGR_F_GetFieldDefnRef (feature, i)),
                format_field (reader, feature, i));
  if (reader->is_kml)
    offer_cell (reader, cells, "folder", g_strdup (OGR_L_GetName (layer)));
  else
    offer_cell (reader, cells, "id", g_strdup_printf ("%lld", OGR_F_GetFID (feature)));
  for (guint i = 0; i < n; i++)
    if (cells[i] == NULL)
      cells[i] = g_strdup ("");
  return reader->add_row ((const char *const *) cells, n, ++reader->line, reader->data, error);
}

/* A feature's line is its number in the file; the header has none. */
static gboolean
read_layers (TableReader *reader, const GPtrArray *layers, GError **error)
{
  g_autoptr (GPtrArray) header = reader->header = g_ptr_array_new ();
  g_autoptr (GHashTable) columns G_GNUC_UNUSED = reader->columns = g_hash_table_new (g_str_hash, g_str_equal);

  g_ptr_array_add (header, (gpointer) "x");
  g_ptr_array_add (header, (gpointer) "y");
  for (guint i = 0; i < layers->len; i++)
    add_columns (reader, layers->pdata[i]);
  if (layers->len > 1)
    add_column (reader, "folder");
  else if (has_own_numbers (reader, layers->pdata[0]))
    add_column (reader, "id");

  gboolean going = reader->add_row ((const char *const *) header->pdata, header->len, 0, reader->data, error);
  for (guint i = 0; i < layers->len; i++)
    {
      OGRLayerH layer = layers->pdata[i];

      OGR_L_ResetReading (layer);
      for (OGRFeatureH feature; going && (feature = OGR_L_GetNextFeature (layer)) != NULL; OGR_F_Destroy (feature))
        going = read_feature (reader, layer, feature, error);
    }
  return going;
}

gboolean
csp_gdal_read_table (const CspGisFile *file, const char *sheet, const char *encoding, CspGisRowFunc add_row,
                     gpointer data, CspGisTableFacts *facts, GError **error)
{
  g_auto (GDALDatasetH) dataset = csp_gdal_open_layers (file, encoding, error);
  g_autoptr (GPtrArray) layers = g_ptr_array_new ();
  TableReader reader = { .file = file,
                         .add_row = add_row,
                         .data = data,
                         .is_workbook = file->format == CSP_GIS_XLSX || file->format == CSP_GIS_ODS,
                         .is_kml = file->format == CSP_GIS_KML || file->format == CSP_GIS_KMZ };

  if (dataset == NULL)
    return FALSE;
  facts->sheets = list_layers (dataset);
  if (!choose_layers (&reader, dataset, sheet, facts, layers, error))
    return FALSE;
  facts->has_geometry = !reader.is_workbook;
  facts->crs = csp_gdal_system_dup_name (OGR_L_GetSpatialRef (layers->pdata[0]));
  if (!(reader.is_workbook ? read_sheet (&reader, layers->pdata[0], error) : read_layers (&reader, layers, error)))
    return FALSE;
  return !csp_gdal_has_failed () || csp_gdal_fail_to_read (file, error);
}
