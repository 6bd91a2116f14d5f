#include "csp-separator.h"

#define SAMPLE_LINES 200
#define SAMPLE_BYTES (1 << 20)
#define MAX_TITLE_LINES 1000
#define LINES_BETWEEN_SAMPLES 5

/* The rarer a character is within cells, the earlier it comes. */
#define CANDIDATES "\t;|, "

typedef struct
{
  guint cells;
  guint numbers;       /* cells of nothing but digits, signs and decimal marks */
  gboolean has_commas; /* some cell has more than a number can */
  gboolean has_value;  /* some cell starts like a number */
} Line;

/* Splits the line at *@text and moves on to the next. */
static Line
split_line (const char **text, char separator)
{
  const char stops[] = { separator, '\r', '\n', '\0' };
  const char *c = *text;
  Line line = { 0 };

  do
    {
      c += strspn (c, " ");

      const char *start = c + (*c == '"'), *closing = *c == '"' ? strchr (start, '"') : NULL;
      while (closing != NULL && closing[1] == '"')
        closing = strchr (closing + 2, '"');
      c = closing != NULL ? closing : MAX (c, start);
      c += strcspn (c, stops);
      if (c == start && separator == ' ')
        break;
      line.cells++;
      line.numbers += c > start && start + strspn (start, "0123456789+-.,eE\"") >= c && c[-1] != ',';
      line.has_commas |= memchr (start, ',', c - start) != memrchr (start, ',', c - start) && closing == NULL;
      line.has_value |= g_ascii_isdigit (start[strspn (start, "+-")]);
    }
  while (*c == separator && *++c != '\0');
  *text = c + strspn (c, "\r\n");
  return line;
}

/* 0 if @separator does not split most lines, 2 if it also gives a header as wide as the data, and else 1. */
static guint
rate (const char *text, char separator)
{
  guint n_values = 0, n_split = 0, header_cells = 0, fewest_cells = G_MAXUINT;

  for (guint n = 0; n < SAMPLE_LINES && *text != '\0'; n++)
    {
      gboolean has_digit = g_ascii_isdigit (text[strcspn (text, "0123456789\r\n")]);
      Line line = split_line (&text, separator);

      if (separator == ' ' && line.has_commas)
        line = (Line){ 0 };

      if (!line.has_value)
        header_cells = MAX (header_cells, line.cells);
      n_values += has_digit;
      /* Spaces also stand between words, so they count only between numbers. */
      if (has_digit && line.cells >= 2 && (separator != ' ' || line.numbers >= MIN (2, line.cells - 1)))
        {
          n_split++;
          fewest_cells = MIN (fewest_cells, line.cells);
        }
    }
  if (n_split == 0 || 2 * n_split < n_values)
    return n_values == 0 && header_cells >= 2;
  return header_cells >= fewest_cells ? 2 : 1;
}

/* 0 if none splits the lines at the start of @sample. */
static char
guess_at (const char *sample)
{
  char best = 0;
  guint best_rating = 0;

  for (const char *candidate = CANDIDATES; *candidate != '\0'; candidate++)
    {
      guint rating = rate (sample, *candidate);
      /* Spaces win only over commas, which may be decimal marks. */
      gboolean outranked = *candidate == ' ' && best_rating > 0 && best != ',';

      if (rating > best_rating && !outranked)
        {
          best = *candidate;
          best_rating = rating;
        }
    }
  return best;
}

/* Pages of licence terms may come before the table, so a sample that shows nothing is followed by later ones. */
char
csp_separator_guess (const char *text)
{
  g_autofree char *start = g_strndup (text, strnlen (text, SAMPLE_BYTES));

  text = start;
  for (guint line = 0; line < MAX_TITLE_LINES && *text != '\0'; line++)
    {
      char separator = line % LINES_BETWEEN_SAMPLES == 0 ? guess_at (text) : 0;

      if (separator != 0)
        return separator;
      text += strcspn (text, "\r\n");
      text += strspn (text, "\r\n");
    }
  return ',';
}
