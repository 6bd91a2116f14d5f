#include "csp-import-dialog.h"

#include "csp-controls.h"
#include "csp-import-notes.h"
#include "csp-job.h"
#include "csp-map-view.h"
#include "csp-option-rows.h"
#include "csp-table-preview.h"
#include "csp-value-picker.h"

/* The list is read again once typing has paused for this long. */
#define TYPING_PAUSE_MS 400

/* In `chosen`, beside the numbers of columns, which count from 1. */
#define FOUND_OUT 0
#define NO_COLUMN G_MAXUINT

struct _CspImportDialog
{
  AdwWindow parent_instance;
  AdwWindowTitle *title;
  GtkWidget *import_button, *cluster_button, *spinner, *question, *map_stack;
  GtkLabel *question_heading, *question_text;
  GtkListBox *notes, *choices;
  GtkEditable *crs, *filters, *foreign, *within, *separator, *encoding;
  CspValuePicker *filter_picker, *foreign_picker;
  AdwComboRow *sheet, *numbering;
  AdwExpanderRow *file_rows;
  CspMapView *map;
  CspTablePreview *preview;
  CspOptionRows *option_rows;

  char *path;
  guint chosen[CSP_N_ROLES];
  CspTable *table;   /* NULL if the file must be read again */
  CspImport *import; /* the last, or NULL if the file held no table */
  CspJob *job;
  guint pause_source;
};

G_DEFINE_FINAL_TYPE (CspImportDialog, csp_import_dialog, ADW_TYPE_WINDOW)

typedef struct
{
  char *path;
  CspImportOptions options;
  CspTable *table;
  CspImport *import;
} Reading;

static void
reading_free (gpointer data)
{
  Reading *reading = data;

  g_free (reading->path);
  csp_import_options_clear (&reading->options);
  g_clear_pointer (&reading->table, csp_table_unref);
  g_clear_pointer (&reading->import, csp_import_free);
  g_free (reading);
}

static void
read_list (G_GNUC_UNUSED CspJob *job, gpointer data, GError **error)
{
  Reading *reading = data;

  if (reading->table == NULL)
    reading->table = csp_table_read (reading->path, &reading->options.table, error);
  if (reading->table != NULL)
    reading->import = csp_import_new (reading->table, &reading->options);
}

static void
show_question (CspImportDialog *self, const GError *error)
{
  gtk_widget_set_visible (self->question, error != NULL);
  gtk_widget_set_visible (self->cluster_button, self->import != NULL && self->import->cluster != NULL);
  if (error == NULL)
    return;

  g_autofree char *text = csp_import_reword (error->message, self->path);
  gtk_label_set_text (self->question_text, text);
  gtk_label_set_text (self->question_heading, g_error_matches (error, CSP_ERROR, CSP_ERROR_AMBIGUOUS)
                                                  ? _ ("Your Choice Is Needed")
                                                  : _ ("Cannot Be Imported Yet"));
}

static void
show_sites (CspImportDialog *self)
{
  CspNetwork *network = self->import != NULL && self->import->project != NULL ? self->import->project->network : NULL;
  CspMap map = { .network = network, .layers = CSP_LAYER_TRANSMITTERS | CSP_LAYER_LABELS | CSP_LAYER_LEGEND };

  gtk_stack_set_visible_child_name (GTK_STACK (self->map_stack), network != NULL ? "map" : "empty");
  adw_window_title_set_subtitle (self->title, "");
  if (network == NULL)
    return;

  guint n_rows = self->import->n_rows;
  g_autofree char *rows = g_strdup_printf (ngettext ("%u row", "%u rows", n_rows), n_rows);
  g_autofree char *transmitters =
      g_strdup_printf (ngettext ("%u transmitter", "%u transmitters", network->n), network->n);
  g_autofree char *summary = g_strjoin (" → ", rows, transmitters, NULL);
  adw_window_title_set_subtitle (self->title, summary);
  map.plan = csp_project_current_plan (self->import->project);
  csp_map_view_set_map (self->map, &map);
  csp_map_view_fit (self->map);
}

static void on_file_changed (CspImportDialog *self);

/* Only the first reading offers the sheets, since they do not change. */
static void
show_sheets (CspImportDialog *self)
{
  if (self->table == NULL || self->table->sheets == NULL || g_strv_length (self->table->sheets) < 2
      || adw_combo_row_get_model (self->sheet) != NULL)
    return;

  g_autoptr (GtkStringList) sheets = gtk_string_list_new ((const char *const[]){ _ ("The first with data"), NULL });
  gtk_string_list_splice (sheets, 1, 0, (const char *const *) self->table->sheets);
  adw_combo_row_set_model (self->sheet, G_LIST_MODEL (sheets));
  gtk_widget_set_visible (GTK_WIDGET (self->sheet), TRUE);
  g_signal_connect_swapped (self->sheet, "notify::selected", G_CALLBACK (on_file_changed), self);
}

static void
on_read (gpointer owner, gpointer data, const GError *error)
{
  CspImportDialog *self = owner;
  Reading *reading = data;

  g_clear_pointer (&self->table, csp_table_unref);
  g_clear_pointer (&self->import, csp_import_free);
  self->table = g_steal_pointer (&reading->table);
  self->import = g_steal_pointer (&reading->import);
  error = self->import != NULL ? self->import->error : error;

  show_question (self, error);
  show_sites (self);
  show_sheets (self);
  csp_import_show_notes (self->notes, self->import);
  csp_table_preview_show (self->preview, self->import);
  csp_value_picker_show (self->filter_picker, self->import);
  csp_value_picker_show (self->foreign_picker, self->import);
  gtk_widget_set_sensitive (self->import_button, error == NULL);
  gtk_spinner_stop (GTK_SPINNER (self->spinner));
}

/* NULL if @entry is empty. */
static char *
dup_text (GtkEditable *entry)
{
  g_autofree char *text = g_strstrip (g_strdup (gtk_editable_get_text (entry)));

  return *text != '\0' ? g_steal_pointer (&text) : NULL;
}

static GStrv
list_columns (CspImportDialog *self)
{
  g_autoptr (GStrvBuilder) columns = g_strv_builder_new ();

  for (CspRole role = CSP_ROLE_ID; role < CSP_N_ROLES; role++)
    {
      g_autofree char *assignment = g_strdup_printf (self->chosen[role] == NO_COLUMN ? "%s=" : "%s=#%u",
                                                     csp_roles[role].name, self->chosen[role]);

      if (self->chosen[role] != FOUND_OUT)
        g_strv_builder_add (columns, assignment);
    }
  return g_strv_builder_end (columns);
}

static CspImportOptions
gather_options (CspImportDialog *self)
{
  guint numbering = adw_combo_row_get_selected (self->numbering);
  GtkStringObject *sheet =
      adw_combo_row_get_selected (self->sheet) != 0 ? adw_combo_row_get_selected_item (self->sheet) : NULL;
  CspImportOptions options = {
    .table = { .encoding = dup_text (self->encoding),
               .separator = dup_text (self->separator),
               .sheet = sheet != NULL ? g_strdup (gtk_string_object_get_string (sheet)) : NULL },
    .crs = dup_text (self->crs),
    .columns = list_columns (self),
    .filters = csp_filters_split (gtk_editable_get_text (self->filters)),
    .foreign = csp_filters_split (gtk_editable_get_text (self->foreign)),
    .numbering = numbering > 0 ? g_strdup (csp_numbering_choices[numbering - 1].name) : NULL,
    .within = dup_text (self->within),
  };

  csp_option_rows_store (self->option_rows, &options);
  return options;
}

/* What is shown no longer follows from the choices, so it must not be imported. */
static void
outdate (CspImportDialog *self)
{
  g_clear_handle_id (&self->pause_source, g_source_remove);
  csp_job_abandon (&self->job);
  gtk_widget_set_sensitive (self->import_button, FALSE);
  gtk_spinner_start (GTK_SPINNER (self->spinner));
}

static void
refresh (CspImportDialog *self)
{
  static const CspJobKind kind = { .work = read_list, .done = on_read, .free_data = reading_free };
  Reading *reading = g_new (Reading, 1);

  outdate (self);
  *reading = (Reading){ g_strdup (self->path), gather_options (self),
                        .table = self->table != NULL ? csp_table_ref (self->table) : NULL };
  csp_job_start (&self->job, &kind, self, reading);
}

static void
on_pause (gpointer data)
{
  CspImportDialog *self = data;

  self->pause_source = 0;
  refresh (self);
}

static void
on_typed (CspImportDialog *self)
{
  outdate (self);
  self->pause_source = g_timeout_add_once (TYPING_PAUSE_MS, on_pause, self);
}

/* The columns may be others now. */
static void
on_file_changed (CspImportDialog *self)
{
  g_clear_pointer (&self->table, csp_table_unref);
  memset (self->chosen, FOUND_OUT, sizeof self->chosen);
  on_typed (self);
}

/* Positions come from x and y, from latitude and longitude, or from one cell. 0 for other roles. */
static guint
way_of_position (CspRole role)
{
  return role >= CSP_ROLE_X && role <= CSP_ROLE_POSITION ? 1 + (role - CSP_ROLE_X) / 2 : 0;
}

static void
on_role_chosen (CspImportDialog *self, guint column, guint role)
{
  const CspColumn *before = &self->import->columns[column];

  for (CspRole other = CSP_ROLE_ID; other < CSP_N_ROLES; other++)
    if (self->chosen[other] == column + 1
        || (way_of_position (role) != 0 && way_of_position (other) != 0
            && way_of_position (other) != way_of_position (role)))
      self->chosen[other] = FOUND_OUT;
  if (before->used && role == CSP_ROLE_NONE)
    self->chosen[before->role] = NO_COLUMN;
  self->chosen[role] = column + 1;
  refresh (self);
}

static void
on_keep_cluster (CspImportDialog *self)
{
  gtk_editable_set_text (self->within, self->import->cluster);
  refresh (self);
}

static void
on_import (CspImportDialog *self)
{
  g_signal_emit_by_name (self, "imported", self->import->project);
  gtk_window_destroy (GTK_WINDOW (self));
}

GtkWindow *
csp_import_dialog_new (GtkWindow *parent, const char *path)
{
  CspImportDialog *self = g_object_new (CSP_TYPE_IMPORT_DIALOG, "transient-for", parent, NULL);
  g_autofree char *name = g_filename_display_basename (path);

  self->path = g_strdup (path);
  adw_window_title_set_title (self->title, name);
  refresh (self);
  return GTK_WINDOW (self);
}

static void
csp_import_dialog_dispose (GObject *object)
{
  CspImportDialog *self = CSP_IMPORT_DIALOG (object);

  g_clear_handle_id (&self->pause_source, g_source_remove);
  csp_job_abandon (&self->job);
  if (self->option_rows != NULL)
    {
      g_signal_handlers_disconnect_by_data (self->sheet, self);
      g_signal_handlers_disconnect_by_data (self->numbering, self);
    }
  g_clear_object (&self->option_rows);
  g_clear_pointer (&self->table, csp_table_unref);
  g_clear_pointer (&self->import, csp_import_free);
  g_clear_pointer (&self->path, g_free);
  G_OBJECT_CLASS (csp_import_dialog_parent_class)->dispose (object);
}

#define BIND(child) gtk_widget_class_bind_template_child (widget_class, CspImportDialog, child)

static void
csp_import_dialog_class_init (CspImportDialogClass *class)
{
  GtkWidgetClass *widget_class = GTK_WIDGET_CLASS (class);

  G_OBJECT_CLASS (class)->dispose = csp_import_dialog_dispose;
  g_signal_new ("imported", CSP_TYPE_IMPORT_DIALOG, G_SIGNAL_RUN_LAST, 0, NULL, NULL, NULL, G_TYPE_NONE, 1,
                G_TYPE_POINTER);
  gtk_widget_class_add_binding_action (widget_class, GDK_KEY_Escape, 0, "window.close", NULL);
  g_type_ensure (CSP_TYPE_MAP_VIEW);
  g_type_ensure (CSP_TYPE_TABLE_PREVIEW);
  gtk_widget_class_set_template_from_resource (widget_class, CSP_RESOURCE ("import-dialog.ui"));
  BIND (title);
  BIND (import_button);
  BIND (cluster_button);
  BIND (spinner);
  BIND (question);
  BIND (question_heading);
  BIND (question_text);
  BIND (map_stack);
  BIND (map);
  BIND (preview);
  BIND (notes);
  BIND (choices);
  BIND (crs);
  BIND (filters);
  BIND (foreign);
  BIND (numbering);
  BIND (within);
  BIND (sheet);
  BIND (file_rows);
  BIND (separator);
  BIND (encoding);
  gtk_widget_class_bind_template_callback (widget_class, on_typed);
  gtk_widget_class_bind_template_callback (widget_class, on_file_changed);
  gtk_widget_class_bind_template_callback (widget_class, on_role_chosen);
  gtk_widget_class_bind_template_callback (widget_class, on_keep_cluster);
  gtk_widget_class_bind_template_callback (widget_class, on_import);
}

static void
offer_numberings (CspImportDialog *self)
{
  g_autoptr (GtkStringList) names = gtk_string_list_new ((const char *const[]){ _ ("As the file says"), NULL });

  for (const CspChoice *choice = csp_numbering_choices; choice->name != NULL; choice++)
    gtk_string_list_append (names, _ (choice->label));
  adw_combo_row_set_model (self->numbering, G_LIST_MODEL (names));
  g_signal_connect_swapped (self->numbering, "notify::selected", G_CALLBACK (refresh), self);
}

static void
csp_import_dialog_init (CspImportDialog *self)
{
  gtk_widget_init_template (GTK_WIDGET (self));
  self->option_rows = csp_option_rows_new (csp_import_options);
  adw_expander_row_add_row (self->file_rows, csp_option_rows_get_row (self->option_rows, "decimal-mark"));
  adw_expander_row_add_row (self->file_rows, csp_option_rows_get_row (self->option_rows, "degrees"));
  self->filter_picker = csp_value_picker_attach (ADW_ENTRY_ROW (self->filters), _ ("Pick the rows to keep"));
  self->foreign_picker = csp_value_picker_attach (ADW_ENTRY_ROW (self->foreign), _ ("Pick the foreign rows"));
  offer_numberings (self);
  csp_option_rows_place (self->option_rows, GTK_WIDGET (self->choices));
  g_signal_connect_swapped (self->option_rows, "changed", G_CALLBACK (refresh), self);
}
