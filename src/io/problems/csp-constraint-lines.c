/* One constraint a line: `2 5 > 1`, `2 5 >= 2` or `2 5 = 238`, between any two ids.
 *
 * Such lines cannot tell of a transmitter with several carriers or with no constraint. The comment
 * `# transmitter ID DEMAND` does, and other programs can skip it. */
#include "csp-problem-formats.h"

#define DECLARATION "transmitter"
#define HIGHEST_COST_CLASS 4

/* The index of the word `>`, `>=` or `=`, which may follow a type letter; 0 if there is none. */
static guint
find_operator (const CspWordReader *reader)
{
  for (guint index = 2; index <= 3; index++)
    if (csp_word_reader_is (reader, index, ">") || csp_word_reader_is (reader, index, ">=")
        || csp_word_reader_is (reader, index, "="))
      return index;
  return 0;
}

static gboolean
is_number (const char *word)
{
  return *word != '\0' && word[strspn (word, "0123456789")] == '\0';
}

static gboolean
is_declaration (const CspWordReader *reader)
{
  return reader->comment && reader->words->len == 3 && csp_word_reader_is (reader, 0, DECLARATION)
         && is_number (csp_word_reader_word (reader, 2));
}

gboolean
csp_lines_is_statement (const CspWordReader *reader)
{
  /* A line that starts with `c` may be the comment of a graph, such as `c n = 20`. */
  return is_declaration (reader)
         || (!reader->comment && !csp_word_reader_is (reader, 0, "c") && find_operator (reader) > 0);
}

gboolean
csp_lines_parse_relation (const CspWordReader *reader, CspConstraint *constraint, gboolean *soft, GError **error)
{
  guint sign = find_operator (reader), n_words = reader->words->len;
  gboolean has_type = sign == 3, has_class = has_type && n_words == sign + 3;
  gint32 strict = csp_word_reader_is (reader, sign, ">"), number, cost_class = 0;

  if (sign == 0 || (n_words != sign + 2 && !has_class)
      || (has_type && !g_ascii_isalpha (*csp_word_reader_word (reader, 2))))
    return csp_word_reader_fail (reader, error, _ ("expected a constraint such as “2 5 > 1” or “2 5 = 238”"));
  if (!csp_word_reader_integer (reader, sign + 1, _ ("separation"), 0, CSP_MAX_SEPARATION - strict, &number, error)
      || (has_class
          && !csp_word_reader_integer (reader, sign + 2, _ ("cost class"), 0, HIGHEST_COST_CLASS, &cost_class, error)))
    return FALSE;
  constraint->separation = number + strict;
  constraint->exact = csp_word_reader_is (reader, sign, "=");
  *soft = cost_class > 0;
  return TRUE;
}

typedef struct
{
  CspWordReader *reader;
  CspProblemFile *file;
  GHashTable *indices; /* of the ids, plus 1 */
  guint n_soft;
} Lines;

/* A new id adds a transmitter. */
static gboolean
read_id (Lines *lines, guint index, guint32 *transmitter, GError **error)
{
  const char *id = csp_word_reader_word (lines->reader, index);

  if (*id == '\0')
    return csp_word_reader_fail (lines->reader, error, _ ("a transmitter’s id is empty"));
  if (!g_hash_table_contains (lines->indices, id))
    {
      const CspTransmitter *added = csp_problem_file_add_transmitter (lines->file, lines->reader, id, error);

      if (added == NULL)
        return FALSE;
      g_hash_table_insert (lines->indices, added->id, GUINT_TO_POINTER (lines->file->network->n));
    }
  *transmitter = GPOINTER_TO_UINT (g_hash_table_lookup (lines->indices, id)) - 1;
  return TRUE;
}

static gboolean
read_line (Lines *lines, GError **error)
{
  CspConstraint constraint = { 0 };
  gboolean soft = FALSE;
  gint32 demand;

  if (is_declaration (lines->reader))
    {
      if (!read_id (lines, 1, &constraint.a, error)
          || !csp_word_reader_integer (lines->reader, 2, _ ("demand"), 1, CSP_MAX_DEMAND, &demand, error))
        return FALSE;
      lines->file->network->transmitters[constraint.a].demand = demand;
      return TRUE;
    }
  if (lines->reader->comment)
    return TRUE;
  if (!csp_lines_parse_relation (lines->reader, &constraint, &soft, error) || !read_id (lines, 0, &constraint.a, error)
      || !read_id (lines, 1, &constraint.b, error))
    return FALSE;
  if (constraint.a == constraint.b && lines->file->network->transmitters[constraint.a].demand == 1)
    return csp_word_reader_fail (lines->reader, error,
                                 _ ("“%.40s” is constrained with itself, but no earlier line “# transmitter ID DEMAND” "
                                    "gives it several carriers"),
                                 csp_word_reader_word (lines->reader, 0));
  lines->n_soft += soft;
  return csp_problem_file_add (lines->file, lines->reader, constraint, error);
}

/* Whole numbers by their value, which is by length first. */
static gint
compare_numbered (gconstpointer first, gconstpointer second, G_GNUC_UNUSED gpointer data)
{
  const char *p = ((const CspTransmitter *) first)->id, *q = ((const CspTransmitter *) second)->id;

  return strlen (p) != strlen (q) ? (strlen (p) > strlen (q) ? 1 : -1) : strcmp (p, q);
}

/* Puts numbered transmitters in order, and moves the constraints to a set of the size that is now known. */
static void
finish (Lines *lines)
{
  CspNetwork *network = lines->file->network;
  g_autoptr (CspConstraints) as_read = lines->file->constraints;
  g_autofree guint32 *place = g_new (guint32, network->n);
  gboolean numbered = TRUE;
  gsize n;
  const CspConstraint *list = csp_constraints_list (as_read, &n);

  for (guint t = 0; t < network->n; t++)
    numbered &= is_number (network->transmitters[t].id);
  if (numbered)
    g_qsort_with_data (network->transmitters, (gint) network->n, sizeof (CspTransmitter), compare_numbered, NULL);
  for (guint t = 0; t < network->n; t++)
    place[GPOINTER_TO_UINT (g_hash_table_lookup (lines->indices, network->transmitters[t].id)) - 1] = t;

  lines->file->constraints = csp_constraints_new (network->n);
  for (gsize i = 0; i < n; i++)
    (list[i].exact ? csp_constraints_add_exact : csp_constraints_set) (lines->file->constraints, place[list[i].a],
                                                                       place[list[i].b], list[i].separation);
}

gboolean
csp_lines_read (CspWordReader *reader, CspProblemFile *file, GError **error)
{
  g_autoptr (GHashTable) indices = g_hash_table_new (g_str_hash, g_str_equal);
  Lines lines = { .reader = reader, .file = file, .indices = indices };

  file->constraints = csp_constraints_new (CSP_MAX_TRANSMITTERS);
  while (csp_word_reader_next (reader))
    if (!read_line (&lines, error))
      return FALSE;
  if (file->network->n == 0)
    return csp_fail_at (error, CSP_ERROR_INPUT, reader->path, 0, _ ("the file holds no constraints"));
  finish (&lines);
  csp_problem_file_note_soft (file, lines.n_soft);
  return TRUE;
}

static void
append_declarations (GString *text, const CspNetwork *network, const GArray *constraints)
{
  g_autofree gboolean *mentioned = g_new0 (gboolean, network->n);

  for (guint i = 0; i < constraints->len; i++)
    {
      const CspConstraint *constraint = &g_array_index (constraints, CspConstraint, i);

      mentioned[constraint->a] = mentioned[constraint->b] = TRUE;
    }
  for (guint t = 0; t < network->n; t++)
    if (!mentioned[t] || network->transmitters[t].demand > 1)
      {
        g_string_append (text, "# " DECLARATION " ");
        csp_word_append (text, network->transmitters[t].id);
        g_string_append_printf (text, " %u\n", network->transmitters[t].demand);
      }
}

char *
csp_problem_file_format_lines (const CspNetwork *network, const CspConstraints *constraints)
{
  g_autoptr (GArray) sorted = csp_problem_file_sort (network, constraints);
  GString *text = g_string_new (NULL);

  append_declarations (text, network, sorted);
  for (guint i = 0; i < sorted->len; i++)
    {
      const CspConstraint *constraint = &g_array_index (sorted, CspConstraint, i);

      csp_word_append (text, network->transmitters[constraint->a].id);
      g_string_append_c (text, ' ');
      csp_word_append (text, network->transmitters[constraint->b].id);
      g_string_append_printf (text, " %c %d\n", constraint->exact ? '=' : '>',
                              constraint->separation - !constraint->exact);
    }
  return g_string_free (text, FALSE);
}
