/* What the GIS tests share. They make and check files with GDAL's own programs, which share no code with our readers'
 * and writers' choices. */
#pragma once

#include "csp-projection.h"
#include "csp-test.h"

/* Runs a command line, without a shell, in the scratch folder. Returns its output, or NULL if it failed. */
static inline char *
csp_test_try_tool (const char *command)
{
  g_autofree char *folder = csp_test_scratch_file (".", NULL);
  g_auto (GStrv) words = NULL;
  g_autofree char *output = NULL;
  gint status;

  g_assert_true (g_shell_parse_argv (command, NULL, &words, NULL));
  g_assert_true (g_spawn_sync (folder, words, NULL, G_SPAWN_SEARCH_PATH | G_SPAWN_STDERR_TO_DEV_NULL, NULL, NULL,
                               &output, NULL, &status, NULL));
  return g_spawn_check_wait_status (status, NULL) ? g_steal_pointer (&output) : NULL;
}

static inline void
csp_test_run_tool (const char *command)
{
  g_autofree char *output = csp_test_try_tool (command);

  if (output == NULL)
    g_error ("failed: %s", command);
}

/* Skips the test if the programs are missing. */
static inline gboolean
csp_test_has_gdal_tools (void)
{
  g_autofree char *program = g_find_program_in_path ("ogr2ogr");

  if (program == NULL)
    g_test_skip ("GDAL's programs (gdal-bin) are not installed");
  return program != NULL;
}

static inline CspXY
csp_test_to_plane (const CspNetwork *network, CspXY degrees)
{
  g_autoptr (CspProjection) projection = csp_projection_new_for_network (network, NULL);
  CspXY at;

  g_assert_true (csp_projection_to_plane (projection, degrees, &at));
  return at;
}

/* Sites with the ids 1, 2, … at places in degrees. */
static inline CspNetwork *
csp_test_network_on_earth (const CspXY *degrees, guint n)
{
  CspNetwork *network = csp_network_new ("test");

  network->user_crs = g_strdup (CSP_WGS84);
  network->plane_crs = csp_crs_choose_plane (degrees, n, NULL);
  for (guint i = 0; i < n; i++)
    {
      g_autofree char *id = g_strdup_printf ("%u", i + 1);

      csp_network_add (network, id, csp_test_to_plane (network, degrees[i]));
    }
  return network;
}

/* Clears @error, whose message must hold @words. */
static inline void
csp_test_expect_error (GError **error, CspError code, const char *words)
{
  g_assert_error (*error, CSP_ERROR, (gint) code);
  if (strstr ((*error)->message, words) == NULL)
    g_error ("“%s” lacks “%s”", (*error)->message, words);
  g_clear_error (error);
}
