#include "csp-file.h"
#include "csp-project-file.h"
#include "csp-project-format.h"

/* Relative if the file lies in or below the project's folder, so that the two can move together. */
static void
write_path (CspJson *json, const char *key, const char *file, const char *project_path)
{
  if (file == NULL)
    return;

  g_autofree char *folder_name = g_path_get_dirname (project_path);
  g_autofree char *folder = g_canonicalize_filename (folder_name, NULL);
  g_autofree char *absolute = g_canonicalize_filename (file, NULL);
  gboolean is_below = g_str_has_prefix (absolute, folder) && absolute[strlen (folder)] == G_DIR_SEPARATOR;
  csp_json_add_string (json, key, is_below ? absolute + strlen (folder) + 1 : absolute);
}

/* Leaves the object open. */
static void
begin_settings (CspJson *json, const char *key, const CspOption *table, gconstpointer settings)
{
  csp_json_begin_object (json, key);
  for (const CspOption *option = table; option->name != NULL; option++)
    {
      gdouble value = csp_option_get (option, settings);

      if (option->kind == CSP_OPTION_CHOICE)
        csp_json_add_string (json, option->name, option->choices[(gsize) value].name);
      else if (option->kind == CSP_OPTION_SWITCH)
        csp_json_add_boolean (json, option->name, value != 0);
      else
        csp_json_add_number (json, option->name, value);
    }
}

static void
write_separations (CspJson *json, const GArray *pairs)
{
  csp_json_begin_array (json, "separations");
  for (guint i = 0; i < pairs->len; i++)
    {
      const CspNamedPair *pair = &g_array_index (pairs, CspNamedPair, i);

      csp_json_begin_array (json, NULL);
      csp_json_add_string (json, NULL, pair->ids[0]);
      csp_json_add_string (json, NULL, pair->ids[1]);
      csp_json_add_integer (json, NULL, pair->separation);
      csp_json_end (json);
    }
  csp_json_end (json);
}

static void
write_settings (CspJson *json, const CspProject *project, const char *path)
{
  const CspRadio *radio = &project->radio;
  const CspRequirement *requirement = &project->requirement;

  begin_settings (json, "radio", csp_radio_options, radio);
  if (radio->n_rejections > 0)
    csp_json_add_numbers (json, "rejections", radio->rejection_db, radio->n_rejections);
  write_path (json, "terrain", radio->terrain != NULL ? radio->terrain->path : NULL, path);
  write_path (json, "clutter", radio->land_cover != NULL ? radio->land_cover->path : NULL, path);
  if (radio->clutter_table != NULL && radio->clutter_table->name != NULL)
    csp_json_add_string (json, "clutter-table", radio->clutter_table->name);
  else if (radio->clutter_table != NULL)
    write_path (json, "clutter-table", radio->clutter_table->path, path);
  csp_json_end (json);

  begin_settings (json, "requirement", csp_requirement_options, requirement);
  csp_channel_set_write_json (json, "channels", requirement->band);
  csp_channel_set_write_json (json, "control-channels", requirement->control_band);
  if (requirement->separations != NULL)
    write_separations (json, requirement->separations);
  write_path (json, "population", requirement->population != NULL ? requirement->population->path : NULL, path);
  csp_json_end (json);

  begin_settings (json, "search", csp_effort_options, &project->effort);
  csp_json_add_string (json, "method", project->method);
  csp_json_begin_array (json, "set");
  for (GStrv option = project->method_options; option != NULL && *option != NULL; option++)
    csp_json_add_string (json, NULL, *option);
  csp_json_end (json);
  csp_json_end (json);
}

void
csp_plan_write_json (CspJson *json, const CspPlan *plan)
{
  csp_json_begin_array (json, "channels");
  for (guint i = 0; i < plan->n; i++)
    csp_json_add_integer (json, NULL, plan->channels[i]);
  csp_json_end (json);
}

void
csp_history_write_json (CspJson *json, const GArray *history)
{
  csp_json_begin_array (json, "history");
  for (guint i = 0; i < history->len; i++)
    {
      const CspSample *sample = &g_array_index (history, CspSample, i);
      const gdouble values[] = { sample->seconds, sample->span, sample->coverage_percent, sample->best_span,
                                 sample->lower_bound };

      csp_json_add_numbers (json, NULL, values, G_N_ELEMENTS (values));
    }
  csp_json_end (json);
}

static void
write_plan (CspJson *json, const CspNamedPlan *named)
{
  csp_json_begin_object (json, NULL);
  csp_json_add_string (json, "name", named->name);
  csp_json_add_string (json, "method", named->method);
  csp_json_add_boolean (json, "outdated", named->outdated);
  csp_plan_write_json (json, named->plan);
  csp_history_write_json (json, named->history);
  csp_json_end (json);
}

static void
write_overlays (CspJson *json, GStrv overlays, const char *path)
{
  if (overlays == NULL)
    return;
  csp_json_begin_array (json, "overlays");
  for (; *overlays != NULL; overlays++)
    write_path (json, NULL, *overlays, path);
  csp_json_end (json);
}

void
csp_project_write_json (CspJson *json, const CspProject *project, const char *path)
{
  write_settings (json, project, path);
  write_path (json, "background", project->background, path);
  write_overlays (json, project->overlays, path);
  csp_network_write_json (json, project->network);
  csp_json_begin_array (json, "plans");
  for (guint i = 0; i < project->plans->len; i++)
    write_plan (json, &g_array_index (project->plans, CspNamedPlan, i));
  csp_json_end (json);
  if (project->current_plan >= 0)
    csp_json_add_integer (json, "current_plan", project->current_plan);
  csp_records_write_json (json, project, path);
}

static CspJson *
make_json (const CspProject *project, const char *path)
{
  CspJson *json = csp_json_new ();

  csp_json_add_string (json, "format", CSP_PROJECT_FORMAT);
  csp_json_add_integer (json, "version", CSP_PROJECT_VERSION);
  csp_project_write_json (json, project, path);
  return json;
}

char *
csp_project_format (const CspProject *project, const char *path)
{
  g_autoptr (CspJson) json = make_json (project, path);

  return g_strdup (csp_json_finish (json));
}

static gboolean
check_not_newer (const char *path, GError **error)
{
  g_autoptr (GBytes) old =
      g_file_test (path, G_FILE_TEST_IS_REGULAR) ? csp_file_read (path, CSP_MAX_JSON_BYTES, NULL) : NULL;

  return old == NULL || csp_project_check_version (old, path, error);
}

gboolean
csp_project_check_writable (const char *path, GError **error)
{
  return check_not_newer (path, error) && csp_file_check_writable (path, error);
}

gboolean
csp_project_write (const char *path, const CspProject *project, GError **error)
{
  g_autoptr (CspJson) json = make_json (project, path);

  /* A file that could not be opened again must not replace one that can. */
  return check_not_newer (path, error) && csp_json_check_limits (csp_json_finish (json), path, error)
         && csp_json_save (json, path, error);
}
