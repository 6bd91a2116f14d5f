/* Turns the rows into transmitters, each from the group of rows that share a spot or a sector, and into a plan. */
#include "csp-antenna-file.h"
#include "csp-file.h"
#include "csp-importer.h"
#include "csp-plan-file.h"
#include "csp-renumber.h"
#include "csp-xy-hash.h"

#define NO_SITE G_MAXUINT

typedef struct
{
  CspImporter *importer;
  CspSite *sites;
  guint n_sites;
  guint *next;     /* by site: the next of its group, or NO_SITE */
  GArray *leaders; /* of guint: the first site of each group */
  CspNetwork *network;
  GArray *channels; /* of gint32, by carrier */
  GArray *rows;     /* of guint, by transmitter: the row that gave its id */
  GHashTable *ids;  /* that are taken, each with the last number that was appended to it */
  gsize id_tail;    /* the length of the ".0" that scripts append to a whole column of numbers, or 0 */
  CspTally joined, renamed;
} Builder;

static guint
hash_spot (gconstpointer data)
{
  const CspSite *site = data;

  return csp_xy_hash (&site->at);
}

static gboolean
same_spot (gconstpointer a, gconstpointer b)
{
  const CspSite *first = a, *second = b;

  return csp_xy_equal (&first->at, &second->at);
}

static gboolean
same_azimuth (const CspSite *a, const CspSite *b)
{
  return a->azimuth_deg == b->azimuth_deg || (isnan (a->azimuth_deg) && isnan (b->azimuth_deg));
}

/* A neighbour's transmitter on our mast is not ours. */
static gboolean
same_owner_and_spot (gconstpointer a, gconstpointer b)
{
  return same_spot (a, b) && ((const CspSite *) a)->foreign == ((const CspSite *) b)->foreign;
}

static guint
hash_sector (gconstpointer data)
{
  const CspSite *site = data;

  return hash_spot (site) + (isnan (site->azimuth_deg) ? 0 : (guint) lround (site->azimuth_deg));
}

static gboolean
same_sector (gconstpointer a, gconstpointer b)
{
  return same_owner_and_spot (a, b) && same_azimuth (a, b);
}

static void
find_groups (Builder *builder, gboolean by_sector)
{
  g_autoptr (GHashTable) last =
      by_sector ? g_hash_table_new (hash_sector, same_sector) : g_hash_table_new (hash_spot, same_owner_and_spot);

  g_array_set_size (builder->leaders, 0);
  for (guint i = 0; i < builder->n_sites; i++)
    {
      const CspSite *before = g_hash_table_lookup (last, &builder->sites[i]);

      builder->next[i] = NO_SITE;
      if (before != NULL)
        builder->next[before - builder->sites] = i;
      else
        g_array_append_val (builder->leaders, i);
      g_hash_table_add (last, &builder->sites[i]);
    }
}

/* Sectors that point nowhere would serve the same area, so those of a list without azimuths share the compass. */
static void
spread_sectors (Builder *builder)
{
  CspAntenna *sector =
      csp_antenna_new_sector (CSP_SECTOR_WIDTH_DEG, CSP_SECTOR_VERTICAL_WIDTH_DEG, CSP_SECTOR_GAIN_DBI);

  g_hash_table_insert (builder->importer->antennas, g_strdup (""), sector);
  find_groups (builder, FALSE);
  for (guint g = 0; g < builder->leaders->len; g++)
    {
      guint leader = g_array_index (builder->leaders, guint, g), n = 0, rank = 0;

      for (guint i = leader; i != NO_SITE; i = builder->next[i])
        n++;
      for (guint i = leader; i != NO_SITE && n > 1; i = builder->next[i])
        {
          builder->sites[i].azimuth_deg = 360.0 * rank++ / n;
          builder->sites[i].antenna = builder->sites[i].antenna != NULL ? builder->sites[i].antenna : sector;
        }
    }
  if (builder->leaders->len < builder->n_sites)
    csp_importer_warn (
        builder->importer,
        _ ("There is no azimuth column, so the sectors of each spot are spread evenly, starting in the north."));
}

/* A column that is called "id" promises unique values. One that we chose ourselves may well repeat. */
static gboolean
check_ids (Builder *builder, GError **error)
{
  CspImporter *importer = builder->importer;
  const CspSource *source = &importer->sources[CSP_ROLE_ID];
  g_autoptr (GHashTable) seen = g_hash_table_new (g_str_hash, g_str_equal);

  if (source->n != 1 || (importer->header_row >= 0 && importer->headings[source->columns[0]].match != CSP_MATCH_PLAIN))
    return TRUE;
  for (guint i = 0; i < builder->n_sites; i++)
    {
      CspSite *site = &builder->sites[i];
      const char *id = csp_importer_text (importer, CSP_ROLE_ID, site->row);
      const CspSite *other = g_hash_table_lookup (seen, id);

      if (other == NULL)
        g_hash_table_insert (seen, (gpointer) id, site);
      else if (*id != '\0' && !same_spot (site, other))
        return csp_importer_fail (importer, site->row, error,
                                  _ ("the id “%s” is repeated: line %lu has it for another position"), id,
                                  (gulong) csp_table_line (importer->table, other->row));
    }
  return TRUE;
}

static gsize
find_id_tail (CspImporter *importer)
{
  static const char tail[] = ".0";

  for (guint i = 0; i < importer->sites->len; i++)
    {
      const char *id = csp_importer_text (importer, CSP_ROLE_ID, g_array_index (importer->sites, CspSite, i).row);

      if (*id != '\0' && (!g_ascii_isdigit (*id) || !g_str_equal (id + strspn (id, "0123456789"), tail)))
        return 0;
    }
  return strlen (tail);
}

/* The row's own id, or else its number, made unique. */
static char *
make_id (Builder *builder, const CspSite *site)
{
  const char *given = csp_importer_text (builder->importer, CSP_ROLE_ID, site->row);
  g_autofree char *wanted =
      *given != '\0' ? g_strndup (given, strlen (given) - builder->id_tail) : g_strdup_printf ("%u", site->number);
  char *taken = NULL, *id = NULL;
  gpointer last;

  if (!g_hash_table_lookup_extended (builder->ids, wanted, (gpointer *) &taken, &last))
    {
      if (*given == '\0' && csp_importer_has (builder->importer, CSP_ROLE_ID))
        csp_tally_add (&builder->renamed, builder->importer->table, site->row);
      return g_steal_pointer (&wanted);
    }

  guint suffix = MAX (GPOINTER_TO_UINT (last), 1);
  do
    {
      g_free (id);
      id = g_strdup_printf ("%s-%u", wanted, ++suffix);
    }
  while (g_hash_table_contains (builder->ids, id));
  g_hash_table_insert (builder->ids, taken, GUINT_TO_POINTER (suffix));
  csp_tally_add (&builder->renamed, builder->importer->table, site->row);
  return id;
}

/* Appends those of @n @more that @channels lacks, in their order, but stops soon after the limit on carriers. */
static void
append_new (GArray *channels, const gint32 *more, guint n)
{
  for (guint i = 0; i < n && channels->len <= CSP_MAX_DEMAND; i++)
    {
      guint place = 0;

      while (place < channels->len && g_array_index (channels, gint32, place) != more[i])
        place++;
      if (place == channels->len)
        g_array_append_val (channels, more[i]);
    }
}

/* Narrows @allowed to what @other allows too. Either may be NULL, which allows anything. Fails if nothing is left. */
static gboolean
intersect (CspChannelSet **allowed, CspChannelSet *other)
{
  if (other == NULL || other == *allowed)
    return TRUE;

  g_autoptr (CspChannelSet) old = *allowed;
  g_autofree gint32 *both = old != NULL ? g_new (gint32, old->n) : NULL;
  guint n = 0;
  for (guint i = 0; old != NULL && i < old->n; i++)
    if (csp_channel_set_contains (other, old->channels[i]))
      both[n++] = old->channels[i];
  *allowed = old != NULL ? csp_channel_set_new (both, n) : csp_channel_set_ref (other);
  return *allowed != NULL;
}

/* The strongest row of the group gives the power and the antenna. */
static void
take_settings (Builder *builder, guint leader, CspTransmitter *transmitter)
{
  const CspSite *strongest = &builder->sites[leader];
  gboolean one_direction = TRUE;

  for (guint i = builder->next[leader]; i != NO_SITE; i = builder->next[i])
    {
      const CspSite *site = &builder->sites[i];

      one_direction &= same_azimuth (site, strongest);
      strongest = site->power_dbm > strongest->power_dbm ? site : strongest;
      csp_tally_add (&builder->joined, builder->importer->table, site->row);
    }
  transmitter->power_dbm = strongest->power_dbm;
  transmitter->height_m = strongest->height_m;
  transmitter->tilt_deg = strongest->tilt_deg;
  transmitter->mechanical_tilt_deg = strongest->mechanical_tilt_deg;
  transmitter->azimuth_deg = one_direction && !isnan (strongest->azimuth_deg) ? strongest->azimuth_deg : 0;
  transmitter->antenna = one_direction ? csp_antenna_ref (strongest->antenna) : NULL;
  /* An ERP stays what it is when the sectors of a mast become one all-round antenna. */
  if (!one_direction && strongest->antenna != NULL && builder->importer->import->power_is_radiated)
    transmitter->power_dbm += strongest->antenna->gain_dbi;
  transmitter->foreign = strongest->foreign;
}

/* Nothing that a row asks for is lost: demands add up, and each channel that is on the air or locked has a carrier.
 * Only rows that state no demand may describe the same carrier. */
static gboolean
take_carriers (Builder *builder, guint leader, CspTransmitter *transmitter, GError **error)
{
  CspImporter *importer = builder->importer;
  gboolean adds_up =
      importer->options->same_spot == CSP_SAME_SPOT_CARRIERS || csp_importer_has (importer, CSP_ROLE_CARRIERS);
  g_autoptr (GArray) channels = g_array_new (FALSE, FALSE, sizeof (gint32));
  g_autoptr (GArray) locked = g_array_new (FALSE, FALSE, sizeof (gint32));
  guint demand = 0;

  for (guint i = leader; i != NO_SITE; i = builder->next[i])
    {
      const CspSite *site = &builder->sites[i];
      const gint32 *present =
          site->n_channels > 0 ? &g_array_index (importer->channels, gint32, site->first_channel) : NULL;

      demand = adds_up ? demand + site->demand : MAX (demand, site->demand);
      append_new (channels, present, site->n_channels);
      append_new (locked, present, site->keeps_channels || site->foreign ? site->n_channels : 0);
      if (site->locked != NULL)
        append_new (locked, site->locked->channels, site->locked->n);
      if (!intersect (&transmitter->allowed, site->allowed))
        return csp_importer_fail (importer, site->row, error,
                                  _ ("the row shares a transmitter with line %lu, but none of its allowed channels: "
                                     "keep one band (--filter)"),
                                  (gulong) csp_table_line (importer->table, builder->sites[leader].row));
    }
  transmitter->locked = csp_channel_set_new ((const gint32 *) (gpointer) locked->data, locked->len);
  transmitter->demand = MAX (demand, MAX (channels->len, locked->len));
  if (transmitter->demand > CSP_MAX_DEMAND || builder->channels->len + transmitter->demand > CSP_MAX_CARRIERS)
    return csp_fail_at (error, CSP_ERROR_LIMIT, importer->table->path,
                        csp_table_line (importer->table, builder->sites[leader].row),
                        _ ("there are more carriers than the limit of %d for a transmitter, or of %d in all"),
                        CSP_MAX_DEMAND, CSP_MAX_CARRIERS);

  guint end = builder->channels->len + transmitter->demand;
  g_array_append_vals (builder->channels, channels->data, channels->len);
  g_array_set_size (builder->channels, end);
  return TRUE;
}

static gboolean
add_transmitter (Builder *builder, guint leader, GError **error)
{
  const CspSite *site = &builder->sites[leader];
  g_autofree char *id = make_id (builder, site);
  CspTransmitter *transmitter = csp_network_add (builder->network, id, site->at);

  g_hash_table_insert (builder->ids, transmitter->id, NULL);
  g_array_append_val (builder->rows, site->row);
  take_settings (builder, leader, transmitter);
  return take_carriers (builder, leader, transmitter, error);
}

static void
describe (Builder *builder, gboolean by_sector)
{
  CspImporter *importer = builder->importer;
  guint n = builder->joined.n;

  if (importer->options->same_spot == CSP_SAME_SPOT_CARRIERS || csp_importer_has (importer, CSP_ROLE_CARRIERS))
    csp_importer_report (
        importer, &builder->joined, FALSE,
        ngettext ("%u row is on the same spot as an earlier one, and adds its carriers to that transmitter.",
                  "%u rows are on the same spot as earlier ones, and add their carriers to those transmitters.", n),
        n);
  else if (by_sector)
    csp_importer_report (
        importer, &builder->joined, FALSE,
        ngettext ("%u row has the same spot and azimuth as an earlier one, and is merged into one sector with it.",
                  "%u rows have the same spot and azimuth as earlier ones, and are merged into one sector with them.",
                  n),
        n);
  else
    csp_importer_report (
        importer, &builder->joined, FALSE,
        ngettext (
            "%u row is on the same spot as an earlier one, and is merged into one transmitter with it (--same-spot).",
            "%u rows are on the same spot as earlier ones, and are merged into one transmitter with them "
            "(--same-spot).",
            n),
        n);
  n = builder->renamed.n;
  csp_importer_report (
      importer, &builder->renamed, FALSE,
      ngettext ("%u id is missing or taken, and gets a number.", "%u ids are missing or taken, and get a number.", n),
      n);
}

static void
make_project (Builder *builder)
{
  CspImporter *importer = builder->importer;
  CspProject *project = importer->import->project = csp_project_new (builder->network);
  g_autoptr (CspPlan) plan = csp_plan_new_from (&g_array_index (builder->channels, gint32, 0), builder->channels->len);

  builder->network->numbering = importer->numbering;
  csp_radio_follow_numbering (&project->radio, &importer->numbering);
  for (CspAssumed what = 0; what < CSP_N_ASSUMED; what++)
    builder->network->assumptions[what] =
        (CspAssumption){ g_strdup (importer->assumptions[what].column), importer->assumptions[what].n_rows };
  csp_importer_keep_attributes (importer, builder->network, &g_array_index (builder->rows, guint, 0));
  if (csp_plan_highest (plan) == 0)
    return;
  csp_plan_put_locked_first (plan, builder->network);
  csp_project_set_plan (project, builder->network->name, NULL, plan, NULL);
}

gboolean
csp_importer_make_transmitters (CspImporter *importer, GError **error)
{
  CspSameSpot rule = importer->options->same_spot;
  gboolean has_azimuths = csp_importer_has (importer, CSP_ROLE_AZIMUTH);
  gboolean by_sector = rule == CSP_SAME_SPOT_SECTORS || (has_azimuths && rule != CSP_SAME_SPOT_MERGE);
  g_autofree char *name = csp_file_dup_stem (importer->table->path);
  g_autoptr (CspNetwork) network = csp_network_new (name);
  g_autofree guint *next = g_new (guint, importer->sites->len);
  g_autoptr (GArray) leaders = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GArray) channels = g_array_new (FALSE, TRUE, sizeof (gint32));
  g_autoptr (GArray) rows = g_array_new (FALSE, FALSE, sizeof (guint));
  g_autoptr (GHashTable) ids = g_hash_table_new (g_str_hash, g_str_equal);
  Builder builder = { importer,
                      &g_array_index (importer->sites, CspSite, 0),
                      importer->sites->len,
                      next,
                      leaders,
                      network,
                      channels,
                      .rows = rows,
                      .ids = ids,
                      .id_tail = find_id_tail (importer) };

  importer->import->n_used_rows = importer->sites->len;
  if (!check_ids (&builder, error))
    return FALSE;
  if (by_sector && !has_azimuths)
    spread_sectors (&builder);
  find_groups (&builder, by_sector);
  for (guint g = 0; g < leaders->len; g++)
    if (!add_transmitter (&builder, g_array_index (leaders, guint, g), error))
      return FALSE;
  describe (&builder, by_sector);
  make_project (&builder);
  return TRUE;
}
