#include "csp-generate-dialog.h"

#include "csp-controls.h"
#include "csp-crs.h"
#include "csp-dialogs.h"
#include "csp-generate-job.h"
#include "csp-gis-raster.h"
#include "csp-gis-region.h"
#include "csp-option-rows.h"
#include "csp-project.h"
#include "csp-town-editor.h"

#define M_PER_KM 1000

/* Each new dialog offers another network, with a seed that is short enough to note down. */
#define FRESH_SEEDS 1000

typedef struct
{
  gdouble width_km, height_km;
  gboolean by_people;
  gdouble people, people_per_site;
} Figures;

#define FIELD(member) G_STRUCT_OFFSET (Figures, member)

static const CspOption figure_options[] = {
  { "by-people", N_ ("Count by people"), N_ ("Takes the number of transmitters from the people whom they serve"),
    CSP_OPTION_SWITCH, .offset = FIELD (by_people) },
  { "people", N_ ("People"), N_ ("The people of the whole region"), CSP_OPTION_REAL, FIELD (people), .initial = 90000,
    .min = 1, .max = CSP_MAX_PEOPLE },
  { "people-per-site", N_ ("People for each site"), N_ ("The people whom one transmitter serves"), CSP_OPTION_REAL,
    FIELD (people_per_site), .initial = 2000, .min = 1, .max = CSP_MAX_PEOPLE },
  { "region-width", N_ ("West to east (km)"), N_ ("The width of the region"), CSP_OPTION_REAL, FIELD (width_km),
    .initial = 1, .min = 0.01, .max = 10000 },
  { "region-height", N_ ("South to north (km)"), N_ ("The height of the region"), CSP_OPTION_REAL, FIELD (height_km),
    .initial = 1, .min = 0.01, .max = 10000 },
  { 0 },
};

/* A region or a raster of people from a file, in a plane of its own. */
typedef struct
{
  char *path;
  gboolean is_raster;
  CspNetwork *ground; /* without sites */
  CspRaster *population;
  gdouble people;
} Land;

struct _CspGenerateDialog
{
  AdwWindow parent_instance;
  GtkMenuButton *menu_button;
  CspTownEditor *editor;
  GtkWidget *network_group, *region_group, *town_group, *file_row, *clear_button;
  GtkLabel *status;
  CspOptionRows *generator_rows, *figure_rows;

  Land land;           /* all zero for a rectangle */
  CspNetwork *network; /* that the settings give; NULL while it is being made, or if they give none */
  CspJob *generating, *reading;
  gboolean accepted; /* the user has asked for the network that is being made */
};

G_DEFINE_FINAL_TYPE (CspGenerateDialog, csp_generate_dialog, ADW_TYPE_WINDOW)

static guint generated_signal;

static void
land_clear (Land *land)
{
  g_free (land->path);
  g_clear_pointer (&land->ground, csp_network_unref);
  csp_raster_unref (land->population);
  *land = (Land){ 0 };
}

static void
on_generated (gpointer owner, CspNetwork *network, const GError *error)
{
  CspGenerateDialog *self = owner;
  g_autofree char *summary = NULL;

  if (network != NULL)
    {
      if (self->land.ground != NULL && self->land.ground->plane_crs != NULL)
        {
          network->plane_crs = g_strdup (self->land.ground->plane_crs);
          network->user_crs = g_strdup (CSP_WGS84);
        }
      self->network = csp_network_ref (network);
      summary = g_strdup_printf (
          g_dngettext (GETTEXT_PACKAGE, "%u transmitter on %.6g km²", "%u transmitters on %.6g km²", network->n),
          network->n, csp_region_area (network->region) / CSP_M2_PER_KM2);
    }
  csp_town_editor_show_sites (self->editor, network);
  gtk_label_set_text (self->status, network != NULL ? summary : error->message);
  gtk_widget_set_css_classes (GTK_WIDGET (self->status),
                              (const char *[]){ network != NULL ? "dim-label" : "error", NULL });
  gtk_widget_action_set_enabled (GTK_WIDGET (self), "dialog.generate", network != NULL);
  if (self->accepted && network != NULL)
    gtk_widget_activate_action (GTK_WIDGET (self), "dialog.generate", NULL);
  else
    self->accepted = FALSE;
}

static void
show_rows (CspGenerateDialog *self, const CspGenerator *generator, const Figures *figures)
{
  gboolean has_towns = generator->pattern == CSP_PATTERN_TOWNS && self->land.population == NULL;

  gtk_widget_set_visible (csp_option_rows_get_row (self->generator_rows, "transmitters"), !figures->by_people);
  gtk_widget_set_visible (csp_option_rows_get_row (self->generator_rows, "seed"),
                          generator->pattern != CSP_PATTERN_HEXAGONAL);
  gtk_widget_set_visible (csp_option_rows_get_row (self->figure_rows, "people"),
                          figures->by_people && self->land.population == NULL);
  gtk_widget_set_visible (csp_option_rows_get_row (self->figure_rows, "people-per-site"), figures->by_people);
  gtk_widget_set_visible (csp_option_rows_get_row (self->figure_rows, "region-width"), self->land.ground == NULL);
  gtk_widget_set_visible (csp_option_rows_get_row (self->figure_rows, "region-height"), self->land.ground == NULL);
  gtk_widget_set_visible (self->clear_button, self->land.ground != NULL);
  gtk_widget_set_visible (self->town_group, has_towns);
  csp_town_editor_set_has_towns (self->editor, has_towns);
}

static void
regenerate (CspGenerateDialog *self)
{
  g_autoptr (GError) error = NULL;
  CspGenerator generator;
  Figures figures;

  csp_option_rows_store (self->generator_rows, &generator);
  csp_option_rows_store (self->figure_rows, &figures);
  show_rows (self, &generator, &figures);
  csp_job_abandon (&self->generating);
  g_clear_pointer (&self->network, csp_network_unref);

  CspDensity density = csp_town_editor_get_density (self->editor);
  gdouble people = self->land.population != NULL ? self->land.people : figures.people;
  if (figures.by_people && !csp_generator_serve_people (&generator, people, figures.people_per_site, &error))
    on_generated (self, NULL, error);
  else
    csp_generate_job_start (&self->generating, &generator, &density, on_generated, self);
}

static void
lay_ground (CspGenerateDialog *self)
{
  g_autofree char *name = self->land.path != NULL ? g_filename_display_basename (self->land.path) : NULL;
  Figures figures;

  csp_option_rows_store (self->figure_rows, &figures);

  g_autoptr (CspRegion) rectangle =
      csp_region_new_box ((CspBox){ 0, 0, figures.width_km * M_PER_KM, figures.height_km * M_PER_KM });
  csp_town_editor_set_ground (self->editor, self->land.ground != NULL ? self->land.ground->region : rectangle,
                              self->land.population);
  adw_preferences_row_set_title (ADW_PREFERENCES_ROW (self->file_row), name != NULL ? name : _ ("From a file"));
  regenerate (self);
}

static void
read_land (G_GNUC_UNUSED CspJob *job, gpointer data, GError **error)
{
  Land *land = data;

  if (!csp_gis_choose_plane (land->path, &land->ground->plane_crs, error))
    return;
  if (!land->is_raster)
    land->ground->region = csp_gis_read_region (land->path, land->ground, error);
  else if ((land->population = csp_gis_read_population (land->path, land->ground, error)) != NULL)
    {
      land->ground->region = csp_region_new_box (land->population->box);
      land->people = csp_population_count (land->population, land->ground->region);
    }
}

static void
on_land_read (gpointer owner, gpointer data, const GError *error)
{
  CspGenerateDialog *self = owner;
  Land *land = data, former = self->land;

  if (error != NULL)
    {
      csp_show_error (GTK_WIDGET (self), _ ("Could Not Read the File"), error);
      return;
    }
  self->land = *land;
  *land = former;
  lay_ground (self);
}

static void
land_free (gpointer land)
{
  land_clear (land);
  g_free (land);
}

static void
on_land_chosen (GtkWidget *origin, const char *path, gconstpointer types)
{
  static const CspJobKind kind = { .work = read_land, .done = on_land_read, .free_data = land_free };
  Land land = { g_strdup (path), types == csp_population_types, .ground = csp_network_new (NULL) };

  csp_job_start (&CSP_GENERATE_DIALOG (origin)->reading, &kind, origin, g_memdup2 (&land, sizeof land));
}

static void
on_open (GtkWidget *widget, const char *action, GVariant *parameter)
{
  gboolean is_raster = g_str_equal (action, "dialog.open-population");
  const CspFileType *types = is_raster ? csp_population_types : csp_region_types;
  const char *path = g_variant_get_string (parameter, NULL);

  if (*path != '\0')
    on_land_chosen (widget, path, types);
  else
    csp_choose_file_to_open (widget, is_raster ? _ ("Open a Raster of People") : _ ("Open a Region"), types,
                             on_land_chosen, types);
}

static void
on_clear (CspGenerateDialog *self)
{
  land_clear (&self->land);
  lay_ground (self);
}

static void
on_figure_changed (CspGenerateDialog *self, const CspOption *option)
{
  if (option->offset == FIELD (width_km) || option->offset == FIELD (height_km))
    lay_ground (self);
  else
    regenerate (self);
}

/* A click on the button ends an edit, whose network may still be under way. */
static void
on_generate (GtkWidget *widget, G_GNUC_UNUSED const char *action, G_GNUC_UNUSED GVariant *parameter)
{
  CspGenerateDialog *self = CSP_GENERATE_DIALOG (widget);

  self->accepted = self->network == NULL;
  if (self->accepted)
    return;

  g_autoptr (CspProject) project = csp_project_new (self->network);
  g_signal_emit (self, generated_signal, 0, project);
  gtk_window_destroy (GTK_WINDOW (self));
}

GtkWindow *
csp_generate_dialog_new (GtkWindow *parent)
{
  return g_object_new (CSP_TYPE_GENERATE_DIALOG, "transient-for", parent, NULL);
}

static void
csp_generate_dialog_dispose (GObject *object)
{
  CspGenerateDialog *self = CSP_GENERATE_DIALOG (object);

  csp_job_abandon (&self->generating);
  csp_job_abandon (&self->reading);
  g_clear_object (&self->generator_rows);
  g_clear_object (&self->figure_rows);
  g_clear_pointer (&self->network, csp_network_unref);
  land_clear (&self->land);
  G_OBJECT_CLASS (csp_generate_dialog_parent_class)->dispose (object);
}

static void
csp_generate_dialog_class_init (CspGenerateDialogClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->dispose = csp_generate_dialog_dispose;
  generated_signal = g_signal_new ("generated", CSP_TYPE_GENERATE_DIALOG, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL,
                                   G_TYPE_NONE, 1, G_TYPE_POINTER);
  g_type_ensure (CSP_TYPE_TOWN_EDITOR);
  gtk_widget_class_set_template_from_resource (widget_class, CSP_RESOURCE ("generate-dialog.ui"));
  gtk_widget_class_bind_template_child (widget_class, CspGenerateDialog, menu_button);
  gtk_widget_class_bind_template_child (widget_class, CspGenerateDialog, editor);
  gtk_widget_class_bind_template_child (widget_class, CspGenerateDialog, network_group);
  gtk_widget_class_bind_template_child (widget_class, CspGenerateDialog, region_group);
  gtk_widget_class_bind_template_child (widget_class, CspGenerateDialog, town_group);
  gtk_widget_class_bind_template_child (widget_class, CspGenerateDialog, file_row);
  gtk_widget_class_bind_template_child (widget_class, CspGenerateDialog, clear_button);
  gtk_widget_class_bind_template_child (widget_class, CspGenerateDialog, status);
  gtk_widget_class_bind_template_callback (widget_class, regenerate);
  gtk_widget_class_bind_template_callback (widget_class, on_clear);
  gtk_widget_class_install_action (widget_class, "dialog.generate", NULL, on_generate);
  gtk_widget_class_install_action (widget_class, "dialog.open-region", "s", on_open);
  gtk_widget_class_install_action (widget_class, "dialog.open-population", "s", on_open);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
}

static void
csp_generate_dialog_init (CspGenerateDialog *self)
{
  static const char *const counting_rows[] = { "by-people", "people", "people-per-site" };
  CspGenerator generator;

  gtk_widget_init_template (GTK_WIDGET (self));
  gtk_menu_button_set_menu_model (self->menu_button, csp_find_menu ("generate-menu"));
  self->generator_rows = csp_option_rows_new (csp_generator_options);
  self->figure_rows = csp_option_rows_new (figure_options);
  csp_option_rows_store (self->generator_rows, &generator);
  generator.seed = g_random_int_range (1, FRESH_SEEDS);
  csp_option_rows_load (self->generator_rows, &generator);
  csp_option_rows_place (self->generator_rows, self->network_group);
  for (gsize i = 0; i < G_N_ELEMENTS (counting_rows); i++)
    adw_preferences_group_add (ADW_PREFERENCES_GROUP (self->network_group),
                               csp_option_rows_get_row (self->figure_rows, counting_rows[i]));
  csp_option_rows_place (self->figure_rows, self->region_group);
  csp_town_editor_place_rows (self->editor, self->town_group);
  g_signal_connect_object (self->generator_rows, "changed", G_CALLBACK (regenerate), self, G_CONNECT_SWAPPED);
  g_signal_connect_object (self->figure_rows, "changed", G_CALLBACK (on_figure_changed), self, G_CONNECT_SWAPPED);
  regenerate (self);
  csp_name_controls (GTK_WIDGET (self));
}
