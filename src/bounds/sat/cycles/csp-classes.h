/* Every set of nodes that can share a channel, and which such classes can follow each other in the band. Like the
 * table that it is made from, it only ever leaves loads out. */
#pragma once

#include "csp-budget.h"
#include "csp-load-table.h"
#include "csp-ring.h"
#include "csp-vector.h"

#define CSP_MAX_LISTED_CLASSES 8192
#define CSP_MAX_WINDOW 5
#define CSP_WATCHED 4 /* of a larger class, only the members with the least room are heard */

/* A class by its number. Two are always there: an unused channel, and the gap between the band's ends, which makes a
 * plan a cycle. The gap's only member is a node of its own, after all others. */
typedef guint16 CspClassId;
#define CSP_EMPTY_CLASS 0
#define CSP_END_CLASS 1

typedef gint16 CspSignedLoads __attribute__ ((vector_size (sizeof (CspLoads)), aligned (2)));

typedef gint16 CspLoadsOfTwo __attribute__ ((vector_size (2 * sizeof (CspLoads)), aligned (2)));

/* Loads, or the room for them, at the points of a class's watched members. */
typedef struct
{
  CspLoadsOfTwo at[CSP_WATCHED / 2];
} CspWatch;

typedef struct
{
  CspBits members;
  CspBits shunned; /* they, and the nodes that cannot be on the next channel */
  guint8 watched[CSP_WATCHED];
} CspClass;

typedef struct
{
  guint n_nodes; /* the table's first ones, and the end */
  guint n;
  guint window; /* so many classes in a row are checked together */
  CspClass *list;
  CspWatch *room;                        /* by class, with all other channels silent */
  CspSignedLoads *loads[CSP_FINE_REACH]; /* by distance less 1, and then by class and the node that suffers */
  CspBits *neighbours;                   /* by class, a row of bits: those that can lie beside it */
  guint row_words;
} CspClasses;

/* Lists the classes among as many of the first nodes of the fine @table as the limit allows. NULL if @budget ends. */
CspClasses *csp_classes_new (const CspLoadTable *table, CspBudget *budget);
CspClasses *csp_classes_ref (CspClasses *classes);
void csp_classes_unref (CspClasses *classes);

/* Whether every window of the @length classes of @cycle that holds its first one fits. The neighbours of that one are
 * taken to be able to lie beside it. */
gboolean csp_classes_fit_first (const CspClasses *classes, const CspClassId *cycle, guint length);

static inline gboolean
csp_classes_are_neighbours (const CspClasses *classes, CspClassId a, CspClassId b)
{
  return classes->neighbours[a * classes->row_words + b / 64] >> b % 64 & 1;
}

CSP_INLINE CspLoadsOfTwo
csp_loads_join (CspSignedLoads a, CspSignedLoads b)
{
  return __builtin_shufflevector (a, b, 0, 1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12, 13, 14, 15);
}

/* What class @to hears of class @from at @distance channels. */
CSP_INLINE CspWatch
csp_classes_hear (const CspClasses *classes, CspClassId from, CspClassId to, guint distance)
{
  const CspSignedLoads *row = classes->loads[distance - 1] + from * classes->n_nodes;
  const guint8 *watched = classes->list[to].watched;

  return (CspWatch){ { csp_loads_join (row[watched[0]], row[watched[1]]),
                       csp_loads_join (row[watched[2]], row[watched[3]]) } };
}

/* An overflow, which takes four excessive loads, could only hide an excess. */
CSP_INLINE CspWatch
csp_watch_less (CspWatch room, CspWatch loads)
{
  return (CspWatch){ { room.at[0] - loads.at[0], room.at[1] - loads.at[1] } };
}

CSP_INLINE gboolean
csp_watch_bears (CspWatch room, CspWatch loads)
{
  typedef guint64 Quarters __attribute__ ((vector_size (sizeof (CspLoadsOfTwo))));
  CspWatch left = csp_watch_less (room, loads);
  Quarters any = (Quarters) (left.at[0] | left.at[1]);

  any |= __builtin_shufflevector (any, any, 2, 3, 0, 1);
  return ((any[0] | any[1]) & 0x8000800080008000) == 0;
}

/* The room that the class at @place of @row has left beside the others of the first @length. Nothing is heard across
 * the band's ends. */
CSP_INLINE CspWatch
csp_classes_room_in (const CspClasses *classes, const CspClassId *row, guint length, guint place)
{
  CspWatch room = classes->room[row[place]];

  for (guint d = 1; d <= MIN (place, CSP_FINE_REACH) && row[place - d] != CSP_END_CLASS; d++)
    room = csp_watch_less (room, csp_classes_hear (classes, row[place - d], row[place], d));
  for (guint d = 1; d <= CSP_FINE_REACH && place + d < length && row[place + d] != CSP_END_CLASS; d++)
    room = csp_watch_less (room, csp_classes_hear (classes, row[place + d], row[place], d));
  return room;
}

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspClasses, csp_classes_unref)
