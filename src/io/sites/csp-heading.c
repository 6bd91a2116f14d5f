/* A heading is cut into terms of the vocabulary. Terms may span words or share one, so that "Half power angle",
 * "HALF_POWER_ANGLE" and "Halfpowerangle" read alike. */
#include "csp-heading.h"

#include <math.h>
#include <pthread.h>

/* Anything longer is a sentence. */
#define MAX_BYTES 120

/* Folding can make a text longer. */
#define MAX_LETTERS (2 * MAX_BYTES)

/* Within an unknown word, shorter terms turn up by chance: they count only at either end, or not at all. */
#define MIN_INNER_BYTES 5
#define MIN_OUTER_BYTES 3

/* Of the ways to cut a heading, the cheapest is taken. */
#define TERM_COST 1
#define SPLIT_WORD_COST 2
#define UNKNOWN_WORD_COST 1000

typedef struct
{
  char letters[MAX_LETTERS + 1];
  gsize length;
  guint8 word_start[MAX_LETTERS + 1], word_end[MAX_LETTERS + 1]; /* of the word around each letter */
} Words;

typedef struct
{
  const CspVocabularyTerm *term; /* NULL for an unknown word or a number */
  gsize start, end;
} Piece;

/* Notations that a list of words cannot hold. */
static struct
{
  GRegex *packing, *fraction, *multiple, *exponent;
} patterns;

static void
compile_patterns (void)
{
  patterns.packing =
      g_regex_new ("(?<![a-z])(?:d{1,3}|g{2,3})([.,]?)mm(ss|[.,]m+)?(?:[.,]?s+)?(?![a-z])", G_REGEX_CASELESS, 0, NULL);
  patterns.fraction = g_regex_new ("(?<![\\d.,])(?:0[.,](0*)1|1 ?/ ?10(0*))(?:ths?)?(?!\\d)", 0, 0, NULL);
  patterns.multiple = g_regex_new ("(?<=.)(?:(?<![a-zA-Z])[xX]|[×*]) ?10(0?)(?!\\d)", 0, 0, NULL);
  patterns.exponent = g_regex_new ("(?:(?<=[a-z_ (])1?E|(?<=[_ (])1?e)-?([5-7])(?!\\d)", 0, 0, NULL);
}

/* Blanks the first match of @pattern in @text, and returns its groups or NULL. */
static GStrv
take_match (const GRegex *pattern, char *text)
{
  g_autoptr (GMatchInfo) match = NULL;
  gint start, end;

  if (!g_regex_match (pattern, text, 0, &match) || !g_match_info_fetch_pos (match, 0, &start, &end))
    return NULL;

  GStrv groups = g_new0 (char *, 3);
  for (gint i = 0; i < 2; i++)
    groups[i] = i + 1 < g_match_info_get_match_count (match) ? g_match_info_fetch (match, i + 1) : g_strdup ("");
  memset (text + start, ' ', end - start);
  return groups;
}

static void
take_notations (char *text, CspHeading *heading)
{
  static pthread_once_t once = PTHREAD_ONCE_INIT;

  if (strchr (text, '1') == NULL && strpbrk (text, "567") == NULL && strcasestr (text, "mm") == NULL)
    return;
  pthread_once (&once, compile_patterns);

  g_auto (GStrv) packing = take_match (patterns.packing, text);
  g_auto (GStrv) fraction = take_match (patterns.fraction, text);
  g_auto (GStrv) multiple = take_match (patterns.multiple, text);
  g_auto (GStrv) exponent = take_match (patterns.exponent, text);
  if (packing != NULL)
    heading->packing = *packing[0] != '\0'                    ? CSP_PACKING_DD_MMSS
                       : g_ascii_tolower (*packing[1]) == 's' ? CSP_PACKING_DDMMSS
                                                              : CSP_PACKING_DDMM;
  if (fraction != NULL || multiple != NULL)
    {
      GStrv zeros = fraction != NULL ? fraction : multiple;

      heading->factor = pow (10, -1.0 - (gdouble) (strlen (zeros[0]) + strlen (zeros[1])));
    }
  else if (exponent != NULL)
    heading->factor = pow (10, -g_ascii_digit_value (*exponent[0]));
}

static void
words_init (Words *words, const char *text)
{
  g_autofree char *folded = csp_vocabulary_fold (text);

  words->length = 0;
  for (const char *word = folded; *word != '\0'; word = strchr (word, ' ') + 1)
    {
      gsize start = words->length, length = strcspn (word, " ");

      if (start + length > MAX_LETTERS)
        break;
      memcpy (words->letters + start, word, length);
      memset (words->word_start + start, (int) start, length);
      memset (words->word_end + start, (int) (start + length), length);
      words->length += length;
    }
  words->letters[words->length] = '\0';
}

/* Short terms share a word only where chance is unlikely: "ant|ht" and "power|w" do, but not "in|ch" or "lat|e". */
static gboolean
may_stand_at (const Words *words, const CspVocabularyTerm *term, gsize start, gsize end)
{
  gboolean starts_word = words->word_start[start] == start, ends_word = words->word_end[end - 1] == end;
  gsize around = words->word_end[end - 1] - words->word_start[start];

  if ((term->alone | term->qualifiers) == 0 && term->unit == NULL && !term->is_filler)
    return FALSE;
  if ((starts_word && ends_word) || end - start >= MIN_OUTER_BYTES)
    return TRUE;
  return end - start > 1 ? around >= MIN_INNER_BYTES : around > MIN_OUTER_BYTES && ends_word && term->unit != NULL;
}

/* Returns the number of @pieces. */
static gsize
cut (const Words *words, Piece *pieces)
{
  guint cost[MAX_LETTERS + 1];
  Piece next[MAX_LETTERS + 1];
  const CspVocabularyTerm *terms[MAX_LETTERS + 1];
  gsize n = 0;

  cost[words->length] = 0;
  for (gsize start = words->length; start-- > 0;)
    {
      gboolean starts_word = words->word_start[start] == start;
      gsize longest = csp_vocabulary_find_prefixes (words->letters + start, words->length - start, terms);

      next[start] = (Piece){ NULL, start, words->word_end[start] };
      cost[start] = starts_word ? UNKNOWN_WORD_COST + cost[next[start].end] : G_MAXUINT / 2;
      for (gsize length = longest; length > 0; length--)
        {
          guint total = TERM_COST + (starts_word ? 0 : SPLIT_WORD_COST) + cost[start + length];

          if (terms[length] != NULL && total < cost[start]
              && may_stand_at (words, terms[length], start, start + length))
            {
              next[start] = (Piece){ terms[length], start, start + length };
              cost[start] = total;
            }
        }
    }
  for (gsize start = 0; start < words->length; start = next[start].end)
    pieces[n++] = next[start];
  return n;
}

/* What the pieces of a heading say of the roles, each of which is a bit. */
typedef struct
{
  guint32 plain, alone, words, parts;
  guint32 unopposed;   /* no piece means something else */
  guint n_substantial; /* pieces that are no units */
} Evidence;

static void
note_term (CspHeading *heading, const CspVocabularyTerm *term)
{
  heading->qualifiers |= term->qualifiers;
  if (term->unit != NULL && heading->units[term->unit->quantity] == NULL)
    heading->units[term->unit->quantity] = term->unit;
}

/* Takes the longest term at each place of an unknown word. */
static void
search_word (const Words *words, Piece word, CspHeading *heading, Evidence *evidence)
{
  const CspVocabularyTerm *terms[MAX_LETTERS + 1];

  for (gsize start = word.start; start < word.end;)
    {
      gsize length = csp_vocabulary_find_prefixes (words->letters + start, word.end - start, terms);

      while (length > 0 && terms[length] == NULL)
        length--;

      gboolean at_edge = start == word.start || start + length == word.end;
      gboolean counts = length >= (at_edge ? MIN_OUTER_BYTES : MIN_INNER_BYTES);
      /* "Gradient" names no unit, though "Ausgangsleistungdbm" does. */
      if (counts && (terms[length]->unit == NULL || start + length == word.end))
        {
          evidence->parts |= terms[length]->words;
          note_term (heading, terms[length]);
        }
      start += counts ? length : 1;
    }
}

static Evidence
weigh (const Words *words, const Piece *pieces, gsize n, CspHeading *heading)
{
  Evidence evidence = { .unopposed = G_MAXUINT32 };

  heading->is_unit = TRUE;
  for (const Piece *piece = pieces; piece < pieces + n; piece++)
    {
      const CspVocabularyTerm *term = piece->term;
      gboolean is_number = g_ascii_isdigit (words->letters[piece->start]);

      heading->is_numbered |= is_number;
      heading->is_unit &=
          term != NULL && (term->unit != NULL || (term->qualifiers & (CSP_SAYS_MINUTES | CSP_SAYS_SECONDS)));
      evidence.n_substantial += term == NULL || term->unit == NULL;
      if (term == NULL && !is_number)
        {
          evidence.unopposed = 0;
          search_word (words, *piece, heading, &evidence);
        }
      if (term == NULL)
        continue;
      note_term (heading, term);
      evidence.plain |= term->plain;
      evidence.alone |= term->alone;
      evidence.words |= term->words;
      /* A qualifier that also names a role, as "frequency" does, is more than a remark on another one. */
      if (term->words != 0 || (term->unit == NULL && term->qualifiers == 0 && !term->is_filler))
        evidence.unopposed &= term->alone;
    }
  heading->is_number = n == 1 && heading->is_numbered;
  return evidence;
}

static CspMatch
match_role (const Evidence *evidence, CspRole role)
{
  guint32 bit = 1U << role;

  if ((evidence->plain & bit) != 0 && evidence->n_substantial == 1)
    return CSP_MATCH_PLAIN;
  /* Of "Antenna tilt" and "Tx ERP", the first word would do alone, but the second says more. */
  if ((evidence->alone & evidence->unopposed & bit) != 0)
    return CSP_MATCH_WHOLE;
  return (evidence->words & bit) != 0 ? CSP_MATCH_WORD : (evidence->parts & bit) != 0 ? CSP_MATCH_PART : CSP_MATCH_NONE;
}

/* "Tx dBm" and "Antenna dir" are a power and an azimuth: a filler yields to any other term. */
static guint32
find_roles_of_fillers (const Piece *pieces, gsize n)
{
  guint32 of_fillers = 0, of_others = 0;

  for (const Piece *piece = pieces; piece < pieces + n; piece++)
    if (piece->term != NULL)
      *(piece->term->is_filler || (piece->term->qualifiers & CSP_SAYS_ANTENNA) != 0 ? &of_fillers : &of_others) |=
          piece->term->alone;
  return of_fillers & ~of_others;
}

static void
choose_role (const Evidence *evidence, guint32 of_fillers, CspHeading *heading)
{
  guint best = 0;

  for (CspRole role = CSP_ROLE_ID; role < CSP_N_ROLES; role++)
    {
      CspMatch match = match_role (evidence, role);
      guint rating = match == CSP_MATCH_NONE ? 0 : 2 * match + ((of_fillers >> role & 1) == 0);

      if (rating > best
          || (rating > 0 && rating == best
              && csp_vocabulary_rules (role)->precedence < csp_vocabulary_rules (heading->role)->precedence))
        {
          heading->role = role;
          heading->match = match;
          best = rating;
        }
    }

  const CspRoleRules *rules = csp_vocabulary_rules (heading->role);
  heading->is_other = csp_heading_says (heading, rules->unless) && !csp_heading_says (heading, rules->despite);
  heading->is_doubtful = csp_heading_says (heading, rules->doubt);
  heading->preference = csp_heading_says (heading, rules->prefer)     ? 1
                        : csp_heading_says (heading, rules->fallback) ? -1
                                                                      : 0;
  if (heading->is_doubtful && csp_heading_says (heading, rules->settled_by))
    {
      heading->is_doubtful = FALSE;
      heading->preference = -1;
    }
  if (csp_heading_says (heading, rules->turning))
    heading->role = rules->becomes;
}

static gsize
find_piece (const Piece *pieces, gsize n, CspRole role)
{
  gsize i = 0;

  while (i < n && (pieces[i].term == NULL || (pieces[i].term->words >> role & 1) == 0))
    i++;
  return i;
}

/* A heading that names both coordinates is that of a position, and tells their order. */
static void
find_order (const Words *words, const Piece *pieces, gsize n, CspHeading *heading)
{
  gsize north = find_piece (pieces, n, CSP_ROLE_LATITUDE), east = find_piece (pieces, n, CSP_ROLE_LONGITUDE);

  if (north < n && east < n)
    {
      heading->role = CSP_ROLE_POSITION;
      heading->match = CSP_MATCH_WHOLE;
      heading->names_order = TRUE;
      heading->east_first = east < north;
    }
  else if (g_str_equal (words->letters, "xy"))
    heading->names_order = heading->east_first = TRUE;
}

CspHeading
csp_heading_read (const char *text)
{
  CspHeading heading = { .factor = 1 };
  char bare[MAX_BYTES + 1];
  Piece pieces[MAX_LETTERS];
  Words words;

  if (strnlen (text, sizeof bare) == sizeof bare)
    return heading;
  g_strlcpy (bare, text, sizeof bare);
  take_notations (bare, &heading);
  words_init (&words, bare);

  gsize n = cut (&words, pieces);
  Evidence evidence = weigh (&words, pieces, n, &heading);
  choose_role (&evidence, find_roles_of_fillers (pieces, n), &heading);
  find_order (&words, pieces, n, &heading);
  if (heading.units[CSP_QUANTITY_FACTOR] != NULL)
    heading.factor *= heading.units[CSP_QUANTITY_FACTOR]->scale;
  /* Megawatts or milliwatts? Only a heading all in capitals has an excuse. */
  if (strstr (text, "MW") != NULL && strpbrk (text, "abcdefghijklmnopqrstuvwxyz") != NULL)
    heading.units[CSP_QUANTITY_POWER] = NULL;
  return heading;
}

gboolean
csp_heading_equal (const char *a, const char *b)
{
  Words first, second;

  if (strnlen (a, MAX_BYTES + 1) > MAX_BYTES || strnlen (b, MAX_BYTES + 1) > MAX_BYTES)
    return g_str_equal (a, b);
  words_init (&first, a);
  words_init (&second, b);
  return first.length > 0 && g_str_equal (first.letters, second.letters);
}
