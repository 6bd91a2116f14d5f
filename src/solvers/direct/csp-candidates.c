#include "csp-candidates.h"

/* A violated row's carrier may move, and so may some of its interferers: the loudest, and others drawn by their
 * loads. More are drawn if even the loudest is faint, since then it is the crowd that must move. */
#define LOUDEST_CANDIDATES 2
#define DRAWN_CANDIDATES 1
#define CROWD_CANDIDATES 3
#define FAINT_LOAD 0.3F
G_STATIC_ASSERT (CSP_MOST_CANDIDATES == (1 + LOUDEST_CANDIDATES + CROWD_CANDIDATES));

static inline gfloat
present_load (const CspAssignment *current, const CspRow *row, const CspRowLink *link)
{
  return link->load
         * current->leakage[abs (current->plan->channels[link->index] - current->plan->channels[row->carrier])];
}

/* Fills @candidates and @loads, which have a spare place, the loudest first. Locked carriers are passed over. */
static guint
list_loudest (const CspAssignment *current, const CspRow *row, guint32 *candidates, gfloat *loads)
{
  guint n = 0;

  for (const CspRowLink *link = row->links;
       link < row->links + row->n_links && (n < LOUDEST_CANDIDATES || link->load > loads[n - 1]); link++)
    {
      gfloat load = present_load (current, row, link);
      guint place = n;

      if (load == 0 || current->carriers->locked[link->index] != 0)
        continue;
      for (; place > 0 && loads[place - 1] < load; place--)
        {
          loads[place] = loads[place - 1];
          candidates[place] = candidates[place - 1];
        }
      loads[place] = load;
      candidates[place] = link->index;
      n = MIN (n + 1, LOUDEST_CANDIDATES);
    }
  return n;
}

guint
csp_list_candidates (const CspWorkingSet *set, guint32 r, CspRandom *random, guint32 *candidates)
{
  const CspAssignment *current = set->current;
  const CspRow *row = &set->rows[r];
  gfloat loads[LOUDEST_CANDIDATES + 1] = { 0 };
  guint n = list_loudest (current, row, candidates, loads), n_loudest = n;
  gdouble others = set->states[r].load - row->unlisted - loads[0] - loads[1];
  guint n_drawn = loads[0] < FAINT_LOAD ? CROWD_CANDIDATES : DRAWN_CANDIDATES;
  /* Evenly spaced marks along the other interferers' summed loads, so that one pass serves all draws. */
  gdouble spacing = others / n_drawn, mark = spacing * csp_random_unit (random);

  for (const CspRowLink *link = row->links;
       n_loudest == LOUDEST_CANDIDATES && n < n_loudest + n_drawn && link < row->links + row->n_links; link++)
    {
      if (link->index == candidates[0] || link->index == candidates[1])
        continue;
      mark -= present_load (current, row, link);
      if (mark < 0 && current->carriers->locked[link->index] == 0)
        {
          candidates[n++] = link->index;
          mark += spacing;
        }
    }
  if (current->carriers->locked[row->carrier] == 0)
    candidates[n++] = row->carrier;
  return n;
}
