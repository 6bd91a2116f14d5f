/* The help, the manual pages and the completions all describe the program as it is. */
#include "csp-test-cli.h"

static char *
built_path (const char *name)
{
  g_autofree char *path = g_test_build_filename (G_TEST_BUILT, "src", "cli", "manual", name, NULL);

  return g_shell_quote (path);
}

static gboolean
skip_without (const char *program)
{
  g_autofree char *path = g_find_program_in_path (program);

  if (path == NULL)
    g_test_skip_printf ("%s is not installed", program);
  return path == NULL;
}

/* What the first group of @pattern matches, line by line. */
static GPtrArray *
find_all (const char *pattern, const char *text)
{
  g_autoptr (GRegex) regex = g_regex_new (pattern, G_REGEX_MULTILINE, 0, NULL);
  g_autoptr (GMatchInfo) match = NULL;
  GPtrArray *found = g_ptr_array_new_with_free_func (g_free);

  for (g_regex_match (regex, text, 0, &match); g_match_info_matches (match); g_match_info_next (match, NULL))
    g_ptr_array_add (found, g_match_info_fetch (match, 1));
  g_assert_cmpuint (found->len, >, 0);
  return found;
}

/* Asserts that @text names each option that the help of any command lists, and that no command has one twice. */
static void
assert_names_all_options (const char *text)
{
  g_autoptr (CspOutcome) overview = csp_test_cli (0, "--help");
  g_autoptr (GPtrArray) commands = find_all ("^  ([a-z]+) ", overview->out);

  for (guint c = 0; c < commands->len; c++)
    {
      g_autoptr (CspOutcome) help = csp_test_cli (0, "%s --help", (const char *) commands->pdata[c]);
      g_autoptr (GPtrArray) options = find_all ("^  (?:-., )?(--[a-z-]+)", help->out);
      g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);

      for (guint i = 0; i < options->len; i++)
        {
          const char *option = options->pdata[i];

          if (!g_hash_table_add (seen, (gpointer) option))
            g_error ("%s has %s twice", (const char *) commands->pdata[c], option);
          if (strstr (text, option) == NULL)
            g_error ("%s of %s is not described", option, (const char *) commands->pdata[c]);
        }
    }
}

static void
test_manual_pages (void)
{
  if (skip_without ("groff"))
    return;

  g_autofree char *page = built_path ("cellspan-cli.1");
  g_autofree char *window_path = csp_test_source_path ("src/cli/manual/cellspan.1");
  g_autofree char *window_page = g_shell_quote (window_path);
  g_autoptr (CspOutcome) shown = csp_test_command ("groff -man -ww -Tutf8 -P-cbou %s %s", page, window_page);
  g_assert_cmpstr (shown->err, ==, "");
  assert_names_all_options (shown->out);
}

static void
assert_bash_completes (const char *words, const char *expected)
{
  g_autofree char *script = built_path ("cellspan-cli");
  g_autoptr (CspOutcome) offered =
      csp_test_command ("bash -c 'source \"$1\"; COMP_WORDS=(\"${@:1}\"); COMP_CWORD=$(($# - 1)); _cellspan_cli; "
                        "printf %%s \"${COMPREPLY[*]}\"' - %s %s",
                        script, words);

  g_assert_cmpstr (offered->err, ==, "");
  g_assert_cmpstr (offered->out, ==, expected);
}

static void
test_bash (void)
{
  assert_bash_completes ("ev", "evaluate");
  assert_bash_completes ("solve sites.csv --few", "--fewest-changes");
  assert_bash_completes ("solve --method se", "sequential");
  assert_bash_completes ("bound --points = re", "reception");
  assert_bash_completes ("solve --plan ''", "");
}

static void
test_zsh (void)
{
  if (skip_without ("zsh"))
    return;

  /* The completion system is replaced by a function that prints what it is given. */
  g_autofree char *script = built_path ("_cellspan-cli");
  g_autoptr (CspOutcome) offered = csp_test_command (
      "zsh -fc '_arguments() { print -rl -- $@ }; words=(cellspan-cli solve -); CURRENT=3; source $1' - %s", script);
  g_assert_cmpstr (offered->err, ==, "");
  g_assert_nonnull (strstr (offered->out, "\n*--points=[What must be covered]:NAME:(auto grid reception both area)\n"));
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/cli/manual/pages", test_manual_pages);
  g_test_add_func ("/cli/manual/bash", test_bash);
  g_test_add_func ("/cli/manual/zsh", test_zsh);
  return g_test_run ();
}
