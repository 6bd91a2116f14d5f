/* Reads the details of each site from the columns that were chosen, and works out what they mean together. */
#include "csp-antenna-file.h"
#include "csp-importer.h"
#include "csp-number.h"

/* Lists write this, or 0, as the beamwidth of an all-round antenna. */
#define ALL_ROUND_DEG 360

typedef struct
{
  CspImporter *importer;
  CspTally gaps[CSP_N_ROLES], unreadable[CSP_N_ROLES], underground;
  guint n_tilted_up, n_tilted_down;
  gboolean has_gain_in_power;
} Reading;

/* The cells of one row, before they are combined. */
typedef struct
{
  gdouble measures[CSP_N_ROLES]; /* NAN where there is none */
  gboolean names_antenna;
} Cells;

static gboolean
look_up_antenna (CspImporter *importer, const char *text, CspSite *site, GError **error)
{
  g_autoptr (GError) cause = NULL;

  if (g_hash_table_lookup_extended (importer->antennas, text, NULL, (gpointer *) &site->antenna))
    return TRUE;
  if (g_hash_table_size (importer->antennas) >= CSP_MAX_ANTENNAS)
    return csp_fail_at (error, CSP_ERROR_LIMIT, importer->table->path, csp_table_line (importer->table, site->row),
                        _ ("there are more different antennas than the limit of %d"), CSP_MAX_ANTENNAS);

  g_autofree char *folder = g_path_get_dirname (importer->table->path);
  const CspVocabularyTerm *word = csp_vocabulary_find (text);
  if (!csp_antenna_from_text (word != NULL && (word->as_cell & CSP_CELL_OMNI) != 0 ? "omni" : text, folder,
                              &site->antenna, &cause))
    return csp_importer_fail (importer, site->row, error, "%s", cause->message);
  if (site->antenna != NULL && site->antenna->kind == CSP_ANTENNA_TABLE)
    {
      /* A list that is written again must name the file. */
      g_free (site->antenna->name);
      site->antenna->name = g_strdup (text);
    }
  g_hash_table_insert (importer->antennas, g_strdup (text), site->antenna);
  return TRUE;
}

static gboolean
parse_demand (const char *text, guint *demand)
{
  CspCellNumber number;

  if (!csp_cell_parse_number (text, &number) || number.value < 1 || number.value > CSP_MAX_DEMAND
      || number.value != floor (number.value))
    return FALSE;
  *demand = (guint) number.value;
  return TRUE;
}

static gboolean
read_cell (CspImporter *importer, CspRole role, CspSite *site, Cells *cells, GError **error)
{
  const char *text = csp_importer_text (importer, role, site->row);
  guint column = importer->sources[role].columns[0];

  switch (role)
    {
    case CSP_ROLE_ANTENNA:
      cells->names_antenna = look_up_antenna (importer, text, site, error);
      return cells->names_antenna;
    case CSP_ROLE_CARRIERS:
      return parse_demand (text, &site->demand)
             || csp_importer_refuse (importer, site->row, column, text, _ ("a number of carriers from 1 to 1000"),
                                     error);
    case CSP_ROLE_FOREIGN:
      site->foreign |= csp_truth_parse (text) == CSP_TRUTH_TRUE;
      return csp_truth_parse (text) != CSP_TRUTH_UNKNOWN
             || csp_importer_refuse (importer, site->row, column, text, _ ("yes or no"), error);
    case CSP_ROLE_ALLOWED:
    case CSP_ROLE_LOCKED:
    case CSP_ROLE_CHANNEL:
      return csp_importer_read_channels (importer, role, site, error);
    default:
      return csp_importer_read_measure (importer, role, site->row, &cells->measures[role], error);
    }
}

gboolean
csp_importer_try_cell (CspImporter *importer, CspRole role, guint row, GError **error)
{
  guint n_channels = importer->channels->len;
  gboolean valid = read_cell (importer, role, &(CspSite){ .row = row }, &(Cells){ 0 }, error);

  g_array_set_size (importer->channels, n_channels);
  return valid;
}

static gboolean
read_cells (Reading *reading, CspSite *site, Cells *cells, GError **error)
{
  CspImporter *importer = reading->importer;

  /* Backwards, since a lock may refer to the channels. */
  for (CspRole role = CSP_ROLE_CHANNEL; role >= CSP_ROLE_POWER; role--)
    {
      g_autoptr (GError) cause = NULL;

      cells->measures[role] = NAN;
      if (!csp_importer_has (importer, role))
        continue;
      if (csp_cell_is_gap (csp_importer_text (importer, role, site->row)))
        csp_tally_add (&reading->gaps[role], importer->table, site->row);
      else if (read_cell (importer, role, site, cells, &cause))
        continue;
      else if (importer->sources[role].forgives && cause->code == CSP_ERROR_INPUT)
        csp_tally_add (&reading->unreadable[role], importer->table, site->row);
      else
        {
          g_propagate_error (error, g_steal_pointer (&cause));
          return FALSE;
        }
      cells->measures[role] = NAN;
    }
  return TRUE;
}

static gdouble
positive_or (gdouble value, gdouble fallback)
{
  return value > 0 ? value : fallback;
}

/* An azimuth makes a sector, with the widths and the gain that the row has. An antenna that is named in full wins. */
static gboolean
settle_antenna (CspImporter *importer, CspSite *site, const Cells *cells, GError **error)
{
  gdouble width_deg = cells->measures[CSP_ROLE_BEAMWIDTH], gain_dbi = cells->measures[CSP_ROLE_GAIN];
  gdouble azimuth_deg = cells->measures[CSP_ROLE_AZIMUTH];
  gboolean says_sector =
      cells->names_antenna
      && g_ascii_strcasecmp (csp_importer_text (importer, CSP_ROLE_ANTENNA, site->row), "sector") == 0;

  site->azimuth_deg = fmod (azimuth_deg + (azimuth_deg < 0 ? 360 : 0), 360);
  if (cells->names_antenna ? !says_sector : isnan (azimuth_deg) || width_deg == 0 || width_deg == ALL_ROUND_DEG)
    return TRUE;

  g_autofree char *text = g_strjoin (
      ":", "sector", csp_number_format (positive_or (width_deg, CSP_SECTOR_WIDTH_DEG)).text,
      csp_number_format (positive_or (cells->measures[CSP_ROLE_VERTICAL_BEAMWIDTH], CSP_SECTOR_VERTICAL_WIDTH_DEG))
          .text,
      csp_number_format (isnan (gain_dbi) ? CSP_SECTOR_GAIN_DBI : round (gain_dbi * 100) / 100).text, NULL);
  return look_up_antenna (importer, text, site, error);
}

/* The model wants the power into the antenna, and knows no gain for an all-round one. */
static void
settle_power (Reading *reading, CspSite *site, const Cells *cells)
{
  const CspImporter *importer = reading->importer;
  gdouble power_dbm = cells->measures[CSP_ROLE_POWER], gain_dbi = cells->measures[CSP_ROLE_GAIN];
  gdouble loss_db = cells->measures[CSP_ROLE_LOSS];

  if (isnan (power_dbm))
    return;
  if (importer->import->power_is_radiated)
    {
      gboolean is_erp = !csp_heading_says (csp_importer_heading (importer, CSP_ROLE_POWER), CSP_SAYS_EIRP);

      site->power_dbm =
          power_dbm + (is_erp ? CSP_DIPOLE_GAIN_DBI : 0) - (site->antenna != NULL ? site->antenna->gain_dbi : 0);
      return;
    }
  site->power_dbm = power_dbm - (isnan (loss_db) ? 0 : fabs (loss_db));
  if (site->antenna == NULL && !isnan (gain_dbi))
    {
      site->power_dbm += gain_dbi;
      reading->has_gain_in_power = TRUE;
    }
}

static gboolean
is_total (const CspImporter *importer, CspRole role)
{
  return csp_importer_has (importer, role) && csp_heading_says (csp_importer_heading (importer, role), CSP_SAYS_TOTAL)
         && !csp_heading_says (csp_importer_heading (importer, role), CSP_SAYS_ELECTRICAL);
}

/* Where one of two columns is the total, the other is a part of it. */
static void
settle_tilt (Reading *reading, CspSite *site, const Cells *cells)
{
  gdouble electrical = cells->measures[CSP_ROLE_TILT], mechanical = cells->measures[CSP_ROLE_MECHANICAL_TILT];

  site->tilt_deg = isnan (electrical) ? 0 : electrical;
  site->mechanical_tilt_deg = isnan (mechanical) ? 0 : mechanical;
  if (!isnan (electrical) && is_total (reading->importer, CSP_ROLE_TILT))
    site->tilt_deg -= site->mechanical_tilt_deg;
  else if (!isnan (mechanical) && is_total (reading->importer, CSP_ROLE_MECHANICAL_TILT))
    site->mechanical_tilt_deg -= site->tilt_deg;
  reading->n_tilted_up += site->tilt_deg + site->mechanical_tilt_deg < 0;
  reading->n_tilted_down += site->tilt_deg + site->mechanical_tilt_deg > 0;
}

static gboolean
read_site (Reading *reading, CspSite *site, GError **error)
{
  CspImporter *importer = reading->importer;
  Cells cells = { 0 };

  if (!read_cells (reading, site, &cells, error) || !settle_antenna (importer, site, &cells, error))
    return FALSE;
  settle_power (reading, site, &cells);
  settle_tilt (reading, site, &cells);
  if (cells.measures[CSP_ROLE_HEIGHT] < 0)
    csp_tally_add (&reading->underground, importer->table, site->row);
  if (!isnan (cells.measures[CSP_ROLE_HEIGHT]))
    site->height_m = MAX (cells.measures[CSP_ROLE_HEIGHT], 0);

  guint needed = MAX (site->locked != NULL ? site->locked->n : 1, site->n_channels);
  if (needed > (site->demand > 0 ? site->demand : CSP_MAX_DEMAND))
    return csp_importer_fail (importer, site->row, error, _ ("there are more channels than carriers"));
  site->demand = MAX (site->demand, needed);
  return TRUE;
}

static void
describe_gaps (const Reading *reading)
{
  CspImporter *importer = reading->importer;
  guint n = reading->gaps[CSP_ROLE_POWER].n;

  csp_importer_report (importer, &reading->gaps[CSP_ROLE_POWER], TRUE,
                       ngettext ("%u row has no power and gets %g dBm.", "%u rows have no power and get %g dBm.", n), n,
                       CSP_DEFAULT_POWER_DBM);
  n = reading->gaps[CSP_ROLE_HEIGHT].n;
  csp_importer_report (importer, &reading->gaps[CSP_ROLE_HEIGHT], TRUE,
                       ngettext ("%u row has no height and gets %g m.", "%u rows have no height and get %g m.", n), n,
                       CSP_DEFAULT_HEIGHT_M);
  n = reading->gaps[CSP_ROLE_CHANNEL].n;
  csp_importer_report (importer, &reading->gaps[CSP_ROLE_CHANNEL], FALSE,
                       ngettext ("%u row has no channel yet.", "%u rows have no channel yet.", n), n);
  for (CspRole role = CSP_ROLE_POWER; role < CSP_N_ROLES; role++)
    {
      /* An empty azimuth or tilt says that there is none. */
      guint n_empty = role == CSP_ROLE_POWER || role == CSP_ROLE_HEIGHT ? reading->gaps[role].n : 0;

      if ((n = reading->unreadable[role].n) > 0)
        csp_importer_report (importer, &reading->unreadable[role], TRUE,
                             ngettext ("%u cell of column “%s” cannot be read, and counts as empty.",
                                       "%u cells of column “%s” cannot be read, and count as empty.", n),
                             n, csp_importer_column_name (importer, role));
      if (n + n_empty > 0)
        csp_importer_assume (importer, role, importer->sources[role].columns[0], n + n_empty);
    }
}

static void
describe (const Reading *reading)
{
  CspImporter *importer = reading->importer;
  guint n = importer->bad_rows.n;

  if (n > 0)
    csp_importer_report (importer, &importer->bad_rows, TRUE,
                         ngettext ("%u row cannot be read and is left out: %s.",
                                   "%u rows cannot be read and are left out. The first: %s.", n),
                         n, importer->first_bad->message);
  describe_gaps (reading);
  n = reading->underground.n;
  csp_importer_report (importer, &reading->underground, TRUE,
                       ngettext ("%u row has a height below the ground and gets 0 m.",
                                 "%u rows have a height below the ground and get 0 m.", n),
                       n);
  if (importer->import->power_is_radiated)
    csp_importer_note (
        importer,
        csp_heading_says (csp_importer_heading (importer, CSP_ROLE_POWER), CSP_SAYS_EIRP)
            ? _ ("Column “%s” is an EIRP, so the power into each antenna is that less its gain.")
            : _ ("Column “%s” is an ERP, so the power into each antenna is that plus 2.15 dB, less its gain."),
        csp_importer_column_name (importer, CSP_ROLE_POWER));
  if (reading->has_gain_in_power)
    csp_importer_note (importer, _ ("The gain of an all-round antenna is added to its power."));
  if (reading->n_tilted_up > 1 && reading->n_tilted_down == 0)
    csp_importer_warn (importer, _ ("All tilted antennas point upwards. If the list counts a downtilt as negative, add "
                                    "“up” to the headings of its tilts."));
}

gboolean
csp_importer_read_details (CspImporter *importer, GError **error)
{
  CspSite *sites = &g_array_index (importer->sites, CspSite, 0);
  Reading reading = { .importer = importer };
  guint kept = 0, n_foreign = 0;

  for (guint i = 0; i < importer->sites->len; i++)
    {
      g_autoptr (GError) cause = NULL;

      if (read_site (&reading, &sites[i], &cause))
        {
          n_foreign += sites[i].foreign;
          sites[kept++] = sites[i];
        }
      else if (!csp_importer_skip_or_fail (importer, sites[i].row, cause, error))
        return FALSE;
    }
  g_array_set_size (importer->sites, kept);
  describe (&reading);
  if (kept == 0)
    return csp_fail_at (error, CSP_ERROR_INPUT, importer->table->path, 0, _ ("there is no row with a site"));
  if (n_foreign == 0 && importer->options->foreign != NULL && *importer->options->foreign != NULL)
    return csp_fail_at (error, CSP_ERROR_OPTION, importer->table->path, 0,
                        _ ("no row that is kept passes the filter for foreign transmitters (--foreign)"));
  if (n_foreign > 0)
    csp_importer_note (importer, ngettext ("%u row is foreign.", "%u rows are foreign.", n_foreign), n_foreign);
  return n_foreign < kept
         || csp_fail_at (error, CSP_ERROR_INPUT, importer->table->path, 0,
                         _ ("all rows are foreign, so there is nothing to plan"));
}
