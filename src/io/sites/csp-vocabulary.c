#include "csp-vocabulary.h"

#include "csp-cell.h"
#include "csp-number.h"
#include "csp-vocabulary-resources.h"

#include <pthread.h>

#define RESOURCE "/org/cellspan/Cellspan/sites/vocabulary.ini"
#define MAX_TERM_BYTES 64

/* In the order of their bits. */
static const char *const named_qualifiers[] = {
  "antenna",    "limit",   "received", "other", "sea",   "ground",    "above-ground", "structure", "erp",     "eirp",
  "electrical", "total",   "up",       "unit",  "kind",  "frequency", "gsm",          "control",   "traffic", "radio",
  "minutes",    "seconds", "side",     "north", "south", "east",      "west",         "signed",
};

static const char *const quantities[CSP_N_QUANTITIES] = { "power", "length", "angle", "frequency", "gain", "factor" };

/* The terms form a trie, so that all those which start at one place of a heading are found in one walk. */
typedef struct
{
  GHashTable *edges;     /* from a node and a byte to a node. The root is node 0 */
  GPtrArray *terms;      /* of CspVocabularyTerm, by node; NULL where no term ends */
  GPtrArray *qualifiers; /* their names, by bit */
  CspRoleRules rules[CSP_N_ROLES];
} Vocabulary;

static Vocabulary vocabulary;

static gboolean
starts_word (gunichar last, gunichar character)
{
  return g_unichar_isdigit (last) != g_unichar_isdigit (character)
         || (g_unichar_islower (last) && g_unichar_isupper (character));
}

char *
csp_vocabulary_fold (const char *text)
{
  gboolean is_ascii = g_str_is_ascii (text);
  g_autofree char *decomposed = is_ascii ? g_strdup (text) : g_utf8_normalize (text, -1, G_NORMALIZE_NFKD);
  g_autoptr (GString) spaced = g_string_new (NULL);
  gunichar last = ' ';

  for (const char *c = decomposed != NULL ? decomposed : ""; *c != '\0'; c = g_utf8_next_char (c))
    {
      gunichar character = g_utf8_get_char (c);

      if (g_unichar_ismark (character))
        continue;
      if (!g_unichar_isalnum (character))
        character = ' ';
      else if (last != ' ' && starts_word (last, character))
        g_string_append_c (spaced, ' ');
      if (character != ' ' || last != ' ')
        g_string_append_unichar (spaced, character);
      last = character;
    }
  if (last != ' ')
    g_string_append_c (spaced, ' ');
  if (is_ascii)
    return g_ascii_strdown (spaced->str, -1);

  g_autofree char *lower = g_utf8_casefold (spaced->str, -1);
  g_string_replace (g_string_assign (spaced, lower), "ł", "l", 0);
  return g_utf8_normalize (spaced->str, -1, G_NORMALIZE_NFC);
}

static gpointer
edge (guint node, char byte)
{
  return GUINT_TO_POINTER (node << 8 | (guchar) byte);
}

/* 0 if no term goes on so. */
static guint
follow (guint node, char byte)
{
  return GPOINTER_TO_UINT (g_hash_table_lookup (vocabulary.edges, edge (node, byte)));
}

static CspVocabularyTerm *
add_term (const char *text)
{
  g_autofree char *folded = csp_vocabulary_fold (text);
  guint node = 0;

  for (const char *c = folded; *c != '\0'; c++)
    {
      guint next = *c == ' ' ? node : follow (node, *c);

      if (next == 0)
        {
          next = vocabulary.terms->len;
          g_ptr_array_add (vocabulary.terms, NULL);
          g_hash_table_insert (vocabulary.edges, edge (node, *c), GUINT_TO_POINTER (next));
        }
      node = next;
    }
  if (vocabulary.terms->pdata[node] == NULL)
    vocabulary.terms->pdata[node] = g_new0 (CspVocabularyTerm, 1);
  return vocabulary.terms->pdata[node];
}

static GStrv
get_list (GKeyFile *file, const char *group, const char *key)
{
  g_autofree char *text = g_key_file_get_value (file, group, key, NULL);

  return g_strsplit_set (text != NULL ? text : "", " :", -1);
}

/* Gives each term of a list all that @meaning has. */
static void
add_terms (GKeyFile *file, const char *group, const char *key, CspVocabularyTerm meaning)
{
  g_auto (GStrv) words = get_list (file, group, key);

  for (GStrv word = words; *word != NULL; word++)
    {
      CspVocabularyTerm *term = add_term (*word);

      term->plain |= meaning.plain;
      term->alone |= meaning.alone;
      term->words |= meaning.words;
      term->qualifiers |= meaning.qualifiers;
      term->unit = meaning.unit != NULL ? meaning.unit : term->unit;
      term->is_filler |= meaning.is_filler;
      term->as_cell |= meaning.as_cell;
    }
}

static CspQualifiers
find_qualifier (const char *name)
{
  guint bit = 0;

  if (!g_ptr_array_find_with_equal_func (vocabulary.qualifiers, name, g_str_equal, &bit))
    g_error ("%s has no qualifier “%s”", RESOURCE, name);
  return (CspQualifiers) 1 << bit;
}

static CspQualifiers
get_qualifiers (GKeyFile *file, const char *group, const char *key)
{
  g_auto (GStrv) names = get_list (file, group, key);
  CspQualifiers qualifiers = 0;

  for (GStrv name = names; *name != NULL; name++)
    qualifiers |= find_qualifier (*name);
  return qualifiers;
}

static CspRole
find_role (const char *name)
{
  for (CspRole role = CSP_ROLE_ID; role < CSP_N_ROLES; role++)
    if (g_str_equal (name, csp_roles[role].name))
      return role;
  g_error ("%s has the unknown role “%s”", RESOURCE, name);
}

static void
add_role (GKeyFile *file, const char *group, CspRole role, guint precedence)
{
  g_auto (GStrv) turn = get_list (file, group, "becomes");

  add_terms (file, group, "plain", (CspVocabularyTerm){ .plain = 1U << role, .alone = 1U << role });
  add_terms (file, group, "alone", (CspVocabularyTerm){ .alone = 1U << role });
  add_terms (file, group, "words", (CspVocabularyTerm){ .alone = 1U << role, .words = 1U << role });
  vocabulary.rules[role] = (CspRoleRules){ .precedence = precedence,
                                           .unless = get_qualifiers (file, group, "unless"),
                                           .despite = get_qualifiers (file, group, "despite"),
                                           .doubt = get_qualifiers (file, group, "doubt"),
                                           .settled_by = get_qualifiers (file, group, "settled-by"),
                                           .prefer = get_qualifiers (file, group, "prefer"),
                                           .fallback = get_qualifiers (file, group, "fallback"),
                                           .turning = turn[0] != NULL ? find_qualifier (turn[0]) : 0,
                                           .becomes = turn[0] != NULL ? find_role (turn[1]) : role };
}

static void
add_unit (GKeyFile *file, const char *group)
{
  g_autofree char *quantity = g_key_file_get_value (file, group, "quantity", NULL);
  CspUnit *unit = g_new0 (CspUnit, 1);

  while (unit->quantity + 1 < CSP_N_QUANTITIES && !g_str_equal (quantities[unit->quantity], quantity))
    unit->quantity++;
  g_assert_cmpstr (quantities[unit->quantity], ==, quantity);
  unit->scale = g_key_file_get_double (file, group, "scale", NULL);
  unit->in_decibels = g_key_file_get_boolean (file, group, "decibels", NULL);
  add_terms (file, group, "words", (CspVocabularyTerm){ .unit = unit });
}

static void
add_qualifier (GKeyFile *file, const char *group, const char *name)
{
  if (!g_ptr_array_find_with_equal_func (vocabulary.qualifiers, name, g_str_equal, NULL))
    g_ptr_array_add (vocabulary.qualifiers, (gpointer) g_intern_string (name));
  g_assert_cmpuint (vocabulary.qualifiers->len, <=, 8 * sizeof (CspQualifiers));
  add_terms (file, group, "words", (CspVocabularyTerm){ .qualifiers = find_qualifier (name) });
}

static void
load (void)
{
  g_autoptr (GBytes) bytes = g_resource_lookup_data (csp_vocabulary_get_resource (), RESOURCE, 0, NULL);
  g_autoptr (GKeyFile) file = g_key_file_new ();

  if (!g_key_file_load_from_bytes (file, bytes, G_KEY_FILE_NONE, NULL))
    g_error ("%s is damaged", RESOURCE);
  vocabulary.edges = g_hash_table_new (NULL, NULL);
  vocabulary.terms = g_ptr_array_new ();
  vocabulary.qualifiers = g_ptr_array_new ();
  g_ptr_array_add (vocabulary.terms, NULL);
  for (gsize i = 0; i < G_N_ELEMENTS (named_qualifiers); i++)
    g_ptr_array_add (vocabulary.qualifiers, (gpointer) named_qualifiers[i]);

  g_auto (GStrv) groups = g_key_file_get_groups (file, NULL);
  for (GStrv group = groups; *group != NULL; group++)
    if (g_str_has_prefix (*group, "qualifier "))
      add_qualifier (file, *group, strchr (*group, ' ') + 1);
    else if (g_str_has_prefix (*group, "unit "))
      add_unit (file, *group);
  for (guint i = 0; groups[i] != NULL; i++)
    if (g_str_has_prefix (groups[i], "role "))
      add_role (file, groups[i], find_role (strchr (groups[i], ' ') + 1), i);
  add_terms (file, "filler", "words", (CspVocabularyTerm){ .is_filler = TRUE });
  add_terms (file, "cells", "true", (CspVocabularyTerm){ .as_cell = CSP_CELL_TRUE });
  add_terms (file, "cells", "false", (CspVocabularyTerm){ .as_cell = CSP_CELL_FALSE });
  add_terms (file, "cells", "omni", (CspVocabularyTerm){ .as_cell = CSP_CELL_OMNI });
}

static void
ensure_loaded (void)
{
  static pthread_once_t once = PTHREAD_ONCE_INIT;

  pthread_once (&once, load);
}

gsize
csp_vocabulary_find_prefixes (const char *letters, gsize max_length, const CspVocabularyTerm **terms)
{
  gsize length = 0;

  ensure_loaded ();
  for (guint node = 0; length < max_length && (node = follow (node, letters[length])) != 0;)
    terms[++length] = vocabulary.terms->pdata[node];
  return length;
}

const CspVocabularyTerm *
csp_vocabulary_find (const char *text)
{
  g_autofree char *folded = strnlen (text, MAX_TERM_BYTES + 1) <= MAX_TERM_BYTES ? csp_vocabulary_fold (text) : NULL;
  guint node = 0;

  ensure_loaded ();
  for (const char *c = folded; c != NULL && *c != '\0'; c++)
    if (*c != ' ' && (node = follow (node, *c)) == 0)
      break;
  return vocabulary.terms->pdata[node];
}

const CspRoleRules *
csp_vocabulary_rules (CspRole role)
{
  ensure_loaded ();
  return &vocabulary.rules[role];
}

const CspUnit *
csp_unit_find (const char *text, CspQuantity quantity)
{
  const CspVocabularyTerm *term = csp_vocabulary_find (text);

  return term != NULL && term->unit != NULL && term->unit->quantity == quantity ? term->unit : NULL;
}

gdouble
csp_unit_convert (const CspUnit *unit, gdouble value)
{
  if (unit->quantity != CSP_QUANTITY_POWER && unit->quantity != CSP_QUANTITY_GAIN)
    return value * unit->scale;
  return csp_to_db (unit->scale) + (unit->in_decibels ? value : csp_to_db (value));
}

CspTruth
csp_truth_parse (const char *text)
{
  static const char *const ticks[] = { "✓", "✔", "☑", "☒", "+", "*", NULL };
  CspCellNumber number;

  if (csp_cell_parse_number (text, &number))
    return number.value == 0                                  ? CSP_TRUTH_FALSE
           : fabs (number.value) == 1 || number.value == 0xff ? CSP_TRUTH_TRUE
                                                              : CSP_TRUTH_UNKNOWN;

  const CspVocabularyTerm *term = csp_vocabulary_find (text);
  CspCellMeaning meaning = term != NULL ? term->as_cell : 0;
  if ((meaning & CSP_CELL_TRUE) != 0 || g_strv_contains (ticks, text))
    return CSP_TRUTH_TRUE;
  return (meaning & CSP_CELL_FALSE) != 0 || g_str_equal (text, "☐") ? CSP_TRUTH_FALSE : CSP_TRUTH_UNKNOWN;
}
