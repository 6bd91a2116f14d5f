#include "csp-fuzz-targets.h"

#include "csp-antenna-file.h"
#include "csp-fit-file.h"
#include "csp-frequency.h"
#include "csp-heading.h"
#include "csp-import.h"
#include "csp-plan-file.h"
#include "csp-problem-file.h"
#include "csp-project-file.h"
#include "csp-separations-file.h"
#include "csp-study-file.h"

#include <glib/gstdio.h>

/* There is a result or a message for the user, and never both. */
static gboolean
check_outcome (gboolean accepted, const GError *error)
{
  g_assert_true (accepted == (error == NULL));
  if (error != NULL)
    g_assert_true (error->domain == CSP_ERROR && *error->message != '\0' && g_utf8_validate (error->message, -1, NULL));
  return accepted;
}

static CspProject *
parse_project_text (const char *text, const char *path)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, strlen (text));
  CspProject *project = csp_project_parse (bytes, path, &error);

  g_assert_no_error (error);
  return project;
}

/* Whatever has been accepted can be saved and opened again, unchanged. */
static void
check_round_trip (const CspProject *project, const char *path)
{
  g_autofree char *first = csp_project_format (project, path);
  g_autoptr (CspProject) reopened = parse_project_text (first, path);
  g_autofree char *second = csp_project_format (reopened, path);

  g_assert_cmpstr (first, ==, second);
}

static gboolean
run_sites (GBytes *bytes, const char *folder)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *path = g_build_filename (folder, "sites.csv", NULL);
  g_autoptr (CspTable) table = csp_table_parse (bytes, path, NULL, &error);

  if (!check_outcome (table != NULL, error))
    return FALSE;

  /* The size picks the options, so that all of them meet all inputs. */
  gsize size = g_bytes_get_size (bytes);
  CspImportOptions options = { .details = size % 2,
                               .skip_bad_rows = size % 3 == 0,
                               .same_spot = size / 6 % 4,
                               .numbering = size % 7 == 0 ? (char *) "gsm900" : NULL };
  g_autoptr (CspImport) import = csp_import_new (table, &options);
  if (!check_outcome (import->error == NULL, import->error))
    return FALSE;
  g_assert_cmpuint (import->project->network->n, <=, import->n_used_rows);
  /* No row goes missing in silence. */
  if (import->project->network->n + 1 < table->n_rows)
    g_assert_cmpuint (import->notes->len, >, 0);
  check_round_trip (import->project, path);
  return TRUE;
}

/* One cell, through each parser of cells and headings. */
static gboolean
run_cells (GBytes *bytes, G_GNUC_UNUSED const char *folder)
{
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);
  g_autofree char *text = g_strchomp (g_utf8_make_valid (size > 0 ? data : "", (gssize) size));
  g_autoptr (GArray) frequencies = g_array_new (FALSE, FALSE, sizeof (CspFrequency));
  CspNumbering numbering = csp_numbering_of_kind (size % CSP_NUMBERING_RASTER), reread;
  CspHeading heading = csp_heading_read (text);
  CspAngle angle;

  g_assert_true ((heading.role == CSP_ROLE_NONE) == (heading.match == CSP_MATCH_NONE) && heading.factor > 0);
  g_assert_true (!csp_cell_parse_angle (text, &angle) || isfinite (angle.degrees));

  gboolean is_numbering = csp_numbering_parse (text, &numbering, NULL);
  g_autofree char *name = csp_numbering_format (&numbering);
  g_assert_true (csp_numbering_parse (name, &reread, NULL) && csp_numbering_equal (&numbering, &reread));

  g_autoptr (CspChannelSet) set = csp_numbering_parse_set (&numbering, text, NULL);
  g_autofree char *spelled = set != NULL ? csp_numbering_format_set (&numbering, set) : NULL;
  g_autoptr (CspChannelSet) again = set != NULL ? csp_numbering_parse_set (&numbering, spelled, NULL) : NULL;
  if (set != NULL)
    g_assert_cmpmem (set->channels, set->n * sizeof (gint32), again->channels, again->n * sizeof (gint32));
  return csp_frequency_parse (text, frequencies) || csp_truth_parse (text) != CSP_TRUTH_UNKNOWN || is_numbering
         || set != NULL || heading.role != CSP_ROLE_NONE;
}

static gboolean
run_plans (GBytes *bytes, G_GNUC_UNUSED const char *folder)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CspNetwork) network = csp_network_new (NULL);
  g_autoptr (CspTable) table = csp_table_parse (bytes, "plan.csv", NULL, &error);

  csp_network_add (network, "1", (CspXY){ 0, 0 })->locked = csp_channel_set_parse ("4", NULL);
  csp_network_add (network, "=B", (CspXY){ 1, 0 })->demand = 2;

  g_autoptr (CspPlan) plan = table != NULL ? csp_plan_from_table (table, network, CSP_PLAN_WHOLE, &error) : NULL;
  g_assert_true (plan == NULL || (csp_plan_is_complete (plan) && csp_plan_highest (plan) <= CSP_MAX_CHANNEL));
  return check_outcome (plan != NULL, error);
}

static gboolean
run_projects (GBytes *bytes, const char *folder)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *path = g_build_filename (folder, "project.cellspan", NULL);
  g_autoptr (CspProject) project = csp_project_parse (bytes, path, &error);

  if (project != NULL)
    check_round_trip (project, path);
  return check_outcome (project != NULL, error);
}

/* Returns the path. */
static char *
write_input (GBytes *bytes, const char *folder, const char *name)
{
  char *path = g_build_filename (folder, name, NULL);
  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);

  /* Written in place, a shorter input would keep the end of the one before it. */
  g_unlink (path);
  g_assert_true (
      g_file_set_contents_full (path, size > 0 ? data : "", (gssize) size, G_FILE_SET_CONTENTS_NONE, 0600, NULL));
  return path;
}

static gboolean
run_problem (GBytes *bytes, const char *folder, const char *name)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *path = write_input (bytes, folder, name);
  g_autoptr (CspProblemFile) file = csp_problem_file_read (path, g_bytes_get_size (bytes) % 2 == 0, &error);

  return check_outcome (file != NULL, error);
}

static gboolean
run_graphs (GBytes *bytes, const char *folder)
{
  return run_problem (bytes, folder, "graph.col");
}

static gboolean
run_constraints (GBytes *bytes, const char *folder)
{
  gboolean is_read = run_problem (bytes, folder, "constraints.ctr");
  g_autofree char *path = g_build_filename (folder, "constraints.ctr", NULL);
  g_autoptr (CspNetwork) network = csp_network_new (NULL);
  g_autoptr (GError) error = NULL;

  csp_network_add (network, "1", (CspXY){ 0, 0 });
  csp_network_add (network, "2", (CspXY){ 1, 0 });

  g_autoptr (GArray) pairs = csp_separations_read (path, network, &error);
  return check_outcome (pairs != NULL, error) || is_read;
}

static gboolean
run_antenna (GBytes *bytes, const char *folder, const char *name)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *path = write_input (bytes, folder, name);
  g_autoptr (CspAntenna) antenna = csp_antenna_read (path, &error);

  /* Or it would be read as the partner of the next file. */
  g_unlink (path);
  for (guint i = 0; antenna != NULL && i < CSP_ANTENNA_ANGLES; i++)
    g_assert_true (isfinite (antenna->gain_dbi + antenna->horizontal_db[i] + antenna->vertical_db[i]));
  return check_outcome (antenna != NULL, error);
}

static gboolean
run_antennas (GBytes *bytes, const char *folder)
{
  return run_antenna (bytes, folder, "antenna.msi");
}

static gboolean
run_nsma (GBytes *bytes, const char *folder)
{
  return run_antenna (bytes, folder, "antenna.adf");
}

static gboolean
run_radio_mobile (GBytes *bytes, const char *folder)
{
  return run_antenna (bytes, folder, "antenna.ant");
}

static gboolean
run_splat (GBytes *bytes, const char *folder)
{
  return run_antenna (bytes, folder, "antenna.az") || run_antenna (bytes, folder, "antenna.el");
}

static gboolean
run_studies (GBytes *bytes, G_GNUC_UNUSED const char *folder)
{
  g_autoptr (GError) error = NULL;
  g_autoptr (CspStudy) study = csp_study_parse (bytes, "sweep.study", &error);

  return check_outcome (study != NULL, error);
}

static gboolean
run_fits (GBytes *bytes, G_GNUC_UNUSED const char *folder)
{
  g_autoptr (GError) error = NULL;
  CspFit fit;
  gboolean accepted = csp_fit_parse (bytes, "fit.json", &fit, &error);

  return check_outcome (accepted, error);
}

const CspFuzzTarget csp_fuzz_targets[] = {
  { "sites", run_sites },
  { "cells", run_cells },
  { "plans", run_plans },
  { "projects", run_projects },
  { "graphs", run_graphs },
  { "constraints", run_constraints },
  { "antennas", run_antennas },
  { "nsma", run_nsma },
  { "radio-mobile", run_radio_mobile },
  { "splat", run_splat },
  { "studies", run_studies },
  { "fits", run_fits },
  { 0 },
};
