/* Which columns give the id, and the details of a transmitter.
 *
 * A regulator's list often has a column that looks like a power or a height, but is a limit, an estimate or the
 * ground's. Using it would silently leave the base model, so only plainly named columns are taken unasked. The others
 * are named in a note. */
#include "csp-importer.h"
#include "csp-plan-file.h"

/* An id column has a different value for at least this share of the positions. */
#define MIN_DISTINCT_SHARE 0.8

static gboolean
tells_sites_apart (CspImporter *importer, guint column)
{
  g_autoptr (GHashTable) ids = g_hash_table_new (g_str_hash, g_str_equal);
  g_autoptr (GHashTable) spots = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  guint stride = csp_importer_sample_stride (importer);

  for (guint row = importer->import->first_row; row < importer->table->n_rows; row += stride)
    {
      const char *id = csp_table_cell (importer->table, row, column);
      g_autofree char *east = g_strdup (csp_importer_text (importer, importer->east, row));

      if (*id != '\0')
        g_hash_table_add (ids, (gpointer) id);
      g_hash_table_add (spots, g_strjoin (" ", east, csp_importer_text (importer, importer->north, row), NULL));
    }
  return g_hash_table_size (ids) >= MIN_DISTINCT_SHARE * g_hash_table_size (spots);
}

/* "SITE_ID" comes before "NAME", though both are whole matches. */
static guint
rate_as_id (CspImporter *importer, guint column)
{
  const CspHeading *heading = &importer->headings[column];
  g_autofree char *name = g_ascii_strdown (importer->import->columns[column].name, -1);

  if (importer->import->columns[column].used)
    return 0;
  if (importer->header_row < 0)
    return column == 0 && tells_sites_apart (importer, column);
  /* "Towerid" counts too; "Valid" will not tell sites apart. */
  if (heading->role != CSP_ROLE_ID && (heading->role != CSP_ROLE_NONE || !g_str_has_suffix (name, "id")))
    return 0;
  if (heading->match != CSP_MATCH_PLAIN && !tells_sites_apart (importer, column))
    return 0;
  return 1 + 2 * heading->match + g_str_has_suffix (name, "id");
}

static gboolean
is_filled (G_GNUC_UNUSED const char *text)
{
  return TRUE;
}

/* The unused column whose name suggests @role most, or -1. */
static gint
find_named (const CspImporter *importer, CspRole role)
{
  gint best = -1;

  for (guint column = 0; column < importer->table->n_columns; column++)
    if (importer->headings[column].role == role && !importer->import->columns[column].used
        && (best < 0 || importer->headings[column].match > importer->headings[best].match)
        && (importer->headings[column].match == CSP_MATCH_PLAIN
            || csp_importer_share (importer, column, is_filled) > 0))
      best = (gint) column;
  return best;
}

static gboolean
is_wanted (const CspImporter *importer, CspRole role, guint column)
{
  const CspImportOptions *options = importer->options;

  if ((role == CSP_ROLE_AZIMUTH && options->same_spot == CSP_SAME_SPOT_SECTORS)
      || (role == CSP_ROLE_POWER && options->power_unit != CSP_POWER_UNIT_AUTO))
    return TRUE;
  return options->details == CSP_DETAILS_ALL
         || (options->details == CSP_DETAILS_PLAIN && importer->headings[column].match == CSP_MATCH_PLAIN);
}

static gboolean
tells_rows_apart (const CspImporter *importer, guint column)
{
  g_autoptr (GHashTable) ids = g_hash_table_new (g_str_hash, g_str_equal);

  for (guint row = importer->import->first_row; row < importer->table->n_rows; row++)
    if (!g_hash_table_add (ids, (gpointer) csp_table_cell (importer->table, row, column)))
      return FALSE;
  return TRUE;
}

/* Where rows become sectors, each needs an id of its own, so "Cell" comes before an equally good "Site". */
static void
find_id (CspImporter *importer)
{
  gint azimuth = find_named (importer, CSP_ROLE_AZIMUTH);
  gboolean has_sectors = importer->options->same_spot != CSP_SAME_SPOT_MERGE
                         && (csp_importer_has (importer, CSP_ROLE_AZIMUTH)
                             || (azimuth >= 0 && is_wanted (importer, CSP_ROLE_AZIMUTH, azimuth)));
  guint best = 0, best_rating = 0;

  for (guint column = 0; column < importer->table->n_columns; column++)
    {
      guint rating = rate_as_id (importer, column);

      if (rating > best_rating
          || (rating > 0 && rating == best_rating && has_sectors && !tells_rows_apart (importer, best)
              && tells_rows_apart (importer, column)))
        {
          best = column;
          best_rating = rating;
        }
    }
  if (best_rating > 0)
    csp_importer_use (importer, CSP_ROLE_ID, best);
}

static gboolean
is_flag (const char *text)
{
  return g_str_equal (text, "0") || g_str_equal (text, "1");
}

static guint64
greatest_common_divisor (guint64 a, guint64 b)
{
  return b == 0 ? a : greatest_common_divisor (b, a % b);
}

/* Frequencies become channels of the widest raster that holds them all. */
static void
find_raster (CspImporter *importer)
{
  const gdouble hz_per_mhz = 1e6, hz_per_khz = 1e3, highest_mhz = 1e5;
  const CspHeading *heading = &importer->headings[importer->sources[CSP_ROLE_CHANNEL].columns[0]];
  gint64 first_hz = 0, lowest_hz = G_MAXINT64;
  guint64 spacing_hz = 0;
  CspCellNumber number;

  for (guint row = importer->import->first_row; row < importer->table->n_rows; row++)
    if (csp_cell_parse_number (csp_importer_text (importer, CSP_ROLE_CHANNEL, row), &number) && number.value >= 1
        && number.value <= highest_mhz)
      {
        gint64 hz = llround (number.value * hz_per_mhz);

        first_hz = first_hz > 0 ? first_hz : hz;
        lowest_hz = MIN (lowest_hz, hz);
        spacing_hz = greatest_common_divisor (spacing_hz, ABS (hz - first_hz));
      }

  /* Under the plain name, a fraction is a mistake in a channel number. */
  gboolean has_fractions = heading->match != CSP_MATCH_PLAIN && spacing_hz % (guint64) hz_per_mhz != 0;
  if (spacing_hz == 0 || !(heading->in_megahertz || has_fractions))
    return;
  importer->first_mhz = (gdouble) lowest_hz / hz_per_mhz;
  importer->spacing_khz = (gdouble) spacing_hz / hz_per_khz;
}

/* What must be known of the whole column before a cell of it can be read. */
static void
prepare (CspImporter *importer, CspRole role)
{
  guint column = importer->sources[role].columns[0];

  if (role == CSP_ROLE_POWER)
    importer->power_unit = importer->options->power_unit != CSP_POWER_UNIT_AUTO ? importer->options->power_unit
                                                                                : importer->headings[column].power_unit;
  else if (role == CSP_ROLE_CHANNEL)
    find_raster (importer);
  else if (role == CSP_ROLE_LOCKED)
    importer->locks_are_flags =
        csp_importer_has (importer, CSP_ROLE_CHANNEL) && csp_importer_share (importer, column, is_flag) == 1;
}

/* Fails, with the first cause, if most cells of @role cannot be read. */
static gboolean
try_reading (CspImporter *importer, CspRole role, GError **error)
{
  g_autoptr (GError) first = NULL;
  guint stride = csp_importer_sample_stride (importer);
  gint balance = 0;

  for (guint row = importer->import->first_row; row < importer->table->n_rows; row += stride)
    {
      CspSite site = { .row = row };

      if (!csp_cell_is_gap (csp_importer_text (importer, role, row)) && !csp_importer_is_aside (importer, row))
        balance += csp_importer_read_detail (importer, role, &site, first == NULL ? &first : NULL) ? 1 : -1;
    }
  if (balance < 0)
    g_propagate_error (error, g_steal_pointer (&first));
  return balance >= 0;
}

static gboolean
find_detail (CspImporter *importer, CspRole role, GError **error)
{
  g_autoptr (GError) cause = NULL;
  gint column = find_named (importer, role);

  if (column < 0)
    return TRUE;
  if (role == CSP_ROLE_CHANNEL)
    column = (gint) csp_plan_find_all_channels (importer->table, importer->import->first_row, column);
  importer->import->columns[column].role = role;
  /* A list may give the mechanical and the electrical tilt, of which one alone is not the whole. */
  for (guint other = 0; role == CSP_ROLE_TILT && other < importer->table->n_columns; other++)
    if (importer->headings[other].role == role && !importer->import->columns[other].used)
      importer->import->columns[other].role = role;
  if (!is_wanted (importer, role, column))
    return TRUE;
  csp_importer_use (importer, role, column);
  prepare (importer, role);
  if (try_reading (importer, role, &cause))
    return TRUE;
  /* Whoever asks for all details is asked in turn. */
  if (cause->code == CSP_ERROR_AMBIGUOUS && importer->options->details == CSP_DETAILS_ALL)
    {
      g_propagate_error (error, g_steal_pointer (&cause));
      return FALSE;
    }
  importer->sources[role] = (CspSource){ 0 };
  importer->import->columns[column].used = FALSE;
  importer->import->columns[column].role = CSP_ROLE_NONE;
  csp_importer_warn (importer, _ ("Column “%s” is not used, since it cannot be read: %s"),
                     importer->import->columns[column].name, cause->message);
  return TRUE;
}

/* Such as "id; lat = Breite; lon = Länge", for the columns that have a role and are @used, or are not. */
static char *
list_roles (const CspImporter *importer, gboolean used)
{
  GString *list = g_string_new (NULL);

  for (CspRole role = CSP_ROLE_ID; role < CSP_N_ROLES; role++)
    {
      gboolean named = FALSE;

      for (guint i = 0; i < importer->table->n_columns; i++)
        {
          const CspColumn *column = &importer->import->columns[i];

          if (column->role != role || column->used != used)
            continue;
          if (!named && list->len > 0)
            g_string_append (list, "; ");
          if (!named && !g_str_equal (column->name, csp_roles[role].name))
            g_string_append_printf (list, "%s = ", csp_roles[role].name);
          g_string_append_printf (list, "%s%s", named ? " + " : "", column->name);
          named = TRUE;
        }
    }
  return g_string_free (list, FALSE);
}

/* A clean list of nothing but ids and positions needs no account. */
static gboolean
is_clean (const CspImporter *importer)
{
  for (guint column = 0; column < importer->table->n_columns; column++)
    {
      const CspColumn *taken = &importer->import->columns[column];
      const CspHeading *heading = &importer->headings[column];

      if (!taken->used || taken->role >= CSP_ROLE_POSITION || heading->role != taken->role
          || heading->match != CSP_MATCH_PLAIN)
        return FALSE;
    }
  return TRUE;
}

static void
describe (CspImporter *importer)
{
  g_autofree char *used = list_roles (importer, TRUE);
  g_autofree char *left = list_roles (importer, FALSE);

  if (!is_clean (importer))
    csp_importer_note (importer, _ ("Columns used: %s."), used);
  if (*left != '\0')
    csp_importer_note (importer, _ ("Recognised but not used: %s. They can be asked for (--details all, or --column)."),
                       left);
  if (importer->locks_are_flags)
    csp_importer_note (importer, _ ("A 1 in column “%s” locks the row's channel."),
                       csp_importer_column_name (importer, CSP_ROLE_LOCKED));
  if (importer->spacing_khz > 0 && csp_importer_has (importer, CSP_ROLE_CHANNEL))
    csp_importer_warn (importer, _ ("Frequencies are numbered as channels %g kHz apart, with channel 1 at %g MHz."),
                       importer->spacing_khz, importer->first_mhz);
}

gboolean
csp_importer_find_details (CspImporter *importer, GError **error)
{
  if (!importer->sources[CSP_ROLE_ID].by_hand)
    find_id (importer);
  /* Backwards, since locks depend on the channels. */
  for (CspRole role = CSP_ROLE_CHANNEL; role >= CSP_ROLE_POWER; role--)
    {
      if (csp_importer_has (importer, role))
        prepare (importer, role);
      else if (!importer->sources[role].by_hand && !find_detail (importer, role, error))
        return FALSE;
    }
  describe (importer);
  return TRUE;
}
