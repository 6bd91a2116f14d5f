#include "csp-number.h"

CspNumberText
csp_number_format (gdouble value)
{
  static const char *const formats[] = { "%.15g", "%.16g", "%.17g" };
  CspNumberText number;

  for (gsize i = 0; i < G_N_ELEMENTS (formats); i++)
    {
      g_ascii_formatd (number.text, sizeof number.text, formats[i], value);
      if (g_ascii_strtod (number.text, NULL) == value)
        break;
    }
  return number;
}

CspNumberText
csp_number_format_fixed (gdouble value, guint decimals)
{
  CspNumberText number;
  char format[16];

  /* Larger values would not fit the buffer, and have no decimals to show. */
  if (fabs (value) >= 1e17)
    return csp_number_format (value);
  g_snprintf (format, sizeof format, "%%.%uf", MIN (decimals, 17));
  g_ascii_formatd (number.text, sizeof number.text, format, value);
  return number;
}

gboolean
csp_number_parse (const char *text, gdouble *value)
{
  char *end;
  gdouble number = g_ascii_strtod (text, &end);

  if (end == text || !isfinite (number) || strpbrk (text, "xX") != NULL)
    return FALSE;
  while (g_ascii_isspace (*end))
    end++;
  if (*end != '\0')
    return FALSE;
  *value = number;
  return TRUE;
}

gboolean
csp_number_parse_with_unit (const char *text, const char *unit, gdouble *value)
{
  g_autofree char *number = g_strchomp (g_strdup (text));
  gsize length = strlen (number), tail = unit != NULL ? strlen (unit) : 0;

  if (tail > 0 && length > tail && g_ascii_strcasecmp (number + length - tail, unit) == 0)
    number[length - tail] = '\0';
  return csp_number_parse (number, value);
}

gint
csp_number_compare (gconstpointer first, gconstpointer second)
{
  gdouble a = *(const gdouble *) first, b = *(const gdouble *) second;

  return (a > b) - (a < b);
}
