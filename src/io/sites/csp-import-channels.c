/* The columns of present, allowed and locked channels, and the numbering that they are in. */
#include "csp-frequency.h"
#include "csp-importer.h"
#include "csp-number.h"

#define HZ_PER_KHZ 1e3
#define HZ_PER_MHZ 1e6
#define MAX_HZ 1e12

/* A fraction under the heading "channel" is a frequency from here on, and a mistake below. Whole numbers under the
 * heading "frequency" are MHz from here on, and channels below, as the literature on frequency assignment has them. */
#define LEAST_MHZ 26

/* "88,1" is a frequency from here on, where FM starts. Below, "44,12" is rather two channels. */
#define LEAST_MHZ_WITH_COMMA 76

/* For a list with one frequency, which shows no raster. */
#define LONE_SPACING_HZ 200000

#define LIST_SEPARATORS " ,;/|\t\r\n"

static const CspSite *
site_at (const CspImporter *importer, guint index)
{
  return &g_array_index (importer->sites, CspSite, index);
}

gboolean
csp_importer_take_numbering (CspImporter *importer, GError **error)
{
  CspSource *source = &importer->sources[CSP_ROLE_NUMBERING];
  const char *text = importer->options->numbering;
  CspNumbering found;

  for (guint column = 0; column < importer->table->n_columns && source->n == 0 && !source->by_hand; column++)
    if (importer->headings[column].role == CSP_ROLE_NUMBERING && importer->options->details != CSP_DETAILS_NONE
        && csp_numbering_parse (csp_table_cell (importer->table, site_at (importer, 0)->row, column), &found, NULL))
      csp_importer_use (importer, CSP_ROLE_NUMBERING, column);
  for (guint i = 0; i < importer->sites->len && source->n > 0; i++)
    {
      const char *cell = csp_table_cell (importer->table, site_at (importer, i)->row, source->columns[0]);

      if (i == 0)
        text = cell;
      else if (*cell != '\0' && !g_str_equal (cell, text))
        return csp_importer_refuse (importer, site_at (importer, i)->row, source->columns[0], cell,
                                    _ ("the numbering of the first row"), error);
    }
  importer->numbering_is_given = text != NULL;
  return text == NULL || csp_numbering_parse (text, &importer->numbering, error);
}

static gboolean
names_frequencies (const CspHeading *heading)
{
  return csp_heading_says (heading, CSP_SAYS_FREQUENCY) || heading->units[CSP_QUANTITY_FREQUENCY] != NULL;
}

gboolean
csp_importer_continues_channels (const CspImporter *importer, guint first, guint column)
{
  const CspHeading *heading = &importer->headings[column], *leader = &importer->headings[first];
  guint named = column;

  if (column == first || importer->import->columns[column].used || importer->header_row < 0)
    return FALSE;
  while (named > first && *csp_table_cell (importer->table, importer->header_row, named) == '\0')
    named--;
  if (column > first && named == first)
    return TRUE;
  return heading->role == CSP_ROLE_CHANNEL && !heading->is_other
         && names_frequencies (heading) == names_frequencies (leader)
         && (heading->is_numbered || csp_heading_says (heading, CSP_SAYS_TRAFFIC));
}

/* Whether @text can only be one frequency, even under the heading "channel". */
static gboolean
shows_frequency (const char *text)
{
  CspCellNumber number;
  const char *comma = strchr (text, ',');

  if (!csp_cell_parse_quantity (text, &number))
    return FALSE;
  if (csp_unit_find (number.unit, CSP_QUANTITY_FREQUENCY) != NULL)
    return TRUE;
  /* Lists of channels run upwards. */
  if (comma != NULL && strchr (text, '.') == NULL)
    return *number.unit == '\0' && number.value >= LEAST_MHZ_WITH_COMMA && strchr (comma + 1, ',') == NULL
           && (comma[1] == '0' || g_ascii_strtod (comma + 1, NULL) < floor (number.value));
  return number.value >= LEAST_MHZ && number.value != floor (number.value);
}

static gboolean
shows_small_number (const char *text)
{
  CspCellNumber number;

  return csp_cell_parse_quantity (text, &number) && number.value < LEAST_MHZ;
}

static gboolean
holds_frequencies (const CspImporter *importer, guint column)
{
  const CspHeading *heading = &importer->headings[column];
  gdouble small = csp_importer_share (importer, column, shows_small_number);

  if (heading->units[CSP_QUANTITY_FREQUENCY] != NULL || importer->numbering.kind == CSP_NUMBERING_FM)
    return TRUE;
  if (csp_heading_says (heading, CSP_SAYS_FREQUENCY) && !csp_heading_says (heading, CSP_SAYS_GSM) && small == 0
      && (importer->numbering.spacing_hz == 0 || importer->numbering.kind == CSP_NUMBERING_RASTER))
    return TRUE;
  /* Some of a raster's frequencies are whole, but a single fraction among channels is a slip. */
  return csp_importer_share (importer, column, shows_frequency) > (heading->match == CSP_MATCH_PLAIN ? 1 / 3.0 : 0);
}

/* Appends to @hz, of gint64, the frequencies in a cell. */
static gboolean
read_frequencies (CspImporter *importer, guint row, guint column, GArray *hz, GError **error)
{
  const char *text = csp_table_cell (importer->table, row, column);
  const CspHeading *heading = csp_importer_heading (importer, CSP_ROLE_CHANNEL);
  const CspUnit *usual = importer->headings[column].units[CSP_QUANTITY_FREQUENCY];
  g_autoptr (GArray) frequencies = g_array_new (FALSE, FALSE, sizeof (CspFrequency));
  CspCellNumber number;

  usual = usual != NULL ? usual : heading->units[CSP_QUANTITY_FREQUENCY];
  if (!csp_frequency_parse (text, frequencies))
    return csp_importer_refuse (importer, row, column, text, _ ("a frequency"), error);
  for (guint i = 0; i < frequencies->len; i++)
    {
      CspFrequency frequency = g_array_index (frequencies, CspFrequency, i);
      const CspUnit *unit = frequency.unit != NULL ? frequency.unit : usual;
      /* Without a unit, 474,000 comes to the same either way; and in MHz, 935,200 can only be a fraction. */
      gboolean in_doubt =
          frequencies->len == 1 && unit != NULL && (unit->scale < HZ_PER_MHZ || frequency.value < LEAST_MHZ);

      if (in_doubt && !csp_importer_read_number (importer, row, column, &number, error))
        return FALSE;

      gdouble value = (in_doubt ? number.value : frequency.value) * (frequency.unit == NULL ? heading->factor : 1);
      value = csp_unit_convert (unit != NULL ? unit : csp_frequency_guess_unit (value), value);
      if (value > MAX_HZ)
        return csp_importer_refuse (importer, row, column, text, _ ("a frequency"), error);
      /* Lists fill unused places with 0. */
      if (value >= 1)
        g_array_append_vals (hz, &(gint64){ llround (value) }, 1);
    }
  return TRUE;
}

static gint64
greatest_common_divisor (gint64 a, gint64 b)
{
  return b == 0 ? a : greatest_common_divisor (b, a % b);
}

/* Frequencies become channels of the widest raster that holds those of all rows that are kept. */
static gboolean
find_raster (CspImporter *importer, GError **error)
{
  const CspSource *source = &importer->sources[CSP_ROLE_CHANNEL];
  const char *name = csp_importer_column_name (importer, CSP_ROLE_CHANNEL);
  g_autoptr (GArray) all = g_array_new (FALSE, FALSE, sizeof (gint64));
  gint64 lowest_hz = G_MAXINT64, highest_hz = 0, spacing_hz = 0;

  for (guint site = 0; site < importer->sites->len && all->len <= CSP_MAX_CARRIERS; site++)
    for (guint i = 0; i < source->n; i++)
      read_frequencies (importer, site_at (importer, site)->row, source->columns[i], all, NULL);
  for (guint i = 0; i < all->len; i++)
    {
      gint64 hz = g_array_index (all, gint64, i);

      lowest_hz = MIN (lowest_hz, hz);
      highest_hz = MAX (highest_hz, hz);
      spacing_hz = greatest_common_divisor (spacing_hz, ABS (hz - g_array_index (all, gint64, 0)));
    }
  if (all->len == 0)
    return TRUE;
  spacing_hz = spacing_hz > 0 ? spacing_hz : LONE_SPACING_HZ;
  if ((highest_hz - lowest_hz) / spacing_hz >= CSP_MAX_CHANNEL)
    return csp_fail_at (error, CSP_ERROR_AMBIGUOUS, importer->table->path, 0,
                        _ ("the frequencies in column “%s” lie on no raster of up to %d channels: keep one band "
                           "(--filter), or name its numbering (--numbering)"),
                        name, CSP_MAX_CHANNEL);
  importer->numbering = csp_numbering_of_raster (lowest_hz, spacing_hz);
  csp_importer_warn (importer,
                     _ ("The frequencies in column “%s” are numbered as channels %s kHz apart, with channel 1 at %s "
                        "MHz. If the band has another raster, name it (--numbering)."),
                     name, csp_number_format ((gdouble) spacing_hz / HZ_PER_KHZ).text,
                     csp_number_format ((gdouble) lowest_hz / HZ_PER_MHZ).text);
  return TRUE;
}

/* What the names in some cells show of their numbering. */
typedef struct
{
  guint n_zeros, n_blocks, n_others;
  guint n_primary, n_extended, n_railway; /* ARFCNs 0 to 124, 975 to 1023, and 940 to 974 */
} Census;

static void
count_names (const char *text, Census *census)
{
  CspNumbering dab = csp_numbering_of_kind (CSP_NUMBERING_DAB), gsm = csp_numbering_of_kind (CSP_NUMBERING_GSM_900);
  CspNumbering railway = csp_numbering_of_kind (CSP_NUMBERING_ER_GSM);
  g_auto (GStrv) words = g_strsplit_set (text, LIST_SEPARATORS "-", -1);

  for (GStrv word = words; *word != NULL; word++)
    {
      gdouble number;

      if (!csp_number_parse (*word, &number))
        census->n_blocks += csp_cell_has_digit (*word) && csp_numbering_find (&dab, *word) > 0;
      else if (csp_numbering_find_number (&railway, number) == 0)
        census->n_others++;
      else if (csp_numbering_find_number (&gsm, number) == 0)
        census->n_railway++;
      else
        (*(csp_numbering_find_number (&gsm, number) < csp_numbering_find_number (&gsm, 0) ? &census->n_extended
                                                                                          : &census->n_primary))++;
      census->n_zeros += csp_number_parse (*word, &number) && number == 0;
    }
}

/* Plain numbers do unless they would change a separation or have no room for a channel. */
static void
infer_numbering (CspImporter *importer, CspRole role)
{
  const CspSource *source = &importer->sources[role];
  CspNumberingKind kind = CSP_NUMBERING_PLAIN;
  Census census = { 0 };

  for (guint site = 0; site < importer->sites->len; site++)
    for (guint i = 0; i < source->n; i++)
      {
        const char *text = csp_table_cell (importer->table, site_at (importer, site)->row, source->columns[i]);

        if (i == 0 || !importer->zero_is_filler || !g_str_equal (text, "0"))
          count_names (text, &census);
      }
  if (census.n_blocks > census.n_others + census.n_primary)
    kind = CSP_NUMBERING_DAB;
  else if (csp_heading_says (csp_importer_heading (importer, role), CSP_SAYS_GSM) && census.n_others == 0
           && census.n_primary > 0 && census.n_extended + census.n_railway > 0)
    kind = census.n_railway > 0 ? CSP_NUMBERING_ER_GSM : CSP_NUMBERING_GSM_900;
  else if (census.n_zeros > 0)
    kind = CSP_NUMBERING_FROM_ZERO;
  importer->numbering = csp_numbering_of_kind (kind);
  csp_channel_cache_forget (importer->channel_sets);
  if (kind == CSP_NUMBERING_FROM_ZERO)
    csp_importer_warn (importer,
                       _ ("In column “%s”, 0 is read as a channel, so all channels are numbered from 0. A row without "
                          "a channel needs an empty cell."),
                       csp_importer_column_name (importer, role));
  else if (kind != CSP_NUMBERING_PLAIN)
    csp_importer_note (importer, _ ("The channels in column “%s” are read in the numbering “%s” (--numbering)."),
                       csp_importer_column_name (importer, role), csp_numbering_choices[kind].name);
}

/* No site has one channel twice, and no channel is that of most sites. */
static gboolean
fills_with_zeros (const CspImporter *importer)
{
  const CspSource *source = &importer->sources[CSP_ROLE_CHANNEL];
  guint n_rows = 0, n_with_zero = 0;

  for (guint row; csp_importer_sample (importer, n_rows, &row); n_rows++)
    {
      guint n_zeros = 0;

      for (guint i = 1; i < source->n; i++)
        n_zeros += g_str_equal (csp_table_cell (importer->table, row, source->columns[i]), "0");
      if (n_zeros > 1)
        return TRUE;
      n_with_zero += n_zeros;
    }
  return 2 * n_with_zero > n_rows;
}

gboolean
csp_importer_prepare_channels (CspImporter *importer, GError **error)
{
  const CspSource *source = &importer->sources[CSP_ROLE_CHANNEL];
  guint first = source->columns[0];
  gboolean may_go_on = source->n == 1;

  for (guint column = 0; may_go_on && column < importer->table->n_columns && source->n < CSP_MAX_SOURCE_COLUMNS;
       column++)
    if (csp_importer_continues_channels (importer, first, column)
        && (!source->by_hand || importer->headings[column].is_unit))
      csp_importer_use (importer, CSP_ROLE_CHANNEL, column);
  importer->has_frequencies = holds_frequencies (importer, first);
  importer->zero_is_filler = !importer->has_frequencies && fills_with_zeros (importer);
  if (importer->zero_is_filler)
    csp_importer_note (importer, _ ("After column “%s”, a 0 stands for no further channel."),
                       csp_importer_column_name (importer, CSP_ROLE_CHANNEL));
  if (importer->has_frequencies)
    return importer->numbering.spacing_hz > 0 || find_raster (importer, error);
  if (!importer->numbering_is_given)
    infer_numbering (importer, CSP_ROLE_CHANNEL);
  return TRUE;
}

void
csp_importer_prepare_allowed (CspImporter *importer)
{
  if (!importer->numbering_is_given && importer->numbering.kind == CSP_NUMBERING_PLAIN)
    infer_numbering (importer, CSP_ROLE_ALLOWED);
}

static gboolean
is_truth (const char *text)
{
  return csp_cell_is_gap (text) || csp_truth_parse (text) != CSP_TRUTH_UNKNOWN;
}

static gboolean
is_numeric_yes (const char *text)
{
  return csp_cell_is_number (text) && csp_truth_parse (text) == CSP_TRUTH_TRUE;
}

static gboolean
is_byte_of_yes (const char *text)
{
  return g_str_equal (text, "255");
}

/* A column of nothing but truth values locks the present channels. Where 0 is a channel, a column of channels could
 * look the same, but would have gaps for the rows without a lock. */
void
csp_importer_prepare_locks (CspImporter *importer)
{
  guint column = importer->sources[CSP_ROLE_LOCKED].columns[0];
  gboolean has_gaps = FALSE, has_zero = FALSE, has_numeric_yes = FALSE;

  importer->locks_are_flags = csp_importer_has (importer, CSP_ROLE_CHANNEL);
  for (guint site = 0; site < importer->sites->len && importer->locks_are_flags; site++)
    {
      const char *text = csp_table_cell (importer->table, site_at (importer, site)->row, column);

      importer->locks_are_flags = is_truth (text);
      has_gaps |= *text == '\0';
      has_zero |= g_str_equal (text, "0");
      has_numeric_yes |= is_numeric_yes (text);
    }
  if (has_gaps && has_zero && csp_numbering_find_number (&importer->numbering, 0) > 0)
    importer->locks_are_flags = FALSE;
  if (!importer->locks_are_flags && csp_importer_share (importer, column, is_truth) == 1
      && csp_importer_share (importer, column, is_byte_of_yes) > 0)
    csp_importer_warn (importer,
                       _ ("The 255 in column “%s” is read as a channel. If it is a database's “yes”, choose the column "
                          "of the channels that it locks (--column channel=NAME)."),
                       csp_importer_column_name (importer, CSP_ROLE_LOCKED));
  if (importer->locks_are_flags && has_numeric_yes)
    csp_importer_note (importer, _ ("A 1, -1 or 255 in column “%s” means yes, and locks the row's channels."),
                       csp_importer_column_name (importer, CSP_ROLE_LOCKED));
}

static gboolean
refuse_channels (const CspImporter *importer, guint row, guint column, GError **error)
{
  g_autofree char *range = csp_numbering_describe (&importer->numbering);
  g_autofree char *expected = g_strdup_printf (_ ("a list of channels (%s)"), range);

  return csp_importer_refuse (importer, row, column, csp_table_cell (importer->table, row, column), expected, error);
}

static gboolean
read_set (CspImporter *importer, guint row, guint column, CspChannelSet **set, GError **error)
{
  const char *text = csp_table_cell (importer->table, row, column);
  g_autoptr (GError) cause = NULL;
  gdouble number;

  /* Spreadsheets turn 7 into 7.0. But 1,2 and 1 200 are lists, so other spellings of numbers do not count. */
  *set = csp_channel_cache_parse (importer->channel_sets, &importer->numbering,
                                  csp_number_parse (text, &number) ? csp_number_format (number).text : text, &cause);
  if (g_error_matches (cause, CSP_ERROR, CSP_ERROR_LIMIT))
    return csp_fail_at (error, CSP_ERROR_LIMIT, importer->table->path, csp_table_line (importer->table, row), "%s",
                        cause->message);
  return *set != NULL || refuse_channels (importer, row, column, error);
}

/* Keeps the order, since the first carrier may have rules of its own. */
static void
add_channel (CspImporter *importer, CspSite *site, gint32 channel)
{
  for (guint i = site->first_channel; i < importer->channels->len; i++)
    if (g_array_index (importer->channels, gint32, i) == channel)
      return;
  g_array_append_val (importer->channels, channel);
  site->n_channels++;
}

static gboolean
add_frequencies (CspImporter *importer, CspSite *site, guint column, GError **error)
{
  g_autoptr (GArray) hz = g_array_new (FALSE, FALSE, sizeof (gint64));

  if (!read_frequencies (importer, site->row, column, hz, error))
    return FALSE;
  for (guint i = 0; i < hz->len && site->n_channels <= CSP_MAX_DEMAND; i++)
    {
      gint32 channel = csp_numbering_find_hz (&importer->numbering, g_array_index (hz, gint64, i));

      if (channel == 0)
        return refuse_channels (importer, site->row, column, error);
      add_channel (importer, site, channel);
    }
  return TRUE;
}

static gboolean
add_names (CspImporter *importer, CspSite *site, guint column, GError **error)
{
  const char *text = csp_table_cell (importer->table, site->row, column);
  CspChannelSet *set = NULL;

  if (strchr (text, '-') != NULL || strstr (text, "–") != NULL)
    {
      if (!read_set (importer, site->row, column, &set, error))
        return FALSE;
      for (guint i = 0; i < set->n && site->n_channels <= CSP_MAX_DEMAND; i++)
        add_channel (importer, site, set->channels[i]);
      return TRUE;
    }

  g_auto (GStrv) words = g_strsplit_set (text, LIST_SEPARATORS, -1);
  for (GStrv word = words; *word != NULL && site->n_channels <= CSP_MAX_DEMAND; word++)
    {
      gint32 channel = **word != '\0' ? csp_numbering_find (&importer->numbering, *word) : 0;

      if (channel > 0)
        add_channel (importer, site, channel);
      else if (**word != '\0')
        return refuse_channels (importer, site->row, column, error);
    }
  return TRUE;
}

static gboolean
read_present (CspImporter *importer, CspSite *site, GError **error)
{
  const CspSource *source = &importer->sources[CSP_ROLE_CHANNEL];

  if (importer->channels->len > CSP_MAX_CACHED_CHANNELS)
    return csp_fail_at (error, CSP_ERROR_LIMIT, importer->table->path, csp_table_line (importer->table, site->row),
                        _ ("the lists of channels together are longer than the limit of %d"), CSP_MAX_CACHED_CHANNELS);
  site->first_channel = importer->channels->len;
  for (guint i = 0; i < source->n; i++)
    {
      const char *text = csp_table_cell (importer->table, site->row, source->columns[i]);

      if (csp_cell_is_gap (text)
          || (i > 0 && (g_str_equal (text, "-1") || (importer->zero_is_filler && g_str_equal (text, "0")))))
        continue;
      if (!(importer->has_frequencies ? add_frequencies : add_names) (importer, site, source->columns[i], error))
        return FALSE;
    }
  return TRUE;
}

/* Words are truth values in any column of locks, and so is a 0 that is no channel. */
static gboolean
read_locks (CspImporter *importer, CspSite *site, GError **error)
{
  guint column = importer->sources[CSP_ROLE_LOCKED].columns[0];
  const char *text = csp_table_cell (importer->table, site->row, column);
  CspTruth truth = csp_truth_parse (text);
  gboolean is_channel =
      !importer->locks_are_flags && csp_cell_is_number (text) && csp_numbering_find (&importer->numbering, text) > 0;

  if (truth == CSP_TRUTH_UNKNOWN || is_channel)
    return read_set (importer, site->row, column, &site->locked, error);
  site->keeps_channels = truth == CSP_TRUTH_TRUE;
  if (site->keeps_channels && !csp_importer_has (importer, CSP_ROLE_CHANNEL))
    return csp_importer_fail (importer, site->row, error, _ ("there is no channel column to lock"));
  return !site->keeps_channels || !csp_cell_is_gap (csp_importer_text (importer, CSP_ROLE_CHANNEL, site->row))
         || csp_importer_fail (importer, site->row, error, _ ("the row is locked, but has no channel"));
}

gboolean
csp_importer_read_channels (CspImporter *importer, CspRole role, CspSite *site, GError **error)
{
  if (role == CSP_ROLE_ALLOWED)
    return read_set (importer, site->row, importer->sources[role].columns[0], &site->allowed, error);
  return role == CSP_ROLE_LOCKED ? read_locks (importer, site, error) : read_present (importer, site, error);
}
