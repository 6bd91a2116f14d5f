/* Exports. Each is an action that takes a path, and asks for one if that is empty. */
#include "csp-breakdown-tables.h"
#include "csp-evidence.h"
#include "csp-file-guard.h"
#include "csp-file.h"
#include "csp-gis-export.h"
#include "csp-picture.h"
#include "csp-plan-charts.h"
#include "csp-plan-file.h"
#include "csp-report.h"
#include "csp-result-tables.h"
#include "csp-settings.h"
#include "csp-site-list.h"
#include "csp-window-private.h"

typedef enum
{
  NEEDS_SITES,
  NEEDS_PLAN,
  NEEDS_HISTORY,
  NEEDS_CHANGES,
  NEEDS_BOUND,
  NEEDS_DISTRICTS,
  NEEDS_ROUTES,
} Need;

typedef struct _Export Export;

/* A snapshot of all that any export may use. It owns its job, so that it is finished even if the window closes. */
typedef struct
{
  const Export *export;
  CspJob *job;
  GtkWidget *window; /* weak */
  char *path;
  char *source;      /* the project file or the site list, or NULL */
  gboolean is_saved; /* that is a project file, which holds all that is exported */
  CspProject *project;
  CspMap map;
  GArray *history;
  CspPlan *before;
  CspPictureSize size;
  CspBox box;
  gboolean whole_map;
} Task;

struct _Export
{
  const char *action;
  const char *suffix; /* of the suggested name */
  const CspFileType *types;
  Need need;
  gboolean (*write) (Task *task, GError **error);
};

static const CspWorkers all_cores = { 0 };

/* Judges the plan afresh: the window may not have finished that, and a search's own figures are only estimates. */
static gboolean
judge (Task *task, GError **error)
{
  const CspProject *project = task->project;
  CspMap *map = &task->map;

  if (map->scene == NULL)
    map->scene = csp_scene_new (project->network, &project->radio, &project->requirement, &all_cores, error);
  if (map->scene == NULL)
    return FALSE;
  csp_evaluation_unref (map->evaluation);
  map->evaluation = map->plan != NULL
                        ? csp_evaluate (map->scene, map->plan, CSP_EVALUATE_FIGURES | CSP_EVALUATE_LOADS, &all_cores)
                        : NULL;
  return TRUE;
}

static gboolean
write_map (Task *task, GError **error)
{
  return csp_map_check_path (task->path, error) && judge (task, error)
         && csp_map_write (&task->map, task->path,
                           &(CspMapFraming){ task->size, .box = task->whole_map ? NULL : &task->box }, &all_cores,
                           error);
}

static gboolean
write_sir_map (Task *task, GError **error)
{
  task->map.shading = CSP_SHADING_SIR;
  return write_map (task, error);
}

static gboolean
write_cost_map (Task *task, GError **error)
{
  task->map.shading = CSP_SHADING_COST;
  return write_map (task, error);
}

static gboolean
write_plan (Task *task, GError **error)
{
  if (!csp_plan_is_complete (task->map.plan))
    return csp_fail (error, CSP_ERROR_OUTPUT, _ ("Some transmitters have no channel yet. Solve or replan first."));
  return csp_plan_write (task->path, task->map.network, task->map.plan, &task->project->radio, error);
}

static gboolean
write_points (Task *task, GError **error)
{
  return judge (task, error)
         && csp_points_write (task->path, task->map.scene, task->map.plan, task->map.evaluation, error);
}

static gboolean
write_progress (Task *task, GError **error)
{
  return csp_progress_write (task->path, task->history, error);
}

static gboolean
write_changes (Task *task, GError **error)
{
  return csp_changes_write (task->path, task->map.network, task->before, task->map.plan, error);
}

static gboolean
write_sites (Task *task, GError **error)
{
  return csp_site_list_write (task->path, task->map.network, task->map.plan, error);
}

static gboolean
write_features (Task *task, GError **error)
{
  return judge (task, error)
         && csp_gis_write_features (task->path, task->map.scene, task->map.plan, CSP_GIS_ALL, &all_cores, error);
}

static gboolean
write_evidence (Task *task, GError **error)
{
  g_autoptr (CspProblem) problem = judge (task, error) ? csp_problem_new_for_scene (task->map.scene) : NULL;

  return problem != NULL && csp_evidence_write (task->path, problem, task->map.bound, 0, error);
}

static gboolean
write_breakdown (Task *task, CspBreakdownParts part, gboolean (*write) (const char *, const CspBreakdown *, GError **),
                 GError **error)
{
  if (!judge (task, error))
    return FALSE;

  g_autoptr (CspBreakdown) breakdown =
      csp_breakdown_new (task->map.scene, task->map.plan, task->map.evaluation, part, &all_cores);
  return breakdown != NULL ? write (task->path, breakdown, error) : csp_fail_cancelled (error);
}

static gboolean
write_cells (Task *task, GError **error)
{
  return write_breakdown (task, CSP_BREAKDOWN_CELLS, csp_cells_write, error);
}

static gboolean
write_holes (Task *task, GError **error)
{
  return write_breakdown (task, CSP_BREAKDOWN_HOLES, csp_holes_write, error);
}

static gboolean
write_districts (Task *task, GError **error)
{
  return write_breakdown (task, CSP_BREAKDOWN_DISTRICTS, csp_districts_write, error);
}

static gboolean
write_matrix (Task *task, GError **error)
{
  return write_breakdown (task, CSP_BREAKDOWN_MATRIX, csp_matrix_write, error);
}

static gboolean
write_gaps (Task *task, GError **error)
{
  g_autoptr (CspLineCoverage) line =
      judge (task, error) ? csp_line_coverage_new (task->map.scene, task->map.plan, &all_cores) : NULL;

  return line != NULL && csp_gaps_write (task->path, line, task->map.scene, error);
}

static gboolean
write_report (Task *task, GError **error)
{
  g_autofree char *source_name = task->is_saved ? g_path_get_basename (task->source) : g_strdup ("PROJECT.cellspan");
  g_autofree char *report_name = g_path_get_basename (task->path);
  g_autofree char *source = csp_file_quote (source_name), *output = csp_file_quote (report_name);
  g_autofree char *command = g_strdup_printf ("cellspan-cli evaluate %s --report %s", source, output);
  CspReport report = {
    task->project,
    &task->map,
    task->whole_map ? NULL : &task->box,
    task->source,
    command,
    task->is_saved ? NULL
                   : _ ("The project was not saved as it is shown here. Save it, and give its name in the command.")
  };

  task->map.before = task->map.before != NULL ? task->map.before : csp_plan_ref (task->before);
  return judge (task, error) && csp_report_write (&report, task->path, &all_cores, error);
}

/* Takes over @chart. */
static gboolean
write_chart (Task *task, CspChart *chart, GError **error)
{
  gboolean written = csp_chart_write (chart, task->path, task->size, error);

  csp_chart_unref (chart);
  return written;
}

static gboolean
write_span_chart (Task *task, GError **error)
{
  return write_chart (task, csp_chart_new_span (task->history), error);
}

static gboolean
write_coverage_chart (Task *task, GError **error)
{
  return write_chart (task, csp_chart_new_coverage (task->history, task->project->requirement.coverage_percent), error);
}

static gboolean
write_channel_chart (Task *task, GError **error)
{
  return write_chart (task, csp_chart_new_channel_use (task->map.plan, &task->map.network->numbering), error);
}

static const CspFileType maps[] = { { N_ ("PNG Picture"), "png" },
                                    { N_ ("SVG Drawing"), "svg" },
                                    { N_ ("PDF Document"), "pdf" },
                                    { N_ ("GeoTIFF"), "tif tiff" },
                                    { N_ ("KMZ Overlay"), "kmz" },
                                    { N_ ("PNG with World File"), "pgw" },
                                    { 0 } };
static const CspFileType features[] = { { N_ ("GeoPackage"), "gpkg" }, { N_ ("GeoJSON"), "geojson" }, { 0 } };
static const CspFileType results[] = {
  { N_ ("CSV Table"), "csv" }, { N_ ("GeoPackage"), "gpkg" }, { N_ ("GeoJSON"), "geojson" }, { 0 }
};
static const CspFileType reports[] = { { N_ ("PDF Document"), "pdf" }, { 0 } };
static const CspFileType proofs[] = {
  { N_ ("DIMACS Formula"), "cnf" }, { N_ ("Sum of Squares"), "txt" }, { N_ ("CSV Table"), "csv" }, { 0 }
};

static const Export exports[] = {
  { "export-sir-map", "sir", maps, NEEDS_PLAN, write_sir_map },
  { "export-cost-map", "cost", maps, NEEDS_PLAN, write_cost_map },
  { "export-map", "map", maps, NEEDS_SITES, write_map },
  { "export-plan", "plan", csp_table_types, NEEDS_PLAN, write_plan },
  { "export-points", "points", csp_table_types, NEEDS_PLAN, write_points },
  { "export-progress", "progress", csp_table_types, NEEDS_HISTORY, write_progress },
  { "export-changes", "changes", csp_table_types, NEEDS_CHANGES, write_changes },
  { "export-sites", "sites", csp_table_types, NEEDS_SITES, write_sites },
  { "export-features", "cells", features, NEEDS_SITES, write_features },
  { "export-cells", "cells", results, NEEDS_PLAN, write_cells },
  { "export-holes", "holes", results, NEEDS_PLAN, write_holes },
  { "export-districts", "districts", results, NEEDS_DISTRICTS, write_districts },
  { "export-matrix", "matrix", results, NEEDS_PLAN, write_matrix },
  { "export-gaps", "gaps", results, NEEDS_ROUTES, write_gaps },
  { "export-report", "report", reports, NEEDS_PLAN, write_report },
  { "export-evidence", "proof", proofs, NEEDS_BOUND, write_evidence },
  { "export-span-chart", "span", csp_picture_types, NEEDS_HISTORY, write_span_chart },
  { "export-coverage-chart", "coverage", csp_picture_types, NEEDS_HISTORY, write_coverage_chart },
  { "export-channel-chart", "channels", csp_picture_types, NEEDS_PLAN, write_channel_chart },
};

static gboolean
is_met (Need need, const CspSituation *now)
{
  const CspRegion *region = now->map.network->region;

  switch (need)
    {
    case NEEDS_DISTRICTS:
      return is_met (NEEDS_PLAN, now) && region != NULL && region->districts->len > 0;
    case NEEDS_ROUTES:
      return is_met (NEEDS_PLAN, now) && region != NULL && region->routes->len > 0;
    case NEEDS_PLAN:
      return now->map.plan != NULL && now->map.network->n > 0;
    case NEEDS_HISTORY:
      return now->history != NULL && now->history->len > 0;
    case NEEDS_CHANGES:
      return now->before != NULL;
    case NEEDS_BOUND:
      return now->map.bound != NULL && now->map.bound->span > 0;
    default:
      return now->map.network->n > 0;
    }
}

void
csp_window_update_exports (CspWindow *self)
{
  CspSituation shown = csp_window_get_shown (self, NULL);

  for (gsize i = 0; i < G_N_ELEMENTS (exports); i++)
    csp_enable_action (G_ACTION_MAP (self), exports[i].action, is_met (exports[i].need, &shown));
}

static void
task_free (gpointer data)
{
  Task *task = data;

  g_clear_weak_pointer (&task->window);
  g_free (task->path);
  g_free (task->source);
  csp_project_unref (task->project);
  csp_map_clear (&task->map);
  g_clear_pointer (&task->history, g_array_unref);
  csp_plan_unref (task->before);
  g_free (task);
}

static void
write_on_thread (G_GNUC_UNUSED CspJob *job, gpointer data, GError **error)
{
  ((Task *) data)->export->write (data, error);
}

static void
on_written (G_GNUC_UNUSED gpointer owner, gpointer data, const GError *error)
{
  const Task *task = data;
  g_autofree char *name = g_filename_display_basename (task->path);

  if (task->window != NULL && error == NULL)
    csp_show_toast (task->window, _ ("Exported “%s”"), name);
  else if (task->window != NULL)
    csp_show_error (task->window, _ ("Could Not Export"), error);
  else if (error != NULL)
    g_printerr ("%s\n", error->message);
}

gboolean
csp_window_may_export (GtkWidget *widget, const char *path)
{
  GtkWidget *window = gtk_widget_get_ancestor (widget, CSP_TYPE_WINDOW);
  g_autoptr (CspFileGuard) guard = csp_file_guard_new ();
  g_autoptr (GError) error = NULL;

  if (window != NULL)
    {
      CspWindow *self = CSP_WINDOW (window);

      csp_file_guard_protect (guard, self->source);
      csp_file_guard_protect (guard, self->region_source);
      csp_file_guard_protect (guard, csp_document_get_path (self->document));
      csp_file_guard_protect_project (guard, csp_document_get_committed (self->document));
    }
  if (!csp_file_guard_claim (guard, path, &error))
    csp_show_error (widget, _ ("Could Not Export"), error);
  return error == NULL;
}

static void
start_export (GtkWidget *window, const char *path, gconstpointer data)
{
  static const CspJobKind kind = { .work = write_on_thread, .done = on_written, .free_data = task_free };
  CspWindow *self = CSP_WINDOW (window);
  const Export *export = data;
  CspMapView *view;
  const CspSituation shown = csp_window_get_shown (self, &view), *now = &shown;
  Task *task;

  if (!csp_window_may_export (window, path))
    return;
  /* A search may have ended while the user was choosing the file. */
  if (!is_met (export->need, now))
    {
      csp_show_toast (window, _ ("There is nothing to export any more"));
      return;
    }
  task = g_new (Task, 1);
  *task = (Task){ .export = export,
                  .path = g_strdup (path),
                  .project = csp_project_ref (now->project),
                  .map = csp_map_copy (&now->map),
                  .history = now->history != NULL ? g_array_copy (now->history) : NULL,
                  .before = csp_plan_ref (now->before),
                  .size = csp_settings_get_picture_size (self->settings),
                  .box = csp_viewport_box (csp_map_view_get_viewport (view), 0),
                  .whole_map = !g_settings_get_boolean (self->settings, "export-visible-part") };
  task->source =
      g_strdup (csp_document_get_path (self->document) != NULL ? csp_document_get_path (self->document) : self->source);
  task->is_saved = csp_document_get_path (self->document) != NULL && !csp_document_is_modified (self->document)
                   && now->map.plan == csp_project_current_plan (csp_document_get_committed (self->document));
  g_set_weak_pointer (&task->window, window);
  csp_job_start (&task->job, &kind, NULL, task);
}

static void export(CspWindow *self, GVariant *parameter, GAction *action)
{
  const char *path = g_variant_get_string (parameter, NULL);
  const Export *chosen = exports;
  g_autofree char *name = csp_window_dup_stem (self);
  g_autofree char *stem = NULL;

  while (!g_str_equal (chosen->action, g_action_get_name (action)))
    chosen++;
  stem = g_strconcat (name, "-", chosen->suffix, NULL);
  if (*path != '\0')
    start_export (GTK_WIDGET (self), path, chosen);
  else
    csp_choose_file_to_save (GTK_WIDGET (self), _ ("Export"), chosen->types, stem, start_export, chosen);
}

static void
on_size_response (CspWindow *self, G_GNUC_UNUSED const char *response, AdwMessageDialog *dialog)
{
  const char *text = gtk_editable_get_text (GTK_EDITABLE (adw_message_dialog_get_extra_child (dialog)));
  g_autoptr (GError) error = NULL;
  CspPictureSize size;

  if (*text == '\0' || csp_picture_size_parse (text, &size, &error))
    g_settings_set_string (self->settings, "picture-size", text);
  else
    csp_show_toast (GTK_WIDGET (self), "%s", error->message);
}

static void
ask_picture_size (CspWindow *self)
{
  AdwMessageDialog *dialog = ADW_MESSAGE_DIALOG (
      adw_message_dialog_new (GTK_WINDOW (self), _ ("Picture Size"),
                              _ ("The width and height in pixels, such as 2400x1600, or the width alone.")));
  g_autofree char *size = g_settings_get_string (self->settings, "picture-size");
  GtkWidget *entry = g_object_new (GTK_TYPE_ENTRY, "text", size, "activates-default", TRUE, NULL);

  csp_set_accessible_name (entry, _ ("Picture Size"));
  adw_message_dialog_set_extra_child (dialog, entry);
  adw_message_dialog_add_responses (dialog, "close", _ ("_Cancel"), "set", _ ("_Set"), NULL);
  adw_message_dialog_set_default_response (dialog, "set");
  csp_listen (dialog, "response::set", G_CALLBACK (on_size_response), self);
  gtk_window_present (GTK_WINDOW (dialog));
  gtk_widget_grab_focus (entry);
}

void
csp_window_init_exporting (CspWindow *self)
{
  GActionMap *actions = G_ACTION_MAP (self);

  for (gsize i = 0; i < G_N_ELEMENTS (exports); i++)
    csp_add_actions (
        actions, (CspActionEntry[]){ { exports[i].action, .run = G_CALLBACK (export), .parameter_type = "s" }, { 0 } },
        self);
  csp_add_actions (actions, (CspActionEntry[]){ { "ask-picture-size", .run = G_CALLBACK (ask_picture_size) }, { 0 } },
                   self);
  csp_settings_add_action (self->settings, "picture-size", actions);
  csp_settings_add_action (self->settings, "export-visible-part", actions);
}
