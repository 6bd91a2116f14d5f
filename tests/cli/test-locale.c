/* Under a German locale, which writes 1,5 for 1.5, files and JSON are byte for byte what they are under C. */
#include "csp-test-cli.h"

#define GERMAN "de_DE.UTF-8"
#define INPUT "town-15.csv --region 0.5,0.5,999.5,999.5 --sir 9.5 --grid 20 --channel-spacing 12.5 "

typedef struct
{
  const char *arguments;
  const char *files; /* that it writes */
} Script;

static const Script scripts[] = {
  { "solve " INPUT QUICKLY " --coverage 97.5 -o plan.csv --features sites.geojson --json", "plan.csv sites.geojson" },
  { "evaluate " INPUT "--plan plan.csv -o points.csv --json", "points.csv" },
  { "solve " INPUT QUICKLY " --method anneal --set hot=0.25 -o town.cellspan --json", "" },
  { "import town.cellspan -o sites.csv --json", "sites.csv" },
  { "bound " INPUT QUICKLY " --evidence why.cnf --evidence why.csv --json", "why.cnf why.csv" },
  { "constraints " INPUT "--margin 1.5 -o graph.col --json", "graph.col" },
  { "compare " INPUT QUICKLY " --method binary --targets 97.5 --json", "" },
  { "methods --json", "" },
};

static CspOutcome *
run_in (const char *locale, const char *arguments)
{
  g_autoptr (GSubprocessLauncher) launcher = csp_test_launcher ();
  g_autofree char *folder = csp_test_scratch_file (".", NULL);

  g_subprocess_launcher_setenv (launcher, "LOCPATH", folder, TRUE);
  g_subprocess_launcher_setenv (launcher, "LC_ALL", locale, TRUE);

  g_autoptr (GSubprocess) process = csp_test_cli_start (launcher, arguments);
  CspOutcome *outcome = csp_test_finish (process);
  if (outcome->status > 1)
    g_error ("%s", outcome->err);
  return outcome;
}

/* All that the script prints and writes, without its times. */
static char *
gather (const char *locale, const Script *script)
{
  g_autoptr (CspOutcome) outcome = run_in (locale, script->arguments);
  g_autoptr (GRegex) times = g_regex_new ("\"seconds\\w*\": *[0-9.e-]+", 0, 0, NULL);
  g_autoptr (GString) all = g_string_new (outcome->out);
  g_auto (GStrv) names = g_strsplit (script->files, " ", -1);

  for (char **name = names; *name != NULL; name++)
    {
      g_autofree char *contents = csp_test_read (*name);

      g_string_append (all, contents);
    }
  return g_regex_replace_literal (times, all->str, -1, 0, "", 0, NULL);
}

/* Few systems have the locale installed, so it is compiled into the scratch folder. */
static gboolean
make_locale (void)
{
  g_autofree char *compiler = g_find_program_in_path ("localedef");
  g_autoptr (CspOutcome) made = compiler != NULL ? csp_test_command ("localedef -i de_DE -f UTF-8 ./" GERMAN) : NULL;

  return made != NULL && made->status == 0;
}

static void
test_german (void)
{
  if (!make_locale ())
    {
      g_test_skip ("a German locale cannot be made here");
      return;
    }
  for (gsize i = 0; i < G_N_ELEMENTS (scripts); i++)
    {
      g_autofree char *plain = gather ("C", &scripts[i]), *german = gather (GERMAN, &scripts[i]);

      g_assert_cmpstr (german, ==, plain);
    }

  /* What is meant for people does follow the locale, which shows that it was in force. */
  g_autoptr (CspOutcome) spoken = run_in (GERMAN, "evaluate " INPUT "--plan plan.csv");
  g_assert_nonnull (strstr (spoken->out, "9,5"));
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/cli/locale/german", test_german);
  return g_test_run ();
}
