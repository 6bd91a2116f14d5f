#include "csp-file-kind.h"
#include "csp-file.h"
#include "csp-problem-file.h"
#include "csp-test.h"

#include <glib/gstdio.h>

static CspProblemFile *
read_path (const char *path, gboolean demand)
{
  g_autoptr (GError) error = NULL;
  CspProblemFile *file = csp_problem_file_read (path, demand, &error);

  g_assert_no_error (error);
  g_assert_true (csp_file_kind (path) == CSP_FILE_PROBLEM);
  return file;
}

static CspProblemFile *
read_text (const char *name, const char *text, gboolean demand)
{
  g_autofree char *path = csp_test_scratch_file (name, text);

  return read_path (path, demand);
}

static void
assert_lines (const CspProblemFile *file, const char *expected)
{
  g_autofree char *lines = csp_problem_file_format_lines (file->network, file->constraints);

  g_assert_cmpstr (lines, ==, expected);
}

static void
assert_refused (const char *path, const char *pattern)
{
  g_autoptr (GError) error = NULL;

  g_assert_null (csp_problem_file_read (path, TRUE, &error));
  if (!g_pattern_match_simple (pattern, error->message))
    g_test_fail_printf ("“%s” does not match “%s”", error->message, pattern);
}

/* The report's example: `2 5 > 1` asks for a separation of at least 2. */
static void
test_meaning (void)
{
  g_autoptr (CspProblemFile) file = read_text ("a.txt", "2 5 > 1\n", FALSE);
  g_autoptr (CspCarriers) carriers = csp_carriers_new (file->network, NULL);
  g_autoptr (CspPlan) adjacent = csp_plan_new_from ((gint32[]){ 3, 4 }, 2);
  g_autoptr (CspPlan) apart = csp_plan_new_from ((gint32[]){ 5, 3 }, 2);

  g_assert_cmpstr (file->network->transmitters[1].id, ==, "5");
  g_assert_cmpuint (csp_constraints_count_broken (file->constraints, carriers, adjacent), ==, 1);
  g_assert_cmpuint (csp_constraints_count_broken (file->constraints, carriers, apart), ==, 0);
}

static void
test_line_spellings (void)
{
  static const char *const spellings[] = {
    "2 5 > 1\n5 10 = 3\n",
    "\xef\xbb\xbf# a comment\r\n\r\n10\t5\t=\t3\r\n5 2>1 # another",
    "2 5 >= 2\r2 5 > 0\r5\u00a010 = 3.0\r\x1a",
    "2,5,>,1\n\"5\";\"10\";\"=\";\"3\"\n",
    " 2  5 C >  1 0\n 5 10 D = 3\n",
  };

  for (gsize i = 0; i < G_N_ELEMENTS (spellings); i++)
    {
      g_autoptr (CspProblemFile) file = read_text ("a.txt", spellings[i], FALSE);

      assert_lines (file, "2 5 > 1\n5 10 = 3\n");
    }
}

static void
test_lines_round_trip (void)
{
  const char *text = "# transmitter \"Hill, \\\"north\\\"\" 3\n# transmitter alone 1\n"
                     "\"Hill, \\\"north\\\"\" \"Hill, \\\"north\\\"\" > 2\n\"Hill, \\\"north\\\"\" \"a>b\" > 0\n";
  g_autoptr (CspProblemFile) file = read_text ("a.ctr", text, FALSE);

  g_assert_cmpuint (file->network->n, ==, 3);
  g_assert_cmpstr (file->network->transmitters[0].id, ==, "Hill, \"north\"");
  g_assert_cmpuint (file->network->transmitters[0].demand, ==, 3);
  assert_lines (file, text);
}

static void
test_col (void)
{
  const char *text = "c n = 3\np band 3 4\ne   1 1 10\ne 1 2 3\ne 2 1 2\ne 2 3\nn 1 2\nn 3 4";
  g_autoptr (CspProblemFile) plain = read_text ("a.col", text, FALSE);
  g_autoptr (CspProblemFile) multi = read_text ("no-extension", text, TRUE);
  g_autofree char *path = csp_test_scratch_file ("b.COL", NULL);

  assert_lines (plain, "1 2 > 2\n2 3 > 0\n");
  g_assert_cmpuint (plain->notes->len, ==, 1);
  assert_lines (multi, "# transmitter 1 2\n# transmitter 3 4\n1 1 > 9\n1 2 > 2\n2 3 > 0\n3 3 > 0\n");
  g_assert_cmpuint (multi->notes->len, ==, 0);

  g_assert_true (csp_problem_file_write (path, multi->network, multi->constraints, NULL));
  g_autoptr (GBytes) written = csp_file_read (path, G_MAXINT, NULL);
  g_assert_cmpstr (g_bytes_get_data (written, NULL), ==,
                   "p band 3 4\ne 1 1 10\ne 1 2 3\ne 2 3 1\ne 3 3 1\nn 1 2\nn 2 1\nn 3 4\n");
}

static void
test_col_cut_short (void)
{
  g_autoptr (CspProblemFile) file = read_text ("a.col", "p edge 3 2\ne 1 2\n", FALSE);

  g_assert_cmpuint (file->notes->len, ==, 1);
  g_assert_nonnull (strstr (file->notes->pdata[0], "incomplete"));
}

static void
test_col_has_no_equalities (void)
{
  g_autoptr (CspProblemFile) file = read_text ("a.ctr", "1 2 = 3\n", FALSE);
  g_autoptr (GError) error = NULL;

  g_assert_null (csp_problem_file_format_col (file->network, file->constraints, &error));
  g_assert_error (error, CSP_ERROR, CSP_ERROR_UNSUPPORTED);
}

static void
test_faults (void)
{
  static const char *const cases[][3] = {
    { "a.col", "", "*a.col: *“p band*missing" },
    { "a.col", "e 1 2 3\n", "*a.col:1: *must come first" },
    { "a.col", "p band 2\n", "*a.col:1: expected*" },
    { "a.col", "p band 2 1\np band 2 1\n", "*a.col:2: *second*" },
    { "a.col", "p band 99999999999 1\n", "*a.col:1: number of vertices*1000000" },
    { "a.col", "p band 2 1\r\n\r\ne 1 3 1\r\n", "*a.col:3: vertex: “3”*from 1 to 2" },
    { "a.col", "p band 2 1\ne 1 2 -1\n", "*a.col:2: separation: “-1”*" },
    { "a.col", "p band 2 1\ne 1\n", "*a.col:2: expected*" },
    { "a.col", "p band 2 0\nn 1 1001\n", "*a.col:2: demand*1000" },
    { "a.col", "p band 2 1\nq 1 2\n", "*a.col:2: *“q”" },
    { "a.ctr", "# nothing\n", "*a.ctr: *no constraints" },
    { "a.ctr", "1 2 > 0\n1 2 < 1\n", "*a.ctr:2: expected*" },
    { "a.ctr", "1 2 > 1,5\n", "*a.ctr:1: expected*" },
    { "a.ctr", "1 2 3 > 1\n", "*a.ctr:1: expected*" },
    { "a.ctr", "1 2 > 1.5\n", "*a.ctr:1: separation: “1.5”*" },
    { "a.ctr", "1 1 > 1\n", "*a.ctr:1: *itself*" },
  };

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *path = csp_test_scratch_file (cases[i][0], cases[i][1]);

      assert_refused (path, cases[i][2]);
    }
}

static void
test_site_list_is_no_problem (void)
{
  g_autofree char *path = csp_test_scratch_file ("sites.txt", "# p band 2 1\nid,x,y\n1,2,3\n");

  g_assert_false (csp_file_kind (path) == CSP_FILE_PROBLEM);
}

/* Each file ends in a NUL, as some of the originals do. Returns the folder. */
static char *
write_calma (const char *domains, const char *links, const char *constraints)
{
  const char *names[] = { "DOM.TXT", "VAR.TXT", "ctr.txt" }, *texts[] = { domains, links, constraints };
  char *folder = csp_test_scratch_file ("scen", NULL);

  g_mkdir_with_parents (folder, 0700);
  for (gsize i = 0; i < G_N_ELEMENTS (names); i++)
    {
      g_autofree char *path = g_build_filename (folder, names[i], NULL);

      g_assert_true (g_file_set_contents (path, texts[i], (gssize) strlen (texts[i]) + 1, NULL));
    }
  return folder;
}

static void
test_calma (void)
{
  g_autofree char *folder = write_calma ("  0 3 16 30 254 \n  1 1 44\n", " 13 0\n 14 0 254 0\n 900 1 44 3",
                                         "13 14 D = 238\n 13 900 C > 9 2\n");
  g_autofree char *member = g_build_filename (folder, "ctr.txt", NULL);
  g_autoptr (CspProblemFile) file = read_path (folder, FALSE);
  g_autoptr (CspProblemFile) by_member = read_path (member, FALSE);
  const CspTransmitter *links = file->network->transmitters;

  assert_lines (file, "13 14 = 238\n13 900 > 9\n");
  g_assert_cmpuint (links[0].allowed->n, ==, 3);
  g_assert_null (links[0].locked);
  g_assert_cmpint (links[1].locked->channels[0], ==, 254);
  g_assert_null (links[2].locked);
  g_assert_cmpuint (file->notes->len, ==, 2);
  g_assert_cmpstr (by_member->network->name, ==, "scen");
}

static void
test_calma_faults (void)
{
  static const char *const cases[][4] = {
    { "0 3 16 30\n", "1 0\n", "", "*DOM.TXT:1: *as 3*has 2" },
    { "0 1 16\n0 1 30\n", "1 0\n", "", "*DOM.TXT:2: domain 0*twice" },
    { "0 1 16\n", "1 0\n2 7\n", "", "*VAR.TXT:2: domain 7 is not*" },
    { "0 1 16\n", "1 0\n1 0\n", "", "*VAR.TXT:2: link 1*twice" },
    { "0 1 16\n", "", "", "*no links" },
    { "0 1 16\n", "1 0\n2 0\n", "1 2 C > 1\n1 3 C > 1\n", "*ctr.txt:2: link 3 is not*" },
    { "0 1 16\n", "1 0\n2 0\n", "1 2 C > 1 5\n", "*ctr.txt:1: cost class*" },
  };
  g_autofree char *elsewhere = csp_test_source_path ("src");

  for (gsize i = 0; i < G_N_ELEMENTS (cases); i++)
    {
      g_autofree char *folder = write_calma (cases[i][0], cases[i][1], cases[i][2]);

      assert_refused (folder, cases[i][3]);
    }
  assert_refused (elsewhere, "*has no dom.txt");
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/problem-files/lines/meaning", test_meaning);
  g_test_add_func ("/problem-files/lines/spellings", test_line_spellings);
  g_test_add_func ("/problem-files/lines/round-trip", test_lines_round_trip);
  g_test_add_func ("/problem-files/col/demands", test_col);
  g_test_add_func ("/problem-files/col/cut-short", test_col_cut_short);
  g_test_add_func ("/problem-files/col/no-equalities", test_col_has_no_equalities);
  g_test_add_func ("/problem-files/faults", test_faults);
  g_test_add_func ("/problem-files/site-list", test_site_list_is_no_problem);
  g_test_add_func ("/problem-files/calma/quirks", test_calma);
  g_test_add_func ("/problem-files/calma/faults", test_calma_faults);
  return g_test_run ();
}
