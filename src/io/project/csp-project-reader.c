#include "csp-clutter-file.h"
#include "csp-file.h"
#include "csp-gis-raster.h"
#include "csp-project-file.h"
#include "csp-project-format.h"

static gdouble
read_option (CspJsonValue value, const CspOption *option)
{
  g_autoptr (GError) error = NULL;
  gdouble choice = option->initial;

  if (option->kind == CSP_OPTION_SWITCH)
    return csp_json_get_boolean (value, option->initial != 0);
  if (option->kind == CSP_OPTION_INTEGER)
    return (gdouble) csp_json_get_integer (value, (gint64) option->min, (gint64) option->max, (gint64) option->initial);
  if (option->kind == CSP_OPTION_REAL)
    return csp_json_get_number (value, option->min, option->max, option->initial);
  if (value.node != NULL && !csp_option_parse (option, csp_json_get_string (value, ""), &choice, &error))
    csp_json_reject (value, "%s", error->message);
  return choice;
}

/* @others names the members of @object that are not in @table. */
static void
read_settings (CspJsonValue object, const CspOption *table, gpointer settings, const char *others)
{
  g_autoptr (GString) keys = g_string_new (others);

  for (const CspOption *option = table; option->name != NULL; option++)
    {
      csp_option_set (option, settings, read_option (csp_json_member (object, option->name), option));
      g_string_append_printf (keys, " %s", option->name);
    }
  csp_json_allow_only (object, keys->str);
}

static char *
read_path (CspJsonValue value, const char *project_path)
{
  const char *text = csp_json_get_string (value, NULL);
  g_autofree char *folder_name = g_path_get_dirname (project_path);
  g_autofree char *folder = g_canonicalize_filename (folder_name, NULL);

  if (text == NULL)
    return NULL;

  /* Whoever is sent a project with its files puts them all in one folder. */
  g_autofree char *named = g_canonicalize_filename (text, folder);
  g_autofree char *base = g_path_get_basename (named);
  g_autofree char *beside = g_build_filename (folder, base, NULL);
  return g_strdup (!g_file_test (named, G_FILE_TEST_EXISTS) && g_file_test (beside, G_FILE_TEST_EXISTS) ? beside
                                                                                                        : named);
}

static CspRaster *
read_raster (CspJsonValue value, const char *project_path, const CspNetwork *network,
             CspRaster *(*read) (const char *path, const CspNetwork *network, GError **error))
{
  g_autoptr (GError) error = NULL;
  g_autofree char *path = read_path (value, project_path);
  CspRaster *raster = path != NULL && csp_json_reader_check (value.reader, NULL) ? read (path, network, &error) : NULL;

  if (error != NULL)
    csp_json_reject (value, "%s", error->message);
  return raster;
}

static void
read_clutter (CspJsonValue object, CspProject *project, const char *path)
{
  g_autoptr (GError) error = NULL;
  CspRadio *radio = &project->radio;
  CspJsonValue table = csp_json_member (object, "clutter-table"), clutter = csp_json_member (object, "clutter");
  g_autofree char *table_path = read_path (table, path);

  radio->land_cover = read_raster (clutter, path, project->network, csp_gis_read_land_cover);
  radio->clutter_table = csp_clutter_table_new_built_in (csp_json_get_string (table, ""));
  if (radio->clutter_table == NULL && table_path != NULL)
    radio->clutter_table = csp_clutter_table_from_text (table_path, &error);
  if (error != NULL)
    csp_json_reject (table, "%s", error->message);
  else if (!csp_radio_check_clutter (radio, &error))
    csp_json_reject (clutter, "%s", error->message);
}

static void
read_radio (CspJsonValue object, CspProject *project, const char *path)
{
  CspRadio *radio = &project->radio;
  CspJsonValue rejections = csp_json_member (object, "rejections");

  read_settings (object, csp_radio_options, radio, "rejections terrain clutter clutter-table");
  radio->n_rejections = MIN (csp_json_length (rejections), CSP_MAX_REJECTIONS);
  if (csp_json_length (rejections) > CSP_MAX_REJECTIONS)
    csp_json_reject (rejections, _ ("there are more than the limit of %u"), CSP_MAX_REJECTIONS);
  for (guint i = 0; i < radio->n_rejections; i++)
    radio->rejection_db[i] = csp_json_get_number (csp_json_require (csp_json_element (rejections, i)),
                                                  i > 0 ? radio->rejection_db[i - 1] : 0, G_MAXDOUBLE, 0);
  radio->terrain = read_raster (csp_json_member (object, "terrain"), path, project->network, csp_gis_read_terrain);
  read_clutter (object, project, path);
}

static CspChannelSet *
read_band (CspJsonValue value)
{
  g_autoptr (GError) error = NULL;
  CspChannelSet *band = value.node != NULL ? csp_channel_set_parse (csp_json_get_string (value, ""), &error) : NULL;

  if (error != NULL)
    csp_json_reject (value, "%s", error->message);
  return band;
}

static GArray *
read_separations (CspJsonValue list)
{
  GArray *pairs = csp_json_length (list) > 0 ? csp_named_pairs_new () : NULL;

  if (csp_json_length (list) > CSP_MAX_NAMED_PAIRS)
    csp_json_reject (list, _ ("there are more than the limit of %u"), CSP_MAX_NAMED_PAIRS);
  for (guint i = 0; i < csp_json_length (list) && csp_json_reader_check (list.reader, NULL); i++)
    {
      CspJsonValue entry = csp_json_element (list, i);
      CspNamedPair pair = { .separation = (gint32) csp_json_get_integer (csp_json_require (csp_json_element (entry, 2)),
                                                                         0, CSP_MAX_CHANNEL, 0) };

      for (guint end = 0; end < G_N_ELEMENTS (pair.ids); end++)
        pair.ids[end] = g_strdup (csp_json_get_string (csp_json_require (csp_json_element (entry, end)), ""));
      g_array_append_val (pairs, pair);
    }
  return pairs;
}

static void
read_requirement (CspJsonValue object, CspProject *project, const char *path)
{
  CspRequirement *requirement = &project->requirement;

  read_settings (object, csp_requirement_options, requirement, "channels control-channels separations population");
  requirement->band = read_band (csp_json_member (object, "channels"));
  requirement->control_band = read_band (csp_json_member (object, "control-channels"));
  requirement->separations = read_separations (csp_json_member (object, "separations"));
  requirement->population =
      read_raster (csp_json_member (object, "population"), path, project->network, csp_gis_read_population);
}

static void
read_search (CspJsonValue object, CspProject *project)
{
  g_autofree char *usual_method = project->method;
  CspJsonValue options = csp_json_member (object, "set");
  guint n = csp_json_length (options);

  read_settings (object, csp_effort_options, &project->effort, "method set");
  project->method = g_strdup (csp_json_get_string (csp_json_member (object, "method"), usual_method));
  project->method_options = n > 0 ? g_new0 (char *, n + 1) : NULL;
  for (guint i = 0; i < n; i++)
    project->method_options[i] = g_strdup (csp_json_get_string (csp_json_require (csp_json_element (options, i)), ""));
}

static gint32
read_span (CspJsonValue value)
{
  return (gint32) csp_json_get_integer (csp_json_require (value), -1, G_MAXINT32, -1);
}

GArray *
csp_history_read_json (CspJsonValue list)
{
  GArray *history = g_array_new (FALSE, FALSE, sizeof (CspSample));

  for (guint i = 0; i < csp_json_length (list); i++)
    {
      CspJsonValue values = csp_json_element (list, i);
      CspSample sample = { .seconds =
                               csp_json_get_number (csp_json_require (csp_json_element (values, 0)), 0, G_MAXDOUBLE, 0),
                           .span = read_span (csp_json_element (values, 1)),
                           .coverage_percent = csp_json_get_number (csp_json_element (values, 2), 0, 100, NAN),
                           .best_span = read_span (csp_json_element (values, 3)),
                           .lower_bound = read_span (csp_json_element (values, 4)) };

      g_array_append_val (history, sample);
    }
  return history;
}

CspPlan *
csp_plan_read_json (CspJsonValue channels, const char *name, guint n_carriers)
{
  CspPlan *plan = csp_plan_new (csp_json_length (channels));

  if (plan->n != n_carriers)
    csp_json_reject (channels, _ ("the plan “%s” does not fit the network (channels: %u, carriers: %u)"), name, plan->n,
                     n_carriers);
  for (guint i = 0; i < plan->n; i++)
    plan->channels[i] =
        (gint32) csp_json_get_integer (csp_json_require (csp_json_element (channels, i)), 0, CSP_MAX_CHANNEL, 0);
  return plan;
}

static void
read_plan (CspJsonValue object, CspProject *project, guint n_carriers)
{
  CspNamedPlan named = { .name =
                             g_strdup (csp_json_get_string (csp_json_require (csp_json_member (object, "name")), "")),
                         .method = g_strdup (csp_json_get_string (csp_json_member (object, "method"), NULL)),
                         .history = csp_history_read_json (csp_json_member (object, "history")),
                         .outdated = csp_json_get_boolean (csp_json_member (object, "outdated"), FALSE) };

  csp_json_allow_only (object, "name method outdated channels history");
  named.plan = csp_plan_read_json (csp_json_member (object, "channels"), named.name, n_carriers);
  g_array_append_val (project->plans, named);
}

static GStrv
read_overlays (CspJsonValue list, const char *path)
{
  guint n = csp_json_length (list), n_read = 0;
  GStrv overlays = n > 0 ? g_new0 (char *, n + 1) : NULL;

  for (guint i = 0; i < n; i++)
    if ((overlays[n_read] = read_path (csp_json_require (csp_json_element (list, i)), path)) != NULL)
      n_read++;
  return overlays;
}

CspProject *
csp_project_read_json (CspJsonValue root, const char *path)
{
  g_autoptr (CspNetwork) network = csp_network_read_json (csp_json_require (csp_json_member (root, "network")));
  CspProject *project = csp_project_new (network);
  CspJsonValue plans = csp_json_member (root, "plans");
  guint n_carriers = csp_network_count_carriers (network);

  csp_json_allow_only (root, "format version radio requirement search background network plans current_plan "
                             "overlays comparison study");
  read_search (csp_json_member (root, "search"), project);
  for (guint i = 0; i < csp_json_length (plans) && csp_json_reader_check (root.reader, NULL); i++)
    read_plan (csp_json_element (plans, i), project, n_carriers);
  project->current_plan =
      (gint) csp_json_get_integer (csp_json_member (root, "current_plan"), 0, (gint64) project->plans->len - 1, -1);
  project->background = read_path (csp_json_member (root, "background"), path);
  project->overlays = read_overlays (csp_json_member (root, "overlays"), path);
  read_radio (csp_json_member (root, "radio"), project, path);
  read_requirement (csp_json_member (root, "requirement"), project, path);
  csp_records_read_json (root, project, path);
  return project;
}

CspProject *
csp_project_parse (GBytes *bytes, const char *path, GError **error)
{
  g_autoptr (CspJsonReader) reader =
      csp_project_check_version (bytes, path, error) ? csp_json_reader_parse (bytes, path, error) : NULL;

  if (reader == NULL)
    return NULL;

  CspJsonValue root = csp_json_root (reader);
  if (g_strcmp0 (csp_json_get_string (csp_json_member (root, "format"), NULL), CSP_PROJECT_FORMAT) != 0)
    {
      csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("the file is not a Cellspan project"));
      return NULL;
    }

  guint version =
      csp_json_get_integer (csp_json_require (csp_json_member (root, "version")), 1, CSP_PROJECT_VERSION, 1);

  g_autoptr (CspProject) project = csp_project_read_json (root, path);
  if (!csp_json_reader_check (reader, error))
    return NULL;
  csp_project_upgrade (project, version);
  return g_steal_pointer (&project);
}

CspProject *
csp_project_read (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = csp_file_read (path, CSP_MAX_JSON_BYTES, error);

  return bytes != NULL ? csp_project_parse (bytes, path, error) : NULL;
}
