/* The one place that decides which column gives each detail of a transmitter, and says when it cannot.
 *
 * The columns whose headings name a role are tried from the likeliest on, each on a sample of the rows. The first that
 * can be read is taken, unless an equally likely one says something else. If none is taken, a rule that a plan must
 * keep is an error. Any other detail gets its default, with a warning now and an assumption in every verdict. */
#include "csp-importer.h"
#include "csp-plan-file.h"

/* Two columns agree if their values are this close, in dB, metres or degrees. */
#define AGREEMENT 0.5

/* Few masts are higher. If most of a column is, and its heading is vague, it is likely to count from the sea. */
#define TALL_MAST_M 300

/* Trying a column takes a while, and real lists have no more rivals than this. */
#define MAX_CANDIDATES 8

/* A role comes after those on which its reading depends. */
static const CspRole order[] = {
  CSP_ROLE_POWER,     CSP_ROLE_HEIGHT,
  CSP_ROLE_AZIMUTH,   CSP_ROLE_ANTENNA,
  CSP_ROLE_BEAMWIDTH, CSP_ROLE_VERTICAL_BEAMWIDTH,
  CSP_ROLE_GAIN,      CSP_ROLE_LOSS,
  CSP_ROLE_TILT,      CSP_ROLE_MECHANICAL_TILT,
  CSP_ROLE_CARRIERS,  CSP_ROLE_FOREIGN,
  CSP_ROLE_CHANNEL,   CSP_ROLE_ALLOWED,
  CSP_ROLE_LOCKED,
};

typedef struct
{
  guint column;
  gint likelihood;
} Candidate;

/* What a plan must keep, as against what the radio model computes with. */
static gboolean
is_rule (CspRole role)
{
  return role == CSP_ROLE_CARRIERS || role == CSP_ROLE_ALLOWED || role == CSP_ROLE_LOCKED || role == CSP_ROLE_FOREIGN;
}

static gboolean
says_yes (const char *text)
{
  return csp_truth_parse (text) == CSP_TRUTH_TRUE;
}

/* A column of frequencies could be that of any band or service, so it becomes a plan only if something asks for one. */
static gboolean
needs_channels (const CspImporter *importer)
{
  const CspImportOptions *options = importer->options;

  for (guint column = 0; column < importer->table->n_columns; column++)
    if (importer->headings[column].role == CSP_ROLE_LOCKED && csp_importer_share (importer, column, says_yes) > 0)
      return TRUE;
  return importer->numbering_is_given || csp_importer_has (importer, CSP_ROLE_FOREIGN)
         || (options->foreign != NULL && *options->foreign != NULL);
}

/* Whether an option other than `details` asks for @role. */
static gboolean
is_asked_for (const CspImporter *importer, CspRole role)
{
  const CspImportOptions *options = importer->options;

  return (role == CSP_ROLE_AZIMUTH && options->same_spot == CSP_SAME_SPOT_SECTORS)
         || (role == CSP_ROLE_POWER && options->power_unit != CSP_POWER_UNIT_AUTO);
}

static gboolean
is_wanted (const CspImporter *importer, CspRole role, const CspHeading *heading)
{
  CspDetails details = importer->options->details;

  if (details == CSP_DETAILS_ALL || is_asked_for (importer, role))
    return TRUE;
  if (details == CSP_DETAILS_NONE || heading->match == CSP_MATCH_PLAIN)
    return details != CSP_DETAILS_NONE;
  return details == CSP_DETAILS_CLEAR && (role != CSP_ROLE_CHANNEL || needs_channels (importer));
}

/* Some details have no effect without another. */
static gboolean
has_effect (const CspImporter *importer, CspRole role, const CspHeading *heading)
{
  gboolean has_azimuths =
      csp_importer_has (importer, CSP_ROLE_AZIMUTH) || importer->options->same_spot == CSP_SAME_SPOT_SECTORS;

  switch (role)
    {
    case CSP_ROLE_ANTENNA:
      return has_azimuths || (heading->preference >= 0 && heading->match == CSP_MATCH_PLAIN)
             || importer->options->details == CSP_DETAILS_ALL;
    case CSP_ROLE_BEAMWIDTH:
    case CSP_ROLE_VERTICAL_BEAMWIDTH:
      return csp_importer_has (importer, CSP_ROLE_AZIMUTH);
    case CSP_ROLE_LOSS:
      return csp_importer_has (importer, CSP_ROLE_POWER) && !importer->import->power_is_radiated;
    default:
      return TRUE;
    }
}

static gint
rate (const CspHeading *heading)
{
  gboolean has_unit = FALSE;

  for (CspQuantity quantity = 0; quantity < CSP_N_QUANTITIES; quantity++)
    has_unit |= heading->units[quantity] != NULL;
  /* A channel's number is surer than its frequency, and the control channel comes first. */
  if (heading->role == CSP_ROLE_CHANNEL)
    return 16 * !(has_unit || csp_heading_says (heading, CSP_SAYS_FREQUENCY)) + 2 * (gint) heading->match
           + csp_heading_says (heading, CSP_SAYS_CONTROL) - 8 * csp_heading_says (heading, CSP_SAYS_TRAFFIC);
  return -64 * heading->is_doubtful + 32 * heading->preference + 16 * csp_heading_says (heading, CSP_SAYS_ABOVE_GROUND)
         + 2 * (gint) heading->match + has_unit;
}

static gint
compare_candidates (gconstpointer a, gconstpointer b)
{
  return ((const Candidate *) b)->likelihood - ((const Candidate *) a)->likelihood;
}

/* The likeliest first, and of equals the leftmost. All are marked with the role, so that the account names them. */
static GArray *
list_candidates (CspImporter *importer, CspRole role)
{
  GArray *candidates = g_array_new (FALSE, FALSE, sizeof (Candidate));

  for (guint column = 0; column < importer->table->n_columns; column++)
    {
      const CspHeading *heading = &importer->headings[column];
      Candidate candidate = { column, rate (heading) };

      if (heading->role != role || heading->is_other || importer->import->columns[column].used
          || (heading->match != CSP_MATCH_PLAIN && csp_importer_share (importer, column, csp_cell_is_filled) == 0))
        continue;
      importer->import->columns[column].role = role;
      g_array_append_val (candidates, candidate);
    }
  g_array_sort (candidates, compare_candidates);
  g_array_set_size (candidates, MIN (candidates->len, MAX_CANDIDATES));
  return candidates;
}

/* Settles what must be known of the whole source before a cell of it can be read. */
static gboolean
prepare (CspImporter *importer, CspRole role, GError **error)
{
  if (csp_role_is_measure (role))
    csp_importer_prepare_measure (importer, role);
  if (role == CSP_ROLE_POWER)
    importer->import->power_is_radiated =
        csp_heading_says (csp_importer_heading (importer, role), CSP_SAYS_ERP | CSP_SAYS_EIRP);
  else if (role == CSP_ROLE_ALLOWED)
    csp_importer_prepare_allowed (importer);
  else if (role == CSP_ROLE_LOCKED)
    csp_importer_prepare_locks (importer);
  return role != CSP_ROLE_CHANNEL || csp_importer_prepare_channels (importer, error);
}

/* A trial leaves no trace. */
typedef struct
{
  guint n_notes;
  CspNumbering numbering;
} Checkpoint;

static Checkpoint
begin_trial (CspImporter *importer, CspRole role, guint column)
{
  csp_importer_use (importer, role, column);
  return (Checkpoint){ importer->import->notes->len, importer->numbering };
}

static void
undo_trial (CspImporter *importer, CspRole role, Checkpoint checkpoint)
{
  CspSource *source = &importer->sources[role];

  for (guint i = 0; i < source->n; i++)
    {
      importer->import->columns[source->columns[i]].used = FALSE;
      importer->decimal_marks[source->columns[i]] = 0;
    }
  *source = (CspSource){ 0 };
  g_array_set_size (importer->import->notes, checkpoint.n_notes);
  importer->numbering = checkpoint.numbering;
  csp_channel_cache_forget (importer->channel_sets);
  importer->import->power_is_radiated &= role != CSP_ROLE_POWER;
}

/* Fails, with the first cause, if most cells cannot be read. A column of antenna types needs only one that says omni.
 */
static gboolean
check_cells (CspImporter *importer, CspRole role, GError **error)
{
  gboolean names_types = role == CSP_ROLE_ANTENNA && csp_importer_heading (importer, role)->match < CSP_MATCH_PLAIN;
  g_autoptr (GError) first = NULL;
  guint n_good = 0, n_bad = 0;

  for (guint i = 0, row; csp_importer_sample (importer, i, &row); i++)
    if (!csp_cell_is_gap (csp_importer_text (importer, role, row)))
      (*(csp_importer_try_cell (importer, role, row, first == NULL ? &first : NULL) ? &n_good : &n_bad))++;
  if (first == NULL || (first->code != CSP_ERROR_AMBIGUOUS && n_good >= (names_types ? 1 : n_bad)))
    return TRUE;
  g_propagate_error (error, g_steal_pointer (&first));
  return FALSE;
}

/* The sample of a measure as it bears on the model, so that an ERP and an EIRP compare. NAN where there is none. */
static GArray *
sample_values (CspImporter *importer, CspRole role)
{
  GArray *values = g_array_new (FALSE, FALSE, sizeof (gdouble));
  gboolean is_erp = role == CSP_ROLE_POWER && csp_heading_says (csp_importer_heading (importer, role), CSP_SAYS_ERP);

  for (guint i = 0, row; csp_importer_sample (importer, i, &row); i++)
    {
      gdouble value;

      if (csp_cell_is_gap (csp_importer_text (importer, role, row))
          || !csp_importer_read_measure (importer, role, row, &value, NULL))
        value = NAN;
      value += is_erp ? CSP_DIPOLE_GAIN_DBI : 0;
      g_array_append_val (values, value);
    }
  return values;
}

#define fail_in_doubt(importer, error, ...)                                                                            \
  csp_fail_at (error, CSP_ERROR_AMBIGUOUS, (importer)->table->path, 0, __VA_ARGS__)

/* Fails if the heading or the values leave it open whether the column is what its role needs. */
static gboolean
check_meaning (CspImporter *importer, CspRole role, GError **error)
{
  const CspHeading *heading = csp_importer_heading (importer, role);
  const char *name = csp_importer_column_name (importer, role);
  guint n_tall = 0;

  if (heading->is_doubtful && importer->options->details != CSP_DETAILS_ALL && !is_asked_for (importer, role))
    return fail_in_doubt (importer, error,
                          _ ("column “%s” may not hold the value in use: if it does, choose it (--column %s=NAME)"),
                          name, csp_roles[role].name);
  if (role != CSP_ROLE_HEIGHT || heading->match == CSP_MATCH_PLAIN || csp_heading_says (heading, CSP_SAYS_ABOVE_GROUND))
    return TRUE;

  g_autoptr (GArray) heights = sample_values (importer, role);
  for (guint i = 0; i < heights->len; i++)
    n_tall += g_array_index (heights, gdouble, i) > TALL_MAST_M;
  return 2 * n_tall <= heights->len
         || fail_in_doubt (importer, error,
                           _ ("column “%s” seems to count from the sea: if it counts from the ground, choose it "
                              "(--column height=NAME)"),
                           name);
}

/* NULL unless @column can be read as @role. */
static GArray *
try_for_values (CspImporter *importer, CspRole role, guint column)
{
  Checkpoint checkpoint = begin_trial (importer, role, column);
  GArray *values =
      prepare (importer, role, NULL) && check_cells (importer, role, NULL) ? sample_values (importer, role) : NULL;

  undo_trial (importer, role, checkpoint);
  return values;
}

/* Fails if a later candidate is as likely as the one at @index, and has other values. */
static gboolean
check_rivals (CspImporter *importer, CspRole role, const GArray *candidates, guint index, GError **error)
{
  const Candidate *chosen = &g_array_index (candidates, Candidate, index), *end = chosen + candidates->len - index;
  const CspColumn *columns = importer->import->columns;

  for (const Candidate *rival = chosen + 1;
       csp_role_is_measure (role) && rival < end && rival->likelihood == chosen->likelihood; rival++)
    {
      g_autoptr (GArray) ours = try_for_values (importer, role, chosen->column);
      g_autoptr (GArray) theirs = try_for_values (importer, role, rival->column);

      for (guint i = 0; ours != NULL && theirs != NULL && i < ours->len; i++)
        if (fabs (g_array_index (ours, gdouble, i) - g_array_index (theirs, gdouble, i)) > AGREEMENT)
          return fail_in_doubt (importer, error, _ ("columns “%s” and “%s” disagree: choose one (--column %s=NAME)"),
                                columns[chosen->column].name, columns[rival->column].name, csp_roles[role].name);
    }
  return TRUE;
}

static gboolean
try_column (CspImporter *importer, CspRole role, guint column, GError **error)
{
  if (role == CSP_ROLE_CHANNEL)
    column = csp_plan_find_all_channels (importer->table, importer->import->first_row, column);

  Checkpoint checkpoint = begin_trial (importer, role, column);
  CspSource *source = &importer->sources[role];
  if (!prepare (importer, role, error) || !check_cells (importer, role, error)
      || !check_meaning (importer, role, error))
    {
      undo_trial (importer, role, checkpoint);
      return FALSE;
    }
  /* Under its plain name, a column was made for us, and a bad cell is a mistake. A publisher's has such cells. */
  source->forgives = !is_rule (role) && role != CSP_ROLE_CHANNEL && importer->headings[column].match != CSP_MATCH_PLAIN;
  if (source->unit_column > 0)
    importer->import->columns[source->unit_column - 1] =
        (CspColumn){ importer->import->columns[source->unit_column - 1].name, role, TRUE };
  return TRUE;
}

/* Says that no column gives @role, though @column seemed to. Fails if the import cannot go on without it. */
static gboolean
give_up (CspImporter *importer, CspRole role, guint column, const GError *cause, GError **error)
{
  const CspHeading *heading = &importer->headings[column];
  gboolean is_ambiguous = cause->code == CSP_ERROR_AMBIGUOUS;
  /* "Permitted use" is no rule on channels. */
  gboolean is_surely_rule =
      is_rule (role) && !heading->is_doubtful
      && (heading->match >= CSP_MATCH_WHOLE || csp_importer_share (importer, column, csp_cell_has_digit) > 0);

  if (is_surely_rule)
    return csp_fail (error, cause->code, _ ("%s. To do without the column, say so (--column %s=)"), cause->message,
                     csp_roles[role].name);
  /* Whoever asks for all details, or for a numbering, is asked in turn. */
  if (cause->code == CSP_ERROR_LIMIT || (is_ambiguous && importer->options->details == CSP_DETAILS_ALL)
      || (role == CSP_ROLE_CHANNEL && importer->numbering_is_given))
    return csp_fail (error, cause->code, "%s", cause->message);
  csp_importer_warn (importer,
                     is_ambiguous ? _ ("Column “%s” is not used, since it is ambiguous: %s")
                                  : _ ("Column “%s” is not used, since it cannot be read: %s"),
                     importer->import->columns[column].name, cause->message);
  csp_importer_assume (importer, role, column, 0);
  return TRUE;
}

/* A column that is left by choice still bears on the verdict, unless the user wants no details at all. */
static void
leave (CspImporter *importer, CspRole role, guint column)
{
  if (importer->options->details == CSP_DETAILS_NONE)
    return;
  if (role != CSP_ROLE_CHANNEL)
    csp_importer_assume (importer, role, column, 0);
  for (guint other = 0; role == CSP_ROLE_CHANNEL && other < importer->table->n_columns; other++)
    if (csp_importer_continues_channels (importer, column, other) && !csp_importer_has (importer, CSP_ROLE_CARRIERS))
      csp_importer_assume (importer, CSP_ROLE_CARRIERS, column, 0);
}

static gboolean
choose (CspImporter *importer, CspRole role, GError **error)
{
  g_autoptr (GArray) candidates = list_candidates (importer, role);
  g_autoptr (GError) first_cause = NULL;
  guint first_tried = 0;

  for (guint i = 0; i < candidates->len; i++)
    {
      guint column = g_array_index (candidates, Candidate, i).column;
      const CspHeading *heading = &importer->headings[column];
      GError **cause = first_cause == NULL ? &first_cause : NULL;

      if (!is_wanted (importer, role, heading) || !has_effect (importer, role, heading))
        continue;
      first_tried = cause != NULL ? column : first_tried;
      if (!check_rivals (importer, role, candidates, i, cause))
        break;
      if (try_column (importer, role, column, cause))
        return TRUE;
      if (is_rule (role))
        break;
    }
  if (first_cause != NULL)
    return give_up (importer, role, first_tried, first_cause, error);
  if (candidates->len > 0)
    leave (importer, role, g_array_index (candidates, Candidate, 0).column);
  return TRUE;
}

/* Beside an electrical tilt, another tilt is the mechanical one, or the sum of both if it says so. */
static void
find_second_tilt (CspImporter *importer)
{
  if (!csp_importer_has (importer, CSP_ROLE_TILT) || importer->sources[CSP_ROLE_TILT].by_hand
      || !csp_heading_says (csp_importer_heading (importer, CSP_ROLE_TILT), CSP_SAYS_ELECTRICAL))
    return;
  for (guint column = 0; column < importer->table->n_columns && !csp_importer_has (importer, CSP_ROLE_MECHANICAL_TILT);
       column++)
    {
      const CspHeading *heading = &importer->headings[column];

      if (importer->import->columns[column].role != CSP_ROLE_TILT || csp_heading_says (heading, CSP_SAYS_ELECTRICAL)
          || !is_wanted (importer, CSP_ROLE_TILT, heading)
          || !try_column (importer, CSP_ROLE_MECHANICAL_TILT, column, NULL))
        continue;
      if (!csp_heading_says (heading, CSP_SAYS_TOTAL))
        csp_importer_warn (importer, _ ("Beside the electrical tilt, column “%s” is read as the mechanical one."),
                           importer->import->columns[column].name);
    }
}

gboolean
csp_importer_choose_details (CspImporter *importer, GError **error)
{
  if (!csp_importer_take_numbering (importer, error))
    return FALSE;
  for (gsize i = 0; i < G_N_ELEMENTS (order); i++)
    {
      CspRole role = order[i];

      if (csp_importer_has (importer, role) ? !prepare (importer, role, error)
                                            : !importer->sources[role].by_hand && !choose (importer, role, error))
        return FALSE;
    }
  if (!importer->sources[CSP_ROLE_MECHANICAL_TILT].by_hand)
    find_second_tilt (importer);
  return TRUE;
}
