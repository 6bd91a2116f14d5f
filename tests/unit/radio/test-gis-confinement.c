/* No file may open a connection or get past a limit. Every address here is that of the test's own listener. */
#include "csp-gis-limits.h"
#include "csp-gis-raster.h"
#include "csp-gis-region.h"
#include "csp-gis-table.h"
#include "csp-test-gis.h"

#include <unistd.h>

typedef struct
{
  GSocket *socket;
  GCancellable *stop;
  GThread *thread;
  char *url;
  gint connections;
} Listener;

static gpointer
count_connections (gpointer data)
{
  Listener *listener = data;

  for (GSocket *client; (client = g_socket_accept (listener->socket, listener->stop, NULL)) != NULL;
       g_object_unref (client))
    g_atomic_int_inc (&listener->connections);
  return NULL;
}

/* It sets the environment, so it must run before GDAL is loaded. */
static void
start_listening (Listener *listener)
{
  g_autoptr (GSocketAddress) any_port = g_inet_socket_address_new_from_string ("127.0.0.1", 0);

  listener->socket = g_socket_new (G_SOCKET_FAMILY_IPV4, G_SOCKET_TYPE_STREAM, G_SOCKET_PROTOCOL_TCP, NULL);
  g_assert_true (g_socket_bind (listener->socket, any_port, FALSE, NULL) && g_socket_listen (listener->socket, NULL));

  g_autoptr (GSocketAddress) bound = g_socket_get_local_address (listener->socket, NULL);
  listener->url =
      g_strdup_printf ("http://127.0.0.1:%u", g_inet_socket_address_get_port (G_INET_SOCKET_ADDRESS (bound)));
  g_setenv ("no_proxy", "*", TRUE);
  g_setenv ("PROJ_NETWORK_ENDPOINT", listener->url, TRUE);
  g_setenv ("PROJ_NETWORK", "ON", TRUE);
  g_setenv ("LIBKML_EXTERNAL_STYLE", "YES", TRUE);
  g_setenv ("LIBKML_RESOLVE_STYLE", "YES", TRUE);
  listener->stop = g_cancellable_new ();
  listener->thread = g_thread_new ("listener", count_connections, listener);
}

static void
stop_listening (Listener *listener)
{
  g_cancellable_cancel (listener->stop);
  g_thread_join (listener->thread);
  g_object_unref (listener->stop);
  g_object_unref (listener->socket);
  g_free (listener->url);
}

static void
read_in_every_way (const char *path, const CspNetwork *network)
{
  g_autoptr (CspTable) table G_GNUC_UNUSED = csp_gis_read_table (path, NULL, NULL, NULL);
  g_autoptr (CspRegion) region G_GNUC_UNUSED = csp_gis_read_region (path, network, NULL);
  g_autoptr (CspRaster) terrain G_GNUC_UNUSED = csp_gis_read_terrain (path, network, NULL);
  g_autoptr (CspGisImage) image G_GNUC_UNUSED = csp_gis_read_image (path, network, NULL);
}

static char *
with_address (const char *text, const Listener *listener)
{
  GString *filled = g_string_new (text);

  g_string_replace (filled, "URL", listener->url, 0);
  return g_string_free (filled, FALSE);
}

#define GRID "ncols 2\nnrows 2\nxllcorner -72\nyllcorner 44\ncellsize 0.5\n1 2 3 4\n"
#define POLYGON                                                                                                        \
  "\"features\":[{\"type\":\"Feature\",\"properties\":{},\"geometry\":{\"type\":\"Polygon\",\"coordinates\":[[[-72,"   \
  "44],[-71,44],[-71,45],[-72,44]]]}}]}"
#define OVERVIEW(place)                                                                                                \
  "<PAMDataset><Metadata domain='OVERVIEWS'><MDI key='OVERVIEW_FILE'>" place "</MDI></Metadata></PAMDataset>"

/* Each bait is first shown to work on one of GDAL's own programs, so that silence means something. They do not
 * follow KML's links today, so that one has no such control. */
static void
test_no_connection (gconstpointer data)
{
  static const struct
  {
    const char *read, *written, *contents, *control;
  } baits[] = {
    { "vrt.tif", "vrt.tif",
      "<VRTDataset rasterXSize='2' rasterYSize='2'><GeoTransform>-72,0.5,0,45,0,-0.5</GeoTransform><VRTRasterBand "
      "dataType='Byte' band='1'>"
      "<SimpleSource><SourceFilename>/vsicurl/URL/a.tif</SourceFilename></SimpleSource></VRTRasterBand></VRTDataset>",
      "gdalinfo -checksum vrt.tif" },
    { "vrt.geojson", "vrt.geojson",
      "<OGRVRTDataSource><OGRVRTLayer "
      "name='a'><SrcDataSource>URL/a.json</SrcDataSource></OGRVRTLayer></OGRVRTDataSource>",
      "ogrinfo -al vrt.geojson" },
    { "link.geojson", "link.geojson",
      "{\"type\":\"FeatureCollection\",\"crs\":{\"type\":\"link\",\"properties\":{\"href\":\"URL/"
      "crs\",\"type\":\"proj4\"}}," POLYGON,
      "ogrinfo -al link.geojson" },
    { "nad27.geojson", "nad27.geojson",
      "{\"type\":\"FeatureCollection\",\"crs\":{\"type\":\"name\",\"properties\":{\"name\":\"EPSG:4267\"}}," POLYGON,
      "ogr2ogr -t_srs EPSG:4326 out.geojson nad27.geojson" },
    { "link.kml", "link.kml",
      "<kml "
      "xmlns='http://www.opengis.net/kml/2.2'><Document><NetworkLink><Link><href>URL/a.kml</href></Link></NetworkLink>"
      "<Placemark><styleUrl>URL/s.kml#s</styleUrl><Point><coordinates>1,2</coordinates></Point></Placemark></"
      "Document></kml>",
      NULL },
    { "a.asc", "a.asc.aux.xml", OVERVIEW ("/vsicurl/URL/a.tif"), "gdalinfo a.asc" },
    { "a.asc", "a.asc.aux.xml", OVERVIEW ("/vsicurl?url=URL/b.tif"), "gdalinfo a.asc" },
    { "a.asc", "a.asc.aux.xml", OVERVIEW ("/vsizip//vsicurl_streaming/URL/c.zip/c.tif"), "gdalinfo a.asc" },
    { "a.asc", "a.prj",
      "GEOGCS[\"GCS_North_American_1927\",DATUM[\"D_North_American_1927\",SPHEROID[\"Clarke_1866\",6378206.4,294."
      "9786982]],"
      "PRIMEM[\"Greenwich\",0.0],UNIT[\"Degree\",0.0174532925199433]]",
      "gdalwarp -t_srs EPSG:4326 a.asc out.tif" },
  };
  static const char *const addresses[] = { "URL/a.geojson", "/vsicurl/URL/a.tif", "GeoJSON:URL/a.json" };
  const CspXY places[] = { { -71.8, 44.2 }, { -71.2, 44.8 } };
  Listener *listener = (gpointer) data;

  if (!csp_test_has_gdal_tools ())
    return;

  g_autoptr (CspNetwork) network = csp_test_network_on_earth (places, 2);
  csp_test_write ("a.asc", GRID);
  for (gsize i = 0; i < G_N_ELEMENTS (baits); i++)
    {
      g_autofree char *contents = with_address (baits[i].contents, listener);
      g_autofree char *path = csp_test_scratch_file (baits[i].read, NULL);

      g_test_message ("%s", contents);
      csp_test_write (baits[i].written, contents);
      if (baits[i].control != NULL)
        {
          g_free (csp_test_try_tool (baits[i].control));
          g_assert_cmpint (g_atomic_int_exchange (&listener->connections, 0), >, 0);
        }
      read_in_every_way (path, network);
      g_assert_cmpint (g_atomic_int_get (&listener->connections), ==, 0);
    }
  for (gsize i = 0; i < G_N_ELEMENTS (addresses); i++)
    {
      g_autofree char *address = with_address (addresses[i], listener);

      read_in_every_way (address, network);
    }
  g_assert_cmpint (g_atomic_int_get (&listener->connections), ==, 0);
}

static char *
repeat (const char *before, const char *text, guint times, const char *after)
{
  GString *all = g_string_new (before);

  for (guint i = 0; i < times; i++)
    g_string_append (all, text);
  return g_string_free (g_string_append (all, after), FALSE);
}

static void
append_number (GByteArray *bytes, guint32 value, guint size)
{
  value = GUINT32_TO_LE (value);
  g_byte_array_append (bytes, (guint8 *) &value, size);
}

/* The part that a ZIP entry's two headers share. It leaves the checksum 0: no test gets as far as that. */
static void
append_entry_header (GByteArray *zip, const char *entry, guint32 size, guint32 stated_size)
{
  const guint32 fields[][2] = { { 20, 2 }, { 0, 2 },    { 0, 2 },           { 0, 4 },
                                { 0, 4 },  { size, 4 }, { stated_size, 4 }, { strlen (entry), 2 },
                                { 0, 2 } };

  for (gsize i = 0; i < G_N_ELEMENTS (fields); i++)
    append_number (zip, fields[i][0], fields[i][1]);
}

/* An archive that lists one stored @entry @copies times. With a @stated_size above 0 it claims to be deflated. */
static char *
write_archive (const char *name, const char *entry, const char *text, guint32 stated_size, guint copies)
{
  const guint8 zeros[14] = { 0 };
  g_autoptr (GByteArray) zip = g_byte_array_new ();
  char *path = csp_test_scratch_file (name, NULL);
  guint32 size = strlen (text), stated = stated_size > 0 ? stated_size : size;

  append_number (zip, 0x04034b50, 4);
  append_entry_header (zip, entry, size, stated);
  g_byte_array_append (zip, (const guint8 *) entry, strlen (entry));
  g_byte_array_append (zip, (const guint8 *) text, size);

  guint directory = zip->len;
  for (guint i = 0; i < copies; i++)
    {
      append_number (zip, 0x02014b50, 4);
      append_number (zip, 20, 2);
      append_entry_header (zip, entry, size, stated);
      g_byte_array_append (zip, zeros, sizeof zeros);
      g_byte_array_append (zip, (const guint8 *) entry, strlen (entry));
    }

  const guint32 end[][2] = { { 0x06054b50, 4 },           { 0, 4 },         { copies, 2 }, { copies, 2 },
                             { zip->len - directory, 4 }, { directory, 4 }, { 0, 2 } };
  for (gsize i = 0; i < G_N_ELEMENTS (end); i++)
    append_number (zip, end[i][0], end[i][1]);
  g_assert_true (g_file_set_contents (path, (char *) zip->data, zip->len, NULL));
  return path;
}

/* Takes @path. */
static void
expect_refusal (char *path, const char *words)
{
  GError *error = NULL;

  g_assert_null (csp_gis_read_table (path, NULL, NULL, &error));
  csp_test_expect_error (&error, CSP_ERROR_LIMIT, words);
  g_free (path);
}

static void
test_archive_limits (void)
{
  const char *sheet = "xl/worksheets/sheet1.xml";
  g_autofree char *strings = repeat ("<si><t>", "x", 100000, "</t></si><row r='1'>");
  g_autofree char *reused = repeat (strings, "<c t='s'><v>0</v></c>", 1500, "</row>");
  g_autofree char *long_cell =
      repeat ("<table:table-row table:number-rows-repeated='9000'><table:table-cell><text:p>", "x", 20000, "</text:p>");

  expect_refusal (write_archive ("bomb.kmz", "doc.kml", "<kml/>", 3000000000U, 1), "unpacks to more");
  expect_refusal (write_archive ("many.zip", "a.shp", "x", 0, CSP_MAX_ARCHIVE_ENTRIES + 1), "more entries");
  expect_refusal (write_archive ("rows.xlsx", sheet, "<x:row r=\"90000000\"><c><v>1</v></c></x:row>", 0, 1),
                  "more rows");
  expect_refusal (write_archive ("wide.xlsx", sheet, "<row><c r=\"XFD1\"><v>1</v></c></row>", 0, 1), "more columns");
  expect_refusal (
      write_archive ("sparse.xlsx", sheet, "<row r = '900000'><c s='r=' r='ZZ900000'><v>1</v></c></row>", 0, 1),
      "more cells");
  expect_refusal (write_archive ("reused.xlsx", sheet, reused, 0, 1), "unpacks to more");
  expect_refusal (write_archive ("long.ods", "content.xml", long_cell, 0, 1), "unpacks to more");
  expect_refusal (write_archive ("rows.ods", "content.xml",
                                 "<table:table-row table:number-rows-repeated=\"99999999\">"
                                 "<table:table-cell office:value-type=\"float\"/>",
                                 0, 1),
                  "more rows");
}

static void
test_text_limits (void)
{
  g_autofree char *deep_json = repeat ("{\"type\":\"FeatureCollection\",\"features\":", "[", 100000, "");
  g_autofree char *long_json =
      repeat ("{\"type\":\"FeatureCollection\",\"features\":[", "{},", CSP_MAX_TABLE_ROWS, "{}]}");
  g_autofree char *deep_kml = repeat ("<kml>", "<Folder>", CSP_MAX_GIS_DEPTH + 1, "");
  g_autofree char *wide_kml = repeat ("<kml>", "<Folder/>", CSP_MAX_GIS_LAYERS + 1, "");
  char *large = csp_test_scratch_file ("large.geojson", "{");

  expect_refusal (csp_test_scratch_file ("deep.geojson", deep_json), "nested deeper");
  expect_refusal (csp_test_scratch_file ("long.geojson", long_json), "more rows");
  expect_refusal (csp_test_scratch_file ("deep.kml", deep_kml), "nested deeper");
  expect_refusal (csp_test_scratch_file ("wide.kml", wide_kml), "more sheets or layers");
  g_assert_no_errno (truncate (large, CSP_MAX_GIS_BYTES + 1));
  expect_refusal (large, "larger than the limit");
}

static void
test_raster_limits (void)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (3, 1);
  g_autofree char *path =
      csp_test_scratch_file ("a.asc", "ncols 100000\nnrows 100000\nxllcorner 0\nyllcorner 0\ncellsize 0.01\n1\n");
  GError *error = NULL;

  g_assert_null (csp_gis_read_terrain (path, network, &error));
  csp_test_expect_error (&error, CSP_ERROR_LIMIT, "more cells than the limit");
}

int
main (int argc, char **argv)
{
  Listener listener = { 0 };

  csp_test_init (&argc, &argv);
  start_listening (&listener);
  g_test_add_data_func ("/gis/confinement/no-connection", &listener, test_no_connection);
  g_test_add_func ("/gis/confinement/archives", test_archive_limits);
  g_test_add_func ("/gis/confinement/text", test_text_limits);
  g_test_add_func ("/gis/confinement/rasters", test_raster_limits);

  int status = g_test_run ();
  stop_listening (&listener);
  return status;
}
