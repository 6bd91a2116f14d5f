#include "csp-plan-file.h"

#include "csp-cell.h"
#include "csp-csv-writer.h"
#include "csp-frequency.h"
#include "csp-heading.h"
#include "csp-number.h"
#include "csp-renumber.h"
#include "csp-table-file.h"

#define MAX_HEADER_ROW 100
#define MAX_HZ 1e12
#define FREQUENCY_HEADING "frequency_mhz"
#define NO_BREAK_HYPHEN 0x2011

typedef struct
{
  const CspTable *table;
  const CspNetwork *network;
  CspPlanExtent extent;
  guint first_row, id_column, channel_column;
  gint frequency_column;         /* or -1. It may be the channel column too */
  const CspUnit *frequency_unit; /* that its heading names, or NULL */
  GHashTable *index;             /* by id: the transmitter plus 1 */
  GHashTable *respelled;         /* the same by respell(), made when it is first needed; 0 where two ids clash */
  guint *first, *given;          /* by transmitter: its first carrier, and how many have had a row */
  CspPlan *plan;
} Reader;

guint
csp_plan_find_all_channels (const CspTable *table, guint first_row, guint column)
{
  gboolean has_more = FALSE;

  for (guint row = first_row; row < table->n_rows && column + 1 < table->n_columns; row++)
    {
      const char *first = csp_table_cell (table, row, column), *all = csp_table_cell (table, row, column + 1);
      gsize length = strlen (first);

      if (!g_str_has_prefix (all, first) || (all[length] != '\0' && all[length] != ' '))
        return column;
      has_more |= all[length] == ' ' && g_ascii_isdigit (all[length + 1]);
    }
  return has_more ? column + 1 : column;
}

typedef struct
{
  guint column;
  CspHeading heading;
} Choice;

/* Whether @row names a column of channels or of frequencies. Without a known name, the id is in the first other one. */
static gboolean
read_header (Reader *reader, guint row)
{
  Choice id = { 0 }, number = { 0 }, frequency = { 0 };

  for (guint column = 0; column < csp_table_row_length (reader->table, row); column++)
    {
      CspHeading heading = csp_heading_read (csp_table_cell (reader->table, row, column));
      gboolean is_frequency =
          heading.units[CSP_QUANTITY_FREQUENCY] != NULL || csp_heading_says (&heading, CSP_SAYS_FREQUENCY);
      Choice *best = heading.role == CSP_ROLE_ID        ? &id
                     : heading.role != CSP_ROLE_CHANNEL ? NULL
                     : is_frequency                     ? &frequency
                                                        : &number;

      if (best != NULL && !heading.is_other && heading.match > best->heading.match)
        *best = (Choice){ column, heading };
    }

  const Choice *channel = number.heading.match != CSP_MATCH_NONE ? &number : &frequency;
  if (id.heading.match == CSP_MATCH_NONE)
    id.column = channel->column == 0;
  if (channel->heading.match < (id.heading.match != CSP_MATCH_NONE ? CSP_MATCH_WORD : CSP_MATCH_WHOLE)
      || *csp_table_cell (reader->table, row, id.column) == '\0')
    return FALSE;
  reader->first_row = row + 1;
  reader->id_column = id.column;
  reader->channel_column = csp_plan_find_all_channels (reader->table, row + 1, channel->column);
  reader->frequency_unit = frequency.heading.units[CSP_QUANTITY_FREQUENCY];
  /* Beside the channels, only our own column is sure to be theirs: another may have come along from the site list. */
  if (channel == &frequency
      || (frequency.heading.match != CSP_MATCH_NONE
          && g_str_equal (csp_table_cell (reader->table, row, frequency.column), FREQUENCY_HEADING)))
    reader->frequency_column = (gint) frequency.column;
  return TRUE;
}

static gboolean
find_columns (Reader *reader, GError **error)
{
  const CspTable *table = reader->table;

  for (guint row = 0; row < MIN (table->n_rows, MAX_HEADER_ROW); row++)
    if (read_header (reader, row))
      return TRUE;
  reader->channel_column = 1;
  return (table->n_columns == 2 && g_ascii_isdigit (*csp_table_cell (table, 0, 1)))
         || csp_fail_at (error, CSP_ERROR_INPUT, table->path, csp_table_line (table, 0),
                         _ ("a plan needs the columns id and channel"));
}

/* What is left of an id after a spreadsheet has had it: 007 becomes 7, and spaces change their kind and their number.
 */
static char *
respell (const char *id)
{
  const gdouble exact_limit = 1e15;
  CspCellNumber number;

  if (csp_cell_parse_number (id, &number) && fabs (number.value) < exact_limit && number.doubt == 0)
    return g_strdup (csp_number_format (number.value).text);

  g_autofree char *composed = g_utf8_normalize (id, -1, G_NORMALIZE_NFC);
  GString *plain = g_string_new (NULL);
  for (const char *c = composed; *c != '\0'; c = g_utf8_next_char (c))
    {
      gunichar character = g_utf8_get_char (c);

      if (!g_unichar_isspace (character) && g_unichar_type (character) != G_UNICODE_FORMAT)
        g_string_append_unichar (plain, character == NO_BREAK_HYPHEN ? '-' : character);
      else if (g_unichar_isspace (character) && plain->len > 0 && plain->str[plain->len - 1] != ' ')
        g_string_append_c (plain, ' ');
    }
  return g_strchomp (g_string_free (plain, FALSE));
}

/* The transmitter plus 1, or 0. */
static guint
look_up (Reader *reader, const char *id)
{
  gpointer found = g_hash_table_lookup (reader->index, id);

  if (found != NULL)
    return GPOINTER_TO_UINT (found);
  for (guint t = g_hash_table_size (reader->respelled) > 0 ? reader->network->n : 0; t < reader->network->n; t++)
    {
      char *key = respell (reader->network->transmitters[t].id);

      g_hash_table_insert (reader->respelled, key,
                           GUINT_TO_POINTER (g_hash_table_contains (reader->respelled, key) ? 0 : t + 1));
    }

  g_autofree char *key = respell (id);
  return GPOINTER_TO_UINT (g_hash_table_lookup (reader->respelled, key));
}

#define fail_at_row(reader, row, error, ...)                                                                           \
  csp_fail_at (error, CSP_ERROR_INPUT, (reader)->table->path, csp_table_line ((reader)->table, row), __VA_ARGS__)

/* The channel at the one frequency that @text is, or 0. */
static gint32
find_frequency (const Reader *reader, const char *text)
{
  g_autoptr (GArray) frequencies = g_array_new (FALSE, FALSE, sizeof (CspFrequency));

  if (!csp_frequency_parse (text, frequencies) || frequencies->len != 1)
    return 0;

  CspFrequency found = g_array_index (frequencies, CspFrequency, 0);
  const CspUnit *unit = found.unit != NULL ? found.unit : reader->frequency_unit;
  gdouble hz = csp_unit_convert (unit != NULL ? unit : csp_frequency_guess_unit (found.value), found.value);
  return hz < MAX_HZ ? csp_numbering_find_hz (&reader->network->numbering, llround (hz)) : 0;
}

/* 0 if @word is none. The literature on frequency assignment says "frequency" for a plain channel. */
static gint32
find_channel (const Reader *reader, const char *word)
{
  const CspNumbering *numbering = &reader->network->numbering;
  gboolean under_frequency = reader->frequency_column == (gint) reader->channel_column;
  gint32 by_frequency = find_frequency (reader, word), by_name;
  CspCellNumber number;

  if (under_frequency && (by_frequency != 0 || reader->frequency_unit != NULL))
    return by_frequency;
  by_name = csp_cell_parse_number (word, &number) ? csp_numbering_find_number (numbering, number.value)
                                                  : csp_numbering_find (numbering, word);
  return by_name != 0 ? by_name : by_frequency;
}

static gboolean
refuse_channel (const Reader *reader, guint row, const char *text, GError **error)
{
  g_autofree char *range = csp_numbering_describe (&reader->network->numbering);

  if (reader->network->numbering.kind == CSP_NUMBERING_PLAIN)
    return fail_at_row (
        reader, row, error,
        _ ("“%s” is not a channel: channels are whole numbers from 1 to %d, unless a numbering is named (--numbering)"),
        text, CSP_MAX_CHANNEL);
  return fail_at_row (reader, row, error, _ ("“%s” is not a channel: channels are %s (--numbering)"), text, range);
}

/* A plan that was written in another numbering, or changed in one column only, must not pass for what it is not. */
static gboolean
check_frequency (const Reader *reader, guint row, gint32 channel, GError **error)
{
  const CspNumbering *numbering = &reader->network->numbering;
  const char *text = reader->frequency_column >= 0 ? csp_table_cell (reader->table, row, reader->frequency_column) : "";

  return numbering->spacing_hz == 0 || *text == '\0' || reader->frequency_column == (gint) reader->channel_column
         || find_frequency (reader, text) == channel
         || fail_at_row (reader, row, error,
                         _ ("channel %s lies at %s MHz here, but the row says %s: name the plan's numbering "
                            "(--numbering), or remove one of the two columns"),
                         csp_channel_name (numbering, channel).text,
                         csp_number_format (csp_channel_mhz (numbering, channel)).text, text);
}

/* One channel, or several with spaces between them. */
static gboolean
read_channels (Reader *reader, guint row, guint t, GError **error)
{
  const CspTransmitter *transmitter = &reader->network->transmitters[t];
  const char *text = csp_table_cell (reader->table, row, reader->channel_column);
  gboolean is_list = transmitter->demand > 1 && !g_str_has_suffix (text, "Hz");
  g_auto (GStrv) words = g_strsplit (text, " ", is_list ? CSP_MAX_DEMAND + 1 : 1);

  if (*text == '\0' && reader->extent == CSP_PLAN_WHOLE)
    return fail_at_row (reader, row, error, _ ("the channel of “%s” is missing"), transmitter->id);
  for (GStrv word = words; *word != NULL; word++)
    {
      gint32 channel = find_channel (reader, *word);

      if (channel == 0)
        return refuse_channel (reader, row, text, error);
      if (word == words && !check_frequency (reader, row, channel, error))
        return FALSE;
      if (reader->given[t] < transmitter->demand)
        reader->plan->channels[reader->first[t] + reader->given[t]++] = channel;
      else if (reader->extent == CSP_PLAN_WHOLE)
        return fail_at_row (reader, row, error,
                            ngettext ("the id “%s” is repeated: that transmitter has only %u carrier",
                                      "the id “%s” is repeated too often: that transmitter has only %u carriers",
                                      transmitter->demand),
                            transmitter->id, transmitter->demand);
    }
  return TRUE;
}

static gboolean
read_row (Reader *reader, guint row, GError **error)
{
  const CspTable *table = reader->table;
  const char *id = csp_table_cell (table, row, reader->id_column),
             *channel = csp_table_cell (table, row, reader->channel_column);
  guint found = look_up (reader, id);

  /* In a GIS file, the areas that follow a site repeat its id and its channels. They have no position. */
  if (found > 0 && table->has_geometry && *csp_table_cell (table, row, 0) == '\0' && reader->given[found - 1] > 0)
    return TRUE;
  if (found > 0)
    return read_channels (reader, row, found - 1, error);

  /* Remarks and repeated headers give no channel. Should one have been a transmitter, that one is missed in the end. */
  gboolean is_aside = (!csp_cell_parse_number (channel, NULL) && find_channel (reader, channel) == 0)
                      || *csp_table_cell (table, row, 0) == '#' || csp_table_row_is_total (table, row);
  return is_aside || reader->extent == CSP_PLAN_PARTIAL
         || fail_at_row (reader, row, error, _ ("the network has no transmitter “%s”"), id);
}

/* A plan of our own transmitters need not repeat the channels of our neighbours. */
static void
keep_foreign_channels (Reader *reader)
{
  for (guint t = 0; t < reader->network->n; t++)
    {
      const CspChannelSet *locked = reader->network->transmitters[t].locked;

      if (!reader->network->transmitters[t].foreign || reader->given[t] > 0 || locked == NULL)
        continue;
      memcpy (reader->plan->channels + reader->first[t], locked->channels, locked->n * sizeof (gint32));
      reader->given[t] = locked->n;
    }
}

static gboolean
check_complete (const Reader *reader, GError **error)
{
  const CspNetwork *network = reader->network;
  guint n_missing = 0, first = 0;

  for (guint t = 0; t < network->n; t++)
    if (reader->given[t] < network->transmitters[t].demand && n_missing++ == 0)
      first = t;
  if (n_missing == 0 || (reader->extent == CSP_PLAN_PARTIAL && csp_plan_highest (reader->plan) > 0))
    return TRUE;
  return csp_fail_at (error, CSP_ERROR_INPUT, reader->table->path, 0,
                      ngettext ("the plan misses a channel for %u transmitter: “%s”",
                                "the plan misses a channel for %u transmitters, the first of which is “%s”", n_missing),
                      n_missing, network->transmitters[first].id);
}

/* Swaps the first @wanted channel from @from on into @place. */
static void
bring_to (gint32 *channels, guint n, guint from, guint place, gint32 wanted)
{
  for (guint i = from; i < n && channels[place] != wanted; i++)
    if (channels[i] == wanted)
      {
        channels[i] = channels[place];
        channels[place] = wanted;
      }
}

void
csp_plan_put_locked_first (CspPlan *plan, const CspNetwork *network)
{
  gint32 *channels = plan->channels;

  for (guint t = 0; t < network->n; channels += network->transmitters[t++].demand)
    {
      const CspChannelSet *locked = network->transmitters[t].locked;
      guint n_locked = locked != NULL ? locked->n : 0, demand = network->transmitters[t].demand;

      for (guint place = 0; place < n_locked; place++)
        bring_to (channels, demand, 0, place, locked->channels[place]);
      /* A lock that the plan does not mention takes a carrier without a channel, if there is one. */
      for (guint place = 0; place < n_locked; place++)
        if (channels[place] != locked->channels[place])
          bring_to (channels, demand, n_locked, place, 0);
    }
}

CspPlan *
csp_plan_from_table (const CspTable *table, const CspNetwork *network, CspPlanExtent extent, GError **error)
{
  g_autoptr (CspPlan) plan = csp_plan_new (csp_network_count_carriers (network));
  g_autoptr (GHashTable) index = csp_network_index_ids (network);
  g_autoptr (GHashTable) respelled = g_hash_table_new_full (g_str_hash, g_str_equal, g_free, NULL);
  g_autofree guint *first = g_new0 (guint, network->n + 1);
  g_autofree guint *given = g_new0 (guint, network->n);
  Reader reader = {
    table,          network,        extent,      .frequency_column = -1, .index = index, .respelled = respelled,
    .first = first, .given = given, .plan = plan
  };

  for (guint t = 0; t < network->n; t++)
    first[t + 1] = first[t] + network->transmitters[t].demand;
  if (!find_columns (&reader, error))
    return NULL;
  for (guint row = reader.first_row; row < table->n_rows; row++)
    if (!read_row (&reader, row, error))
      return NULL;
  keep_foreign_channels (&reader);
  if (!check_complete (&reader, error))
    return NULL;
  csp_plan_put_locked_first (plan, network);
  return g_steal_pointer (&plan);
}

CspPlan *
csp_plan_read (const char *path, const CspNetwork *network, CspPlanExtent extent, GError **error)
{
  g_autoptr (CspTable) table = csp_table_read (path, NULL, error);

  return table != NULL ? csp_plan_from_table (table, network, extent, error) : NULL;
}

static void
write_header (CspCsv *csv, const CspNetwork *network, gboolean with_frequencies)
{
  csp_csv_add_text (csv, "id");
  csp_csv_add_text (csv, "channel");
  if (with_frequencies)
    csp_csv_add_text (csv, FREQUENCY_HEADING);
  for (guint i = 0; i < network->n_attributes; i++)
    {
      const char *name = network->attribute_names[i];
      g_autofree char *distinct =
          g_strconcat (g_ascii_strcasecmp (name, FREQUENCY_HEADING) == 0 ? "list_" : "", name, NULL);

      csp_csv_add_text (csv, distinct);
    }
  csp_csv_end_row (csv);
}

gboolean
csp_plan_write (const char *path, const CspNetwork *network, const CspPlan *plan, const CspRadio *radio, GError **error)
{
  gboolean with_frequencies = !isnan (csp_channel_shown_mhz (&network->numbering, radio, 1));
  g_autoptr (CspCsv) csv = csp_csv_new (NULL);
  const gint32 *channel = plan->channels;

  write_header (csv, network, with_frequencies);
  for (const CspTransmitter *transmitter = network->transmitters; transmitter < network->transmitters + network->n;
       transmitter++)
    for (guint carrier = 0; carrier < transmitter->demand; carrier++, channel++)
      {
        csp_csv_add_text (csv, transmitter->id);
        csp_csv_add_text (csv, csp_channel_name (&network->numbering, *channel).text);
        if (with_frequencies)
          csp_csv_add_number (csv, csp_channel_shown_mhz (&network->numbering, radio, *channel));
        for (guint i = 0; i < network->n_attributes; i++)
          csp_csv_add_text (csv, csp_attributes_get (transmitter->attributes, i));
        csp_csv_end_row (csv);
      }
  return csp_csv_save (csv, path, error);
}
