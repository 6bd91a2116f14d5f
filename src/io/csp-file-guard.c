#include "csp-file-guard.h"

#include "csp-file.h"
#include "csp-gis-raster.h"

/* Files that are read with another. Their endings follow its stem, or its whole name. */
static const struct
{
  const char *extensions, *side_endings;
} side_files[] = {
  { ".shp", ".shx .dbf .prj .cpg" },
  { ".tif .tiff", ".tfw .tifw .tiffw .wld .prj .aux.xml .ovr .msk" },
  { ".png", ".pgw .pngw .wld .prj .aux.xml" },
  { ".jpg .jpeg", ".jgw .jpgw .jpegw .wld .prj .aux.xml" },
  { ".asc .hgt", ".prj .aux.xml" },
  { ".gpkg", "-wal -shm" },
  { ".az", ".el" },
  { ".el", ".az" },
};

struct _CspFileGuard
{
  GHashTable *inputs, *outputs; /* from a file's identity to the path by which the user knows it */
};

CspFileGuard *
csp_file_guard_new (void)
{
  CspFileGuard *guard = g_new (CspFileGuard, 1);

  guard->inputs = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  guard->outputs = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, g_free);
  return guard;
}

void
csp_file_guard_free (CspFileGuard *guard)
{
  g_hash_table_unref (guard->inputs);
  g_hash_table_unref (guard->outputs);
  g_free (guard);
}

static void
protect_file (CspFileGuard *guard, const char *file, const char *input)
{
  char *identity = g_file_test (file, G_FILE_TEST_EXISTS) ? csp_file_dup_identity (file) : NULL;

  if (identity != NULL)
    g_hash_table_insert (guard->inputs, identity, g_strdup (input));
}

static void
protect_side_files (CspFileGuard *guard, const char *path, const char *side_endings)
{
  g_auto (GStrv) endings = g_strsplit (side_endings, " ", -1);

  for (char **ending = endings; *ending != NULL; ending++)
    {
      g_autofree char *capitals = g_ascii_strup (*ending, -1);
      g_autofree char *after_name = g_strconcat (path, *ending, NULL);
      g_autofree char *after_stem = csp_file_replace_extension (path, *ending);
      g_autofree char *in_capitals = csp_file_replace_extension (path, capitals);

      protect_file (guard, after_name, path);
      protect_file (guard, after_stem, path);
      protect_file (guard, in_capitals, path);
    }
}

static void
protect_with_side_files (CspFileGuard *guard, const char *path)
{
  protect_file (guard, path, path);
  for (gsize i = 0; i < G_N_ELEMENTS (side_files); i++)
    if (csp_file_has_any_extension (path, side_files[i].extensions))
      protect_side_files (guard, path, side_files[i].side_endings);
}

void
csp_file_guard_protect (CspFileGuard *guard, const char *path)
{
  if (path == NULL)
    return;

  g_autoptr (GDir) folder = g_dir_open (path, 0, NULL);
  protect_with_side_files (guard, path);
  for (const char *name; folder != NULL && (name = g_dir_read_name (folder)) != NULL;)
    {
      g_autofree char *tile = g_build_filename (path, name, NULL);

      if (csp_gis_is_tile (tile))
        protect_with_side_files (guard, tile);
    }
}

static void
protect_raster (CspFileGuard *guard, const CspRaster *raster)
{
  if (raster != NULL)
    csp_file_guard_protect (guard, raster->path);
}

void
csp_file_guard_protect_project (CspFileGuard *guard, const CspProject *project)
{
  g_autoptr (GHashTable) seen = g_hash_table_new (NULL, NULL);

  protect_raster (guard, project->radio.terrain);
  protect_raster (guard, project->radio.land_cover);
  if (project->radio.clutter_table != NULL)
    csp_file_guard_protect (guard, project->radio.clutter_table->path);
  protect_raster (guard, project->radio.land_cover);
  protect_raster (guard, project->requirement.population);
  if (project->radio.clutter_table != NULL)
    csp_file_guard_protect (guard, project->radio.clutter_table->path);
  csp_file_guard_protect (guard, project->background);
  for (GStrv overlay = project->overlays; overlay != NULL && *overlay != NULL; overlay++)
    csp_file_guard_protect (guard, *overlay);
  for (guint t = 0; t < project->network->n; t++)
    {
      CspAntenna *antenna = project->network->transmitters[t].antenna;

      if (antenna != NULL && g_hash_table_add (seen, antenna))
        csp_file_guard_protect (guard, antenna->path);
    }
}

/* A raster that is written among the tiles would be read as one of them the next time. */
static const char *
find_tile_folder (const CspFileGuard *guard, const char *file)
{
  g_autofree char *folder = g_path_get_dirname (file);
  g_autofree char *identity = csp_gis_is_tile (file) ? csp_file_dup_identity (folder) : NULL;

  return identity != NULL ? g_hash_table_lookup (guard->inputs, identity) : NULL;
}

/* @file is written for the output @path. */
static gboolean
claim_file (CspFileGuard *guard, const char *file, const char *path, GError **error)
{
  g_autofree char *identity = csp_file_dup_identity (file);

  if (identity == NULL)
    return TRUE;

  const char *input = g_hash_table_lookup (guard->inputs, identity), *folder = find_tile_folder (guard, file);
  const char *earlier = g_hash_table_lookup (guard->outputs, identity);
  if (input != NULL && csp_file_is_same (input, path))
    return csp_fail_at (error, CSP_ERROR_OUTPUT, path, 0, _ ("is the input, and would be lost; choose another name"));
  if (input != NULL)
    return csp_fail_at (error, CSP_ERROR_OUTPUT, path, 0,
                        _ ("writing it would replace “%s”, which the input “%s” needs; choose another name"), file,
                        input);
  if (folder != NULL)
    return csp_fail_at (error, CSP_ERROR_OUTPUT, path, 0,
                        _ ("would become one of the tiles of the input “%s”; choose another folder"), folder);
  if (earlier != NULL && !(csp_file_has_extension (earlier, ".gpkg") && csp_file_has_extension (path, ".gpkg")))
    return csp_fail_at (error, CSP_ERROR_OUTPUT, file, 0, _ ("would be written twice, for “%s” and for “%s”"), earlier,
                        path);
  g_hash_table_insert (guard->outputs, g_steal_pointer (&identity), g_strdup (path));
  return TRUE;
}

gboolean
csp_file_guard_claim (CspFileGuard *guard, const char *path, GError **error)
{
  if (!csp_file_has_extension (path, ".pgw"))
    return claim_file (guard, path, path, error);

  g_autofree char *picture = csp_file_replace_extension (path, ".png");
  g_autofree char *world = csp_file_replace_extension (path, ".pgw");
  g_autofree char *auxiliary = csp_file_replace_extension (path, ".png.aux.xml");
  return claim_file (guard, picture, path, error) && claim_file (guard, world, path, error)
         && claim_file (guard, auxiliary, path, error);
}
