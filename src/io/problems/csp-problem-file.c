#include "csp-file.h"
#include "csp-gzip.h"
#include "csp-problem-formats.h"

#define HEAD_BYTES 8192

typedef enum
{
  FORMAT_UNKNOWN,
  FORMAT_COL,
  FORMAT_LINES
} Format;

/* The size of the start of a text, cut between characters in any encoding. */
static gsize
size_of_start (const char *data, gsize size)
{
  gsize length = MIN (size, HEAD_BYTES);

  while (size >= HEAD_BYTES && length > 0 && ((guchar) data[length - 1] >= 0x80 || length % 4 != 0))
    length--;
  return length;
}

/* By the first line that is no comment in either format. But a title such as "Total sites = 45" makes no problem of a
 * site list, so most of the other lines must be constraints too. */
static Format
format_of_text (const char *path, const char *data, gsize size)
{
  g_autoptr (CspWordReader) reader = csp_word_reader_new (path, data, size_of_start (data, size), NULL);
  gint n_statements = 0, n_others = 0;

  while (reader != NULL && csp_word_reader_next (reader))
    {
      if (n_statements == 0 && csp_col_is_header (reader))
        return FORMAT_COL;
      if (csp_lines_is_statement (reader))
        n_statements++;
      else if (!reader->comment && !csp_word_reader_is (reader, 0, "c"))
        n_others++;
      if (n_others > n_statements)
        break;
    }
  return n_statements > 0 && n_statements >= n_others ? FORMAT_LINES : FORMAT_UNKNOWN;
}

gboolean
csp_problem_text_detect (const char *path, const char *data, gsize size)
{
  return format_of_text (path, data, size) != FORMAT_UNKNOWN;
}

static gboolean
read_single_file (const char *path, gboolean demand, CspProblemFile *file, GError **error)
{
  g_autoptr (GBytes) bytes = csp_gzip_read (path, CSP_MAX_PROBLEM_BYTES, error);

  if (bytes == NULL)
    return FALSE;

  gsize size;
  const char *data = g_bytes_get_data (bytes, &size);
  g_autoptr (CspWordReader) reader = csp_word_reader_new (path, data, size, error);
  if (reader == NULL)
    return FALSE;

  Format format = format_of_text (path, data, size);
  if (format == FORMAT_COL || (format == FORMAT_UNKNOWN && csp_file_has_extension (path, ".col")))
    return csp_col_read (reader, demand, file, error);
  return csp_lines_read (reader, file, error);
}

/* Even where the file does not say so, a transmitter cannot use one channel twice. */
static gboolean
separate_own_carriers (const char *path, CspProblemFile *file, GError **error)
{
  guint64 n_carriers = 0;

  for (guint t = 0; t < file->network->n; t++)
    {
      n_carriers += file->network->transmitters[t].demand;
      if (file->network->transmitters[t].demand > 1)
        csp_constraints_require (file->constraints, t, t, 1);
    }
  return n_carriers <= CSP_MAX_PROBLEM_CARRIERS
         || csp_fail_at (error, CSP_ERROR_LIMIT, path, 0,
                         _ ("the demands add up to more than the limit of %d channels"), CSP_MAX_PROBLEM_CARRIERS);
}

CspProblemFile *
csp_problem_file_read (const char *path, gboolean demand, GError **error)
{
  g_autoptr (CspProblemFile) file = g_new0 (CspProblemFile, 1);
  g_autofree char *folder = csp_calma_find_folder (path);
  g_autofree char *absolute = g_canonicalize_filename (folder != NULL ? folder : path, NULL);
  g_autofree char *name = folder != NULL ? g_filename_display_basename (absolute) : csp_file_dup_stem (path);

  file->network = csp_network_new (name);
  file->notes = g_ptr_array_new_with_free_func (g_free);

  gboolean read = folder != NULL ? csp_calma_read (folder, file, error) : read_single_file (path, demand, file, error);
  return read && separate_own_carriers (path, file, error) ? g_steal_pointer (&file) : NULL;
}

void
csp_problem_file_free (CspProblemFile *file)
{
  csp_network_unref (file->network);
  g_clear_pointer (&file->constraints, csp_constraints_unref);
  g_ptr_array_unref (file->notes);
  g_free (file);
}

gboolean
csp_problem_file_add (CspProblemFile *file, const CspWordReader *reader, CspConstraint constraint, GError **error)
{
  gsize n;

  if (constraint.exact)
    csp_constraints_add_exact (file->constraints, constraint.a, constraint.b, constraint.separation);
  else
    csp_constraints_require (file->constraints, constraint.a, constraint.b, constraint.separation);
  csp_constraints_list (file->constraints, &n);
  return n <= CSP_MAX_PROBLEM_CONSTRAINTS
         || csp_fail_at (error, CSP_ERROR_LIMIT, reader->path, reader->line,
                         _ ("there are more than the limit of %d constraints"), CSP_MAX_PROBLEM_CONSTRAINTS);
}

CspTransmitter *
csp_problem_file_add_transmitter (CspProblemFile *file, const CspWordReader *reader, const char *id, GError **error)
{
  if (file->network->n < CSP_MAX_TRANSMITTERS)
    return csp_network_add (file->network, id, (CspXY){ 0 });
  csp_fail_at (error, CSP_ERROR_LIMIT, reader->path, reader->line,
               _ ("there are more than the limit of %d transmitters"), CSP_MAX_TRANSMITTERS);
  return NULL;
}

void
csp_problem_file_note_soft (CspProblemFile *file, guint n_soft)
{
  if (n_soft > 0)
    csp_problem_file_note (file,
                           ngettext ("%u constraint has a cost class; it must be met like any other.",
                                     "%u constraints have a cost class; they must be met like any other.", n_soft),
                           n_soft);
}

gboolean
csp_problem_file_write (const char *path, const CspNetwork *network, const CspConstraints *constraints, GError **error)
{
  g_autofree char *text = csp_file_has_extension (path, ".col")
                              ? csp_problem_file_format_col (network, constraints, error)
                              : csp_problem_file_format_lines (network, constraints);

  return text != NULL && csp_file_write (path, text, strlen (text), error);
}

static gint
compare_pairs (gconstpointer first, gconstpointer second)
{
  const CspConstraint *p = first, *q = second;

  return p->a != q->a ? (p->a > q->a) - (p->a < q->a) : (p->b > q->b) - (p->b < q->b);
}

GArray *
csp_problem_file_sort (const CspNetwork *network, const CspConstraints *constraints)
{
  GArray *sorted = g_array_new (FALSE, FALSE, sizeof (CspConstraint));
  gsize n;
  const CspConstraint *list = csp_constraints_list (constraints, &n);

  for (gsize i = 0; i < n; i++)
    if ((list[i].exact || list[i].separation > 0)
        && (list[i].a != list[i].b || network->transmitters[list[i].a].demand > 1))
      g_array_append_val (sorted, list[i]);
  g_array_sort (sorted, compare_pairs);
  return sorted;
}
