#include "csp-strengthening.h"

#include "csp-links.h"

/* Interferers weaker than this are looked at only if no stronger one can move. */
#define NOTABLE_LOAD 0.02

typedef struct
{
  guint32 carrier; /* of the interferer: the nearest in channel that can be moved away */
  gint32 apart;
  gdouble load;       /* from all its carriers that can */
  gdouble fixed_load; /* from those that are locked, if the victim is too */
} Interferer;

/* The largest interferers at a point, from the largest down. */
typedef struct
{
  Interferer largest[CSP_MAX_ALTERNATIVES + 1]; /* the last place is for sorting */
  guint n;
  gdouble fixed_load; /* that no plan can change */
} Ranking;

CspStrengthening
csp_strengthening_begin (const CspScene *scene, CspConstraints *base)
{
  return (CspStrengthening){ scene, csp_constraints_ref (base), csp_constraints_copy (base),
                             g_array_new (FALSE, FALSE, sizeof (CspAlternatives)) };
}

void
csp_strengthening_clear (CspStrengthening *strengthening)
{
  csp_constraints_unref (strengthening->base);
  csp_constraints_unref (strengthening->constraints);
  g_array_unref (strengthening->alternatives);
}

/* Its `carrier` is CSP_NO_CARRIER if neither side can move. */
static Interferer
weigh_link (const CspScene *scene, const CspPlan *plan, guint32 victim, CspLink link)
{
  const CspCarriers *carriers = scene->carriers;
  Interferer interferer = { CSP_NO_CARRIER, CSP_MAX_CHANNEL, 0, 0 };

  for (guint32 c = carriers->first[link.transmitter]; c < carriers->first[link.transmitter + 1]; c++)
    {
      gint32 apart = ABS (plan->channels[c] - plan->channels[victim]);
      gboolean fixed = carriers->locked[c] != 0 && carriers->locked[victim] != 0;

      *(fixed ? &interferer.fixed_load : &interferer.load) += link.load * scene->leakage[apart];
      if (!fixed && apart < interferer.apart)
        {
          interferer.carrier = c;
          interferer.apart = apart;
        }
    }
  return interferer;
}

static Ranking
rank_interferers (const CspScene *scene, const CspPlan *plan, const CspViolation *violation, gdouble min_load)
{
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (CspLink));
  Ranking ranking = { 0 };

  csp_links_of_point (scene, &violation->point, min_load, links);
  for (guint i = 0; i < links->len; i++)
    {
      Interferer interferer = weigh_link (scene, plan, violation->carrier, g_array_index (links, CspLink, i));
      guint place = ranking.n;

      ranking.fixed_load += interferer.fixed_load;
      if (interferer.load <= min_load)
        continue;
      for (; place > 0 && ranking.largest[place - 1].load < interferer.load; place--)
        ranking.largest[place] = ranking.largest[place - 1];
      ranking.largest[place] = interferer;
      ranking.n = MIN (ranking.n + 1, CSP_MAX_ALTERNATIVES);
    }
  return ranking;
}

/* Names no more interferers than it takes to uncover the point. */
static CspAlternatives
alternatives_for (const Ranking *ranking, guint32 victim)
{
  CspAlternatives alternatives = { .carrier = victim };

  for (gdouble load = 0; alternatives.n < ranking->n && load <= 1; alternatives.n++)
    {
      const Interferer *interferer = &ranking->largest[alternatives.n];

      alternatives.others[alternatives.n] = interferer->carrier;
      alternatives.separations[alternatives.n] = interferer->apart + 1;
      load += interferer->load;
    }
  return alternatives;
}

gboolean
csp_strengthening_exclude (CspStrengthening *strengthening, const CspPlan *plan, const CspViolation *violation,
                           gdouble dominant_share)
{
  const CspScene *scene = strengthening->scene;
  Ranking ranking = rank_interferers (scene, plan, violation, NOTABLE_LOAD);

  if (ranking.n == 0)
    ranking = rank_interferers (scene, plan, violation, 0);
  if (ranking.n == 0 || ranking.fixed_load > 1)
    return FALSE;

  const Interferer *primary = &ranking.largest[0];
  CspAlternatives alternatives = alternatives_for (&ranking, violation->carrier);
  if (alternatives.n > 1 && primary->load < dominant_share * violation->load)
    {
      g_array_append_val (strengthening->alternatives, alternatives);
      return TRUE;
    }

  /* Until the pair's constraint passes its separation in the plan, solving again would give the same plan, and the
   * same pair to strengthen. Those rounds are taken at once. */
  guint32 tuned = violation->point.server, interferer = scene->carriers->owner[primary->carrier];
  gint32 missing = primary->apart + 1 - csp_constraints_get (strengthening->constraints, tuned, interferer);
  csp_constraints_require (strengthening->constraints, tuned, interferer, primary->apart + 1);
  return missing > 0;
}

static gint32
least_apart (const CspCarriers *carriers, const CspPlan *plan, guint32 a, guint32 b)
{
  gint32 least = CSP_MAX_CHANNEL;

  for (guint32 i = carriers->first[a]; i < carriers->first[a + 1]; i++)
    for (guint32 j = carriers->first[b]; j < carriers->first[b + 1]; j++)
      least = MIN (least, ABS (plan->channels[i] - plan->channels[j]));
  return least;
}

guint8 *
csp_strengthening_find_conflicts (const CspStrengthening *strengthening, const CspPlan *plan)
{
  const CspCarriers *carriers = strengthening->scene->carriers;
  guint8 *in_conflict = g_new0 (guint8, carriers->network->n);
  gsize n;
  const CspConstraint *list = csp_constraints_list (strengthening->constraints, &n);

  for (const CspConstraint *pair = list; pair < list + n; pair++)
    if (pair->a != pair->b && least_apart (carriers, plan, pair->a, pair->b) < pair->separation)
      in_conflict[pair->a] = in_conflict[pair->b] = TRUE;
  return in_conflict;
}

guint
csp_strengthening_weaken (CspStrengthening *strengthening, const CspPlan *plan)
{
  g_autofree guint8 *in_conflict = csp_strengthening_find_conflicts (strengthening, plan);
  GArray *alternatives = strengthening->alternatives;
  guint n_weakened = 0;
  gsize n;
  const CspConstraint *list = csp_constraints_list (strengthening->constraints, &n);

  for (const CspConstraint *pair = list; pair < list + n; pair++)
    if ((in_conflict[pair->a] || in_conflict[pair->b])
        && pair->separation > csp_constraints_get (strengthening->base, pair->a, pair->b))
      {
        csp_constraints_set (strengthening->constraints, pair->a, pair->b, pair->separation - 1);
        n_weakened++;
      }
  for (guint i = alternatives->len; i-- > 0;)
    if (csp_alternatives_are_broken (&g_array_index (alternatives, CspAlternatives, i), plan->channels))
      {
        g_array_remove_index_fast (alternatives, i);
        n_weakened++;
      }
  return n_weakened;
}
