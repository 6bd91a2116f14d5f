/* Turns the rows into transmitters, each from the group of rows that share a spot or a sector, and into a plan. */
#include "csp-antenna-file.h"
#include "csp-file.h"
#include "csp-importer.h"
#include "csp-plan-file.h"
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

static guint
hash_sector (gconstpointer data)
{
  const CspSite *site = data;

  return hash_spot (site) + (isnan (site->azimuth_deg) ? 0 : (guint) lround (site->azimuth_deg));
}

static gboolean
same_sector (gconstpointer a, gconstpointer b)
{
  return same_spot (a, b) && same_azimuth (a, b);
}

static void
find_groups (Builder *builder, gboolean by_sector)
{
  g_autoptr (GHashTable) last =
      by_sector ? g_hash_table_new (hash_sector, same_sector) : g_hash_table_new (hash_spot, same_spot);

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

/* Adds @more, which may be NULL, to @set. */
static void
unite (CspChannelSet **set, CspChannelSet *more)
{
  if (more == NULL || more == *set)
    return;

  g_autoptr (CspChannelSet) old = *set;
  if (old == NULL)
    {
      *set = csp_channel_set_ref (more);
      return;
    }

  g_autofree gint32 *both = g_new (gint32, old->n + more->n);
  memcpy (both, old->channels, old->n * sizeof *both);
  memcpy (both + old->n, more->channels, more->n * sizeof *both);
  *set = csp_channel_set_new (both, old->n + more->n);
}

/* The strongest row gives the settings. Channels and locks come from it alone if rows are merged by choice, and else
 * from all of them, since each channel that is on the air needs a carrier. */
static gboolean
add_transmitter (Builder *builder, guint leader, GError **error)
{
  CspSameSpot rule = builder->importer->options->same_spot;
  const CspSite *strongest = &builder->sites[leader];
  g_autofree char *id = make_id (builder, strongest);
  CspTransmitter *transmitter = csp_network_add (builder->network, id, strongest->at);
  g_autoptr (CspChannelSet) channels = NULL;
  gboolean one_direction = TRUE;
  guint all_carriers = 0;

  g_hash_table_insert (builder->ids, transmitter->id, NULL);
  for (guint i = leader; i != NO_SITE; i = builder->next[i])
    {
      const CspSite *site = &builder->sites[i];

      one_direction &= same_azimuth (site, strongest);
      strongest = site->power_dbm > strongest->power_dbm ? site : strongest;
      all_carriers += site->demand;
      if (rule != CSP_SAME_SPOT_MERGE)
        {
          unite (&channels, site->channels);
          unite (&transmitter->locked, site->locked);
        }
      if (i != leader)
        csp_tally_add (&builder->joined, builder->importer->table, site->row);
    }
  unite (&channels, strongest->channels);
  unite (&transmitter->locked, strongest->locked);
  transmitter->power_dbm = strongest->power_dbm;
  transmitter->height_m = strongest->height_m;
  transmitter->tilt_deg = strongest->tilt_deg;
  transmitter->azimuth_deg = one_direction && !isnan (strongest->azimuth_deg) ? strongest->azimuth_deg : 0;
  transmitter->antenna = one_direction ? csp_antenna_ref (strongest->antenna) : NULL;
  transmitter->allowed = csp_channel_set_ref (strongest->allowed);

  guint n_channels = channels != NULL ? channels->n : 0,
        n_locked = transmitter->locked != NULL ? transmitter->locked->n : 0;
  transmitter->demand =
      rule == CSP_SAME_SPOT_CARRIERS ? all_carriers : MAX (strongest->demand, MAX (n_channels, n_locked));
  if (transmitter->demand > CSP_MAX_DEMAND || builder->channels->len + transmitter->demand > CSP_MAX_CARRIERS)
    return csp_fail_at (error, CSP_ERROR_LIMIT, builder->importer->table->path,
                        csp_table_line (builder->importer->table, strongest->row),
                        _ ("there are more carriers than the limit of %d for a transmitter, or of %d in all"),
                        CSP_MAX_DEMAND, CSP_MAX_CARRIERS);

  guint end = builder->channels->len + transmitter->demand;
  if (channels != NULL)
    g_array_append_vals (builder->channels, channels->channels, n_channels);
  g_array_set_size (builder->channels, end);
  return TRUE;
}

static void
describe (Builder *builder, gboolean by_sector)
{
  CspImporter *importer = builder->importer;
  guint n = builder->joined.n;

  if (importer->options->same_spot == CSP_SAME_SPOT_CARRIERS)
    csp_importer_report (
        importer, &builder->joined, FALSE,
        ngettext ("%u row is on the same spot as an earlier one, and adds a carrier to its transmitter.",
                  "%u rows are on the same spot as earlier ones, and add carriers to their transmitters.", n),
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

  if (csp_plan_highest (plan) == 0)
    return;
  csp_plan_put_locked_first (plan, builder->network);
  csp_project_set_plan (project, builder->network->name, NULL, plan, NULL);
  if (importer->spacing_khz > 0)
    {
      project->radio.frequency_mhz = importer->first_mhz;
      project->radio.channel_spacing_khz =
          MIN (importer->spacing_khz, csp_options_find (csp_radio_options, "channel-spacing")->max);
    }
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
  g_autoptr (GHashTable) ids = g_hash_table_new (g_str_hash, g_str_equal);
  Builder builder = { importer,
                      &g_array_index (importer->sites, CspSite, 0),
                      importer->sites->len,
                      next,
                      leaders,
                      network,
                      channels,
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
