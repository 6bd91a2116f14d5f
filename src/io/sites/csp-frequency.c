#include "csp-frequency.h"

#include "csp-cell.h"

#define SEPARATORS " \t\r\n;/|"

/* The letters that lists of trunked systems put behind control, alternate and data channels. */
#define MARKS "cad*"

/* 26 MHz starts the bands that are planned by area, and few of those lie above 26 GHz. */
#define LEAST_KHZ 26e3
#define LEAST_HZ 26e6

static gboolean
append (const char *word, GArray *frequencies)
{
  CspCellNumber number;

  if (!csp_cell_parse_quantity (word, &number) || number.value < 0)
    return FALSE;

  gboolean is_bare = *number.unit == '\0' || (number.unit[1] == '\0' && strchr (MARKS, *number.unit) != NULL);
  CspFrequency frequency = { number.value, is_bare ? NULL : csp_unit_find (number.unit, CSP_QUANTITY_FREQUENCY) };
  if (!is_bare && frequency.unit == NULL)
    return FALSE;
  g_array_append_val (frequencies, frequency);
  return TRUE;
}

static gboolean
commas_separate (const char *text)
{
  if (strchr (text, '.') != NULL)
    return TRUE;
  for (const char *comma = strchr (text, ','); comma != NULL; comma = strchr (comma + 1, ','))
    if (comma[1 + strspn (comma + 1, "0123456789")] == ',' && comma[2 + strspn (comma + 1, "0123456789")] != ' ')
      return TRUE;
  return FALSE;
}

gboolean
csp_frequency_parse (const char *text, GArray *frequencies)
{
  guint first = frequencies->len;

  if (append (text, frequencies))
    return TRUE;

  g_auto (GStrv) words = g_strsplit_set (text, commas_separate (text) ? SEPARATORS "," : SEPARATORS, -1);
  for (GStrv word = words; *word != NULL; word++)
    {
      const CspUnit *unit = csp_unit_find (*word, CSP_QUANTITY_FREQUENCY);

      if (g_str_has_suffix (*word, ","))
        (*word)[strlen (*word) - 1] = '\0';
      if (**word != '\0' && unit == NULL && !append (*word, frequencies))
        return FALSE;
      for (guint i = frequencies->len; unit != NULL && i > first; i--)
        if (g_array_index (frequencies, CspFrequency, i - 1).unit == NULL)
          g_array_index (frequencies, CspFrequency, i - 1).unit = unit;
        else
          break;
    }
  return frequencies->len > first;
}

const CspUnit *
csp_frequency_guess_unit (gdouble value)
{
  return csp_unit_find (value >= LEAST_HZ ? "Hz" : value >= LEAST_KHZ ? "kHz" : "MHz", CSP_QUANTITY_FREQUENCY);
}
