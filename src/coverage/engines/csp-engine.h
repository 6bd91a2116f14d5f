/* The fast paths of a field: which transmitter serves each of many points, and how much the others interfere there.
 * The base model has an engine that needs only distances. All other models share one that works with levels. */
#pragma once

#include "csp-channel-trees.h"
#include "csp-kernel.h"
#include "csp-point.h"

/* A plan on the air. Immutable, and shared by all threads. */
typedef struct
{
  const CspField *field;
  const CspPlan *plan;
  CspChannelTrees *trees; /* under a law other than the base model's; else NULL */
  /* In the base model, on a large network; else NULL. */
  guint32 *slots;        /* by channel: its place among those in use */
  gfloat *group_weights; /* by slot and node of the site tree: what the group leaks into that channel. */
} CspEmission;

/* Borrows @field and @plan. */
CspEmission *csp_emission_new (const CspField *field, const CspPlan *plan);
void csp_emission_free (CspEmission *emission);

/* By node of the site tree; NULL if the emission has no groups. */
static inline const gfloat *
csp_emission_groups (const CspEmission *emission, gint32 channel)
{
  return emission->group_weights != NULL
             ? emission->group_weights + (gsize) emission->slots[channel] * emission->field->sites->n_nodes
             : NULL;
}

/* What interferes with one channel of a server at the points of a box. Near transmitters are listed, and far ones are
 * summed between limits that hold throughout the box. */
typedef struct
{
  const CspEmission *emission;
  guint32 server;
  gint32 channel;
  CspBox box;
  gboolean has_twins_apart; /* the caller counts the server's twins itself */
  CspSources listed;
  guint32 *places; /* private: by transmitter, where it may be in `listed` */
  CspRange far;    /* in milliwatts; in the base model, as a share of the signal at `scale2` */
  gdouble scale2;  /* the base model's squared distance of the cell's size, which keeps its sums in range */
} CspInterferers;

/* With room for every transmitter. */
CspInterferers csp_interferers_new (const CspEmission *emission);
void csp_interferers_clear (CspInterferers *interferers);

/* Noise and interference as a share of the wanted signal lie between these. */
typedef struct
{
  gfloat lower, upper;
} CspShare;

struct _CspEngine
{
  /* Sets the servers of @n points, exactly as the plain path would. It is quickest if they lie close together. Unless
   * @level_dbm is NULL, it gets the servers' levels, to the field's `error_db`. */
  void (*find_servers) (const CspField *field, CspPoint *points, gsize n, gfloat *level_dbm);

  /* Fills `listed` and `far`. A group counts as far if its limits lie about @tolerance of the nearer interference
   * apart; with 0, none does. */
  void (*gather) (CspInterferers *interferers, gdouble tolerance);

  /* Into @limits, in the unit of `far`: what each listed transmitter adds in the box. May be NULL. */
  void (*bound_listed) (const CspInterferers *interferers, CspRange *limits);

  void (*sum) (const CspInterferers *interferers, const CspXY *positions, gsize n, CspShare *shares);
};

extern const CspEngine csp_engine_by_distance, csp_engine_by_level;

/* The `gather` under a law. A transmitter whose limits lie at most @least_mw apart counts as far too. */
void csp_gather_by_law (CspInterferers *interferers, gdouble tolerance, gdouble least_mw);

/* Appends to @servers (of guint32), in the order of the network, all transmitters that are the strongest somewhere in
 * @box, and a few others. For the engine by level. */
void csp_list_possible_servers (const CspField *field, CspBox box, GArray *servers);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspEmission, csp_emission_free)
