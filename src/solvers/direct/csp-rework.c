#include "csp-rework.h"

#define LEAST_IN_PATCH 4
#define MOST_IN_PATCH 24
#define TRIES_EACH 8
#define SWEEPS 10
/* A patch starts at a temperature between these shares of the weight of one of its cells. */
#define LEAST_WARMTH 0.02
#define MOST_WARMTH 0.6

/* Some carriers that lie together, and the channels that they had. */
typedef struct
{
  guint n;
  guint32 carriers[MOST_IN_PATCH];
  gint32 before[MOST_IN_PATCH];
  gsize n_points; /* in their cells */
} Patch;

static void
add_to_patch (const CspAssignment *current, Patch *patch, guint32 transmitter)
{
  const CspCarriers *carriers = current->carriers;
  const gsize *first_point = current->scene->points->first + transmitter;

  for (guint i = 0; i < patch->n; i++)
    if (carriers->owner[patch->carriers[i]] == transmitter)
      return;
  for (guint32 c = carriers->first[transmitter]; c < carriers->first[transmitter + 1] && patch->n < MOST_IN_PATCH; c++)
    {
      patch->before[patch->n] = current->plan->channels[c];
      patch->carriers[patch->n++] = c;
      patch->n_points += first_point[1] - first_point[0];
    }
}

static Patch
grow_patch (const CspAssignment *current, guint size, CspRandom *random)
{
  const CspNeighbours *neighbours = current->neighbours;
  Patch patch = { 0 };

  add_to_patch (current, &patch, csp_random_below (random, current->scene->network->n));
  for (guint tries = 0; patch.n < size && tries < TRIES_EACH * size; tries++)
    {
      guint32 t =
          current->carriers->owner[patch.carriers[csp_random_below (random, 1 + csp_random_below (random, patch.n))]];
      gsize n_heard = neighbours->victims[t] - neighbours->first[t],
            n_links = neighbours->first[t + 1] - neighbours->first[t];

      if (n_links > 0)
        add_to_patch (
            current, &patch,
            neighbours
                ->links[neighbours->first[t] + csp_random_below (random, n_heard > 0 ? MIN (n_heard, size) : n_links)]
                .transmitter);
    }
  return patch;
}

void
csp_rework_patch (CspHeatBath *bath, const CspAssignment *current, gdouble cold, gdouble tolerated, CspRandom *random,
                  CspBudget *budget)
{
  const CspPoints *points = current->scene->points;
  Patch patch =
      grow_patch (current, (guint) csp_random_between_by_ratio (random, LEAST_IN_PATCH, MOST_IN_PATCH), random);
  gdouble cell_weight = points->total_weight / (gdouble) points->n * (gdouble) patch.n_points / patch.n;
  gdouble warm = MAX (csp_random_between_by_ratio (random, LEAST_WARMTH, MOST_WARMTH) * cell_weight, cold);
  gdouble before = csp_heat_bath_uncovered (bath);

  for (guint sweep = 0; sweep < SWEEPS; sweep++)
    {
      gfloat temperature = sweep + 1 < SWEEPS ? (gfloat) (warm * pow (cold / warm, sweep / (SWEEPS - 2.0))) : 0;

      for (guint i = 0; i < patch.n; i++)
        csp_heat_bath_draw (bath, patch.carriers[i], temperature, 0, random, budget);
    }
  if (csp_heat_bath_uncovered (bath) <= before + tolerated)
    return;
  for (guint i = 0; i < patch.n; i++)
    if (current->plan->channels[patch.carriers[i]] != patch.before[i])
      csp_heat_bath_move (bath, patch.carriers[i], patch.before[i]);
}
