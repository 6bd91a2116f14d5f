/* The points that have given trouble so far, with their loads kept up to date as channels change.
 *
 * A row is a point on one carrier of its server. Its load is relative to the room that noise leaves, and counts the
 * interferers too weak to list as they were when the evaluator last found the row uncovered. */
#pragma once

#include "csp-assignment.h"
#include "csp-evaluation.h"

/* One end of a link: the carrier that a row hears, or the row that hears a carrier. */
typedef struct
{
  guint32 index;
  gfloat load; /* on the same channel */
} CspRowLink;

/* What every move reads, apart from the rest so that more of it fits in the cache. */
typedef struct
{
  gdouble load;
  gfloat weight;
  gint32 channel;
} CspRowState;

typedef struct
{
  CspXY at;
  guint32 carrier;
  guint32 n_links;
  CspRowLink *links; /* the strongest first */
  gfloat noise;
  gfloat tail;     /* the most that the unlisted interferers can add */
  gfloat unlisted; /* what they were last found to add */
  guint32 place;   /* in `violated`, while it is there */
} CspRow;

typedef struct
{
  CspAssignment *current;
  gdouble least_link, caution;
  guint n_rows, capacity;
  gdouble n_bytes;
  CspRow *rows;
  CspRowState *states;
  GArray **own;     /* by carrier, of guint32: its rows. NULL while empty */
  GArray **victims; /* by carrier, of CspRowLink: the other rows that it disturbs. NULL while empty */
  guint n_violated;
  guint32 *violated;
  gfloat *sums;         /* by row and channel: the co-channel loads of the links on that channel */
  gint32 first_channel; /* of each row of `sums` */
  gsize n_channels;
  CspRowLink *pressed; /* scratch */
} CspWorkingSet;

/* Lists interferers down to a load of @least_link, and adds @caution to each row's load. Borrows @current. */
CspWorkingSet *csp_working_set_new (CspAssignment *current, gdouble least_link, gdouble caution);
void csp_working_set_free (CspWorkingSet *set);

/* Adds the row of @violation, or corrects it if it is there. Afterwards it is violated here too, unless the set is
 * full. */
void csp_working_set_add (CspWorkingSet *set, const CspViolation *violation);

/* Adds a copy of @row, from another set for the same scene. */
void csp_working_set_copy_row (CspWorkingSet *set, const CspRow *row);

/* Sets the assignment's window. Carriers may be moved only into it. */
void csp_working_set_set_window (CspWorkingSet *set, CspChannelWindow window);

void csp_working_set_move (CspWorkingSet *set, guint32 carrier, gint32 channel);

/* Mirrors the channels of @run, which lies in the window. */
void csp_working_set_reverse (CspWorkingSet *set, CspChannelWindow run);

/* Row @r of `sums`, indexed by channel. It goes on for CSP_LEAST_MARGIN channels below the window, and for a vector
 * more than that above it. */
#define CSP_LEAST_MARGIN 2
static inline gfloat *
csp_working_set_sums (const CspWorkingSet *set, guint32 r)
{
  return set->sums + r * set->n_channels - set->first_channel;
}

/* Sets @costs, by channel of the window, to the weighted penalties with @carrier there, give or take a constant.
 * Returns the number of links that it looked at. */
gsize csp_working_set_price (CspWorkingSet *set, guint32 carrier, gfloat *costs);

/* A row's load, summed afresh. */
gdouble csp_working_set_recount (const CspWorkingSet *set, const CspRow *row);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspWorkingSet, csp_working_set_free)
