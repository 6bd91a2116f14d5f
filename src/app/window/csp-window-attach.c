/* Files that are read into the open project: rasters, a region, separations, overlays or a plan. */
#include "csp-clutter-file.h"
#include "csp-edits.h"
#include "csp-gis-overlay.h"
#include "csp-gis-raster.h"
#include "csp-gis-region.h"
#include "csp-plan-file.h"
#include "csp-plan-store.h"
#include "csp-separations-file.h"
#include "csp-window-private.h"

#define USUAL_CORRIDOR_M 1000

typedef struct _Attachment Attachment;

/* What has been read. For taking an attachment away, all of it is NULL. */
typedef struct
{
  const Attachment *attachment;
  char *path;
  CspNetwork *network; /* as it was when the reading began */
  CspRegion *region;
  CspRaster *raster;
  CspClutterTable *clutter_table;
  GArray *separations;
  CspPlan *plan;
} Reading;

struct _Attachment
{
  const char *name;
  const char *title, *undo_label; /* marked with N_() */
  const CspFileType *types;
  void (*read) (Reading *reading, GError **error);
  void (*apply) (const Reading *reading, CspProject *project);
};

static void
read_region (Reading *reading, GError **error)
{
  const CspRegion *before = reading->network->region;
  g_autoptr (GError) cause = NULL;

  reading->region = csp_gis_read_region (reading->path, reading->network, &cause);
  /* A file of lines needs a width, which the Model page can then change. */
  if (g_error_matches (cause, CSP_ERROR, CSP_ERROR_AMBIGUOUS))
    reading->region =
        csp_gis_read_corridor (reading->path, reading->network,
                               before != NULL && before->corridor_m > 0 ? before->corridor_m : USUAL_CORRIDOR_M, error);
  else if (cause != NULL)
    g_propagate_error (error, g_steal_pointer (&cause));
}

static void
apply_region (const Reading *reading, CspProject *project)
{
  g_autoptr (CspProject) edited = csp_edit_region (project, reading->region);

  csp_project_set_network (project, edited->network);
}

static void
read_terrain (Reading *reading, GError **error)
{
  reading->raster = csp_gis_read_terrain (reading->path, reading->network, error);
}

static void
apply_terrain (const Reading *reading, CspProject *project)
{
  csp_raster_unref (project->radio.terrain);
  project->radio.terrain = csp_raster_ref (reading->raster);
  if (reading->raster != NULL && !csp_radio_uses_terrain (&project->radio))
    project->radio.loss = CSP_LOSS_TERRAIN;
  else if (reading->raster == NULL && csp_radio_uses_terrain (&project->radio))
    project->radio.loss = CSP_LOSS_FREE_SPACE;
}

static void
read_clutter (Reading *reading, GError **error)
{
  reading->raster = csp_gis_read_land_cover (reading->path, reading->network, error);
}

static void
apply_clutter (const Reading *reading, CspProject *project)
{
  csp_raster_unref (project->radio.land_cover);
  project->radio.land_cover = csp_raster_ref (reading->raster);
  if (reading->raster != NULL)
    project->radio.loss = CSP_LOSS_P1812;
}

static void
read_clutter_table (Reading *reading, GError **error)
{
  reading->clutter_table = csp_clutter_table_from_text (reading->path, error);
}

static void
apply_clutter_table (const Reading *reading, CspProject *project)
{
  csp_clutter_table_unref (project->radio.clutter_table);
  project->radio.clutter_table = csp_clutter_table_ref (reading->clutter_table);
}

static void
read_population (Reading *reading, GError **error)
{
  reading->raster = csp_gis_read_population (reading->path, reading->network, error);
}

static void
apply_population (const Reading *reading, CspProject *project)
{
  csp_raster_unref (project->requirement.population);
  project->requirement.population = csp_raster_ref (reading->raster);
}

static void
read_separations (Reading *reading, GError **error)
{
  reading->separations = csp_separations_read (reading->path, reading->network, error);
}

static void
apply_separations (const Reading *reading, CspProject *project)
{
  g_clear_pointer (&project->requirement.separations, g_array_unref);
  project->requirement.separations = reading->separations != NULL ? g_array_ref (reading->separations) : NULL;
}

/* The project keeps only the path, but not of a file that cannot be shown. */
static void
check_background (Reading *reading, GError **error)
{
  csp_backdrop_unref (csp_backdrop_read (reading->path, reading->network, error));
}

static void
apply_background (const Reading *reading, CspProject *project)
{
  g_free (project->background);
  project->background = g_strdup (reading->path);
}

static void
check_overlay (Reading *reading, GError **error)
{
  g_autoptr (CspFigures) figures G_GNUC_UNUSED = csp_gis_read_overlay (reading->path, reading->network, error);
}

/* A file joins the others, and none takes them all away. */
static void
apply_overlay (const Reading *reading, CspProject *project)
{
  g_auto (GStrv) before = g_steal_pointer (&project->overlays);
  g_autoptr (GStrvBuilder) overlays = g_strv_builder_new ();

  if (reading->path == NULL)
    return;
  for (GStrv path = before; path != NULL && *path != NULL; path++)
    if (!g_str_equal (*path, reading->path))
      g_strv_builder_add (overlays, *path);
  g_strv_builder_add (overlays, reading->path);
  project->overlays = g_strv_builder_end (overlays);
}

static void
read_plan (Reading *reading, GError **error)
{
  reading->plan = csp_plan_read (reading->path, reading->network, CSP_PLAN_PARTIAL, error);
}

static void
apply_plan (const Reading *reading, CspProject *project)
{
  g_autoptr (CspPlan) plan = NULL;
  g_autofree char *name = NULL;

  if (reading->plan == NULL)
    return;
  plan = csp_plan_carry_over (reading->plan, reading->network, project->network);
  name = g_filename_display_basename (reading->path);
  csp_project_store_plan (project, &(CspFoundPlan){ .name = name, .plan = plan });
}

static const CspFileType terrain_types[] = { { N_ ("Rasters"), "hgt tif tiff asc" }, { 0 } };
static const CspFileType table_types[] = { { N_ ("Tables"), "csv tsv txt xlsx ods" }, { 0 } };
static const CspFileType image_types[] = { { N_ ("Georeferenced Images"), "tif tiff png jpg jpeg" }, { 0 } };
static const CspFileType vector_types[] = { { N_ ("Vector Files"), "geojson json kml kmz gpkg shp zip" }, { 0 } };
static const CspFileType constraint_types[] = { { N_ ("Constraints"), "ctr txt" }, { 0 } };
static const CspFileType plan_types[] = { { N_ ("Plans"), "csv tsv txt xlsx ods" }, { 0 } };

static const Attachment attachments[] = {
  { "region", N_ ("Choose a Region"), N_ ("Change Region"), csp_region_types, read_region, apply_region },
  { "terrain", N_ ("Choose the Terrain"), N_ ("Change Terrain"), terrain_types, read_terrain, apply_terrain },
  { "clutter", N_ ("Choose the Land Cover"), N_ ("Change Clutter"), terrain_types, read_clutter, apply_clutter },
  { "clutter-table", N_ ("Choose a Clutter Table"), N_ ("Change Clutter Table"), table_types, read_clutter_table,
    apply_clutter_table },
  { "population", N_ ("Choose the Population"), N_ ("Change Population"), csp_population_types, read_population,
    apply_population },
  { "separations", N_ ("Choose Pair Separations"), N_ ("Change Pair Separations"), constraint_types, read_separations,
    apply_separations },
  { "background", N_ ("Choose a Background"), N_ ("Change Background"), image_types, check_background,
    apply_background },
  { "overlay", N_ ("Add an Overlay"), N_ ("Change Overlays"), vector_types, check_overlay, apply_overlay },
  { "plan", N_ ("Import a Plan"), N_ ("Import Plan"), plan_types, read_plan, apply_plan },
};

static const Attachment *
find_attachment (GVariant *name)
{
  for (gsize i = 0; i < G_N_ELEMENTS (attachments); i++)
    if (g_str_equal (attachments[i].name, g_variant_get_string (name, NULL)))
      return &attachments[i];
  return NULL;
}

static void
apply_reading (CspWindow *self, const Reading *reading)
{
  const CspProject *before = csp_document_get_committed (self->document);
  CspProject *project = csp_project_copy (before);
  g_autoptr (GError) error = NULL;

  if (reading->attachment->read == read_region)
    {
      g_free (self->region_source);
      self->region_source = g_strdup (reading->path);
    }
  reading->attachment->apply (reading, project);
  if ((project->radio.land_cover != before->radio.land_cover
       || project->radio.clutter_table != before->radio.clutter_table)
      && !csp_radio_check_clutter (&project->radio, &error))
    {
      csp_show_error (GTK_WIDGET (self), _ ("The Clutter Table Does Not Fit"), error);
      csp_project_unref (project);
      return;
    }
  csp_project_outdate_plans (project, before);
  csp_workspace_edit (self->workspace, project, _ (reading->attachment->undo_label));
}

static void
reading_free (gpointer data)
{
  Reading *reading = data;

  g_free (reading->path);
  csp_network_unref (reading->network);
  g_clear_pointer (&reading->region, csp_region_unref);
  csp_raster_unref (reading->raster);
  csp_clutter_table_unref (reading->clutter_table);
  g_clear_pointer (&reading->separations, g_array_unref);
  csp_plan_unref (reading->plan);
  g_free (reading);
}

static void
read_on_thread (G_GNUC_UNUSED CspJob *job, gpointer data, GError **error)
{
  ((Reading *) data)->attachment->read (data, error);
}

static void
on_read (gpointer owner, gpointer data, const GError *error)
{
  if (error == NULL)
    apply_reading (owner, data);
  else
    csp_show_error (owner, _ ("Could Not Use This File"), error);
  csp_window_update (owner);
}

static void
on_file_chosen (GtkWidget *origin, const char *path, gconstpointer attachment)
{
  static const CspJobKind kind = { .work = read_on_thread, .done = on_read, .free_data = reading_free };
  CspWindow *self = CSP_WINDOW (origin);
  Reading reading = { attachment, g_strdup (path),
                      .network = csp_network_ref (csp_document_get_committed (self->document)->network) };

  csp_job_start (&self->attach_job, &kind, self, g_memdup2 (&reading, sizeof reading));
  csp_window_update (self);
}

static void
attach (CspWindow *self, GVariant *name)
{
  const Attachment *attachment = find_attachment (name);

  if (attachment != NULL)
    csp_choose_file_to_open (GTK_WIDGET (self), _ (attachment->title), attachment->types, on_file_chosen, attachment);
}

static void
detach (CspWindow *self, GVariant *name)
{
  Reading nothing = { .attachment = find_attachment (name) };

  if (nothing.attachment != NULL)
    apply_reading (self, &nothing);
}

void
csp_window_init_attaching (CspWindow *self)
{
  static const CspActionEntry commands[] = { { "attach", .run = G_CALLBACK (attach), .parameter_type = "s" },
                                             { "detach", .run = G_CALLBACK (detach), .parameter_type = "s" },
                                             { 0 } };

  csp_add_actions (G_ACTION_MAP (self), commands, self);
}
