#include "csp-verdict.h"

#include "csp-assumptions.h"
#include "csp-coverage-text.h"
#include "csp-renumber.h"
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

static gboolean
is_of_area (const CspSituation *now)
{
  return now->map.scene->requirement.points == CSP_POINTS_AREA;
}

static void
describe_bound (GString *text, const CspSituation *now)
{
  const CspEvaluation *evaluation = now->map.evaluation;

  if (now->band_too_narrow)
    say (text, _ ("No plan can cover everything with these channels."));
  else if (evaluation->meets && now->lower_bound == evaluation->span)
    say (text, is_of_area (now) ? _ ("This is optimal: no plan can do with less.")
                                : _ ("This is optimal for the sample: no plan can do with less."));
  else if (now->lower_bound > 0 && (now->lower_bound < evaluation->span || !evaluation->meets))
    say (text, _ ("No plan can do with less than %d."), now->lower_bound);
}

/* Frees @sentences. */
static void
say_all (GString *text, GStrv sentences)
{
  for (guint i = 0; sentences[i] != NULL; i++)
    say (text, "%s", sentences[i]);
  g_strfreev (sentences);
}

static void
describe_worst (GString *text, const CspSituation *now)
{
  const CspEvaluation *evaluation = now->map.evaluation;

  if (isfinite (evaluation->worst_sir_db) && evaluation->is_worst_proved && !now->solving)
    say (text, is_of_area (now) ? _ ("The worst spot has %.1f dB.") : _ ("The worst sample point has %.1f dB."),
         csp_shown_db (evaluation->worst_sir_db));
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
  g_autofree char *overrun = csp_plan_describe_overrun (now->map.plan, &now->map.network->numbering);

  say_all (text, csp_coverage_describe (now->map.scene, now->map.evaluation));
  if (now->along_line != NULL)
    say_all (text, g_strdupv (now->along_line));
  describe_worst (text, now);
  describe_bound (text, now);
  describe_faults (text, now);
  if (overrun != NULL)
    say (text, "%s", overrun);
  say_all (text, csp_network_describe_assumptions (now->map.network));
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

  span = csp_own_span (map->network, map->plan);
  verdict.headline =
      g_strdup_printf (ngettext ("Span %d (%d channel)", "Span %d (%d channels)", span + 1), span, span + 1);
  if (map->evaluation != NULL)
    {
      /* A sample says too little of the area to earn the tick. */
      verdict.mood = !map->evaluation->meets ? CSP_MOOD_BAD : is_of_area (situation) ? CSP_MOOD_GOOD : CSP_MOOD_NEUTRAL;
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
