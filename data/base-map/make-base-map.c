/* make-base-map NATURAL_EARTH GEONAMES OUTPUT: reduces the files in those two folders to Cellspan's base map. */
#include "csp-base-map-format.h"

#include <gdal.h>
#include <glib.h>
#include <math.h>
#include <ogr_api.h>

/* A side is drawn straight in the plane, so a long one is cut. That also keeps each step within 16 bits. */
#define MAX_SIDE_DEG 0.1

/* The columns of GeoNames' tables. */
enum
{
  TOWN_NAME = 1,
  TOWN_LATITUDE = 4,
  TOWN_LONGITUDE = 5,
  TOWN_KIND = 7,
  TOWN_COUNTRY = 8,
  TOWN_PROVINCE = 10,
  TOWN_PEOPLE = 14,
  PROVINCE_NAME = 1,
  COUNTRY_NAME = 4,
};

static gint32
to_steps (gdouble degrees)
{
  return (gint32) lround (degrees * CSP_BASE_MAP_STEPS_PER_DEGREE);
}

static void
add_line (GVariantBuilder *lines, CspBaseLayer layer, gint rank, OGRGeometryH line)
{
  gint n = OGR_G_GetPointCount (line);
  g_autofree gint16 (*steps)[2] = g_malloc_n (n, sizeof *steps);
  OGREnvelope box;

  for (gint i = 1; i < n; i++)
    {
      steps[i - 1][0] = (gint16) (to_steps (OGR_G_GetX (line, i)) - to_steps (OGR_G_GetX (line, i - 1)));
      steps[i - 1][1] = (gint16) (to_steps (OGR_G_GetY (line, i)) - to_steps (OGR_G_GetY (line, i - 1)));
    }
  OGR_G_GetEnvelope (line, &box);
  g_variant_builder_add (lines, "(yy(iiii)(ii)@a(nn))", layer, rank, to_steps (box.MinX), to_steps (box.MinY),
                         to_steps (box.MaxX), to_steps (box.MaxY), to_steps (OGR_G_GetX (line, 0)),
                         to_steps (OGR_G_GetY (line, 0)),
                         g_variant_new_fixed_array (G_VARIANT_TYPE ("(nn)"), steps, n - 1, sizeof *steps));
}

static void
add_geometry (GVariantBuilder *lines, CspBaseLayer layer, gint rank, OGRGeometryH geometry)
{
  for (gint i = 0; i < OGR_G_GetGeometryCount (geometry); i++)
    add_geometry (lines, layer, rank, OGR_G_GetGeometryRef (geometry, i));
  if (wkbFlatten (OGR_G_GetGeometryType (geometry)) == wkbLineString && OGR_G_GetPointCount (geometry) > 1)
    add_line (lines, layer, rank, geometry);
}

static void
add_layer (GVariantBuilder *lines, CspBaseLayer layer, const char *folder, const char *name)
{
  g_autofree char *path = g_strdup_printf ("%s/ne_10m_%s.shp", folder, name);
  GDALDatasetH dataset = GDALOpenEx (path, GDAL_OF_VECTOR, NULL, NULL, NULL);

  if (dataset == NULL)
    g_error ("%s cannot be read", path);

  OGRLayerH features = GDALDatasetGetLayer (dataset, 0);

  for (OGRFeatureH feature; (feature = OGR_L_GetNextFeature (features)) != NULL; OGR_F_Destroy (feature))
    if (OGR_F_GetGeometryRef (feature) != NULL)
      {
        gint rank = OGR_F_GetFieldAsInteger (feature, OGR_F_GetFieldIndex (feature, "scalerank"));

        OGR_G_Segmentize (OGR_F_GetGeometryRef (feature), MAX_SIDE_DEG);
        add_geometry (lines, layer, CLAMP (rank, 0, G_MAXUINT8), OGR_F_GetGeometryRef (feature));
      }
  GDALClose (dataset);
}

/* The rows, as GStrv, that have the column @last. */
static GPtrArray *
read_table (const char *folder, const char *name, guint last)
{
  g_autofree char *path = g_build_filename (folder, name, NULL), *text = NULL;
  g_autoptr (GError) error = NULL;
  GPtrArray *rows = g_ptr_array_new_with_free_func ((GDestroyNotify) g_strfreev);
  char *rest = NULL;

  if (!g_file_get_contents (path, &text, NULL, &error))
    g_error ("%s", error->message);
  for (const char *line = strtok_r (text, "\n", &rest); line != NULL; line = strtok_r (NULL, "\n", &rest))
    {
      g_auto (GStrv) cells = g_strsplit (line, "\t", -1);

      if (*line != '#' && g_strv_length (cells) > last)
        g_ptr_array_add (rows, g_steal_pointer (&cells));
    }
  return rows;
}

/* Adds to @names the cell in @column of each row, under its first cell. */
static void
index_names (GHashTable *names, const char *folder, const char *name, guint column)
{
  g_autoptr (GPtrArray) rows = read_table (folder, name, column);

  for (guint i = 0; i < rows->len; i++)
    g_hash_table_insert (names, g_strdup (((GStrv) rows->pdata[i])[0]), g_strdup (((GStrv) rows->pdata[i])[column]));
}

static guint32
count_people (char *const *town)
{
  return (guint32) g_ascii_strtoull (town[TOWN_PEOPLE], NULL, 10);
}

static gint
compare_towns (gconstpointer first, gconstpointer second)
{
  guint32 a = count_people (*(const GStrv *) first), b = count_people (*(const GStrv *) second);

  return (a < b) - (a > b);
}

static void
add_towns (GVariantBuilder *towns, const char *folder)
{
  g_autoptr (GHashTable) names = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  g_autoptr (GPtrArray) rows = read_table (folder, "cities15000.txt", TOWN_PEOPLE);

  index_names (names, folder, "admin1Codes.txt", PROVINCE_NAME);
  index_names (names, folder, "countryInfo.txt", COUNTRY_NAME);
  g_ptr_array_sort (rows, compare_towns);
  for (guint i = 0; i < rows->len; i++)
    {
      GStrv town = rows->pdata[i];
      g_autofree char *code = g_strconcat (town[TOWN_COUNTRY], ".", town[TOWN_PROVINCE], NULL);
      const char *province = g_hash_table_lookup (names, code),
                 *country = g_hash_table_lookup (names, town[TOWN_COUNTRY]);
      g_autofree char *land = province != NULL ? g_strjoin (", ", province, country, NULL) : g_strdup (country);

      /* These are quarters of other towns. */
      if (!g_str_equal (town[TOWN_KIND], "PPLX"))
        g_variant_builder_add (towns, CSP_BASE_MAP_TOWN_TYPE, to_steps (g_ascii_strtod (town[TOWN_LONGITUDE], NULL)),
                               to_steps (g_ascii_strtod (town[TOWN_LATITUDE], NULL)), count_people (town),
                               town[TOWN_NAME], land != NULL ? land : "");
    }
}

int
main (int argc, char **argv)
{
  GVariantBuilder lines, towns;
  g_autoptr (GError) error = NULL;

  if (argc != 4)
    g_error ("usage: make-base-map NATURAL_EARTH GEONAMES OUTPUT");
  GDALAllRegister ();
  g_variant_builder_init (&lines, G_VARIANT_TYPE ("a" CSP_BASE_MAP_LINE_TYPE));
  g_variant_builder_init (&towns, G_VARIANT_TYPE ("a" CSP_BASE_MAP_TOWN_TYPE));
  add_layer (&lines, CSP_BASE_LAND, argv[1], "land");
  add_layer (&lines, CSP_BASE_RIVERS, argv[1], "rivers_lake_centerlines");
  add_layer (&lines, CSP_BASE_PROVINCES, argv[1], "admin_1_states_provinces_lines");
  add_layer (&lines, CSP_BASE_COUNTRIES, argv[1], "admin_0_boundary_lines_land");
  add_towns (&towns, argv[2]);

  g_autoptr (GVariant) map = g_variant_ref_sink (g_variant_new (CSP_BASE_MAP_TYPE, &lines, &towns));

  if (!g_file_set_contents (argv[3], g_variant_get_data (map), (gssize) g_variant_get_size (map), &error))
    g_error ("%s", error->message);
  return EXIT_SUCCESS;
}
