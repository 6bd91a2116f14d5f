#include "csp-cuts.h"

#include "csp-links.h"

#define MAX_SCANNED_POINTS 512 /* of one cell; the evaluator finds any other that matters */
#define MIN_ROW_LOAD 0.05      /* an interferer that never reaches this does not get its worst point listed */
#define MAX_SHORT_ROWS 32
#define MAX_SHORT_TERMS 6
#define MIN_SHORT_LOAD 0.03
#define MAX_VARIANTS 16
#define MAX_CANDIDATES 128
#define SHORT_CUTS_PER_NODE 400
#define TRIALS_PER_NODE 40000
#define TRIALS_PER_STEP 64
#define LOADS_PER_STEP 1024

/* A point and what it hears. All loads are rounded down. */
typedef struct
{
  CspXY at;
  gfloat noise;
  gfloat loads[]; /* by site, on the same channel */
} Row;

struct _CspCutter
{
  const CspPatch *patch;
  const CspScene *scene;
  GPtrArray **rows; /* by site: the points of its cell that matter, or NULL until they are needed */
  CspPlan *plan;    /* for the evaluator; silent between calls */
};

typedef struct
{
  CspCutTerm term;
  gdouble load;
} Share;

CspCutter *
csp_cutter_new (const CspPatch *patch)
{
  CspCutter *cutter = g_new (CspCutter, 1);

  *cutter = (CspCutter){ patch, patch->problem->scene, g_new0 (GPtrArray *, patch->n_sites),
                         csp_plan_new (patch->problem->carriers->n) };
  return cutter;
}

void
csp_cutter_free (CspCutter *cutter)
{
  for (guint site = 0; site < cutter->patch->n_sites; site++)
    g_clear_pointer (&cutter->rows[site], g_ptr_array_unref);
  g_free (cutter->rows);
  csp_plan_unref (cutter->plan);
  g_free (cutter);
}

static Row *
row_new (const CspCutter *cutter, const CspPoint *point, CspBudget *budget)
{
  Row *row = g_malloc (sizeof (Row) + cutter->patch->n_sites * sizeof (gfloat));

  row->at = point->at;
  row->noise = csp_patch_hear (cutter->patch, point, 0, row->loads, budget);
  return row;
}

/* At first these are the points where some interferer is at its worst, those of the patch's first sites first. */
static GPtrArray *
rows_of (CspCutter *cutter, guint site, CspBudget *budget)
{
  if (cutter->rows[site] != NULL)
    return cutter->rows[site];

  const CspPatch *patch = cutter->patch;
  const CspPoints *all = cutter->scene->points;
  const CspPoint *points = all->points + all->first[patch->transmitters[site]];
  gsize n_points = all->first[patch->transmitters[site] + 1] - all->first[patch->transmitters[site]];
  guint n_scanned = MIN (n_points, MAX_SCANNED_POINTS);
  g_autofree gfloat *loads = g_new (gfloat, patch->n_sites);
  g_autofree gfloat *worst_load = g_new0 (gfloat, patch->n_sites);
  g_autofree guint *worst_point = g_new0 (guint, patch->n_sites);
  const CspPoint *untaken[MAX_SCANNED_POINTS] = { NULL };

  for (guint p = 0; p < n_scanned; p++)
    {
      untaken[p] = &points[p * n_points / n_scanned];
      csp_patch_hear (patch, untaken[p], MIN_ROW_LOAD, loads, budget);
      for (guint other = 0; other < patch->n_sites; other++)
        if (loads[other] > worst_load[other])
          {
            worst_load[other] = loads[other];
            worst_point[other] = p;
          }
    }
  cutter->rows[site] = g_ptr_array_new_with_free_func (g_free);
  for (guint other = 0; other < patch->n_sites; other++)
    if (worst_load[other] > 0 && untaken[worst_point[other]] != NULL)
      g_ptr_array_add (cutter->rows[site], row_new (cutter, g_steal_pointer (&untaken[worst_point[other]]), budget));
  return cutter->rows[site];
}

static gdouble
load_of (const CspCutter *cutter, const Row *row, CspCutTerm term)
{
  return row->loads[cutter->patch->site_of[term.node]] * cutter->scene->leakage[term.distance];
}

static gdouble
sum_loads (const CspCutter *cutter, const Row *row, const CspCutTerm *terms, guint n)
{
  gdouble load = row->noise;

  for (guint k = 0; k < n; k++)
    load += load_of (cutter, row, terms[k]);
  return load;
}

/* Every cut is made here, so this is the one test that proofs rest on. */
static void
add_cut (const CspCutter *cutter, const Row *row, guint server, const CspCutTerm *terms, guint n, GPtrArray *cuts)
{
  if (sum_loads (cutter, row, terms, n) <= CSP_COVERED_LOAD)
    return;

  CspCut *cut = g_atomic_rc_box_alloc (sizeof (CspCut) + n * sizeof (CspCutTerm));
  *cut = (CspCut){ row->at, server, n };
  memcpy (cut->terms, terms, n * sizeof (CspCutTerm));
  g_ptr_array_add (cuts, cut);
}

/* Whether @term could hold along with the @n @others, given the separations among them. */
static gboolean
is_compatible (const CspPatch *patch, CspCutTerm term, const CspCutTerm *others, guint n)
{
  for (guint k = 0; k < n; k++)
    if (others[k].node == term.node
        || csp_patch_separation (patch, others[k].node, term.node) > others[k].distance + term.distance)
      return FALSE;
  return TRUE;
}

static gint
compare_shares (gconstpointer a, gconstpointer b)
{
  const Share *share_a = a, *share_b = b;

  return (share_a->load < share_b->load) - (share_a->load > share_b->load);
}

/* The terms that can hold for @server and cause @min_load at one of the @n_rows, the heaviest first. */
static GArray *
list_candidates (const CspCutter *cutter, guint n_sites, guint server, Row *const *rows, guint n_rows, gdouble min_load)
{
  const CspPatch *patch = cutter->patch;
  GArray *candidates = g_array_new (FALSE, FALSE, sizeof (Share));

  for (guint node = 0; node < patch->first[n_sites]; node++)
    {
      guint nearest = csp_patch_separation (patch, server, node);
      gdouble worst = 0;

      for (guint r = 0; r < n_rows; r++)
        worst = MAX (worst, rows[r]->loads[patch->site_of[node]]);
      for (guint distance = nearest; distance < MIN (nearest + MAX_SHORT_TERMS, CSP_MAX_CHANNEL); distance++)
        {
          Share share = { { node, distance }, worst * cutter->scene->leakage[distance] };

          if (share.load >= min_load)
            g_array_append_val (candidates, share);
        }
    }
  g_array_sort (candidates, compare_shares);
  return g_array_set_size (candidates, MIN (candidates->len, MAX_CANDIDATES));
}

/* The search for all minimal cuts of one length and one server, on all its rows at once. */
typedef struct
{
  const CspCutter *cutter;
  guint server, length, n_rows;
  Row *const *rows;
  const GArray *candidates;
  CspCutTerm terms[MAX_SHORT_TERMS];
  GPtrArray *cuts;
  guint cuts_end, trials;
} Listing;

/* Whether every term is needed, at each of the rows, given their @loads with all terms. */
static gboolean
is_minimal (const Listing *listing, const gdouble *loads)
{
  for (guint r = 0; r < listing->n_rows; r++)
    for (guint k = 0; k < listing->length && loads[r] > CSP_COVERED_LOAD; k++)
      if (loads[r] - load_of (listing->cutter, listing->rows[r], listing->terms[k]) > CSP_COVERED_LOAD)
        return FALSE;
  return TRUE;
}

static void
list_from (Listing *listing, guint n_terms, guint first_candidate, const gdouble *loads, gdouble highest)
{
  for (guint c = first_candidate; c < listing->candidates->len; c++)
    {
      const Share *candidate = &g_array_index (listing->candidates, Share, c);
      gdouble after[MAX_SHORT_ROWS] = { 0 };
      guint worst = 0;

      if (highest + candidate->load * (listing->length - n_terms) <= CSP_COVERED_LOAD
          || listing->cuts->len >= listing->cuts_end || listing->trials >= TRIALS_PER_NODE)
        return;
      if (!is_compatible (listing->cutter->patch, candidate->term, listing->terms, n_terms))
        continue;
      listing->trials++;
      listing->terms[n_terms] = candidate->term;
      for (guint r = 0; r < listing->n_rows; r++)
        {
          after[r] = loads[r] + load_of (listing->cutter, listing->rows[r], candidate->term);
          worst = after[r] > after[worst] ? r : worst;
        }
      if (n_terms + 1 < listing->length && after[worst] <= CSP_COVERED_LOAD)
        list_from (listing, n_terms + 1, c + 1, after, after[worst]);
      else if (n_terms + 1 == listing->length && after[worst] > CSP_COVERED_LOAD && is_minimal (listing, after))
        add_cut (listing->cutter, listing->rows[worst], listing->server, listing->terms, listing->length,
                 listing->cuts);
    }
}

void
csp_cutter_list_short (CspCutter *cutter, guint n_sites, GPtrArray *cuts, CspBudget *budget)
{
  for (guint server = 0; server < cutter->patch->first[n_sites] && !budget->over; server++)
    {
      const GPtrArray *rows = rows_of (cutter, cutter->patch->site_of[server], budget);
      Listing listing = { .cutter = cutter,
                          .server = server,
                          .n_rows = MIN (rows->len, MAX_SHORT_ROWS),
                          .rows = (Row *const *) rows->pdata,
                          .cuts = cuts,
                          .cuts_end = cuts->len + SHORT_CUTS_PER_NODE };
      g_autoptr (GArray) candidates =
          list_candidates (cutter, n_sites, server, listing.rows, listing.n_rows, MIN_SHORT_LOAD);
      gdouble noise[MAX_SHORT_ROWS] = { 0 }, highest = 0;

      listing.candidates = candidates;
      for (guint r = 0; r < listing.n_rows; r++)
        {
          noise[r] = listing.rows[r]->noise;
          highest = MAX (highest, noise[r]);
        }
      for (listing.length = 1; listing.length <= MAX_SHORT_TERMS; listing.length++)
        list_from (&listing, 0, 0, noise, highest);
      csp_budget_spend (budget, 1 + listing.trials / TRIALS_PER_STEP);
    }
}

static CspCutTerm
term_in (const gint32 *channels, guint server, guint node)
{
  return (CspCutTerm){ node, ABS (channels[node] - channels[server]) };
}

/* Cuts off @channels at @row with its fewest interferers. The last of them is
 * then replaced by each other one that would do as much harm, which the solver would otherwise try one by one. */
static void
cut_at (const CspCutter *cutter, const Row *row, guint n_sites, guint server, const gint32 *channels, GPtrArray *cuts)
{
  guint n_nodes = cutter->patch->first[n_sites], n = 0;
  g_autoptr (GArray) shares = g_array_sized_new (FALSE, FALSE, sizeof (Share), n_nodes);
  g_autofree CspCutTerm *terms = g_new (CspCutTerm, n_nodes);
  gdouble load = row->noise;

  for (guint node = 0; node < n_nodes; node++)
    {
      CspCutTerm term = term_in (channels, server, node);

      g_array_append_vals (shares, &(Share){ term, load_of (cutter, row, term) }, 1);
    }
  g_array_sort (shares, compare_shares);
  for (; n < n_nodes && load <= CSP_COVERED_LOAD; n++)
    {
      terms[n] = g_array_index (shares, Share, n).term;
      load += g_array_index (shares, Share, n).load;
    }
  add_cut (cutter, row, server, terms, n, cuts);
  if (n == 0 || load <= CSP_COVERED_LOAD)
    return;

  CspCutTerm last = terms[n - 1];
  gdouble room = CSP_COVERED_LOAD - sum_loads (cutter, row, terms, n - 1);
  g_autoptr (GArray) others = list_candidates (cutter, n_sites, server, (Row *const *) &row, 1, room);
  guint end = cuts->len + MAX_VARIANTS;
  for (guint k = 0; k < others->len && cuts->len < end; k++)
    {
      const Share *other = &g_array_index (others, Share, k);

      terms[n - 1] = other->term;
      /* A heavier one would make some of the other terms needless. */
      if (other->term.node != last.node && (n == 1 || other->load <= load_of (cutter, row, terms[n - 2]))
          && is_compatible (cutter->patch, other->term, terms, n - 1))
        add_cut (cutter, row, server, terms, n, cuts);
    }
}

/* Cuts at the worst of the known points of @server. */
static void
check_rows (CspCutter *cutter, guint n_sites, guint server, const gint32 *channels, GPtrArray *cuts, CspBudget *budget)
{
  const GPtrArray *rows = rows_of (cutter, cutter->patch->site_of[server], budget);
  guint n_nodes = cutter->patch->first[n_sites];
  const Row *worst = NULL;
  gdouble worst_load = CSP_COVERED_LOAD;

  for (guint r = 0; r < rows->len; r++)
    {
      const Row *row = rows->pdata[r];
      gdouble load = row->noise;

      for (guint node = 0; node < n_nodes; node++)
        load += load_of (cutter, row, term_in (channels, server, node));
      if (load > worst_load)
        {
          worst = row;
          worst_load = load;
        }
    }
  if (worst != NULL)
    cut_at (cutter, worst, n_sites, server, channels, cuts);
  csp_budget_spend (budget, 1 + rows->len * n_nodes / LOADS_PER_STEP);
}

static void
check_all_rows (CspCutter *cutter, guint n_sites, const gint32 *channels, GPtrArray *cuts, CspBudget *budget)
{
  for (guint server = 0; server < cutter->patch->first[n_sites] && !budget->over; server++)
    check_rows (cutter, n_sites, server, channels, cuts, budget);
}

/* Has the evaluator look at all points, and adds a row for each one that it finds uncovered. */
static gboolean
find_new_rows (CspCutter *cutter, guint n_sites, const gint32 *channels, CspBudget *budget)
{
  const CspPatch *patch = cutter->patch;
  g_autoptr (GArray) violations = g_array_new (FALSE, FALSE, sizeof (CspViolation));
  CspWorkers one_thread = { 1, budget->cancellable };

  for (guint node = 0; node < patch->first[n_sites]; node++)
    cutter->plan->channels[csp_patch_carrier (patch, node)] = channels[node];
  csp_find_violations (cutter->scene, cutter->plan, patch->transmitters, n_sites, &one_thread, violations);
  for (guint node = 0; node < patch->first[n_sites]; node++)
    cutter->plan->channels[csp_patch_carrier (patch, node)] = 0;
  csp_budget_spend (budget, n_sites + cutter->scene->points->n / LOADS_PER_STEP);

  for (guint k = 0; k < violations->len; k++)
    {
      const CspPoint *point = &g_array_index (violations, CspViolation, k).point;

      g_ptr_array_add (rows_of (cutter, csp_patch_find_site (patch, point->server), budget),
                       row_new (cutter, point, budget));
    }
  return violations->len > 0;
}

gboolean
csp_cutter_check (CspCutter *cutter, guint n_sites, const gint32 *channels, GPtrArray *cuts, CspBudget *budget)
{
  guint n_cuts = cuts->len;

  check_all_rows (cutter, n_sites, channels, cuts, budget);
  if (cuts->len > n_cuts || budget->over)
    return FALSE;
  if (!find_new_rows (cutter, n_sites, channels, budget))
    return TRUE;
  check_all_rows (cutter, n_sites, channels, cuts, budget);
  return FALSE;
}
