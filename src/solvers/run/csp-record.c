#include "csp-record.h"

/* A plan that is no improvement is sampled only when the time has grown by this share, and by this many seconds. */
#define SAMPLE_GROWTH 0.02
#define SAMPLE_SECONDS 0.005

struct _CspRecord
{
  const CspProblem *problem;
  const CspRequest *request;
  const CspObjective *objective;
  CspRecord *root, *later; /* a record that is no fork is its own root */
  CspFinding best;
  GArray *frontier;
  CspBound *bound;
  gint best_span, lower_bound, settled; /* read without the lock */

  /* Only in the root. */
  GMutex lock; /* guards its forks too */
  gint64 start_us;
  GArray *history;
  CspFinding shown; /* the best plan that has been reported */
  CspSample sample;
};

static CspFinding
finding_copy (const CspFinding *finding)
{
  csp_plan_ref (finding->plan);
  csp_evaluation_ref (finding->evaluation);
  return *finding;
}

static void
finding_clear (gpointer data)
{
  CspFinding *finding = data;

  g_clear_pointer (&finding->plan, csp_plan_unref);
  g_clear_pointer (&finding->evaluation, csp_evaluation_unref);
}

/* Under every objective, meeting the requirement comes first and breaking fewer rules second. */
static gboolean
is_better (const CspRecord *root, const CspFinding *candidate, const CspFinding *holder)
{
  const CspEvaluation *a = candidate->evaluation, *b = holder->evaluation;

  if (b == NULL)
    return TRUE;
  if (a->meets != b->meets)
    return a->meets;
  if (a->broken != b->broken)
    return a->broken < b->broken;
  if (a->over_spoil_limit->len != b->over_spoil_limit->len)
    return a->over_spoil_limit->len < b->over_spoil_limit->len;
  return root->objective->is_better (root->problem, root->request, candidate, holder);
}

static gboolean
keep_if_better (const CspRecord *root, CspFinding *holder, const CspFinding *candidate)
{
  if (!is_better (root, candidate, holder))
    return FALSE;
  finding_clear (holder);
  *holder = finding_copy (candidate);
  return TRUE;
}

static gdouble
seconds_so_far (const CspRecord *root)
{
  return (gdouble) (g_get_monotonic_time () - root->start_us) / G_USEC_PER_SEC;
}

/* @judged is NULL where no new plan is the occasion. */
static void
tell (CspRecord *root, const CspEvaluation *judged, const CspFinding *best, CspBound *bound)
{
  CspSample *sample = &root->sample;

  sample->seconds = seconds_so_far (root);
  if (judged != NULL)
    {
      sample->span = judged->span;
      sample->coverage_percent = judged->coverage_percent;
    }
  if (best != NULL && best->evaluation->meets)
    sample->best_span = best->evaluation->span;
  if (bound != NULL)
    sample->lower_bound = bound->span;
  g_array_append_val (root->history, *sample);
  if (root->request->progress != NULL)
    root->request->progress (&(CspProgress){ *sample, best, bound }, root->request->progress_data);
}

CspRecord *
csp_record_new (const CspProblem *problem, const CspRequest *request, const CspObjective *objective)
{
  CspRecord *record = g_new (CspRecord, 1);

  *record = (CspRecord){ problem,
                         request,
                         objective,
                         record,
                         .frontier = g_array_new (FALSE, FALSE, sizeof (CspFinding)),
                         .best_span = G_MAXINT32,
                         .start_us = g_get_monotonic_time (),
                         .history = g_array_new (FALSE, FALSE, sizeof (CspSample)),
                         .sample = { .best_span = -1, .lower_bound = -1 } };
  g_mutex_init (&record->lock);
  g_array_set_clear_func (record->frontier, finding_clear);
  return record;
}

void
csp_record_free (CspRecord *record)
{
  g_mutex_clear (&record->lock);
  finding_clear (&record->best);
  finding_clear (&record->shown);
  g_array_unref (record->frontier);
  g_array_unref (record->history);
  csp_bound_unref (record->bound);
  g_free (record);
}

static void
update_flags (CspRecord *record)
{
  gboolean is_settled =
      record->best.plan != NULL && record->best.evaluation->meets
      && record->objective->is_reached (record->problem, record->request, &record->best, record->lower_bound);

  for (CspRecord *each = is_settled ? record : NULL; each != NULL; each = each->later)
    g_atomic_int_set (&each->settled, TRUE);
}

static void
extend_frontier (GArray *frontier, const CspFinding *finding)
{
  const CspEvaluation *fresh = finding->evaluation;
  guint place = 0;

  for (guint i = 0; i < frontier->len; i++)
    {
      const CspEvaluation *old = g_array_index (frontier, CspFinding, i).evaluation;

      if (old->span <= fresh->span && old->coverage_lower_percent >= fresh->coverage_lower_percent)
        return;
      place += old->span < fresh->span;
    }
  while (place < frontier->len
         && g_array_index (frontier, CspFinding, place).evaluation->coverage_lower_percent
                <= fresh->coverage_lower_percent)
    g_array_remove_index (frontier, place);

  CspFinding copy = finding_copy (finding);
  g_array_insert_val (frontier, place, copy);
}

static void
take_finding (CspRecord *record, const CspFinding *finding)
{
  const CspEvaluation *evaluation = finding->evaluation;

  keep_if_better (record->root, &record->best, finding);
  if (evaluation->broken == 0)
    extend_frontier (record->frontier, finding);
  if (evaluation->meets && evaluation->span < record->best_span)
    g_atomic_int_set (&record->best_span, evaluation->span);
  update_flags (record);
}

static void
take_bound (CspRecord *record, CspBound *bound)
{
  if (bound == NULL || (record->bound != NULL && bound->span <= record->bound->span))
    return;
  csp_bound_unref (record->bound);
  record->bound = csp_bound_ref (bound);
  g_atomic_int_set (&record->lower_bound, bound->span);
  update_flags (record);
}

void
csp_record_merge (CspRecord *record, const CspRecord *fork)
{
  g_mutex_lock (&record->root->lock);
  if (fork->best.plan != NULL)
    take_finding (record, &fork->best);
  for (guint i = 0; i < fork->frontier->len; i++)
    extend_frontier (record->frontier, &g_array_index (fork->frontier, CspFinding, i));
  take_bound (record, fork->bound);
  g_mutex_unlock (&record->root->lock);
}

CspRecord *
csp_record_fork (CspRecord *record, CspRecord *later)
{
  CspRecord *fork = csp_record_new (record->problem, record->request, record->objective);

  fork->root = record->root;
  fork->later = later;
  csp_record_merge (fork, record);
  return fork;
}

void
csp_record_add_plan (CspRecord *record, CspPlan *plan, CspEvaluation *evaluation, gdouble margin_db)
{
  CspRecord *root = record->root;
  CspFinding finding = { plan, evaluation, seconds_so_far (root), margin_db };

  g_mutex_lock (&root->lock);
  take_finding (record, &finding);
  if (keep_if_better (root, &root->shown, &finding))
    tell (root, evaluation, &finding, NULL);
  else if (finding.seconds > root->sample.seconds * (1 + SAMPLE_GROWTH) + SAMPLE_SECONDS)
    tell (root, evaluation, NULL, NULL);
  g_mutex_unlock (&root->lock);
}

void
csp_record_raise_bound (CspRecord *record, CspBound *bound)
{
  CspRecord *root = record->root;

  g_mutex_lock (&root->lock);
  take_bound (record, bound);
  if (bound->span > root->sample.lower_bound)
    tell (root, NULL, NULL, bound);
  g_mutex_unlock (&root->lock);
}

const gint *
csp_record_settled (const CspRecord *record)
{
  return &record->settled;
}

gint32
csp_record_best_span (const CspRecord *record)
{
  return g_atomic_int_get (&record->best_span);
}

gint32
csp_record_lower_bound (const CspRecord *record)
{
  return g_atomic_int_get (&record->lower_bound);
}

CspPlan *
csp_record_dup_best (const CspRecord *record)
{
  g_mutex_lock (&record->root->lock);
  CspPlan *plan = record->best_span < G_MAXINT32 ? csp_plan_ref (record->best.plan) : NULL;
  g_mutex_unlock (&record->root->lock);
  return plan;
}

gboolean
csp_record_has_plan (const CspRecord *record)
{
  return record->best.plan != NULL;
}

CspResult *
csp_record_make_result (CspRecord *record)
{
  CspResult *result = g_new0 (CspResult, 1);

  tell (record->root, record->best.evaluation, NULL, NULL);
  result->best = finding_copy (&record->best);
  result->bound = csp_bound_ref (record->bound);
  result->frontier = g_array_ref (record->frontier);
  result->history = g_array_ref (record->root->history);
  result->sir_bound_db = NAN;
  result->seconds = record->root->sample.seconds;
  return result;
}

void
csp_result_free (CspResult *result)
{
  finding_clear (&result->best);
  csp_bound_unref (result->bound);
  g_array_unref (result->frontier);
  g_array_unref (result->history);
  g_clear_pointer (&result->problem, csp_problem_unref);
  g_free (result);
}
