#include "csp-verdict.h"

#include "csp-shown.h"

static void G_GNUC_PRINTF (2, 3) say (GString *text, const char *format, ...)
{
  va_list arguments;

  if (text->len > 0)
    g_string_append_c (text, ' ');
  va_start (arguments, format);
  g_string_append_vprintf (text, format, arguments);
  va_end (arguments);
}

static void
describe_bound (GString *text, const CspSituation *now)
{
  const CspEvaluation *evaluation = now->map.evaluation;

  if (now->band_too_narrow)
    say (text, _ ("No plan can cover everything with these channels."));
  else if (evaluation->meets && now->lower_bound == evaluation->span)
    say (text, _ ("This is optimal: no plan can do with less."));
  else if (now->lower_bound > 0 && (now->lower_bound < evaluation->span || !evaluation->meets))
    say (text, _ ("No plan can do with less than %d."), now->lower_bound);
}

static void
describe_coverage (GString *text, const CspSituation *now)
{
  const CspEvaluation *evaluation = now->map.evaluation;
  const CspRequirement *requirement = &now->map.scene->requirement;

  if (evaluation->certified)
    say (text, _ ("Every point of the area is covered."));
  else if (evaluation->uncovered == 0)
    say (text, ngettext ("The %zu test point is covered.", "All %zu test points are covered.", evaluation->points),
         evaluation->points);
  else if (isfinite (evaluation->area_lower_percent))
    say (text, _ ("Between %.2f%% and %.2f%% of the area is covered."),
         csp_shown_percent (evaluation->area_lower_percent), ceil (evaluation->area_upper_percent * 100) / 100);
  else if (requirement->population != NULL)
    say (text, _ ("Of the population, %.2f%% is covered."), csp_shown_percent (evaluation->coverage_percent));
  else
    say (text,
         ngettext ("Coverage is %.2f%%: %zu point falls short.", "Coverage is %.2f%%: %zu points fall short.",
                   evaluation->uncovered),
         csp_shown_percent (evaluation->coverage_percent), evaluation->uncovered);
  if (isfinite (evaluation->worst_sir_db) && !now->solving)
    say (text, _ ("The worst spot has %.1f dB."), csp_shown_db (evaluation->worst_sir_db));
  if (evaluation->out_of_reach > 0)
    say (text,
         ngettext ("%zu point is out of every transmitter’s reach.", "%zu points are out of every transmitter’s reach.",
                   evaluation->out_of_reach),
         evaluation->out_of_reach);
}

static void
describe_faults (GString *text, const CspSituation *now)
{
  const CspEvaluation *evaluation = now->map.evaluation;
  guint missing = 0;

  for (guint c = 0; c < now->map.plan->n; c++)
    missing += now->map.plan->channels[c] == 0;
  if (missing > 0)
    say (text, ngettext ("%u carrier has no channel.", "%u carriers have no channel.", missing), missing);
  else if (evaluation->broken > 0)
    say (text,
         ngettext ("%zu rule on allowed channels or their separation is broken.",
                   "%zu rules on allowed channels or their separation are broken.", evaluation->broken),
         evaluation->broken);
  else if (!evaluation->meets && now->project->requirement.band != NULL && !now->solving && !now->outdated
           && !now->band_too_narrow)
    say (text, _ ("No plan was found that meets the requirement with these channels."));
}

static char *
describe_plan (const CspSituation *now)
{
  GString *text = g_string_new (NULL);

  describe_bound (text, now);
  describe_coverage (text, now);
  describe_faults (text, now);
  if (now->before != NULL)
    {
      guint changes = csp_carriers_count_changes (now->map.scene->carriers, now->before, now->map.plan);

      say (text, ngettext ("%u channel was changed.", "%u channels were changed.", changes), changes);
    }
  return g_string_free (text, FALSE);
}

static CspVerdict
verdict_of (CspMood mood, const char *headline, const char *details)
{
  return (CspVerdict){ mood, g_strdup (headline), g_utf8_make_valid (details, -1) };
}

CspVerdict
csp_verdict_new (const CspSituation *situation)
{
  const CspMap *map = &situation->map;
  CspVerdict verdict = { CSP_MOOD_NEUTRAL, NULL, NULL };
  gint32 span;

  if (map->network->n == 0)
    return verdict_of (CSP_MOOD_NEUTRAL, _ ("No Transmitters"),
                       _ ("Place some with the Add tool, or open a site list."));
  if (situation->error != NULL)
    return verdict_of (CSP_MOOD_BAD, _ ("Cannot Be Solved"), situation->error->message);
  if (map->plan == NULL && situation->solving)
    return verdict_of (CSP_MOOD_NEUTRAL, _ ("Solving…"), _ ("The first plan will appear on the map."));
  if (map->plan == NULL)
    return verdict_of (CSP_MOOD_NEUTRAL, _ ("No Plan Yet"), _ ("Press Solve to give each transmitter its channel."));

  span = csp_plan_span (map->plan);
  verdict.headline =
      g_strdup_printf (ngettext ("Span %d (%d channel)", "Span %d (%d channels)", span + 1), span, span + 1);
  if (map->evaluation != NULL)
    {
      verdict.mood = map->evaluation->meets ? CSP_MOOD_GOOD : CSP_MOOD_BAD;
      verdict.details = describe_plan (situation);
    }
  return verdict;
}

void
csp_verdict_clear (CspVerdict *verdict)
{
  g_free (verdict->headline);
  g_free (verdict->details);
}
