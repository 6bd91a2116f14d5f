/* `import`: reads a site list, and says how it was understood. */
#include "csp-cli-sites.h"
#include "csp-file-kind.h"
#include "csp-file.h"
#include "csp-project-file.h"
#include "csp-projection.h"
#include "csp-site-list.h"

#include <locale.h>

/* A list that is too wide for one plane has been understood all the same, so its error is one more note. */
static void
report_list (CspCli *cli, const CspImport *import)
{
  csp_json_add_integer (cli->report, "rows", import->n_rows);
  csp_json_add_integer (cli->report, "used_rows", import->n_used_rows);
  csp_json_add_boolean (cli->report, "fits_plane", import->error == NULL);
  csp_json_begin_array (cli->report, "notes");
  for (guint i = 0; i < import->notes->len; i++)
    csp_json_add_string (cli->report, NULL, g_array_index (import->notes, CspNote, i).text);
  if (import->error != NULL)
    csp_json_add_string (cli->report, NULL, import->error->message);
  csp_json_end (cli->report);

  csp_json_begin_array (cli->report, "columns");
  for (guint i = 0; i < import->table->n_columns; i++)
    {
      const CspColumn *column = &import->columns[i];

      csp_json_begin_object (cli->report, NULL);
      csp_json_add_string (cli->report, "name", column->name);
      csp_json_add_string (cli->report, "role", column->role != CSP_ROLE_NONE ? csp_roles[column->role].name : NULL);
      csp_json_add_boolean (cli->report, "used", column->used);
      csp_json_end (cli->report);
    }
  csp_json_end (cli->report);
  csp_cli_say (cli, _ ("Rows: %u, of which %u are used"), import->n_rows, import->n_used_rows);
}

/* A project is a list that needs no account. */
static void
report_project (CspCli *cli, const CspProject *project)
{
  csp_json_add_integer (cli->report, "rows", project->network->n);
  csp_json_begin_array (cli->report, "notes");
  csp_json_end (cli->report);
}

static gboolean
report_network (CspCli *cli, const CspNetwork *network, GError **error)
{
  g_autoptr (CspProjection) projection = csp_projection_new_for_network (network, error);
  const char *crs = network->user_crs != NULL ? network->user_crs : network->plane_crs;
  g_autofree char *crs_name = crs != NULL ? csp_crs_dup_name (crs) : NULL;
  CspBox box = CSP_BOX_EMPTY;
  CspXY at;

  if (projection == NULL)
    return FALSE;
  for (guint t = 0; t < network->n; t++)
    if (csp_projection_from_plane (projection, network->transmitters[t].at, &at))
      csp_box_extend (&box, at);

  const gdouble edges[] = { box.x0, box.y0, box.x1, box.y1 };
  csp_json_add_integer (cli->report, "transmitters", network->n);
  csp_json_add_integer (cli->report, "carriers", csp_network_count_carriers (network));
  csp_json_add_string (cli->report, "crs", crs);
  csp_json_add_numbers (cli->report, "box", edges, G_N_ELEMENTS (edges));

  csp_cli_say (cli, _ ("Transmitters: %u, with %u carriers"), network->n, csp_network_count_carriers (network));
  csp_cli_say (cli, _ ("Coordinates: %s"), crs_name != NULL ? crs_name : _ ("a plane"));
  csp_cli_say (cli,
               csp_projection_is_in_degrees (projection) ? _ ("Extent: longitude %.9g to %.9g, latitude %.9g to %.9g")
                                                         : _ ("Extent: x %.9g to %.9g, y %.9g to %.9g"),
               box.x0, box.x1, box.y0, box.y1);
  return TRUE;
}

static gboolean
write_output (CspCli *cli, CspProject *project, const char *path, GError **error)
{
  if (!csp_file_has_extension (path, CSP_PROJECT_EXTENSION))
    return csp_site_list_write (path, project->network, csp_project_current_plan (project), error);
  return csp_cli_apply_to_project (cli, project, error) && csp_project_write (path, project, error);
}

static CspProject *
read_list (CspCli *cli, const char *path, gboolean needs_plane, GError **error)
{
  /* The notes go into the JSON, which must be the same in any locale. */
  if (cli->json)
    {
      setlocale (LC_MESSAGES, "C");
      setlocale (LC_NUMERIC, "C");
    }

  g_autoptr (CspImport) import = csp_cli_import (cli, path, error);
  if (import == NULL)
    return NULL;

  gboolean failed = import->project == NULL || (import->error != NULL && needs_plane);
  csp_cli_note_import (cli, import, failed);
  if (failed)
    {
      g_propagate_error (error, g_steal_pointer (&import->error));
      return NULL;
    }
  if (import->error != NULL)
    csp_cli_note (cli, "%s", import->error->message);
  report_list (cli, import);
  return g_steal_pointer (&import->project);
}

static CspExit
run (CspCli *cli, GError **error)
{
  const char *path = cli->operands->pdata[0], *output = csp_cli_get (cli, "output");
  gboolean is_project = csp_file_kind (path) == CSP_FILE_PROJECT;
  gboolean makes_project = output != NULL && csp_file_has_extension (output, CSP_PROJECT_EXTENSION);
  g_autoptr (CspProject) project =
      is_project ? csp_cli_read_project (cli, path, error) : read_list (cli, path, makes_project, error);

  if (project == NULL || !csp_cli_apply_numbering (cli, project, error)
      || ((makes_project || csp_cli_get (cli, "foreign-plan") != NULL) && !csp_cli_lock_foreign (cli, project, error))
      || (output != NULL && !write_output (cli, project, output, error)))
    return CSP_EXIT_FAILED;
  if (!makes_project)
    {
      csp_cli_note_idle (cli, csp_cli_find_given (cli, &csp_requirement_group), _ ("only a project keeps it"));
      csp_cli_note_idle (cli, csp_cli_find_given (cli, &csp_radio_group), _ ("only a project keeps it"));
    }
  if (is_project)
    report_project (cli, project);
  return report_network (cli, project->network, error) ? CSP_EXIT_DONE : CSP_EXIT_FAILED;
}

static const CspFlag output_flags[] = {
  { "output", CSP_FLAG_OUTPUT, "FILE", N_ ("Write a clean list, or a project with the settings below"),
    ".csv .cellspan" },
  { 0 },
};

static const CspFlagGroup output_group = { N_ ("Output"), NULL, output_flags };

const CspCommand csp_import_command = {
  .name = "import",
  .operands = "INPUT",
  .min_operands = 1,
  .max_operands = 1,
  .summary = N_ ("Reads a site list and says how it was understood."),
  .groups = (const CspFlagGroup *const[]){ &csp_import_group, &csp_channel_group, &output_group, &csp_requirement_group,
                                           &csp_radio_group, NULL },
  .run = run,
};
