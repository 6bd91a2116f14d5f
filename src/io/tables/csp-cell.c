#include "csp-cell.h"

#include <math.h>

#define DIGITS "0123456789"
#define MAX_LENGTH 100 /* of any number, angle or pair */
#define GROUP_DIGITS 3

/* If one of the characters in @set is at *@c, steps over it. */
static gboolean
skip_one_of (const char **c, const char *set)
{
  gboolean found = (guchar) * *c < 0x80 ? **c != '\0' && strchr (set, **c) != NULL
                                        : g_utf8_strchr (set, -1, g_utf8_get_char (*c)) != NULL;

  if (found)
    *c = g_utf8_next_char (*c);
  return found;
}

static void
skip_spaces (const char **c)
{
  while (skip_one_of (c, " \t\u00a0\u2009\u202f"))
    ;
}

/* Returns -1 or 1. A leading apostrophe is how spreadsheets mark text. */
static gint
read_sign (const char **c)
{
  skip_one_of (c, "'");
  if (skip_one_of (c, "-−–"))
    return -1;
  skip_one_of (c, "+");
  return 1;
}

/* Copies the digits at *@c to *@out, and returns how many there were. */
static gsize
copy_digits (const char **c, char **out)
{
  gsize n = strspn (*c, DIGITS);

  memcpy (*out, *c, n);
  *c += n;
  *out += n;
  return n;
}

/* Steps over the groups of thousands at *@c, copying their digits, and returns their mark or 0. A lone point or comma
 * is not taken, since it may be the decimal mark. */
static char
read_groups (const char **c, char **out)
{
  const char *start = *c, *next = start;

  if (!skip_one_of (&next, ".,' ’\u00a0\u2009\u202f") || strspn (next, DIGITS) != GROUP_DIGITS)
    return 0;

  gsize mark_length = next - start;
  const char *after = next + GROUP_DIGITS;
  if (strchr (".,", *start) != NULL && (*after == '\0' || strchr (".,", *after) == NULL))
    return 0;
  while (strncmp (*c, start, mark_length) == 0 && strspn (*c + mark_length, DIGITS) == GROUP_DIGITS)
    {
      *c += mark_length;
      copy_digits (c, out);
    }
  return *start;
}

static gboolean
read_exponent (const char **c, char **out)
{
  const char *digits = *c;

  if (!skip_one_of (&digits, "eE"))
    return FALSE;
  skip_one_of (&digits, "+-");
  if (!g_ascii_isdigit (*digits))
    return FALSE;
  while (*c < digits)
    *(*out)++ = *(*c)++;
  copy_digits (c, out);
  return TRUE;
}

gboolean
csp_cell_parse_quantity (const char *text, CspCellNumber *number)
{
  char plain[MAX_LENGTH + 1], *out = plain;
  const char *c = text;

  if (strnlen (text, MAX_LENGTH + 1) > MAX_LENGTH)
    return FALSE;

  gint sign = read_sign (&c);
  gsize whole = copy_digits (&c, &out), decimals = 0;
  gboolean may_group = whole >= 1 && whole <= GROUP_DIGITS;
  char grouping = may_group ? read_groups (&c, &out) : 0;
  char mark = (*c == '.' || *c == ',') && *c != grouping && (*c == '.' || g_ascii_isdigit (c[1])) ? *c++ : 0;

  if (mark != 0)
    {
      *out++ = '.';
      decimals = copy_digits (&c, &out);
    }
  if (whole + decimals == 0)
    return FALSE;

  gboolean has_exponent = read_exponent (&c, &out);
  gboolean doubtful = may_group && grouping == 0 && decimals == GROUP_DIGITS && plain[0] != '0' && !has_exponent;
  *out = '\0';
  skip_spaces (&c);
  if (mark == 0 && (grouping == '.' || grouping == ','))
    mark = grouping == '.' ? ',' : '.';
  *number = (CspCellNumber){ .value = sign * g_ascii_strtod (plain, NULL) + 0.0,
                             .mark = doubtful ? 0 : mark,
                             .doubt = doubtful ? mark : 0,
                             .unit = c };
  return isfinite (number->value);
}

gboolean
csp_cell_parse_number (const char *text, CspCellNumber *number)
{
  CspCellNumber parsed;

  if (!csp_cell_parse_quantity (text, &parsed) || *parsed.unit != '\0')
    return FALSE;
  if (number != NULL)
    *number = parsed;
  return TRUE;
}

/* An angle taken apart. */
typedef struct
{
  gdouble parts[3]; /* degrees, minutes and seconds */
  guint n_parts;
  gsize n_digits;        /* before the decimal mark of the last part */
  gboolean has_fraction; /* the last part has, so that no other may follow */
  gboolean is_dotted;
  char hemisphere;
  guint parts_before_hemisphere;
} Spelling;

static gboolean
read_part (const char **c, Spelling *spelling)
{
  char plain[MAX_LENGTH + 1], *out = plain;

  if (spelling->n_parts == G_N_ELEMENTS (spelling->parts) || spelling->has_fraction)
    return FALSE;

  gsize n_digits = copy_digits (c, &out);
  /* In 52.12.25 the first two points separate. Dates have four digits after the second. */
  gboolean is_dotted = **c == '.' && spelling->n_parts == 0 && strspn (*c + 1, DIGITS) == 2 && (*c)[3] == '.'
                       && strspn (*c + 4, DIGITS) == 2;
  spelling->is_dotted |= is_dotted;
  if (spelling->is_dotted && spelling->n_parts < 2)
    (*c)++;
  else if ((**c == '.' || **c == ',') && g_ascii_isdigit ((*c)[1]))
    {
      (*c)++;
      *out++ = '.';
      copy_digits (c, &out);
      spelling->has_fraction = TRUE;
    }
  *out = '\0';
  spelling->n_digits = n_digits;
  spelling->parts[spelling->n_parts++] = g_ascii_strtod (plain, NULL);
  return TRUE;
}

/* Steps over a mark that may follow the last part. U+FFFD is what a lost degree sign turns into. */
static gboolean
skip_mark (const char **c, const char *text, guint n_parts)
{
  static const char *const marks[] = { "", "°º˚*dD:-\uFFFD", "'′’‘´`mM:-", "\"″”“'′’´-" };

  if (n_parts == 1 && g_ascii_strncasecmp (*c, "deg", strlen ("deg")) == 0)
    {
      *c += strlen ("deg");
      return TRUE;
    }

  /* In 52d12m25s the last letter is no hemisphere. */
  gboolean spelled_out = n_parts == 3 && strchr (text, 'm') != NULL && g_ascii_isdigit ((*c)[-1]);
  gboolean is_trailing_minus = g_str_equal (*c, "-");
  return (spelled_out && skip_one_of (c, "s")) || (!is_trailing_minus && skip_one_of (c, marks[n_parts]));
}

/* A letter, or the word that it starts. */
static char
read_hemisphere (const char **c)
{
  static const char *const words[] = { "north", "south", "east", "west" };
  char letter = g_ascii_toupper (**c);
  gsize length = 1;

  for (gsize i = 0; i < G_N_ELEMENTS (words); i++)
    if (g_ascii_strncasecmp (*c, words[i], strlen (words[i])) == 0)
      length = strlen (words[i]);
  *c += length;
  return letter;
}

static gboolean
take_apart (const char *text, Spelling *spelling)
{
  for (const char *c = text; *c != '\0'; skip_spaces (&c))
    {
      if (g_ascii_isdigit (*c))
        {
          if (!read_part (&c, spelling))
            return FALSE;
        }
      else if (!skip_mark (&c, text, spelling->n_parts))
        {
          if (spelling->hemisphere != 0 || strchr ("NSEW", g_ascii_toupper (*c)) == NULL)
            return FALSE;
          spelling->hemisphere = read_hemisphere (&c);
          spelling->parts_before_hemisphere = spelling->n_parts;
        }
    }
  return spelling->n_parts > 0
         && (spelling->parts_before_hemisphere <= 1 || spelling->parts_before_hemisphere == spelling->n_parts);
}

/* Rounded seconds often reach 60. */
static gboolean
add_up (const gdouble parts[3], gdouble *degrees)
{
  *degrees = parts[0] + parts[1] / 60 + parts[2] / 3600;
  return parts[0] <= 360 && parts[1] < 60 && parts[2] <= 60;
}

static void
split_digits (gdouble packed, gboolean has_seconds, gdouble parts[3])
{
  parts[2] = has_seconds ? fmod (packed, 100) : 0;
  packed = has_seconds ? floor (packed / 100) : packed;
  parts[1] = fmod (packed, 100);
  parts[0] = floor (packed / 100);
}

gboolean
csp_angle_unpack (gdouble packed, CspPacking packing, gdouble *degrees)
{
  /* 52.12 is a little less in binary, and must not become 52°11'99.99". */
  const gdouble shift = 1e4, steps = 1e6;
  gdouble parts[3];

  *degrees = packed;
  if (packing == CSP_PACKING_UNKNOWN || packing == CSP_PACKING_DECIMAL)
    return TRUE;
  split_digits (packing == CSP_PACKING_DD_MMSS ? round (fabs (packed) * shift * steps) / steps : fabs (packed),
                packing != CSP_PACKING_DDMM, parts);

  gboolean valid = add_up (parts, degrees);
  *degrees = copysign (*degrees, packed) + 0.0;
  return valid;
}

/* Minutes and seconds run together after the hemisphere, perhaps with hundredths: 011E3512 and 46W380233. */
static void
unpack_minutes (Spelling *spelling)
{
  gdouble packed = spelling->parts[1] / (spelling->n_digits == strlen ("MMSShh") ? 100 : 1);

  spelling->parts[1] = floor (packed / 100);
  spelling->parts[2] = fmod (packed, 100);
}

/* 16E21 is in the east, and 1.6E1 and 1E-5 are powers of ten. */
static gboolean
has_hemisphere_for_exponent (const char *text)
{
  const char *letter = text + strspn (text, DIGITS);

  return letter[0] == 'E' && g_ascii_isdigit (letter[1]);
}

gboolean
csp_cell_parse_angle (const char *text, CspAngle *angle)
{
  CspCellNumber number;
  Spelling spelling = { 0 };

  if (!has_hemisphere_for_exponent (text) && csp_cell_parse_number (text, &number))
    {
      *angle = (CspAngle){ .degrees = number.value, .is_number = TRUE, .is_single = TRUE };
      return TRUE;
    }

  gint sign = read_sign (&text);
  if (strnlen (text, MAX_LENGTH + 1) > MAX_LENGTH || !take_apart (text, &spelling))
    return FALSE;
  /* Digits run together, as in aviation: 521225N, 0021225W and 5212.4N. */
  if (spelling.n_parts == 1 && spelling.hemisphere != 0 && spelling.n_digits >= strlen ("DDMM"))
    split_digits (spelling.parts[0], spelling.n_digits >= strlen ("DDMMSS"), spelling.parts);
  if (spelling.n_parts == 2 && spelling.parts_before_hemisphere == 1
      && (spelling.n_digits == strlen ("MMSS") || spelling.n_digits == strlen ("MMSShh")))
    unpack_minutes (&spelling);

  gdouble degrees;
  /* A minus beside a hemisphere could mean either side. */
  if (!add_up (spelling.parts, &degrees) || (sign < 0 && (spelling.hemisphere == 'N' || spelling.hemisphere == 'E')))
    return FALSE;
  if (spelling.hemisphere == 'S' || spelling.hemisphere == 'W')
    sign = -1;
  *angle = (CspAngle){ .degrees = sign * degrees + 0.0,
                       .hemisphere = spelling.hemisphere,
                       .is_single = spelling.n_parts == 1 && degrees == spelling.parts[0] };
  return TRUE;
}

static gboolean
parse_halves (const char *text, gsize end, gsize start, CspAngle pair[2])
{
  char first[MAX_LENGTH + 1];

  /* Both are spelled alike, or N57 30 W2 15 could be cut after the 57. */
  if (g_ascii_isalpha (text[0]) != g_ascii_isalpha (text[start]))
    return FALSE;
  g_strlcpy (first, text, end + 1);
  if (!csp_cell_parse_angle (g_strchomp (first), &pair[0]) || !csp_cell_parse_angle (text + start, &pair[1]))
    return FALSE;
  if (pair[0].hemisphere != 0 || pair[1].hemisphere != 0)
    return (csp_angle_is_latitude (pair[0]) && csp_angle_is_longitude (pair[1]))
           || (csp_angle_is_longitude (pair[0]) && csp_angle_is_latitude (pair[1]));
  return pair[0].is_number == pair[1].is_number;
}

/* Only one way of cutting @text in two may make sense. */
static gboolean
parse_cut (const char *text, CspAngle pair[2])
{
  gboolean found = FALSE;

  for (gsize i = 1; text[i] != '\0'; i++)
    {
      gboolean at_separator = strchr (" ,;/", text[i]) != NULL && strchr (" ,;/", text[i - 1]) == NULL;
      gboolean after_letter = strchr ("NSEW", text[i - 1]) != NULL && g_ascii_isdigit (text[i]);
      CspAngle halves[2];

      if (!(at_separator || after_letter) || !parse_halves (text, i, i + strspn (text + i, " ,;/"), halves))
        continue;
      if (found)
        return FALSE;
      memcpy (pair, halves, sizeof halves);
      found = TRUE;
    }
  return found;
}

/* The text after the brackets of "POINT (" or, as QGIS often has it, "MultiPoint (("; NULL for anything else. */
static const char *
find_wkt_inside (const char *text)
{
  const char *bracket = strchr (text, '('), *after_system = strchr (text, ';');
  const char *kind = after_system != NULL ? after_system + 1 : text;

  if (g_ascii_strncasecmp (kind, "MULTI", strlen ("MULTI")) == 0)
    kind += strlen ("MULTI");
  if (bracket == NULL || g_ascii_strncasecmp (kind, "POINT", strlen ("POINT")) != 0)
    return NULL;
  return bracket + strspn (bracket, "( ");
}

/* "x y)" of a single point, perhaps with a height. */
static gboolean
parse_wkt (const char *inside, CspAngle pair[2])
{
  for (guint i = 0; i < 2; i++)
    {
      char *end;

      pair[i] = (CspAngle){ .degrees = g_ascii_strtod (inside, &end), .is_number = TRUE };
      if (end == inside || !isfinite (pair[i].degrees) || (*end != ' ' && *end != ')'))
        return FALSE;
      inside = end;
    }
  return strchr (inside, ',') == NULL;
}

gboolean
csp_cell_parse_pair (const char *text, CspAngle pair[2], gboolean *east_first)
{
  char bare[MAX_LENGTH + 1];

  if (g_strlcpy (bare, text, sizeof bare) >= sizeof bare)
    return FALSE;

  const char *inside = find_wkt_inside (bare);
  if (inside != NULL)
    {
      *east_first = TRUE;
      return parse_wkt (inside, pair);
    }
  if (!parse_cut (g_strstrip (g_strdelimit (bare, "()[]", ' ')), pair))
    return FALSE;
  if (pair[0].hemisphere != 0)
    *east_first = csp_angle_is_longitude (pair[0]);
  return TRUE;
}
