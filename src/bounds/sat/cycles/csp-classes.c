#include "csp-classes.h"

#define PAIRS_PER_STEP 512

/* Where classes are few the ratio is high: then distant channels matter most, and long windows cost least. */
#define NARROW_WINDOW 4
#define MAX_CLASSES_FOR_WIDE_WINDOW 1000

G_STATIC_ASSERT (CSP_WATCHED == 4);

static CspSignedLoads
add_capped (CspSignedLoads sum, CspLoads loads)
{
  CspSignedLoads total = sum + (CspSignedLoads) loads, is_over = total > CSP_FINE_FULL_LOAD;

  return (total & ~is_over) | ((CSP_FINE_FULL_LOAD + 1) & is_over);
}

static CspSignedLoads
room_at (const CspLoadTable *table, CspBits members, guint node)
{
  CspSignedLoads loads = (CspSignedLoads) table->noise[node];

  CSP_FOR_BITS (other, members)
    loads = add_capped (loads, table->harm[other][node].same);
  return CSP_FINE_FULL_LOAD - loads;
}

static gint
least_of (CspSignedLoads room)
{
  gint least = G_MAXINT;

  for (guint p = 0; p < CSP_TABLE_POINTS; p++)
    least = MIN (least, room[p]);
  return least;
}

static gboolean
can_share (const CspLoadTable *table, CspBits members)
{
  CSP_FOR_BITS (node, members)
    if (least_of (room_at (table, members, node)) < 0)
      return FALSE;
  return TRUE;
}

/* Takes in one node after another, until the next would make the classes too many. */
static void
list_members (CspClasses *classes, const CspLoadTable *table)
{
  g_autoptr (GArray) list = g_array_new (FALSE, TRUE, sizeof (CspClass));
  guint node = 0;

  for (g_array_set_size (list, CSP_END_CLASS + 1); node < MIN (table->n_nodes, CSP_TABLE_NODES - 1); node++)
    {
      guint n_before = list->len;

      for (guint c = 0; c < n_before; c++)
        {
          CspClass larger = { .members = g_array_index (list, CspClass, c).members | CSP_BIT (node) };

          if (c != CSP_END_CLASS && can_share (table, larger.members))
            g_array_append_val (list, larger);
        }
      if (list->len > CSP_MAX_LISTED_CLASSES)
        {
          g_array_set_size (list, n_before);
          break;
        }
    }
  g_array_index (list, CspClass, CSP_END_CLASS).members = CSP_BIT (node);
  classes->n_nodes = node + 1;
  classes->n = list->len;
  classes->list = g_array_steal (list, NULL);
}

/* Spare places watch the end, which hears nothing. */
static void
choose_watched (CspClasses *classes, const CspLoadTable *table, CspClassId c, CspBits members)
{
  CspBits unwatched = members;
  CspSignedLoads rooms[CSP_WATCHED];

  for (guint w = 0; w < CSP_WATCHED; w++)
    {
      guint tightest = classes->n_nodes - 1;
      CspSignedLoads least = (CspSignedLoads){ 0 } + CSP_FINE_FULL_LOAD;

      CSP_FOR_BITS (node, unwatched)
        if (least_of (room_at (table, members, node)) <= least_of (least))
          {
            tightest = node;
            least = room_at (table, members, node);
          }
      unwatched &= ~CSP_BIT (tightest);
      classes->list[c].watched[w] = tightest;
      rooms[w] = least;
    }
  classes->room[c] = (CspWatch){ { csp_loads_join (rooms[0], rooms[1]), csp_loads_join (rooms[2], rooms[3]) } };
}

static void
describe_class (CspClasses *classes, const CspLoadTable *table, CspClassId c)
{
  CspClass *class = &classes->list[c];
  CspBits members = c != CSP_END_CLASS ? class->members : 0;

  choose_watched (classes, table, c, members);
  class->shunned = class->members;
  CSP_FOR_BITS (member, members)
    {
      CspSignedLoads room = room_at (table, members, member);

      for (guint node = 0, at = c * classes->n_nodes; node < classes->n_nodes - 1; node++, at++)
        {
          for (guint d = 0; d < CSP_FINE_REACH; d++)
            classes->loads[d][at] = add_capped (classes->loads[d][at], csp_load_table_get (table, member, node, d + 1));
          if (least_of (room - (CspSignedLoads) table->harm[node][member].adjacent) < 0)
            class->shunned |= CSP_BIT (node);
        }
    }
}

static gboolean
bears_neighbour (const CspClasses *classes, CspClassId c, CspClassId neighbour)
{
  return csp_watch_bears (classes->room[c], csp_classes_hear (classes, neighbour, c, 1));
}

static void
find_neighbours (CspClasses *classes, CspClassId a)
{
  const CspClass *list = classes->list;

  for (guint b = 0; b <= a; b++)
    if (((list[a].shunned & list[b].members) | (list[b].shunned & list[a].members)) == 0
        && bears_neighbour (classes, a, b) && bears_neighbour (classes, b, a))
      {
        classes->neighbours[a * classes->row_words + b / 64] |= CSP_BIT (b % 64);
        classes->neighbours[b * classes->row_words + a / 64] |= CSP_BIT (a % 64);
      }
}

CspClasses *
csp_classes_new (const CspLoadTable *table, CspBudget *budget)
{
  g_assert (table->full_load == CSP_FINE_FULL_LOAD);

  g_autoptr (CspClasses) classes = g_atomic_rc_box_new0 (CspClasses);

  list_members (classes, table);
  classes->room = g_new (CspWatch, classes->n);
  classes->window = classes->n <= MAX_CLASSES_FOR_WIDE_WINDOW ? CSP_MAX_WINDOW : NARROW_WINDOW;
  for (guint d = 0; d < CSP_FINE_REACH; d++)
    classes->loads[d] = g_new0 (CspSignedLoads, classes->n * classes->n_nodes);
  classes->row_words = (classes->n + 63) / 64;
  classes->neighbours = g_new0 (CspBits, classes->n * classes->row_words);
  for (guint c = 0; c < classes->n; c++)
    {
      describe_class (classes, table, c);
      find_neighbours (classes, c);
      if (!csp_budget_spend (budget, 1 + c / PAIRS_PER_STEP))
        return NULL;
    }
  return g_steal_pointer (&classes);
}

static void
clear_classes (gpointer data)
{
  CspClasses *classes = data;

  g_free (classes->list);
  g_free (classes->room);
  for (guint d = 0; d < CSP_FINE_REACH; d++)
    g_free (classes->loads[d]);
  g_free (classes->neighbours);
}

CspClasses *
csp_classes_ref (CspClasses *classes)
{
  return g_atomic_rc_box_acquire (classes);
}

void
csp_classes_unref (CspClasses *classes)
{
  g_atomic_rc_box_release_full (classes, clear_classes);
}

/* Whether the last class of the window at @row is new to it, and those before bear it. */
CSP_INLINE gboolean
can_end_window (const CspClasses *classes, const CspClassId *row)
{
  guint last = classes->window - 1;

  for (guint k = 0; k < last; k++)
    if (classes->list[row[k]].members & classes->list[row[last]].members)
      return FALSE;
  for (guint d = 1; d <= CSP_FINE_REACH && row[last - d] != CSP_END_CLASS; d++)
    if (!csp_watch_bears (csp_classes_room_in (classes, row, last, last - d),
                          csp_classes_hear (classes, row[last], row[last - d], d)))
      return FALSE;
  return TRUE;
}

CSP_VECTORISED gboolean
csp_classes_fit_first (const CspClasses *classes, const CspClassId *cycle, guint length)
{
  guint window = classes->window;
  CspClassId row[2 * CSP_MAX_WINDOW - 1] = { 0 };

  g_assert (length >= window);
  for (guint k = 0; k < 2 * window - 1; k++)
    row[k] = cycle[k + 1 < window ? length + k + 1 - window : k + 1 - window];
  for (guint start = 0; start < window; start++)
    if (!can_end_window (classes, row + start))
      return FALSE;
  return TRUE;
}
