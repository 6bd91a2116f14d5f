#include "csp-cycle-search.h"

#include <string.h>

#include "csp-endings.h"

#define MAX_CYCLES 40
#define PATHS_AFTER_FIRST_CYCLE 5000
#define MAX_PATHS (1 << 21)
#define MAX_GAIN (G_MAXINT32 / 4) /* reached only round a cycle that is too long to keep */
#define MAX_FOLLOWERS (1 << 20)
#define PATHS_PER_STEP 8
#define N_QUEUES 256
#define QUEUES_TO_BEST_CLASS 32
#define HASTY_ENDING 2
#define LAST (CSP_MAX_WINDOW - 2) /* in the tail of a path */
#define NONE CSP_NO_STEP

/* A class that can follow a certain other, its leader. */
typedef struct
{
  CspWatch loads; /* that it puts on its leader */
  CspRanked entry;
} Follower;

/* The followers of one class, listed only as far down the ranking as some path could afford. */
typedef struct
{
  Follower *followers;
  guint n_followers, capacity, n_considered;
  gboolean is_barred; /* it is in a cycle that has been found, and the next should differ */
} Leader;

/* A step that the best path of an ending could not take, because of the class before that ending. */
typedef struct
{
  guint32 follower, next;
  gint32 needed; /* a path that gains no more than this need not take it */
} OpenStep;

typedef struct
{
  CspBits visited; /* a bit for each of its classes, modulo 64 */
  guint32 parent, next_in_queue;
  gint32 gain;
  CspClassId tail[CSP_MAX_WINDOW - 1]; /* its last classes, in order; empty where it is shorter */
} Path;

struct _CspCycleSearch
{
  const CspClasses *classes;
  Leader *leaders; /* by class */
  Path *paths;
  CspEndings *endings;
  GArray *open_steps;
  guint16 *shortlist; /* places in the ranking, or among followers */

  /* Of the present run. */
  const CspRanking *ranking;
  gboolean is_thorough;
  guint ending_length;
  GArray *cycles;
  guint n_paths, n_followers, n_cycles;
  guint32 queues[N_QUEUES]; /* by gain */
  guint top_queue, queue_shift;
};

/* What some last classes of a path ask of the next one. */
typedef struct
{
  CspBits members;
  guint reach;
  CspWatch room[CSP_FINE_REACH]; /* of the last class, and on backwards */
} Demands;

/* A path that is being followed up. */
typedef struct
{
  guint32 index;
  const Path *path;
  Leader *leader;
  guint64 stem; /* of the endings of its next steps */
} Front;

CspCycleSearch *
csp_cycle_search_new (const CspClasses *classes)
{
  CspCycleSearch *search = g_new0 (CspCycleSearch, 1);

  search->classes = classes;
  search->leaders = g_new0 (Leader, classes->n);
  search->paths = g_new (Path, MAX_PATHS + classes->n);
  search->endings = csp_endings_new ();
  search->open_steps = g_array_new (FALSE, FALSE, sizeof (OpenStep));
  search->shortlist = g_new (guint16, classes->n);
  return search;
}

void
csp_cycle_search_free (CspCycleSearch *search)
{
  for (guint c = 0; c < search->classes->n; c++)
    g_free (search->leaders[c].followers);
  g_free (search->leaders);
  g_free (search->paths);
  csp_endings_free (search->endings);
  g_array_unref (search->open_steps);
  g_free (search->shortlist);
  g_free (search);
}

/* The last @length classes of @path as one number. */
CSP_INLINE guint64
key_of (const Path *path, guint length)
{
  guint64 key = 0;

  for (guint k = LAST + 1 - length; k <= LAST; k++)
    key = key * CSP_MAX_LISTED_CLASSES + path->tail[k];
  return key;
}

/* Queues the path that goes from path @parent, if any, to the class of @entry. */
CSP_INLINE void
enqueue (CspCycleSearch *search, guint32 parent, CspRanked entry)
{
  static const Path nowhere = { 0 };
  const Path *from = parent != NONE ? &search->paths[parent] : &nowhere;
  Path *path = &search->paths[search->n_paths];
  guint queue = MIN ((from->gain + entry.gain) >> search->queue_shift, N_QUEUES - 1);

  path->visited = from->visited | CSP_BIT (entry.class % 64);
  path->parent = parent;
  path->gain = from->gain + entry.gain;
  memcpy (path->tail, from->tail + 1, LAST * sizeof entry.class);
  path->tail[LAST] = entry.class;
  path->next_in_queue = search->queues[queue];
  search->queues[queue] = search->n_paths++;
  search->top_queue = MAX (search->top_queue, queue);
}

/* One of the best paths, or NONE. */
CSP_INLINE guint32
dequeue (CspCycleSearch *search)
{
  while (search->top_queue > 0 && search->queues[search->top_queue] == NONE)
    search->top_queue--;

  guint32 index = search->queues[search->top_queue];
  if (index == NONE)
    return NONE;

  guint32 next = search->queues[search->top_queue] = search->paths[index].next_in_queue;
  if (next != NONE)
    {
      csp_endings_prefetch (search->endings, key_of (&search->paths[next], search->ending_length));
      __builtin_prefetch (&search->paths[MIN (search->paths[next].next_in_queue, next)]);
    }
  return index;
}

CSP_INLINE void
list_followers (CspCycleSearch *search, CspClassId class, gint32 gain)
{
  Leader *leader = &search->leaders[class];
  const CspRanked *ranked = search->ranking->ranked;
  guint n = 0, k = leader->n_considered;

  for (; gain + ranked[k].gain > 0; k++)
    {
      search->shortlist[n] = k;
      n += csp_classes_are_neighbours (search->classes, class, ranked[k].class);
    }
  leader->n_considered = k;
  search->n_followers += n;
  if (leader->n_followers + n > leader->capacity)
    {
      leader->capacity = (leader->n_followers + n) * 3 / 2;
      leader->followers = g_renew (Follower, leader->followers, leader->capacity);
    }
  for (k = 0; k < n; k++)
    {
      Follower *follower = &leader->followers[leader->n_followers++];

      follower->entry = ranked[search->shortlist[k]];
      follower->loads = csp_classes_hear (search->classes, follower->entry.class, class, 1);
    }
}

/* If the path of @front has passed the class of @entry, and gains in coming back there, keeps that cycle. */
static gboolean
close_cycle (CspCycleSearch *search, const Front *front, CspRanked entry)
{
  CspCycle cycle;

  cycle.length = 0;
  for (guint32 at = front->index; at != NONE && cycle.length < CSP_MAX_CYCLE; at = search->paths[at].parent)
    {
      const Path *passed = &search->paths[at];

      cycle.classes[cycle.length++] = passed->tail[LAST];
      if (passed->tail[LAST] == entry.class && front->path->gain + entry.gain > passed->gain
          && cycle.length >= search->classes->window
          && csp_classes_fit_first (search->classes, cycle.classes, cycle.length))
        {
          g_array_append_val (search->cycles, cycle);
          front->leader->is_barred = TRUE;
          search->n_cycles++;
          return TRUE;
        }
    }
  return FALSE;
}

/* Those of the last class alone, after which many a path has no step left. */
CSP_INLINE void
begin_demands (const CspClasses *classes, const Path *path, guint length, Demands *demands)
{
  const CspClassId *row = path->tail + LAST + 1 - length;

  demands->members = 0;
  demands->reach = 1;
  for (guint k = 0; k < length; k++)
    demands->members |= classes->list[row[k]].members;
  demands->room[0] = csp_classes_room_in (classes, row, length, length - 1);
}

CSP_INLINE void
complete_demands (const CspClasses *classes, const Path *path, guint length, Demands *demands)
{
  const CspClassId *row = path->tail + LAST + 1 - length;

  for (; demands->reach < MIN (length, CSP_FINE_REACH) && row[length - demands->reach] != CSP_END_CLASS;
       demands->reach++)
    demands->room[demands->reach] = csp_classes_room_in (classes, row, length, length - 1 - demands->reach);
}

CSP_INLINE gboolean
last_bears (const Demands *demands, const Follower *follower)
{
  return ((follower->entry.members & demands->members) == 0) & csp_watch_bears (demands->room[0], follower->loads);
}

/* The follower must also bear those before it. That would show at its next step, but costs less here. */
CSP_INLINE gboolean
may_follow (const CspClasses *classes, const Path *path, const Demands *demands, const Follower *follower)
{
  gboolean fits = last_bears (demands, follower);

  for (guint d = 1; fits && d < demands->reach; d++)
    fits = csp_watch_bears (demands->room[d],
                            csp_classes_hear (classes, follower->entry.class, path->tail[LAST - d], d + 1));
  if (!fits)
    return FALSE;

  CspWatch room = classes->room[follower->entry.class];
  for (guint d = 0; d < demands->reach && path->tail[LAST - d] != CSP_END_CLASS; d++)
    room = csp_watch_less (room, csp_classes_hear (classes, path->tail[LAST - d], follower->entry.class, d + 1));
  return csp_watch_bears (room, (CspWatch){ 0 });
}

CSP_INLINE void
take_step (CspCycleSearch *search, const Front *front, CspRanked entry)
{
  gint32 gain = front->path->gain + entry.gain;
  CspEnding *ending = csp_endings_find (search->endings, front->stem + entry.class);

  if (gain <= ending->needed || front->leader->is_barred
      || ((front->path->visited & CSP_BIT (entry.class % 64)) && close_cycle (search, front, entry)))
    return;
  if (!search->is_thorough)
    ending->needed = gain - 1;
  enqueue (search, front->index, entry);
}

CSP_INLINE void
find_demands (const CspClasses *classes, const Path *path, guint length, Demands *demands)
{
  begin_demands (classes, path, length, demands);
  complete_demands (classes, path, length, demands);
}

/* Fills the shortlist with the followers that the path of @front can afford, and its last class can bear. */
CSP_INLINE guint
shortlist_followers (CspCycleSearch *search, const Front *front, const Demands *demands)
{
  gint32 gain = front->path->gain;
  guint n = 0;

  list_followers (search, front->path->tail[LAST], gain);

  const Follower *followers = front->leader->followers;
  /* Most fail, and unforeseeably, so this loop does not branch on that. */
  for (guint k = 0, end = front->leader->n_followers; k < end && gain + followers[k].entry.gain > 0; k++)
    {
      search->shortlist[n] = k;
      n += last_bears (demands, &followers[k]);
    }
  for (guint k = 0; k < n; k++)
    csp_endings_prefetch (search->endings, front->stem + followers[search->shortlist[k]].entry.class);
  return n;
}

/* For the best path of its ending so far. Returns the first of the steps that stay open to the others. */
CSP_INLINE guint32
take_all_steps (CspCycleSearch *search, const Front *front)
{
  const CspClasses *classes = search->classes;
  const Path *path = front->path;
  Demands of_path, of_ending;
  guint32 first_open = NONE;

  begin_demands (classes, path, search->is_thorough ? search->ending_length : classes->window - 1, &of_ending);

  guint n = shortlist_followers (search, front, &of_ending);
  if (n == 0)
    return NONE;
  find_demands (classes, path, classes->window - 1, &of_path);
  if (search->is_thorough)
    complete_demands (classes, path, search->ending_length, &of_ending);
  for (const guint16 *place = search->shortlist; place < search->shortlist + n; place++)
    {
      const Follower *follower = &front->leader->followers[*place];

      if (may_follow (classes, path, &of_path, follower))
        take_step (search, front, follower->entry);
      else if (search->is_thorough && may_follow (classes, path, &of_ending, follower))
        {
          OpenStep step = { *place, first_open, -follower->entry.gain };

          first_open = search->open_steps->len;
          g_array_append_val (search->open_steps, step);
        }
    }
  return first_open;
}

CSP_INLINE void
take_open_steps (CspCycleSearch *search, const Front *front, guint32 first_open)
{
  Demands demands;

  find_demands (search->classes, front->path, search->classes->window - 1, &demands);
  for (guint32 at = first_open; at != NONE; at = g_array_index (search->open_steps, OpenStep, at).next)
    {
      OpenStep *step = &g_array_index (search->open_steps, OpenStep, at);
      const Follower *follower = &front->leader->followers[step->follower];

      if (front->path->gain > step->needed && may_follow (search->classes, front->path, &demands, follower))
        {
          step->needed = front->path->gain;
          take_step (search, front, follower->entry);
        }
    }
}

CSP_INLINE void
raise_needed (const CspCycleSearch *search, CspEnding *ending)
{
  gint32 needed = ending->best;

  for (guint32 at = ending->first_open; at != NONE; at = g_array_index (search->open_steps, OpenStep, at).next)
    needed = MIN (needed, g_array_index (search->open_steps, OpenStep, at).needed);
  ending->needed = MAX (ending->needed, needed);
}

CSP_INLINE void
follow_up (CspCycleSearch *search, guint32 index)
{
  const Path *path = &search->paths[index];

  csp_endings_reserve (search->endings, search->ranking->n + 1);

  CspEnding *ending = csp_endings_find (search->endings, key_of (path, search->ending_length));
  if (path->gain <= ending->needed)
    return;
  for (guint k = 0; k <= LAST && search->n_cycles > 0; k++)
    if (search->leaders[path->tail[k]].is_barred)
      return;

  Front front = { index, path, &search->leaders[path->tail[LAST]],
                  key_of (path, search->ending_length - 1) * CSP_MAX_LISTED_CLASSES };
  if (path->gain > ending->best)
    {
      ending->best = path->gain;
      ending->first_open = take_all_steps (search, &front);
    }
  else
    take_open_steps (search, &front, ending->first_open);
  raise_needed (search, ending);
}

static void
start_paths (CspCycleSearch *search)
{
  const CspRanked *ranked = search->ranking->ranked;

  for (guint c = 0; c < search->classes->n; c++)
    search->leaders[c] = (Leader){ .followers = search->leaders[c].followers, .capacity = search->leaders[c].capacity };
  memset (search->queues, 0xFF, sizeof search->queues);
  csp_endings_clear (search->endings);
  g_array_set_size (search->open_steps, 0);
  search->n_paths = search->n_followers = search->n_cycles = search->top_queue = 0;
  search->queue_shift = g_bit_storage (MAX (ranked[0].gain, 0) / QUEUES_TO_BEST_CLASS);
  for (const CspRanked *entry = ranked; entry->gain > 0; entry++)
    enqueue (search, NONE, *entry);
}

CSP_VECTORISED gboolean
csp_cycle_search_run (CspCycleSearch *search, const CspRanking *ranking, CspSeeking seeking, GArray *cycles,
                      CspBudget *budget)
{
  guint patience = PATHS_AFTER_FIRST_CYCLE;

  search->ranking = ranking;
  search->is_thorough = seeking == CSP_SEEK_THOROUGHLY;
  search->ending_length = seeking == CSP_SEEK_HASTILY ? HASTY_ENDING : search->classes->window - 2;
  search->cycles = cycles;
  start_paths (search);
  for (guint count = 0; search->n_paths < MAX_PATHS && search->n_followers < MAX_FOLLOWERS; count++)
    {
      guint32 index = dequeue (search);

      if (index == NONE)
        return search->n_cycles == 0;
      if (search->paths[index].gain > MAX_GAIN || search->n_cycles >= MAX_CYCLES
          || (search->n_cycles > 0 && patience-- == 0)
          || (count % PATHS_PER_STEP == 0 && !csp_budget_spend (budget, 1)))
        break;
      follow_up (search, index);
    }
  return FALSE;
}
