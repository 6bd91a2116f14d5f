/* A study: the levels of each parameter, how often each setting is repeated, and the form of its fit.
 *
 * Runs are numbered repeat by repeat, so that a study that is stopped has all its settings about equally often, and
 * more repeats only add runs. Reference-counted, and immutable once shared. */
#pragma once

#include "csp-fit.h"
#include "csp-setting.h"

#define CSP_MAX_STUDY_RUNS 500000

typedef struct
{
  GArray *levels[CSP_N_PARAMETERS]; /* of gdouble; never empty */
  CspLandscape landscape;
  gint repeats;
  gint samples; /* the settings that are drawn at random from the levels; 0 takes every combination */
  gint seed;
  gdouble time_limit_s;
  gdouble steps, steps_per_transmitter; /* a run's budget is their sum, unless that is 0 */
  CspFitFormula formula;                /* without terms for the default: see csp_study_formula() */
} CspStudy;

/* The plain numbers among those fields. */
extern const CspOption csp_study_options[];

/* With each parameter at its default. */
CspStudy *csp_study_new (void);
CspStudy *csp_study_ref (CspStudy *study);
void csp_study_unref (CspStudy *study);

/* Does what the line "@key = @text" of a study file says. */
gboolean csp_study_assign (CspStudy *study, const char *key, const char *text, GError **error);

/* Fails for too many runs, or a method that cannot meet a target. The functions below need a study that has passed. */
gboolean csp_study_check (const CspStudy *study, GError **error);

guint csp_study_count_settings (const CspStudy *study);
guint csp_study_count_runs (const CspStudy *study);

/* The place, seed and parameters of @run, which follow from the study alone. */
CspOutcome csp_study_plan_run (const CspStudy *study, guint run);

/* The steps that a run with @setting may take, or 0 if it has a time limit. */
guint64 csp_study_steps (const CspStudy *study, const CspValues *setting);

/* The study's own formula, or else the report's form: the span, linear in each parameter that varies. */
CspFitFormula csp_study_formula (const CspStudy *study);

/* Which of @n_shards shards, from 0, @run belongs to. Shards differ by at most one run, and each mixes the settings. */
guint csp_study_shard_of (guint run, guint n_shards);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspStudy, csp_study_unref)
