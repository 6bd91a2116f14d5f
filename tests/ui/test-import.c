/* The import dialog, driven with pointer and keys. */
#include "csp-import-dialog.h"
#include "csp-import-notes.h"
#include "csp-ui-test.h"

static void
on_imported (G_GNUC_UNUSED GtkWindow *dialog, CspProject *project, CspProject **imported)
{
  *imported = csp_project_ref (project);
}

static void
open_dialog (const char *contents, CspProject **imported)
{
  g_autofree char *path = csp_test_scratch_file ("sites.csv", contents);
  GtkWindow *dialog = csp_import_dialog_new (NULL, path);

  g_signal_connect (dialog, "imported", G_CALLBACK (on_imported), imported);
  csp_ui_show (dialog);
}

static GtkWidget *
import_button (void)
{
  return csp_ui_get (GTK_TYPE_BUTTON, "import_button");
}

static void
finish (CspProject **imported)
{
  csp_ui_wait_until (gtk_widget_is_sensitive (import_button ()));
  csp_ui_click (import_button ());
  csp_ui_wait_until (*imported != NULL);
  g_assert_null (csp_ui_find (CSP_TYPE_IMPORT_DIALOG, NULL));
}

static void
choose_role (const char *column, CspRole role)
{
  g_autofree char *name = g_strdup_printf ("Role of column “%s”", column);

  gtk_drop_down_set_selected (csp_ui_get (GTK_TYPE_DROP_DOWN, name), role);
}

static void
test_filter_and_details (void)
{
  g_autoptr (CspProject) project = NULL;

  open_dialog (
      "Standort;Betreiber;Breite;Länge;Leistung\n"
      "<b>&;Nord;52,51;13,40;20\nMitte;Nord;52,51;13,40;40\nOst;Nord;52,50;13,47;10\nWest;Süd;52,53;13,31;20\n",
      &project);
  csp_ui_wait_until (csp_ui_shows_text ("4 rows → 3 transmitters"));
  g_assert_true (csp_ui_shows_text ("<b>&"));

  csp_ui_click (csp_ui_get (ADW_TYPE_ENTRY_ROW, "filters"));
  csp_ui_type ("Betreiber=Nord");
  csp_ui_wait_until (csp_ui_shows_text ("4 rows → 2 transmitters"));

  choose_role ("Leistung", CSP_ROLE_POWER);
  csp_ui_wait_until (csp_ui_shows_text ("does not say its unit"));
  g_assert_false (gtk_widget_is_sensitive (import_button ()));
  csp_ui_screenshot ("import-question");
  adw_combo_row_set_selected (csp_ui_get (ADW_TYPE_COMBO_ROW, "Unit of power"), CSP_POWER_UNIT_W);
  adw_combo_row_set_selected (csp_ui_get (ADW_TYPE_COMBO_ROW, "Rows on one spot"), CSP_SAME_SPOT_CARRIERS);
  csp_ui_wait_until (csp_ui_shows_text ("adds its carriers"));
  csp_ui_screenshot ("import");

  finish (&project);
  g_assert_cmpuint (project->network->n, ==, 2);
  g_assert_cmpuint (project->network->transmitters[0].demand, ==, 2);
  g_assert_cmpfloat_with_epsilon (project->network->transmitters[1].power_dbm, 40, 1e-9);
}

static void
test_picks_values (void)
{
  g_autoptr (CspProject) project = NULL;

  open_dialog ("id,x,y,Owner,ARFCN\nA,0,0,Us,1023\nB,900,0,Us,0\nC,0,900,Them; or|so,5\nD,900,900,Others,9\n",
               &project);
  csp_ui_wait_until (csp_ui_shows_text ("4 rows → 4 transmitters"));

  GtkMenuButton *picker = csp_ui_get (GTK_TYPE_MENU_BUTTON, "Pick the rows to keep");
  gtk_menu_button_popup (picker);
  csp_ui_wait_until (csp_ui_find (GTK_TYPE_CHECK_BUTTON, "Us (2 rows)") != NULL);
  gtk_widget_activate (csp_ui_get (GTK_TYPE_CHECK_BUTTON, "Us (2 rows)"));
  gtk_widget_activate (csp_ui_get (GTK_TYPE_CHECK_BUTTON, "Them; or|so (1 row)"));
  csp_ui_wait_until (csp_ui_shows_text ("4 rows → 3 transmitters"));
  csp_ui_screenshot ("import-picker");
  gtk_menu_button_popdown (picker);

  gtk_editable_set_text (csp_ui_get (ADW_TYPE_ENTRY_ROW, "foreign"), "Owner~them");
  csp_ui_wait_until (csp_ui_shows_text ("1 row is foreign"));
  finish (&project);
  g_assert_true (project->network->transmitters[2].foreign);
  g_assert_cmpint (project->network->numbering.kind, ==, CSP_NUMBERING_GSM_900);
}

static void
test_asks_for_latitude (void)
{
  g_autoptr (CspProject) project = NULL;

  open_dialog ("13.4012,52.5101\n13.4713,52.5002\n13.3114,52.5303\n", &project);
  csp_ui_wait_until (csp_ui_shows_text ("which is the latitude"));
  g_assert_false (gtk_widget_is_sensitive (import_button ()));
  choose_role ("#2", CSP_ROLE_LATITUDE);
  finish (&project);
  g_assert_nonnull (strstr (project->network->plane_crs, "+lat_0=52.5"));
}

static void
test_narrows_a_wide_list (void)
{
  g_autoptr (CspProject) project = NULL;

  open_dialog ("lat,lon\n52.51,13.40\n52.50,13.47\n52.53,13.31\n52.55,13.35\n-33.87,151.21\n", &project);
  csp_ui_wait_until (csp_ui_shows_text ("too wide"));
  csp_ui_screenshot ("import-wide");
  csp_ui_click (csp_ui_get (GTK_TYPE_BUTTON, "cluster_button"));
  finish (&project);
  g_assert_cmpuint (project->network->n, ==, 4);
}

static void
test_cancel (void)
{
  g_autoptr (CspProject) project = NULL;

  open_dialog ("id,x,y\n1,2,3\n2,five,6\n", &project);
  csp_ui_wait_until (csp_ui_shows_text ("Line 3: “five”"));
  csp_ui_key ("Escape");
  csp_ui_wait_until (csp_ui_find (CSP_TYPE_IMPORT_DIALOG, NULL) == NULL);
  g_assert_null (project);
}

static void
test_reword (void)
{
  g_autofree char *text = csp_import_reword ("/a (b)/c.csv: name the unit (--power-unit W). Or not", "/a (b)/c.csv");

  g_assert_cmpstr (text, ==, "Name the unit. Or not.");
}

int
main (int argc, char **argv)
{
  csp_ui_init (&argc, &argv);
  g_test_add_func ("/import/filter-and-details", test_filter_and_details);
  g_test_add_func ("/import/picks-values", test_picks_values);
  g_test_add_func ("/import/asks-for-latitude", test_asks_for_latitude);
  g_test_add_func ("/import/narrows-a-wide-list", test_narrows_a_wide_list);
  g_test_add_func ("/import/cancel", test_cancel);
  g_test_add_func ("/import/reword", test_reword);
  return csp_ui_run ();
}
