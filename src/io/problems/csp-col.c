/* DIMACS graphs, with the separations and demands of the COLOR02 series: `p band N M`, `e i j d` and `n i k`. */
#include "csp-problem-formats.h"

typedef struct
{
  CspWordReader *reader;
  CspProblemFile *file;
  gboolean demand;
  gint32 declared_edges;
  gint64 edges;
  gboolean demands_ignored;
} Col;

gboolean
csp_col_is_header (const CspWordReader *reader)
{
  static const char *const kinds[] = { "band", "edge", "edges", "col" };

  for (gsize i = 0; i < G_N_ELEMENTS (kinds); i++)
    if (csp_word_reader_is (reader, 1, kinds[i]))
      return !reader->comment && csp_word_reader_is (reader, 0, "p");
  return FALSE;
}

static gboolean
read_header (Col *col, GError **error)
{
  const CspWordReader *reader = col->reader;
  gint32 n;

  if (col->file->constraints != NULL)
    return csp_word_reader_fail (reader, error, _ ("there is a second “p” line"));
  if (!csp_col_is_header (reader) || reader->words->len != 4)
    return csp_word_reader_fail (reader, error, _ ("expected “p band VERTICES EDGES”"));
  if (!csp_word_reader_integer (reader, 2, _ ("number of vertices"), 1, CSP_MAX_TRANSMITTERS, &n, error)
      || !csp_word_reader_integer (reader, 3, _ ("number of edges"), 0, CSP_MAX_PROBLEM_CONSTRAINTS,
                                   &col->declared_edges, error))
    return FALSE;
  for (gint32 vertex = 1; vertex <= n; vertex++)
    {
      g_autofree char *id = g_strdup_printf ("%d", vertex);

      csp_network_add (col->file->network, id, (CspXY){ 0 });
    }
  col->file->constraints = csp_constraints_new (n);
  return TRUE;
}

static gboolean
read_vertex (const Col *col, guint index, guint32 *transmitter, GError **error)
{
  gint32 vertex;

  if (!csp_word_reader_integer (col->reader, index, _ ("vertex"), 1, (gint32) col->file->network->n, &vertex, error))
    return FALSE;
  *transmitter = vertex - 1;
  return TRUE;
}

static gboolean
read_edge (Col *col, GError **error)
{
  const CspWordReader *reader = col->reader;
  CspConstraint edge = { .separation = 1 };
  guint n_words = reader->words->len;

  if (n_words != 3 && n_words != 4)
    return csp_word_reader_fail (reader, error, _ ("expected “e VERTEX VERTEX SEPARATION”"));
  if (!read_vertex (col, 1, &edge.a, error) || !read_vertex (col, 2, &edge.b, error)
      || (n_words == 4
          && !csp_word_reader_integer (reader, 3, _ ("separation"), 0, CSP_MAX_SEPARATION, &edge.separation, error)))
    return FALSE;
  col->edges++;
  return (edge.a == edge.b && !col->demand) || csp_problem_file_add (col->file, reader, edge, error);
}

static gboolean
read_demand (Col *col, GError **error)
{
  const CspWordReader *reader = col->reader;
  guint32 transmitter;
  gint32 demand;

  if (reader->words->len != 3)
    return csp_word_reader_fail (reader, error, _ ("expected “n VERTEX DEMAND”"));
  if (!read_vertex (col, 1, &transmitter, error)
      || !csp_word_reader_integer (reader, 2, _ ("demand"), col->demand ? 1 : 0,
                                   col->demand ? CSP_MAX_DEMAND : G_MAXINT32, &demand, error))
    return FALSE;
  if (col->demand)
    col->file->network->transmitters[transmitter].demand = demand;
  else
    col->demands_ignored |= demand > 1;
  return TRUE;
}

static gboolean
read_line (Col *col, GError **error)
{
  const CspWordReader *reader = col->reader;
  gboolean is_edge = csp_word_reader_is (reader, 0, "e");

  if (reader->comment || g_ascii_tolower (*csp_word_reader_word (reader, 0)) == 'c')
    return TRUE;
  /* A geometric graph may say how it was made: its dimension and metric, its vertices' places, and its parameters. */
  if (csp_word_reader_is (reader, 0, "d") || csp_word_reader_is (reader, 0, "v") || csp_word_reader_is (reader, 0, "x"))
    return TRUE;
  if (csp_word_reader_is (reader, 0, "p"))
    return read_header (col, error);
  if (!is_edge && !csp_word_reader_is (reader, 0, "n"))
    return csp_word_reader_fail (reader, error, _ ("a line must start with c, p, e, n, d, v or x, not with “%.40s”"),
                                 csp_word_reader_word (reader, 0));
  if (col->file->constraints == NULL)
    return csp_word_reader_fail (reader, error, _ ("the line “p band VERTICES EDGES” must come first"));
  return is_edge ? read_edge (col, error) : read_demand (col, error);
}

gboolean
csp_col_read (CspWordReader *reader, gboolean demand, CspProblemFile *file, GError **error)
{
  Col col = { .reader = reader, .file = file, .demand = demand };

  while (csp_word_reader_next (reader))
    if (!read_line (&col, error))
      return FALSE;
  if (file->constraints == NULL)
    return csp_fail_at (error, CSP_ERROR_INPUT, reader->path, 0, _ ("the line “p band VERTICES EDGES” is missing"));

  /* Only a note, since several published graphs count each edge twice. */
  if (col.edges != col.declared_edges)
    csp_problem_file_note (
        file, _ ("The “p” line gives %d as the number of edges, but the file has %d. It may be incomplete."),
        col.declared_edges, (gint) col.edges);
  if (col.demands_ignored)
    csp_problem_file_note (file, _ ("The file’s demands are not used: each vertex gets one channel."));
  return TRUE;
}

/* Vertices are numbers, so comments tell which transmitter each one is. */
static void
append_ids (GString *text, const CspNetwork *network)
{
  for (guint t = 0; t < network->n; t++)
    {
      g_autofree char *number = g_strdup_printf ("%u", t + 1);

      if (g_str_equal (number, network->transmitters[t].id))
        continue;
      g_string_append_printf (text, "c vertex %s is ", number);
      csp_word_append (text, network->transmitters[t].id);
      g_string_append_c (text, '\n');
    }
}

char *
csp_problem_file_format_col (const CspNetwork *network, const CspConstraints *constraints, GError **error)
{
  g_autoptr (GArray) sorted = csp_problem_file_sort (network, constraints);
  g_autoptr (GString) text = g_string_new (NULL);

  append_ids (text, network);
  g_string_append_printf (text, "p band %u %u\n", network->n, sorted->len);
  for (guint i = 0; i < sorted->len; i++)
    {
      const CspConstraint *edge = &g_array_index (sorted, CspConstraint, i);

      if (edge->exact)
        {
          csp_fail (error, CSP_ERROR_UNSUPPORTED,
                    _ ("a .col file cannot hold equalities; choose another extension, such as .ctr"));
          return NULL;
        }
      g_string_append_printf (text, "e %u %u %d\n", edge->a + 1, edge->b + 1, edge->separation);
    }
  if (csp_network_count_carriers (network) > network->n)
    for (guint t = 0; t < network->n; t++)
      g_string_append_printf (text, "n %u %u\n", t + 1, network->transmitters[t].demand);
  return g_string_free (g_steal_pointer (&text), FALSE);
}
