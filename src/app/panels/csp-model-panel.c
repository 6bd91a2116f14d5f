#include "csp-model-panel.h"

#include "csp-controls.h"
#include "csp-dialogs.h"
#include "csp-edits.h"
#include "csp-file-row.h"
#include "csp-leakage.h"
#include "csp-number.h"
#include "csp-option-rows.h"
#include "csp-polygon.h"
#include "csp-propagation.h"
#include "csp-renumber.h"
#include "csp-text-row.h"

struct _CspModelPanel
{
  AdwBin parent_instance;
  CspWorkspace *workspace;
  CspOptionRows *rows;
  CspProject *shown;

  GtkLabel *warnings;
  GtkListBox *loss_list, *channel_list, *noise_list;
  AdwComboRow *numbering_row;
  CspTextRow *name_row, *rejections_row, *region_row, *corridor_row;
  CspFileRow *terrain_row, *clutter_row, *clutter_table_row, *population_row, *separations_row, *background_row;
};

G_DEFINE_FINAL_TYPE (CspModelPanel, csp_model_panel, ADW_TYPE_BIN)

static void
commit_radio (CspModelPanel *self, const CspRadio *radio)
{
  CspProject *project = csp_project_copy (self->shown);

  project->requirement.sir_db =
      csp_leakage_required_sir_db (project->radio.leakage, radio->leakage, project->requirement.sir_db);
  csp_radio_clear (&project->radio);
  project->radio = csp_radio_copy (radio);
  csp_project_outdate_plans (project, self->shown);
  csp_workspace_edit (self->workspace, project, _ ("Change Radio Model"));
}

static void show_numbering (CspModelPanel *self);

static void
commit_numbering (CspModelPanel *self, CspNumbering numbering)
{
  g_autoptr (CspProject) project = csp_project_copy (self->shown);
  g_autoptr (GError) error = NULL;

  if (csp_project_renumber (project, &numbering, &error))
    {
      csp_workspace_edit (self->workspace, g_steal_pointer (&project), _ ("Change Channel Numbers"));
      return;
    }
  csp_show_toast (GTK_WIDGET (self), "%s", error->message);
  csp_option_rows_load (self->rows, &self->shown->radio);
  show_numbering (self);
}

/* The user's own raster starts from the frequency and the spacing that are set. */
static void
on_numbering_chosen (CspModelPanel *self)
{
  const CspRadio *radio = &self->shown->radio;
  CspNumberingKind kind = adw_combo_row_get_selected (self->numbering_row);
  gdouble spacing_khz = radio->channel_spacing_khz > 0 ? radio->channel_spacing_khz : radio->bandwidth_khz;

  if (kind != self->shown->network->numbering.kind)
    commit_numbering (
        self, kind != CSP_NUMBERING_RASTER
                  ? csp_numbering_of_kind (kind)
                  : csp_numbering_of_raster (llround (radio->frequency_mhz * 1e6), llround (spacing_khz * 1e3)));
}

/* Channels that have frequencies keep them under another spacing. */
static void
on_option_changed (CspModelPanel *self)
{
  CspRadio radio = self->shown->radio;
  CspNumbering numbering = self->shown->network->numbering;

  csp_option_rows_store (self->rows, &radio);
  if (numbering.spacing_hz == 0 || radio.channel_spacing_khz == self->shown->radio.channel_spacing_khz)
    {
      commit_radio (self, &radio);
      return;
    }
  numbering.spacing_hz = llround (radio.channel_spacing_khz * 1e3);
  commit_numbering (self, numbering.spacing_hz > 0 ? numbering : (CspNumbering){ 0 });
}

static void
on_rejections_entered (CspModelPanel *self, const char *text)
{
  CspRadio radio = self->shown->radio;
  g_autoptr (GError) error = NULL;

  if (csp_radio_parse_rejections (&radio, text, &error))
    commit_radio (self, &radio);
  else
    csp_show_toast (GTK_WIDGET (self), "%s", error->message);
}

static void
on_name_entered (CspModelPanel *self, const char *text)
{
  g_autoptr (CspNetwork) network = csp_network_copy (self->shown->network);

  g_free (network->name);
  network->name = g_strdup (text);
  csp_workspace_edit (self->workspace, csp_edit_names (self->shown, network), _ ("Rename Network"));
}

static CspRegion *
parse_region (CspModelPanel *self, const char *text, GError **error)
{
  CspBox box;

  if (csp_box_parse (text, &box))
    return csp_projection_box_to_region (csp_workspace_get_roster (self->workspace)->projection, box, error);
  csp_fail (error, CSP_ERROR_INPUT, _ ("A rectangle is four numbers: west, south, east, north."));
  return NULL;
}

static void
on_region_entered (CspModelPanel *self, const char *text)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CspRegion) region = *text != '\0' ? parse_region (self, text, &error) : NULL;

  if (error == NULL)
    csp_workspace_edit (self->workspace, csp_edit_region (self->shown, region), _ ("Change Region"));
  else
    csp_show_toast (GTK_WIDGET (self), "%s", error->message);
}

static void
on_corridor_entered (CspModelPanel *self, const char *text)
{
  const CspRegion *before = self->shown->network->region;
  g_autoptr (GError) error = NULL;
  gdouble width_m = 0;

  if (before == NULL || before->routes->len == 0)
    return;

  g_autoptr (CspRegion) region = csp_option_parse (&csp_corridor_option, text, &width_m, &error)
                                     ? csp_polygon_compose_region (before->districts, before->routes, width_m, &error)
                                     : NULL;
  if (region != NULL)
    csp_workspace_edit (self->workspace, csp_edit_region (self->shown, region), _ ("Change Corridor"));
  else
    csp_show_toast (GTK_WIDGET (self), "%s", error->message);
}

static char *
join_numbers (const gdouble *numbers, guint n)
{
  GString *text = g_string_new (NULL);

  for (guint i = 0; i < n; i++)
    g_string_append_printf (text, "%s%s", i > 0 ? "," : "", csp_number_format (numbers[i]).text);
  return g_string_free (text, FALSE);
}

static void
show_region (CspModelPanel *self, const CspNetwork *network)
{
  const CspRegion *region = network->region;
  gboolean is_typed_box = region != NULL && region->is_box && network->user_crs == NULL;
  g_autofree char *box =
      is_typed_box ? join_numbers ((gdouble[]){ region->box.x0, region->box.y0, region->box.x1, region->box.y1 }, 4)
                   : g_strdup ("");

  csp_text_row_set_value (self->region_row, box, region != NULL ? _ ("As on the map") : _ ("Around the sites"));
  csp_text_row_set_value (self->corridor_row, csp_number_format (region != NULL ? region->corridor_m : 0).text, NULL);
  gtk_widget_set_visible (GTK_WIDGET (self->corridor_row), region != NULL && region->routes->len > 0);
}

static void
show_option (CspModelPanel *self, const char *name, gboolean shown)
{
  gtk_widget_set_visible (csp_option_rows_get_row (self->rows, name), shown);
}

static void
show_p1812 (CspModelPanel *self, const CspRadio *radio)
{
  const CspClutterTable *table = radio->clutter_table;
  gboolean shown = radio->loss == CSP_LOSS_P1812;

  csp_file_row_set_path (self->clutter_row, radio->land_cover != NULL ? radio->land_cover->path : NULL);
  csp_file_row_set_path (self->clutter_table_row, table == NULL         ? NULL
                                                  : table->name != NULL ? table->name
                                                                        : table->path);
  gtk_widget_set_visible (GTK_WIDGET (self->clutter_row), shown);
  gtk_widget_set_visible (GTK_WIDGET (self->clutter_table_row), shown);
}

static void
show_radio (CspModelPanel *self, const CspRadio *radio)
{
  g_autofree char *rejections = join_numbers (radio->rejection_db, radio->n_rejections);

  csp_option_rows_load (self->rows, radio);
  /* The frequency also names channels, so it is always shown. */
  for (const CspOption *option = csp_radio_options; option->name != NULL; option++)
    show_option (self, option->name,
                 csp_radio_uses_option (radio, option->name) || g_str_equal (option->name, "frequency"));
  show_p1812 (self, radio);
  csp_text_row_set_value (self->rejections_row, rejections, "18,50,58");
  gtk_widget_set_visible (GTK_WIDGET (self->rejections_row), radio->leakage == CSP_LEAKAGE_TABLE);
}

static void
show_numbering (CspModelPanel *self)
{
  const CspNumbering *numbering = &self->shown->network->numbering;

  adw_combo_row_set_selected (self->numbering_row, numbering->kind);
  show_option (self, "channel-spacing",
               numbering->spacing_hz == 0 || numbering->kind == CSP_NUMBERING_RASTER
                   || numbering->kind == CSP_NUMBERING_FM);
}

static void
show_warnings (CspModelPanel *self, const CspProject *project)
{
  g_auto (GStrv) warnings = csp_propagation_list_warnings (project->network, &project->radio);
  g_autofree char *text = g_strjoinv ("\n", warnings);

  csp_set_label (self->warnings, text);
  gtk_widget_set_visible (GTK_WIDGET (self->warnings), *text != '\0');
}

static void
show_separations (CspModelPanel *self, const GArray *pairs)
{
  g_autofree char *count =
      pairs != NULL ? g_strdup_printf (ngettext ("%u pair", "%u pairs", pairs->len), pairs->len) : NULL;

  csp_file_row_set_contents (self->separations_row, count);
}

static void
update (CspModelPanel *self)
{
  CspProject *project = csp_document_get_committed (csp_workspace_get_document (self->workspace));

  if (project == self->shown)
    return;
  g_clear_pointer (&self->shown, csp_project_unref);
  self->shown = csp_project_ref (project);
  show_radio (self, &project->radio);
  show_numbering (self);
  show_region (self, project->network);
  show_separations (self, project->requirement.separations);
  show_warnings (self, project);
  csp_text_row_set_value (self->name_row, project->network->name, NULL);
  csp_file_row_set_path (self->terrain_row, project->radio.terrain != NULL ? project->radio.terrain->path : NULL);
  csp_file_row_set_path (self->population_row,
                         project->requirement.population != NULL ? project->requirement.population->path : NULL);
  csp_file_row_set_path (self->background_row, project->background);
}

static void
csp_model_panel_finalize (GObject *object)
{
  CspModelPanel *self = CSP_MODEL_PANEL (object);

  g_object_unref (self->rows);
  csp_project_unref (self->shown);
  G_OBJECT_CLASS (csp_model_panel_parent_class)->finalize (object);
}

static void
csp_model_panel_class_init (CspModelPanelClass *klass)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (klass);

  G_OBJECT_CLASS (klass)->finalize = csp_model_panel_finalize;
  g_type_ensure (CSP_TYPE_FILE_ROW);
  g_type_ensure (CSP_TYPE_TEXT_ROW);
  gtk_widget_class_set_template_from_resource (widget_class, CSP_RESOURCE ("model-panel.ui"));
  gtk_widget_class_bind_template_child (widget_class, CspModelPanel, warnings);
  gtk_widget_class_bind_template_child (widget_class, CspModelPanel, loss_list);
  gtk_widget_class_bind_template_child (widget_class, CspModelPanel, channel_list);
  gtk_widget_class_bind_template_child (widget_class, CspModelPanel, noise_list);
  gtk_widget_class_bind_template_child (widget_class, CspModelPanel, name_row);
  gtk_widget_class_bind_template_child (widget_class, CspModelPanel, rejections_row);
  gtk_widget_class_bind_template_child (widget_class, CspModelPanel, region_row);
  gtk_widget_class_bind_template_child (widget_class, CspModelPanel, corridor_row);
  gtk_widget_class_bind_template_child (widget_class, CspModelPanel, terrain_row);
  gtk_widget_class_bind_template_child (widget_class, CspModelPanel, clutter_row);
  gtk_widget_class_bind_template_child (widget_class, CspModelPanel, clutter_table_row);
  gtk_widget_class_bind_template_child (widget_class, CspModelPanel, population_row);
  gtk_widget_class_bind_template_child (widget_class, CspModelPanel, separations_row);
  gtk_widget_class_bind_template_child (widget_class, CspModelPanel, background_row);
  gtk_widget_class_bind_template_callback (widget_class, on_name_entered);
  gtk_widget_class_bind_template_callback (widget_class, on_rejections_entered);
  gtk_widget_class_bind_template_callback (widget_class, on_region_entered);
  gtk_widget_class_bind_template_callback (widget_class, on_corridor_entered);
}

/* Puts the rows called @names at the top of @list. */
static void
place_rows (CspModelPanel *self, GtkListBox *list, const char *const *names)
{
  for (gint i = 0; names[i] != NULL; i++)
    gtk_list_box_insert (list, csp_option_rows_get_row (self->rows, names[i]), i);
}

static void
add_numbering_row (CspModelPanel *self)
{
  g_autoptr (GtkStringList) names = gtk_string_list_new (NULL);

  for (const CspChoice *choice = csp_numbering_choices; choice->name != NULL; choice++)
    gtk_string_list_append (names, _ (choice->label));
  gtk_string_list_append (names, _ ("Own raster"));
  self->numbering_row = g_object_new (ADW_TYPE_COMBO_ROW, "title", _ ("Channel numbers"), "model", names, NULL);
  gtk_list_box_prepend (self->channel_list, GTK_WIDGET (self->numbering_row));
  csp_listen (self->numbering_row, "notify::selected", G_CALLBACK (on_numbering_chosen), self);
}

static void
csp_model_panel_init (CspModelPanel *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->rows = csp_option_rows_new (csp_radio_options);
  place_rows (self, self->loss_list,
              (const char *[]){ "model", "gamma", "frequency", "receiver-height", "time-percent", "polarization",
                                "delta-n", "n0", "location-percent", "shadowing", NULL });
  place_rows (
      self, self->channel_list,
      (const char *[]){ "cosite", "mast-separation", "control-margin", "channel-spacing", "leakage", "alpha", NULL });
  add_numbering_row (self);
  csp_option_rows_place (self->rows, GTK_WIDGET (self->noise_list));
  csp_listen (self->rows, "changed", G_CALLBACK (on_option_changed), self);
  csp_file_row_set_attachment (self->terrain_row, "terrain");
  csp_file_row_set_attachment (self->clutter_row, "clutter");
  csp_file_row_set_attachment (self->clutter_table_row, "clutter-table");
  csp_file_row_set_attachment (self->population_row, "population");
  csp_file_row_set_attachment (self->separations_row, "separations");
  csp_file_row_set_attachment (self->background_row, "background");
}

GtkWidget *
csp_model_panel_new (CspWorkspace *workspace)
{
  CspModelPanel *self = g_object_new (CSP_TYPE_MODEL_PANEL, NULL);

  self->workspace = workspace;
  csp_listen (workspace, "changed", G_CALLBACK (update), self);
  update (self);
  return GTK_WIDGET (self);
}
