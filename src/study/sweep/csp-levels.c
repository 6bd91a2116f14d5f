#include "csp-levels.h"

#include "csp-number.h"

/* A range's levels are rounded to these digits, so that 0.1 + 0.2 is the level 0.3. */
#define LEVEL_FORMAT "%.12g"
#define SHORTEST_RANGE 4

static CspNumberText
round_level (gdouble value)
{
  CspNumberText number;

  g_ascii_formatd (number.text, sizeof number.text, LEVEL_FORMAT, value);
  return number;
}

/* In whole steps from the first level, or from 0 where that is a level, which must not come out as 1e-17. */
static CspNumberText
spell_range_level (gdouble from, gdouble step, guint index)
{
  return round_level (fabs (from + index * step) < step * FLT_EPSILON ? 0 : from + index * step);
}

static gboolean
add_level (CspVariable parameter, const char *text, GArray *levels, GError **error)
{
  gdouble value = 0;

  if (!csp_variable_parse (parameter, text, &value, error))
    return FALSE;
  if (levels->len == CSP_MAX_LEVELS)
    return csp_fail (error, CSP_ERROR_LIMIT, _ ("%s has more than %d values"), csp_variable_name (parameter),
                     CSP_MAX_LEVELS);
  for (guint l = 0; l < levels->len; l++)
    if (g_array_index (levels, gdouble, l) == value)
      return csp_fail (error, CSP_ERROR_OPTION, _ ("%s has the value %s twice"), csp_variable_name (parameter), text);
  g_array_append_val (levels, value);
  return TRUE;
}

static gboolean
is_word (const char *word, const char *expected)
{
  return word != NULL && g_ascii_strcasecmp (word, expected) == 0;
}

/* @words are "FROM to TO", and perhaps "step STEP". Returns how many were read, or 0. */
static guint
add_range (CspVariable parameter, const char *const *words, GArray *levels, GError **error)
{
  gboolean has_step = words[2] != NULL && is_word (words[3], "step");
  g_autofree char *unit = csp_option_dup_unit (csp_variable_option (parameter));
  gdouble from = 0, to = 0, step = 1;

  if (csp_variable_is_choice (parameter) || words[2] == NULL
      || (has_step && !(words[4] != NULL && csp_number_parse_with_unit (words[4], unit, &step) && step > 0)))
    return csp_fail (error, CSP_ERROR_OPTION,
                     _ ("a range of %s needs numbers and a step above 0, as in “2 to 10 step 2”"),
                     csp_variable_name (parameter));
  if (!csp_variable_parse (parameter, words[0], &from, error) || !csp_variable_parse (parameter, words[2], &to, error))
    return 0;
  if (to < from)
    return csp_fail (error, CSP_ERROR_OPTION, _ ("the range of %s from %s to %s is empty"),
                     csp_variable_name (parameter), words[0], words[2]);
  for (guint i = 0; i <= (to - from) / step + FLT_EPSILON; i++)
    if (!add_level (parameter, spell_range_level (from, step, i).text, levels, error))
      return 0;
  return has_step ? 5 : 3;
}

GArray *
csp_levels_parse (CspVariable parameter, const char *text, GError **error)
{
  g_autoptr (GArray) levels = g_array_new (FALSE, FALSE, sizeof (gdouble));
  g_auto (GStrv) pieces = g_strsplit_set (text, ",; \t", -1);
  g_autofree const char **words = g_new0 (const char *, g_strv_length (pieces) + 1);
  g_autofree char *unit = csp_option_dup_unit (csp_variable_option (parameter));
  guint n = 0;

  for (guint p = 0; pieces[p] != NULL; p++)
    if (*pieces[p] != '\0' && !is_word (unit, pieces[p]))
      words[n++] = pieces[p];
  if (n == 0)
    {
      csp_fail (error, CSP_ERROR_OPTION, _ ("the range of %s is empty"), csp_variable_name (parameter));
      return NULL;
    }
  for (guint w = 0, read; w < n; w += read)
    {
      read = is_word (words[w + 1], "to") ? add_range (parameter, words + w, levels, error)
                                          : (guint) add_level (parameter, words[w], levels, error);
      if (read == 0)
        return NULL;
    }
  return g_steal_pointer (&levels);
}

/* How many of the @n @values, from the first, a range with @step gives. */
static guint
count_in_range (const gdouble *values, guint n, gdouble step)
{
  guint count = 0;

  while (step > 0 && count < n
         && g_ascii_strtod (spell_range_level (values[0], step, count).text, NULL) == values[count])
    count++;
  return count;
}

char *
csp_levels_format (CspVariable parameter, const GArray *levels)
{
  GString *text = g_string_new (NULL);

  for (guint l = 0; l < levels->len; l++)
    {
      const gdouble *values = &g_array_index (levels, gdouble, l);
      g_autofree char *first = csp_variable_format (parameter, values[0]);
      gdouble step = l + 1 < levels->len ? g_ascii_strtod (round_level (values[1] - values[0]).text, NULL) : 0;
      guint count = csp_variable_is_choice (parameter) ? 0 : count_in_range (values, levels->len - l, step);

      g_string_append_printf (text, "%s%s", l > 0 ? ", " : "", first);
      if (count >= SHORTEST_RANGE)
        {
          g_string_append_printf (text, " to %s step %s", csp_number_format (values[count - 1]).text,
                                  csp_number_format (step).text);
          l += count - 1;
        }
    }
  return g_string_free (text, FALSE);
}
