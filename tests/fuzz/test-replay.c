/* A short fuzzing run that is the same every time: each seed file as it is, and then damaged in many ways. */
#include "csp-fuzz-targets.h"
#include "csp-random.h"
#include "csp-test.h"

#define ROUNDS_PER_SEED 150
#define MAX_EDITS 4
#define MAX_SLICE 24

static const char *const tokens[] = {
  ",",       ";",          "\t",   "\n", "\r", "\"",    "'",
  " ",       "-",          ".",    "#",  "=",  "{",     "}",
  "[",       "]",          ":",    "0",  "-1", "1e308", "1e-320",
  "nan",     "4294967296", "null", "°",  "N",  "\xff",  "\xef\xbb\xbf",
  "\\u0000", "\\ud800",    "%s%n",
};

static void
damage (GString *text, CspRandom *random)
{
  gsize at = csp_random_below (random, text->len + 1);
  gsize length = csp_random_below (random, MIN (text->len - at, MAX_SLICE) + 1);
  g_autofree char *slice = g_memdup2 (text->str + at, length + 1);

  switch (csp_random_below (random, 5))
    {
    case 0:
      g_string_erase (text, (gssize) at, (gssize) length);
      break;
    case 1:
      g_string_insert_len (text, csp_random_below (random, text->len + 1), slice, (gssize) length);
      break;
    case 2:
      g_string_insert_c (text, (gssize) at, (char) csp_random_below (random, 256));
      break;
    case 3:
      /* In place of a number, where there is one. */
      g_string_erase (text, (gssize) at, (gssize) strspn (text->str + at, "0123456789."));
      G_GNUC_FALLTHROUGH;
    default:
      g_string_insert (text, (gssize) at, tokens[csp_random_below (random, G_N_ELEMENTS (tokens))]);
    }
}

static void
replay (const CspFuzzTarget *target, const char *folder, const char *name)
{
  g_autofree char *path = g_build_filename (folder, name, NULL);
  g_autofree char *scratch_file = csp_test_scratch_file ("input", NULL);
  g_autofree char *scratch = g_path_get_dirname (scratch_file);
  CspRandom random = csp_random_new (g_str_hash (name), 0);
  g_autofree char *seed = NULL;
  gsize size;

  g_test_message ("%s", name);
  g_assert_true (g_file_get_contents (path, &seed, &size, NULL));
  for (guint round = 0; round <= ROUNDS_PER_SEED; round++)
    {
      GString *text = g_string_new_len (seed, (gssize) size);

      for (guint edits = round > 0 ? 1 + round % MAX_EDITS : 0; edits > 0; edits--)
        damage (text, &random);

      g_autoptr (GBytes) bytes = g_string_free_to_bytes (text);
      gboolean accepted = target->run (bytes, scratch);
      /* A seed that has gone out of date would test nothing but the first error. */
      if (round == 0)
        g_assert_cmpint (accepted, ==, !g_str_has_prefix (name, "bad-"));
    }
}

static void
test_target (gconstpointer data)
{
  const CspFuzzTarget *target = data;
  g_autofree char *seeds = csp_test_source_path ("tests/fuzz/seeds");
  g_autofree char *folder = g_build_filename (seeds, target->name, NULL);
  g_autoptr (GDir) files = g_dir_open (folder, 0, NULL);

  g_assert_nonnull (files);
  for (const char *name; (name = g_dir_read_name (files)) != NULL;)
    replay (target, folder, name);
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  for (const CspFuzzTarget *target = csp_fuzz_targets; target->name != NULL; target++)
    {
      g_autofree char *path = g_strconcat ("/fuzz/", target->name, NULL);

      g_test_add_data_func (path, target, test_target);
    }
  return g_test_run ();
}
