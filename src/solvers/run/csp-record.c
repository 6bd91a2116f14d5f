#include "csp-record.h"

/* A plan that is no improvement is sampled only when the time has grown by this share, and by this many seconds. */
#define SAMPLE_GROWTH 0.02
#define SAMPLE_SECONDS 0.005

struct _CspJournal
{
  GMutex lock; /* guards its records too */
  const CspProblem *problem;
  const CspRequest *request;
  const CspObjective *objective;
  gint64 start_us;
  GArray *history;
  CspFinding shown; /* the best plan that has been reported */
  CspSample sample;
};

struct _CspRecord
{
  CspJournal *journal;
  CspFinding best;
  GArray *frontier;
  CspBound *bound;
  gfloat *hardness;
  gint best_span, lower_bound, settled; /* read without the lock */
  CspRecord *later;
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
is_better (const CspJournal *journal, const CspFinding *candidate, const CspFinding *holder)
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
  return journal->objective->is_better (journal->problem, journal->request, candidate, holder);
}

static gboolean
keep_if_better (const CspJournal *journal, CspFinding *holder, const CspFinding *candidate)
{
  if (!is_better (journal, candidate, holder))
    return FALSE;
  finding_clear (holder);
  *holder = finding_copy (candidate);
  return TRUE;
}

CspJournal *
csp_journal_new (const CspProblem *problem, const CspRequest *request, const CspObjective *objective)
{
  CspJournal *journal = g_new (CspJournal, 1);

  *journal = (CspJournal){
    .problem = problem,
    .request = request,
    .objective = objective,
    .start_us = g_get_monotonic_time (),
    .history = g_array_new (FALSE, FALSE, sizeof (CspSample)),
    .sample = { .best_span = -1, .lower_bound = -1 },
  };
  g_mutex_init (&journal->lock);
  return journal;
}

void
csp_journal_free (CspJournal *journal)
{
  g_mutex_clear (&journal->lock);
  finding_clear (&journal->shown);
  g_array_unref (journal->history);
  g_free (journal);
}

static gdouble
journal_seconds (const CspJournal *journal)
{
  return (gdouble) (g_get_monotonic_time () - journal->start_us) / G_USEC_PER_SEC;
}

/* @judged is NULL where no new plan is the occasion. */
static void
journal_tell (CspJournal *journal, const CspEvaluation *judged, const CspFinding *best, CspBound *bound)
{
  CspSample *sample = &journal->sample;

  sample->seconds = journal_seconds (journal);
  if (judged != NULL)
    {
      sample->span = judged->span;
      sample->coverage_percent = judged->coverage_percent;
    }
  if (best != NULL && best->evaluation->meets)
    sample->best_span = best->evaluation->span;
  if (bound != NULL)
    sample->lower_bound = bound->span;
  g_array_append_val (journal->history, *sample);
  if (journal->request->progress != NULL)
    journal->request->progress (&(CspProgress){ *sample, best, bound }, journal->request->progress_data);
}

CspRecord *
csp_record_new (CspJournal *journal)
{
  CspRecord *record = g_new (CspRecord, 1);

  *record = (CspRecord){ .journal = journal,
                         .frontier = g_array_new (FALSE, FALSE, sizeof (CspFinding)),
                         .best_span = G_MAXINT32 };
  g_array_set_clear_func (record->frontier, finding_clear);
  return record;
}

void
csp_record_free (CspRecord *record)
{
  finding_clear (&record->best);
  g_array_unref (record->frontier);
  csp_bound_unref (record->bound);
  g_free (record->hardness);
  g_free (record);
}

static gboolean
is_settled (const CspRecord *record)
{
  const CspJournal *journal = record->journal;

  return record->best.plan != NULL && record->best.evaluation->meets
         && journal->objective->is_reached (journal->problem, journal->request, &record->best, record->lower_bound);
}

static void
update_flags (CspRecord *record)
{
  for (CspRecord *each = is_settled (record) ? record : NULL; each != NULL; each = each->later)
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

  keep_if_better (record->journal, &record->best, finding);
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

static gfloat *
copy_hardness (const CspRecord *record, const gfloat *hardness)
{
  return g_memdup2 (hardness, record->journal->problem->carriers->network->n * sizeof (gfloat));
}

void
csp_record_merge (CspRecord *record, const CspRecord *fork)
{
  g_mutex_lock (&record->journal->lock);
  if (fork->best.plan != NULL)
    take_finding (record, &fork->best);
  for (guint i = 0; i < fork->frontier->len; i++)
    extend_frontier (record->frontier, &g_array_index (fork->frontier, CspFinding, i));
  take_bound (record, fork->bound);
  if (record->hardness == NULL)
    record->hardness = copy_hardness (record, fork->hardness);
  g_mutex_unlock (&record->journal->lock);
}

CspRecord *
csp_record_fork (CspRecord *record, CspRecord *later)
{
  CspRecord *fork = csp_record_new (record->journal);

  fork->later = later;
  csp_record_merge (fork, record);
  return fork;
}

void
csp_record_add_plan (CspRecord *record, CspPlan *plan, CspEvaluation *evaluation, gdouble margin_db)
{
  CspJournal *journal = record->journal;
  CspFinding finding = { plan, evaluation, journal_seconds (journal), margin_db };

  g_mutex_lock (&journal->lock);
  take_finding (record, &finding);
  if (keep_if_better (journal, &journal->shown, &finding))
    journal_tell (journal, evaluation, &finding, NULL);
  else if (finding.seconds > journal->sample.seconds * (1 + SAMPLE_GROWTH) + SAMPLE_SECONDS)
    journal_tell (journal, evaluation, NULL, NULL);
  g_mutex_unlock (&journal->lock);
}

void
csp_record_add_bound (CspRecord *record, CspBound *bound)
{
  CspJournal *journal = record->journal;

  g_mutex_lock (&journal->lock);
  take_bound (record, bound);
  if (bound->span > journal->sample.lower_bound)
    journal_tell (journal, NULL, NULL, bound);
  g_mutex_unlock (&journal->lock);
}

void
csp_record_set_hardness (CspRecord *record, const gfloat *hardness)
{
  g_mutex_lock (&record->journal->lock);
  g_free (record->hardness);
  record->hardness = copy_hardness (record, hardness);
  g_mutex_unlock (&record->journal->lock);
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

gboolean
csp_record_has_plan (CspRecord *record)
{
  g_mutex_lock (&record->journal->lock);
  gboolean has_plan = record->best.plan != NULL;
  g_mutex_unlock (&record->journal->lock);
  return has_plan;
}

CspPlan *
csp_record_dup_best (CspRecord *record)
{
  g_mutex_lock (&record->journal->lock);
  CspPlan *plan = record->best_span < G_MAXINT32 ? csp_plan_ref (record->best.plan) : NULL;
  g_mutex_unlock (&record->journal->lock);
  return plan;
}

gfloat *
csp_record_dup_hardness (CspRecord *record)
{
  g_mutex_lock (&record->journal->lock);
  gfloat *hardness = copy_hardness (record, record->hardness);
  g_mutex_unlock (&record->journal->lock);
  return hardness;
}

CspResult *
csp_record_make_result (CspRecord *record)
{
  CspResult *result = g_new0 (CspResult, 1);

  journal_tell (record->journal, record->best.evaluation, NULL, NULL);
  result->best = finding_copy (&record->best);
  result->bound = csp_bound_ref (record->bound);
  result->frontier = g_array_ref (record->frontier);
  result->history = g_array_ref (record->journal->history);
  result->sir_bound_db = NAN;
  result->seconds = record->journal->sample.seconds;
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
