/* The document and its edits, without a window. */
#include "csp-edits.h"
#include "csp-project-file.h"
#include "csp-random.h"
#include "csp-selection.h"
#include "csp-test.h"
#include "csp-workspace.h"

#define N_SERIES 20
#define N_EDITS 30

static CspWorkspace *
workspace_new (guint n_transmitters, guint64 seed)
{
  g_autoptr (CspNetwork) network = csp_test_random_network (n_transmitters, seed);
  g_autoptr (CspProject) project = csp_project_new (network);
  g_autoptr (CspPlan) plan = csp_test_random_plan (n_transmitters, 9, seed);
  CspWorkspace *workspace = csp_workspace_new ();

  csp_project_set_plan (project, "first", NULL, plan, NULL);
  csp_workspace_reset (workspace, project, NULL);
  return workspace;
}

static CspProject *
dup_random_edit (CspWorkspace *workspace, CspRandom *random, const GArray *chosen)
{
  static const char *const texts[] = { "1",         "2",    "3,7",  "12.5", "-4",    "",
                                       "sector:90", "omni", "<b>&", "=1+1", "1e400", "1-4" };
  const CspSituation *now = csp_workspace_get_situation (workspace);
  CspXY at = { 1000 * csp_random_unit (random), 1000 * csp_random_unit (random) };
  g_autoptr (CspNetwork) clip = csp_network_extract (now->map.network, chosen);
  g_autoptr (CspRegion) region = csp_region_new_box ((CspBox){ -at.x, -at.y, 1000, 1000 });

  switch (chosen->len > 0 ? csp_random_below (random, 12) : 0)
    {
    case 0:
      return csp_edit_add (now->project, at);
    case 1:
      return csp_edit_remove (now->project, chosen);
    case 2:
      return csp_edit_move (now->project, chosen, at);
    case 3:
      return csp_edit_paste (now->project, clip, at);
    case 4:
      return csp_edit_lock (now->project, chosen, at.x < 500 ? now->map.plan : NULL);
    case 5:
      return csp_edit_region (now->project, at.x < 800 ? region : NULL);
    default:
      return csp_roster_edit (csp_workspace_get_roster (workspace), chosen, csp_random_below (random, CSP_N_ATTRIBUTES),
                              texts[csp_random_below (random, G_N_ELEMENTS (texts))], at.x < 500, NULL);
    }
}

static void
select_some (CspWorkspace *workspace, CspRandom *random)
{
  guint n = csp_workspace_get_situation (workspace)->map.network->n;
  guint first = csp_random_below (random, n), count = 1 + csp_random_below (random, 3);

  csp_workspace_select (workspace, csp_selection_new (first, MIN (count, n - first)));
}

static char *
format_checked (CspDocument *document)
{
  const char *path = "/project.cellspan";
  char *text = csp_project_format (csp_document_get_project (document), path);
  g_autoptr (GBytes) bytes = g_bytes_new_static (text, strlen (text));
  g_autoptr (GError) error = NULL;
  g_autoptr (CspProject) loaded = csp_project_parse (bytes, path, &error);
  g_autofree char *again = NULL;

  g_assert_no_error (error);
  again = csp_project_format (loaded, path);
  g_assert_cmpstr (again, ==, text);
  return text;
}

static void
check_series (guint64 seed)
{
  g_autoptr (CspWorkspace) workspace = workspace_new (8, seed);
  g_autoptr (GPtrArray) states = g_ptr_array_new_with_free_func (g_free);
  CspDocument *document = csp_workspace_get_document (workspace);
  CspRandom random = csp_random_new (seed, 0);

  g_ptr_array_add (states, format_checked (document));
  while (states->len <= N_EDITS)
    {
      CspProject *edited;

      select_some (workspace, &random);
      edited = dup_random_edit (workspace, &random, csp_workspace_get_situation (workspace)->map.selection);
      if (edited == NULL)
        continue;
      csp_workspace_edit (workspace, edited, "Edit");
      g_ptr_array_add (states, format_checked (document));
    }
  for (guint step = 1; step <= 2 * N_EDITS; step++)
    {
      g_autofree char *text = NULL;

      (step <= N_EDITS ? csp_document_undo : csp_document_redo) (document);
      text = csp_project_format (csp_document_get_project (document), "/project.cellspan");
      g_assert_cmpstr (text, ==, states->pdata[ABS ((gint) (N_EDITS - step))]);
      g_assert_cmpint (csp_document_is_modified (document), ==, step != N_EDITS);
    }
  g_assert_null (csp_document_get_redo_label (document));
}

/* Each state also reads back from its file unchanged. */
static void
test_any_edits_are_undone (void)
{
  for (guint64 seed = 1; seed <= N_SERIES; seed++)
    check_series (seed);
}

static void
type (CspWorkspace *workspace, guint transmitter, CspAttribute attribute, const char *text, gboolean valid)
{
  g_autoptr (GArray) one = csp_selection_new (transmitter, 1);
  g_autoptr (GError) error = NULL;

  g_assert_cmpint (csp_workspace_edit_attribute (workspace, one, attribute, text, &error), ==, valid);
  g_assert_cmpint (error == NULL, ==, valid);
}

static void
assert_shows (CspWorkspace *workspace, guint transmitter, CspAttribute attribute, const char *expected)
{
  g_autofree char *text = csp_roster_format (csp_workspace_get_roster (workspace), transmitter, attribute);

  g_assert_cmpstr (text, ==, expected);
}

static void
test_typed_values (void)
{
  g_autoptr (CspWorkspace) workspace = workspace_new (3, 1);

  type (workspace, 1, CSP_ATTRIBUTE_POWER, " 12,5 ", TRUE);
  assert_shows (workspace, 1, CSP_ATTRIBUTE_POWER, "12.5");
  type (workspace, 1, CSP_ATTRIBUTE_AZIMUTH, "-90", TRUE);
  assert_shows (workspace, 1, CSP_ATTRIBUTE_AZIMUTH, "270");
  type (workspace, 1, CSP_ATTRIBUTE_X, "nan", FALSE);
  type (workspace, 1, CSP_ATTRIBUTE_CARRIERS, "1.5", FALSE);
  type (workspace, 1, CSP_ATTRIBUTE_ID, "1", FALSE);
  type (workspace, 1, CSP_ATTRIBUTE_CHANNELS, "4,8", FALSE);

  type (workspace, 1, CSP_ATTRIBUTE_CARRIERS, "2", TRUE);
  type (workspace, 1, CSP_ATTRIBUTE_CHANNELS, "4,8", TRUE);
  type (workspace, 1, CSP_ATTRIBUTE_LOCKED, "8", TRUE);
  type (workspace, 1, CSP_ATTRIBUTE_ID, "Hill", TRUE);
  assert_shows (workspace, 1, CSP_ATTRIBUTE_CHANNELS, "8,4");
}

static void
test_selection_follows_its_transmitters (void)
{
  g_autoptr (CspWorkspace) workspace = workspace_new (5, 1);
  g_autoptr (GArray) first_two = csp_selection_new (0, 2);
  const CspSituation *now = csp_workspace_get_situation (workspace);

  csp_workspace_select (workspace, csp_selection_new (1, 3));
  csp_workspace_edit (workspace, csp_edit_remove (now->project, first_two), "Delete");
  g_assert_cmpmem (now->map.selection->data, now->map.selection->len * sizeof (guint32), ((guint32[]){ 0, 1 }),
                   2 * sizeof (guint32));
  csp_document_undo (csp_workspace_get_document (workspace));
  g_assert_cmpmem (now->map.selection->data, now->map.selection->len * sizeof (guint32), ((guint32[]){ 2, 3 }),
                   2 * sizeof (guint32));
}

/* Each step changes to the other network, and so is weighed as a whole one, though it takes no memory. */
static void
test_history_is_bounded (void)
{
  g_autoptr (CspDocument) document = csp_document_new ();
  g_autoptr (CspNetwork) network = csp_test_random_network (10000, 1), twin = csp_network_copy (network);
  g_autoptr (CspProject) even = csp_project_new (network), odd = csp_project_new (twin);
  guint fitting = (512 << 20) / (network->n * sizeof (CspTransmitter) + sizeof (CspProject)), undone = 0;

  csp_document_reset (document, even, NULL);
  for (guint step = 1; step <= 2 * fitting; step++)
    csp_document_commit (document, step % 2 == 0 ? even : odd, "Edit");
  g_assert_true (csp_document_get_project (document) == even);
  for (; csp_document_get_undo_label (document) != NULL; undone++)
    csp_document_undo (document);
  g_assert_cmpuint (undone, ==, fitting);
  g_assert_true (csp_document_get_project (document) == (undone % 2 == 0 ? even : odd));
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/document/any-edits-are-undone", test_any_edits_are_undone);
  g_test_add_func ("/document/typed-values", test_typed_values);
  g_test_add_func ("/document/selection-follows-its-transmitters", test_selection_follows_its_transmitters);
  g_test_add_func ("/document/history-is-bounded", test_history_is_bounded);
  return g_test_run ();
}
