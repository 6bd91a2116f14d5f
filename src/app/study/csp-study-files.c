/* The Study view's files: studies and results to open, and all that can be exported. */
#include "csp-study-view-private.h"

#include "csp-dialogs.h"
#include "csp-fit-file.h"
#include "csp-merge.h"
#include "csp-picture.h"
#include "csp-results.h"
#include "csp-study-file.h"
#include "csp-window.h"

typedef enum
{
  NEEDS_REST, /* no sweep is running */
  NEEDS_DRAFT,
  NEEDS_REST_AND_DRAFT,
  NEEDS_OUTCOMES,
  NEEDS_FIT,
} Need;

typedef struct
{
  const char *action;
  Need need;
  const char *title; /* marked with N_() */
  const CspFileType *types;
  const char *stem; /* of the file to write; NULL to read one */
  gboolean (*act) (CspStudyView *self, const char *path, GError **error);
} FileAction;

static gboolean
open_study (CspStudyView *self, const char *path, GError **error)
{
  g_autoptr (CspStudy) study = csp_study_read (path, error);

  if (study == NULL)
    return FALSE;
  csp_study_view_load (self, study);
  csp_study_view_keep (self);
  return TRUE;
}

static gboolean
save_study (CspStudyView *self, const char *path, GError **error)
{
  return csp_study_write (path, self->drafted, error);
}

static gboolean
open_results (CspStudyView *self, const char *path, GError **error)
{
  g_autoptr (CspMerge) merge = csp_merge_read (self->drafted, (const char *const[]){ path, NULL }, FALSE, error);

  if (merge == NULL)
    return FALSE;
  if (merge->n_foreign > 0)
    return csp_fail_at (
        error, CSP_ERROR_INPUT, path, 0,
        _ ("these results are of another study; open its study file, and set its seed and steps, first"));
  csp_study_view_adopt (self, self->drafted);
  g_array_unref (self->outcomes);
  self->outcomes = g_array_ref (merge->outcomes);
  csp_study_view_show_results (self);
  csp_study_view_show_state (self, NULL);
  csp_study_view_keep (self);
  return TRUE;
}

static gboolean
export_results (CspStudyView *self, const char *path, GError **error)
{
  g_autofree char *label = csp_results_label (self->study);

  return csp_results_write (path, self->outcomes, label, error);
}

static gboolean
export_residuals (CspStudyView *self, const char *path, GError **error)
{
  return csp_residuals_write (path, self->outcomes, &self->fit, error);
}

static gboolean
export_fit (CspStudyView *self, const char *path, GError **error)
{
  return csp_fit_write (path, &self->fit, error);
}

static gboolean
export_spans_chart (CspStudyView *self, const char *path, GError **error)
{
  return csp_chart_write (csp_chart_view_get_chart (self->spans_chart), path, CSP_PICTURE_SIZE_AUTO, error);
}

static gboolean
export_means_chart (CspStudyView *self, const char *path, GError **error)
{
  return csp_chart_write (csp_chart_view_get_chart (self->means_chart), path, CSP_PICTURE_SIZE_AUTO, error);
}

static gboolean
export_fit_chart (CspStudyView *self, const char *path, GError **error)
{
  return csp_chart_write (csp_chart_view_get_chart (self->fit_chart), path, CSP_PICTURE_SIZE_AUTO, error);
}

static const CspFileType studies[] = { { N_ ("Study"), "study" }, { 0 } };
static const CspFileType fits[] = { { N_ ("Fit"), "json" }, { 0 } };

static const FileAction file_actions[] = {
  { "study.open", NEEDS_REST, N_ ("Open Study"), studies, NULL, open_study },
  { "study.save", NEEDS_DRAFT, N_ ("Save Study"), studies, "towns", save_study },
  { "study.open-results", NEEDS_REST_AND_DRAFT, N_ ("Open Results"), csp_table_types, NULL, open_results },
  { "study.export-results", NEEDS_OUTCOMES, N_ ("Export Results"), csp_table_types, "results", export_results },
  { "study.export-residuals", NEEDS_FIT, N_ ("Export Residuals"), csp_table_types, "residuals", export_residuals },
  { "study.export-fit", NEEDS_FIT, N_ ("Export Fit"), fits, "fit", export_fit },
  { "study.export-spans-chart", NEEDS_OUTCOMES, N_ ("Export Chart"), csp_picture_types, "spans", export_spans_chart },
  { "study.export-means-chart", NEEDS_OUTCOMES, N_ ("Export Chart"), csp_picture_types, "mean-spans",
    export_means_chart },
  { "study.export-fit-chart", NEEDS_FIT, N_ ("Export Chart"), csp_picture_types, "fit", export_fit_chart },
};

static gboolean
is_met (const CspStudyView *self, Need need)
{
  const gboolean met[] = {
    [NEEDS_REST] = self->sweeping == NULL,
    [NEEDS_DRAFT] = self->drafted != NULL,
    [NEEDS_REST_AND_DRAFT] = self->sweeping == NULL && self->drafted != NULL,
    [NEEDS_OUTCOMES] = self->outcomes->len > 0,
    [NEEDS_FIT] = self->fit.n_runs > 0,
  };

  return met[need];
}

static void
on_file_chosen (GtkWidget *origin, const char *path, gconstpointer data)
{
  const FileAction *action = data;
  g_autofree char *name = g_filename_display_basename (path);
  g_autoptr (GError) error = NULL;

  if (!is_met (CSP_STUDY_VIEW (origin), action->need)
      || (action->stem != NULL && !csp_window_may_export (origin, path)))
    return;
  if (!action->act (CSP_STUDY_VIEW (origin), path, &error))
    csp_show_error (origin, action->stem != NULL ? _ ("Could Not Save") : _ ("Could Not Open"), error);
  else if (action->stem != NULL)
    csp_show_toast (origin, _ ("Saved %s"), name);
}

static void
on_file_action (GtkWidget *widget, const char *name, GVariant *parameter)
{
  const char *path = g_variant_get_string (parameter, NULL);
  const FileAction *action = file_actions;

  while (!g_str_equal (action->action, name))
    action++;
  if (*path != '\0')
    on_file_chosen (widget, path, action);
  else if (action->stem != NULL)
    csp_choose_file_to_save (widget, _ (action->title), action->types, action->stem, on_file_chosen, action);
  else
    csp_choose_file_to_open (widget, _ (action->title), action->types, on_file_chosen, action);
}

void
csp_study_view_install_file_actions (GtkWidgetClass *widget_class)
{
  for (gsize i = 0; i < G_N_ELEMENTS (file_actions); i++)
    gtk_widget_class_install_action (widget_class, file_actions[i].action, "s", on_file_action);
}

void
csp_study_view_enable_file_actions (CspStudyView *self)
{
  for (gsize i = 0; i < G_N_ELEMENTS (file_actions); i++)
    gtk_widget_action_set_enabled (GTK_WIDGET (self), file_actions[i].action, is_met (self, file_actions[i].need));
}
