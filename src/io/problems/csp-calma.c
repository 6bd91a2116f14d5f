/* The folders of the CALMA project: domains in dom.txt, links in var.txt and constraints in ctr.txt. A link becomes a
 * transmitter, and a frequency is a channel number as it stands. */
#include "csp-problem-formats.h"

#define HIGHEST_MOBILITY 4

typedef struct
{
  CspProblemFile *file;
  GHashTable *domains; /* of CspChannelSet, by number */
  GHashTable *links;   /* the index plus 1, by number */
  guint n_movable, n_soft;
} Calma;

typedef gboolean (*LineFunc) (Calma *calma, const CspWordReader *reader, GError **error);

/* The path of @name in @folder, however its case is spelled, or NULL. */
static char *
find_file (const char *folder, const char *name)
{
  g_autoptr (GDir) dir = g_dir_open (folder, 0, NULL);
  const char *entry;

  while (dir != NULL && (entry = g_dir_read_name (dir)) != NULL)
    if (g_ascii_strcasecmp (entry, name) == 0)
      return g_build_filename (folder, entry, NULL);
  return NULL;
}

char *
csp_calma_find_folder (const char *path)
{
  static const char *const names[] = { "dom.txt", "var.txt", "ctr.txt", "cst.txt", NULL };
  g_autofree char *name = g_path_get_basename (path);
  g_autofree char *lower = g_ascii_strdown (name, -1);

  if (g_file_test (path, G_FILE_TEST_IS_DIR))
    return g_strdup (path);
  if (!g_strv_contains (names, lower))
    return NULL;

  /* A ctr.txt by itself is a list of constraints. */
  g_autofree char *folder = g_path_get_dirname (path);
  g_autofree char *links = find_file (folder, "var.txt");
  return links != NULL ? g_steal_pointer (&folder) : NULL;
}

static gboolean
read_domain (Calma *calma, const CspWordReader *reader, GError **error)
{
  gint32 number, count;

  if (reader->words->len < 2)
    return csp_word_reader_fail (reader, error, _ ("expected “DOMAIN COUNT FREQUENCY…”"));
  if (!csp_word_reader_integer (reader, 0, _ ("domain"), 0, G_MAXINT32, &number, error)
      || !csp_word_reader_integer (reader, 1, _ ("number of frequencies"), 1, CSP_MAX_CHANNEL, &count, error))
    return FALSE;
  if (reader->words->len - 2 != (guint) count)
    return csp_word_reader_fail (reader, error, _ ("the number of frequencies is given as %d, but the line has %u"),
                                 count, reader->words->len - 2);
  if (g_hash_table_contains (calma->domains, GINT_TO_POINTER (number)))
    return csp_word_reader_fail (reader, error, _ ("domain %d is defined twice"), number);

  g_autofree gint32 *channels = g_new (gint32, count);
  for (gint32 i = 0; i < count; i++)
    if (!csp_word_reader_integer (reader, 2 + i, _ ("frequency"), 1, CSP_MAX_CHANNEL, &channels[i], error))
      return FALSE;
  g_hash_table_insert (calma->domains, GINT_TO_POINTER (number), csp_channel_set_new (channels, count));
  return TRUE;
}

static gboolean
read_preassigned (Calma *calma, const CspWordReader *reader, CspTransmitter *link, GError **error)
{
  gint32 channel, mobility = 0;

  if (!csp_word_reader_integer (reader, 2, _ ("frequency"), 1, CSP_MAX_CHANNEL, &channel, error)
      || (reader->words->len > 3
          && !csp_word_reader_integer (reader, 3, _ ("cost class"), 0, HIGHEST_MOBILITY, &mobility, error)))
    return FALSE;
  if (mobility == 0)
    link->locked = csp_channel_set_new (&channel, 1);
  else
    calma->n_movable++;
  return TRUE;
}

static gboolean
read_link (Calma *calma, const CspWordReader *reader, GError **error)
{
  gint32 number, domain;

  if (reader->words->len < 2 || reader->words->len > 4)
    return csp_word_reader_fail (reader, error, _ ("expected “LINK DOMAIN” or “LINK DOMAIN FREQUENCY CLASS”"));
  if (!csp_word_reader_integer (reader, 0, _ ("link"), 0, G_MAXINT32, &number, error)
      || !csp_word_reader_integer (reader, 1, _ ("domain"), 0, G_MAXINT32, &domain, error))
    return FALSE;
  if (g_hash_table_contains (calma->links, GINT_TO_POINTER (number)))
    return csp_word_reader_fail (reader, error, _ ("link %d is defined twice"), number);
  if (!g_hash_table_contains (calma->domains, GINT_TO_POINTER (domain)))
    return csp_word_reader_fail (reader, error, _ ("domain %d is not in dom.txt"), domain);

  g_autofree char *id = g_strdup_printf ("%d", number);
  CspTransmitter *link = csp_problem_file_add_transmitter (calma->file, reader, id, error);
  if (link == NULL)
    return FALSE;
  link->allowed = csp_channel_set_ref (g_hash_table_lookup (calma->domains, GINT_TO_POINTER (domain)));
  g_hash_table_insert (calma->links, GINT_TO_POINTER (number), GUINT_TO_POINTER (calma->file->network->n));
  return reader->words->len == 2 || read_preassigned (calma, reader, link, error);
}

static gboolean
find_link (const Calma *calma, const CspWordReader *reader, guint index, guint32 *transmitter, GError **error)
{
  gint32 number;

  if (!csp_word_reader_integer (reader, index, _ ("link"), 0, G_MAXINT32, &number, error))
    return FALSE;

  guint found = GPOINTER_TO_UINT (g_hash_table_lookup (calma->links, GINT_TO_POINTER (number)));
  *transmitter = found - 1;
  return found > 0 || csp_word_reader_fail (reader, error, _ ("link %d is not in var.txt"), number);
}

static gboolean
read_constraint (Calma *calma, const CspWordReader *reader, GError **error)
{
  CspConstraint constraint = { 0 };
  gboolean soft = FALSE;

  if (!csp_lines_parse_relation (reader, &constraint, &soft, error)
      || !find_link (calma, reader, 0, &constraint.a, error) || !find_link (calma, reader, 1, &constraint.b, error))
    return FALSE;
  if (constraint.a == constraint.b)
    return csp_word_reader_fail (reader, error, _ ("a link is constrained with itself"));
  calma->n_soft += soft;
  return csp_problem_file_add (calma->file, reader, constraint, error);
}

static gboolean
read_file (Calma *calma, const char *folder, const char *name, LineFunc read_line, GError **error)
{
  g_autofree char *path = find_file (folder, name);

  if (path == NULL)
    return csp_fail_at (error, CSP_ERROR_INPUT, folder, 0,
                        _ ("a folder is read as a CALMA problem, but this one has no %s"), name);

  g_autoptr (CspWordReader) reader = csp_word_reader_open (path, CSP_MAX_PROBLEM_BYTES, error);
  while (reader != NULL && csp_word_reader_next (reader))
    if (!reader->comment && !read_line (calma, reader, error))
      return FALSE;
  return reader != NULL;
}

gboolean
csp_calma_read (const char *folder, CspProblemFile *file, GError **error)
{
  g_autoptr (GHashTable) domains = g_hash_table_new_full (NULL, NULL, NULL, (GDestroyNotify) csp_channel_set_unref);
  g_autoptr (GHashTable) links = g_hash_table_new (NULL, NULL);
  Calma calma = { .file = file, .domains = domains, .links = links };

  if (!read_file (&calma, folder, "dom.txt", read_domain, error)
      || !read_file (&calma, folder, "var.txt", read_link, error))
    return FALSE;
  if (file->network->n == 0)
    return csp_fail_at (error, CSP_ERROR_INPUT, folder, 0, _ ("var.txt holds no links"));
  file->constraints = csp_constraints_new (file->network->n);
  if (!read_file (&calma, folder, "ctr.txt", read_constraint, error))
    return FALSE;

  csp_problem_file_note_soft (file, calma.n_soft);
  if (calma.n_movable > 0)
    csp_problem_file_note (
        file,
        ngettext ("%u link has a preassigned frequency that may change at a cost; it is free to change.",
                  "%u links have a preassigned frequency that may change at a cost; they are free to change.",
                  calma.n_movable),
        calma.n_movable);
  return TRUE;
}
