#include "csp-study-file.h"

#include "csp-file.h"
#include "csp-levels.h"
#include "csp-text.h"

/* @lines_of_keys maps each key that has been met to its line. */
static gboolean
parse_line (CspStudy *study, char *line, gsize number, GHashTable *lines_of_keys, GError **error)
{
  line[strcspn (line, "#")] = '\0';
  if (*g_strstrip (line) == '\0')
    return TRUE;

  char *equals = strchr (line, '=');
  if (equals == NULL)
    return csp_fail (error, CSP_ERROR_INPUT, _ ("a line of a study is “key = values”, such as “sir = 9, 17”"));

  g_autofree char *key = g_strdelimit (g_strchomp (g_ascii_strdown (line, equals - line)), "_ ", '-');
  gsize earlier = GPOINTER_TO_SIZE (g_hash_table_lookup (lines_of_keys, key));
  if (earlier > 0 && !g_str_equal (key, "town"))
    return csp_fail (error, CSP_ERROR_INPUT, _ ("“%s” was given on line %u already"), key, (guint) earlier);
  g_hash_table_insert (lines_of_keys, g_strdup (key), GSIZE_TO_POINTER (number));
  return csp_study_assign (study, key, g_strstrip (equals + 1), error);
}

static CspStudy *
fail_in_file (const GError *cause, const char *path, gsize line, GError **error)
{
  csp_fail_at (error, cause->code == CSP_ERROR_LIMIT ? CSP_ERROR_LIMIT : CSP_ERROR_INPUT, path, line, "%s",
               cause->message);
  return NULL;
}

static GStrv
split_lines (GBytes *utf8)
{
  g_autoptr (GString) text = g_string_new_len (g_bytes_get_data (utf8, NULL), (gssize) g_bytes_get_size (utf8));
  g_auto (GStrv) words = g_strsplit (text->str, "\302\240", -1); /* no-break spaces come with pasted text */
  g_autofree char *spaced = g_strjoinv (" ", words);

  return g_regex_split_simple ("\r\n|\r|\n", spaced, G_REGEX_RAW, 0);
}

CspStudy *
csp_study_parse (GBytes *bytes, const char *path, GError **error)
{
  g_autoptr (GBytes) utf8 = csp_text_decode (bytes, path, NULL, NULL, error);
  g_autoptr (GHashTable) lines_of_keys = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autoptr (CspStudy) study = csp_study_new ();
  g_autoptr (GError) cause = NULL;

  if (utf8 == NULL)
    return NULL;

  g_auto (GStrv) lines = split_lines (utf8);
  for (gsize l = 0; lines[l] != NULL; l++)
    if (!parse_line (study, lines[l], l + 1, lines_of_keys, &cause))
      return fail_in_file (cause, path, l + 1, error);
  if (g_hash_table_size (lines_of_keys) == 0)
    {
      csp_fail_at (error, CSP_ERROR_INPUT, path, 0, _ ("the study is empty: it needs lines such as “sir = 9, 17”"));
      return NULL;
    }
  return csp_study_check (study, &cause) ? g_steal_pointer (&study) : fail_in_file (cause, path, 0, error);
}

CspStudy *
csp_study_read (const char *path, GError **error)
{
  g_autoptr (GBytes) bytes = csp_file_read (path, CSP_MAX_STUDY_BYTES, error);

  return bytes != NULL ? csp_study_parse (bytes, path, error) : NULL;
}

static void
append_line (GString *text, const char *key, char *taken_value)
{
  g_string_append_printf (text, "%s = %s\n", key, taken_value);
  g_free (taken_value);
}

char *
csp_study_format (const CspStudy *study)
{
  GString *text = g_string_new (NULL);
  CspValues defaults = csp_values_default ();

  for (CspVariable p = 0; p < CSP_N_PARAMETERS; p++)
    if (p == CSP_VARIABLE_TRANSMITTERS || study->levels[p]->len > 1
        || g_array_index (study->levels[p], gdouble, 0) != defaults.of[p])
      append_line (text, csp_variable_name (p), csp_levels_format (p, study->levels[p]));
  for (guint t = 0; t < study->landscape.towns->len; t++)
    append_line (text, "town", csp_town_format (&g_array_index (study->landscape.towns, CspTown, t)));
  for (const CspOption *option = csp_study_options; option->name != NULL; option++)
    if (csp_option_get (option, study) != option->initial)
      append_line (text, option->name, csp_option_format (option, csp_option_get (option, study)));
  if (study->formula.n_terms > 0)
    append_line (text, "fit", csp_fit_formula_format (&study->formula));
  return g_string_free (text, FALSE);
}

gboolean
csp_study_write (const char *path, const CspStudy *study, GError **error)
{
  g_autofree char *text = csp_study_format (study);

  return csp_file_write (path, text, strlen (text), error);
}
