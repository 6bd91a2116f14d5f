#include "csp-option.h"

#include "csp-number.h"

gdouble
csp_option_get (const CspOption *option, gconstpointer settings)
{
  if (option->kind == CSP_OPTION_REAL)
    return G_STRUCT_MEMBER (gdouble, settings, option->offset);
  return G_STRUCT_MEMBER (gint, settings, option->offset);
}

void
csp_option_set (const CspOption *option, gpointer settings, gdouble value)
{
  if (option->kind == CSP_OPTION_REAL)
    G_STRUCT_MEMBER (gdouble, settings, option->offset) = value;
  else
    G_STRUCT_MEMBER (gint, settings, option->offset) = (gint) value;
}

char *
csp_option_dup_unit (const CspOption *option)
{
  const char *bracket = option->label != NULL ? strrchr (option->label, '(') : NULL;

  return bracket != NULL ? g_strndup (bracket + 1, strcspn (bracket + 1, ")")) : NULL;
}

static gboolean
parse_switch (const char *text, gdouble *value)
{
  static const char *const words[] = { "off", "on", "false", "true", "no", "yes", "0", "1" };

  for (gsize i = 0; i < G_N_ELEMENTS (words); i++)
    if (g_ascii_strcasecmp (text, words[i]) == 0)
      {
        *value = (gdouble) (i % 2);
        return TRUE;
      }
  return FALSE;
}

static gboolean
parse_choice (const CspChoice *choices, const char *text, gdouble *value)
{
  for (guint i = 0; choices[i].name != NULL; i++)
    if (g_ascii_strcasecmp (text, choices[i].name) == 0)
      {
        *value = i;
        return TRUE;
      }
  return FALSE;
}

gboolean
csp_option_parse (const CspOption *option, const char *text, gdouble *value, GError **error)
{
  g_autofree char *unit = csp_option_dup_unit (option);
  gboolean valid;

  if (option->kind == CSP_OPTION_SWITCH)
    valid = parse_switch (text, value);
  else if (option->kind == CSP_OPTION_CHOICE)
    valid = parse_choice (option->choices, text, value);
  else
    valid = csp_number_parse_with_unit (text, unit, value) && *value >= option->min && *value <= option->max
            && (option->kind == CSP_OPTION_REAL || *value == floor (*value));
  if (valid)
    return TRUE;

  g_autofree char *range = csp_option_describe_range (option);
  g_autofree char *allowed = g_strjoin (" ", range, unit, NULL);
  return csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” is not a value of %s (allowed: %s)"), text, option->name, allowed);
}

char *
csp_option_format (const CspOption *option, gdouble value)
{
  if (option->kind == CSP_OPTION_SWITCH)
    return g_strdup (value != 0 ? "on" : "off");
  if (option->kind == CSP_OPTION_CHOICE)
    return g_strdup (option->choices[(gsize) value].name);
  return g_strdup (csp_number_format (value).text);
}

char *
csp_option_describe_range (const CspOption *option)
{
  if (option->kind == CSP_OPTION_SWITCH)
    return g_strdup ("on, off");
  if (option->kind == CSP_OPTION_CHOICE)
    {
      GString *names = g_string_new (option->choices[0].name);

      for (const CspChoice *choice = option->choices + 1; choice->name != NULL; choice++)
        g_string_append_printf (names, ", %s", choice->name);
      return g_string_free (names, FALSE);
    }
  return g_strdup_printf (option->kind == CSP_OPTION_INTEGER ? _ ("whole numbers from %s to %s") : _ ("%s to %s"),
                          csp_number_format (option->min).text, csp_number_format (option->max).text);
}

const CspOption *
csp_options_find (const CspOption *table, const char *name)
{
  for (const CspOption *option = table; option->name != NULL; option++)
    if (g_str_equal (option->name, name))
      return option;
  return NULL;
}

void
csp_options_reset (const CspOption *table, gpointer settings)
{
  for (const CspOption *option = table; option->name != NULL; option++)
    csp_option_set (option, settings, option->initial);
}

static gboolean
fail_unknown (const CspOption *table, const char *name, GError **error)
{
  if (table->name == NULL)
    return csp_fail (error, CSP_ERROR_OPTION, _ ("unknown option “%s” (there are none)"), name);

  g_autoptr (GString) names = g_string_new (table->name);
  for (const CspOption *option = table + 1; option->name != NULL; option++)
    g_string_append_printf (names, ", %s", option->name);
  return csp_fail (error, CSP_ERROR_OPTION, _ ("unknown option “%s” (known: %s)"), name, names->str);
}

gboolean
csp_options_assign (const CspOption *table, gpointer settings, const char *name, const char *text, GError **error)
{
  const CspOption *option = csp_options_find (table, name);
  gdouble value = 0;

  if (option == NULL)
    return fail_unknown (table, name, error);
  if (!csp_option_parse (option, text, &value, error))
    return FALSE;
  if (settings != NULL)
    csp_option_set (option, settings, value);
  return TRUE;
}

gboolean
csp_options_apply (const CspOption *table, gpointer settings, const char *const *assignments, GError **error)
{
  for (; assignments != NULL && *assignments != NULL; assignments++)
    {
      const char *equals = strchr (*assignments, '=');

      if (equals == NULL)
        return csp_fail (error, CSP_ERROR_OPTION, _ ("“%s” is not of the form NAME=VALUE"), *assignments);

      g_autofree char *name = g_strndup (*assignments, equals - *assignments);
      if (!csp_options_assign (table, settings, name, equals + 1, error))
        return FALSE;
    }
  return TRUE;
}
