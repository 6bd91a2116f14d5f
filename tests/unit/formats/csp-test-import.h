/* Imports from text, for the tests of site lists. */
#pragma once

#include "csp-import.h"
#include "csp-projection.h"
#include "csp-test.h"

#define STRV(...) ((GStrv) (const char *[]){ __VA_ARGS__, NULL })

/* @options may be NULL. */
static inline CspImport *
import_text (const char *text, const CspImportOptions *options)
{
  g_autoptr (GError) error = NULL;
  g_autofree char *path = csp_test_scratch_file ("sites.csv", text);
  g_autoptr (CspTable) table = csp_table_read (path, NULL, &error);

  g_test_message ("importing: %.200s", text);
  g_assert_no_error (error);
  return csp_import_new (table, options);
}

static inline const CspNetwork *
network_of (const CspImport *import)
{
  g_assert_no_error (import->error);
  return import->project->network;
}

/* The first note that contains @text, or NULL. */
static inline const CspNote *
find_note (const CspImport *import, const char *text)
{
  for (guint i = 0; i < import->notes->len; i++)
    if (strstr (g_array_index (import->notes, CspNote, i).text, text) != NULL)
      return &g_array_index (import->notes, CspNote, i);
  return NULL;
}

static inline void
assert_refused (const char *text, const CspImportOptions *options, CspError code, const char *cause)
{
  g_autoptr (CspImport) import = import_text (text, options);

  g_assert_error (import->error, CSP_ERROR, (gint) code);
  if (strstr (import->error->message, cause) == NULL)
    g_error ("“%s” does not say “%s”", import->error->message, cause);
}

/* In the user's coordinates. */
static inline CspBox
user_box (const CspNetwork *network)
{
  g_autoptr (CspProjection) projection = csp_projection_new_for_network (network, NULL);
  CspBox box = CSP_BOX_EMPTY;
  CspXY at;

  for (guint t = 0; t < network->n; t++)
    {
      g_assert_true (csp_projection_from_plane (projection, network->transmitters[t].at, &at));
      csp_box_extend (&box, at);
    }
  return box;
}

static inline void
assert_box (CspBox box, CspBox expected, gdouble tolerance)
{
  g_assert_cmpfloat_with_epsilon (box.x0, expected.x0, tolerance);
  g_assert_cmpfloat_with_epsilon (box.y0, expected.y0, tolerance);
  g_assert_cmpfloat_with_epsilon (box.x1, expected.x1, tolerance);
  g_assert_cmpfloat_with_epsilon (box.y1, expected.y1, tolerance);
}
