#include "csp-plan-file.h"

#include "csp-cell.h"
#include "csp-csv-writer.h"
#include "csp-heading.h"
#include "csp-number.h"
#include "csp-table-file.h"

#define MAX_HEADER_ROW 100

typedef struct
{
  const CspTable *table;
  const CspNetwork *network;
  CspPlanExtent extent;
  guint first_row, id_column, channel_column;
  GHashTable *index;     /* by id: the transmitter plus 1 */
  GHashTable *respelled; /* the same by respell(), made when it is first needed; 0 where two ids clash */
  guint *first, *given;  /* by transmitter: its first carrier, and how many have had a row */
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

/* Whether @row names a channel column. Without a known name, the id is in the first other column. */
static gboolean
read_header (Reader *reader, guint row)
{
  CspMatch id_match = CSP_MATCH_NONE, channel_match = CSP_MATCH_NONE;
  guint id_column = 0, channel_column = 0;

  for (guint column = 0; column < csp_table_row_length (reader->table, row); column++)
    {
      CspHeading heading = csp_heading_read (csp_table_cell (reader->table, row, column));

      if (heading.role == CSP_ROLE_ID && heading.match > id_match)
        {
          id_column = column;
          id_match = heading.match;
        }
      if (heading.role == CSP_ROLE_CHANNEL && heading.match > channel_match && !heading.in_megahertz)
        {
          channel_column = column;
          channel_match = heading.match;
        }
    }
  if (id_match == CSP_MATCH_NONE)
    id_column = channel_column == 0;
  if (channel_match < (id_match != CSP_MATCH_NONE ? CSP_MATCH_WORD : CSP_MATCH_WHOLE)
      || *csp_table_cell (reader->table, row, id_column) == '\0')
    return FALSE;
  reader->first_row = row + 1;
  reader->id_column = id_column;
  reader->channel_column = csp_plan_find_all_channels (reader->table, row + 1, channel_column);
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
  return (table->n_columns == 2 && csp_cell_parse_number (csp_table_cell (table, 0, 1), NULL))
         || csp_fail_at (error, CSP_ERROR_INPUT, table->path, csp_table_line (table, 0),
                         _ ("a plan needs the columns id and channel"));
}

/* What is left of an id after a spreadsheet has had it: 007 becomes 7, and a tab or a space at its end goes. */
static char *
respell (const char *id)
{
  const gdouble exact_limit = 1e15;
  CspCellNumber number;

  if (csp_cell_parse_number (id, &number) && fabs (number.value) < exact_limit && number.doubt == 0)
    return g_strdup (csp_number_format (number.value).text);
  return g_strstrip (g_utf8_normalize (id, -1, G_NORMALIZE_NFC));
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

/* One channel, or several with spaces between them. */
static gboolean
read_channels (Reader *reader, guint row, guint t, GError **error)
{
  const CspTransmitter *transmitter = &reader->network->transmitters[t];
  const char *text = csp_table_cell (reader->table, row, reader->channel_column);
  g_auto (GStrv) words = g_strsplit (text, " ", transmitter->demand > 1 ? CSP_MAX_DEMAND + 1 : 1);

  if (*text == '\0' && reader->extent == CSP_PLAN_WHOLE)
    return fail_at_row (reader, row, error, _ ("the channel of “%s” is missing"), transmitter->id);
  for (GStrv word = words; *word != NULL; word++)
    {
      CspCellNumber number;

      if (!csp_cell_parse_number (*word, &number) || number.value != floor (number.value) || number.value < 1
          || number.value > CSP_MAX_CHANNEL)
        return fail_at_row (reader, row, error, _ ("“%s” is not a channel: channels are whole numbers from 1 to %d"),
                            text, CSP_MAX_CHANNEL);
      if (reader->given[t] < transmitter->demand)
        reader->plan->channels[reader->first[t] + reader->given[t]++] = (gint32) number.value;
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
  gboolean is_aside = !csp_cell_parse_number (channel, NULL) || *csp_table_cell (table, row, 0) == '#'
                      || csp_table_row_is_total (table, row);
  return is_aside || reader->extent == CSP_PLAN_PARTIAL
         || fail_at_row (reader, row, error, _ ("the network has no transmitter “%s”"), id);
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
  Reader reader = { table,          network,        extent,      .index = index, .respelled = respelled,
                    .first = first, .given = given, .plan = plan };

  for (guint t = 0; t < network->n; t++)
    first[t + 1] = first[t] + network->transmitters[t].demand;
  if (!find_columns (&reader, error))
    return NULL;
  for (guint row = reader.first_row; row < table->n_rows; row++)
    if (!read_row (&reader, row, error))
      return NULL;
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

gboolean
csp_plan_write (const char *path, const CspNetwork *network, const CspPlan *plan, const CspRadio *radio, GError **error)
{
  const gdouble hz_per_mhz = 1e6;
  gboolean with_frequencies = radio != NULL && radio->channel_spacing_khz > 0;
  g_autoptr (CspCsv) csv = csp_csv_new (with_frequencies ? "id,channel,frequency_mhz" : "id,channel");
  const gint32 *channel = plan->channels;

  for (guint t = 0; t < network->n; t++)
    for (guint i = 0; i < network->transmitters[t].demand; i++, channel++)
      {
        csp_csv_add_text (csv, network->transmitters[t].id);
        csp_csv_add_number (csv, *channel != 0 ? (gdouble) *channel : NAN);
        if (with_frequencies)
          csp_csv_add_number (
              csv, *channel != 0 ? round (csp_radio_channel_mhz (radio, *channel) * hz_per_mhz) / hz_per_mhz : NAN);
        csp_csv_end_row (csv);
      }
  return csp_csv_save (csv, path, error);
}
