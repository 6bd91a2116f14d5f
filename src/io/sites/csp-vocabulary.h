/* The terms of vocabulary.ini, which says what the words in headings and cells mean. It is read once, on first use, and
 * any thread may ask it. */
#pragma once

#include "csp-import-options.h"

/* Words that narrow down what a column holds, as bits. vocabulary.ini explains them. */
typedef enum
{
  CSP_SAYS_ANTENNA = 1 << 0,
  CSP_SAYS_LIMIT = 1 << 1,
  CSP_SAYS_RECEIVED = 1 << 2,
  CSP_SAYS_OTHER = 1 << 3,
  CSP_SAYS_SEA = 1 << 4,
  CSP_SAYS_GROUND = 1 << 5,
  CSP_SAYS_ABOVE_GROUND = 1 << 6,
  CSP_SAYS_STRUCTURE = 1 << 7,
  CSP_SAYS_ERP = 1 << 8,
  CSP_SAYS_EIRP = 1 << 9,
  CSP_SAYS_ELECTRICAL = 1 << 10,
  CSP_SAYS_TOTAL = 1 << 11,
  CSP_SAYS_UP = 1 << 12,
  CSP_SAYS_UNIT = 1 << 13,
  CSP_SAYS_KIND = 1 << 14,
  CSP_SAYS_FREQUENCY = 1 << 15,
  CSP_SAYS_GSM = 1 << 16,
  CSP_SAYS_CONTROL = 1 << 17,
  CSP_SAYS_TRAFFIC = 1 << 18,
  CSP_SAYS_RADIO = 1 << 19,
  CSP_SAYS_MINUTES = 1 << 20,
  CSP_SAYS_SECONDS = 1 << 21,
  CSP_SAYS_SIDE = 1 << 22,
  CSP_SAYS_NORTH = 1 << 23,
  CSP_SAYS_SOUTH = 1 << 24,
  CSP_SAYS_EAST = 1 << 25,
  CSP_SAYS_WEST = 1 << 26,
  CSP_SAYS_SIGNED = 1 << 27,
} CspQualifier;

/* Those, and in further bits the qualifiers that only the vocabulary's own rules speak of. */
typedef guint64 CspQualifiers;

typedef enum
{
  CSP_QUANTITY_POWER,
  CSP_QUANTITY_LENGTH,
  CSP_QUANTITY_ANGLE,
  CSP_QUANTITY_FREQUENCY,
  CSP_QUANTITY_GAIN,
  CSP_QUANTITY_FACTOR, /* "tenths" of any of them */
  CSP_N_QUANTITIES,
} CspQuantity;

typedef struct
{
  CspQuantity quantity;
  gdouble scale; /* to the milliwatt, metre, degree, hertz or isotropic gain */
  gboolean in_decibels;
} CspUnit;

typedef enum
{
  CSP_CELL_TRUE = 1 << 0,
  CSP_CELL_FALSE = 1 << 1,
  CSP_CELL_OMNI = 1 << 2,
} CspCellMeaning;

typedef struct
{
  guint32 plain, alone, words; /* the roles, as bits, that have it in those lists */
  CspQualifiers qualifiers;
  const CspUnit *unit; /* or NULL */
  gboolean is_filler;
  CspCellMeaning as_cell;
} CspVocabularyTerm;

typedef struct
{
  guint precedence; /* of two roles that fit equally well, the lower wins */
  CspQualifiers unless, despite, doubt, settled_by, prefer, fallback;
  CspQualifiers turning; /* gives the column the role `becomes` */
  CspRole becomes;
} CspRoleRules;

/* @text in lower case, without accents and punctuation, and with a space after each word. Words also end where digits
 * or capitals begin. The caller frees it. */
char *csp_vocabulary_fold (const char *text);

/* Stores in @terms[n] the term that the first n bytes of @letters are, or NULL, for n from 1 to the number that is
 * returned. That is at most @max_length. @letters are folded and have no spaces. */
gsize csp_vocabulary_find_prefixes (const char *letters, gsize max_length, const CspVocabularyTerm **terms);

/* The term that all of @text is, or NULL. */
const CspVocabularyTerm *csp_vocabulary_find (const char *text);

const CspRoleRules *csp_vocabulary_rules (CspRole role);

/* The unit of @quantity that @text is, or NULL. */
const CspUnit *csp_unit_find (const char *text, CspQuantity quantity);

/* @value of @unit in dBm, metres, degrees, hertz or dBi. Not finite for a linear power that is not positive. */
gdouble csp_unit_convert (const CspUnit *unit, gdouble value);

typedef enum
{
  CSP_TRUTH_UNKNOWN,
  CSP_TRUTH_FALSE,
  CSP_TRUTH_TRUE,
} CspTruth;

/* Reads yes and no in many languages, ticks, and the numbers that databases use: 0, and 1, -1 or 255. */
CspTruth csp_truth_parse (const char *text);
