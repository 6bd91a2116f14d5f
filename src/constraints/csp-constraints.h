/* Binary constraints: how far apart the channels of two transmitters must be. */
#pragma once

#include "csp-evaluation.h"

typedef struct
{
  guint32 a, b;      /* transmitters, a <= b. With a == b it binds the carriers of one */
  gint32 separation; /* between each channel of a and each of b: at least this, which `2 5 > 1` writes less one */
  gboolean exact;    /* exactly this far apart, either way round */
} CspConstraint;

/* Reference-counted, and immutable once shared. */
typedef struct _CspConstraints CspConstraints;

CspConstraints *csp_constraints_new (guint n_transmitters);
CspConstraints *csp_constraints_copy (const CspConstraints *constraints);
CspConstraints *csp_constraints_ref (CspConstraints *constraints);
void csp_constraints_unref (CspConstraints *constraints);

/* Makes room for @n_pairs in all. Growing on the way takes long pauses once there are millions. */
void csp_constraints_reserve (CspConstraints *constraints, gsize n_pairs);

guint csp_constraints_n_transmitters (const CspConstraints *constraints);

/* All of them, in the order in which they were added. A weakened one may be left with separation 0. */
const CspConstraint *csp_constraints_list (const CspConstraints *constraints, gsize *n);

/* The least separation of @a and @b, in either order; 0 if they are free. */
gint32 csp_constraints_get (const CspConstraints *constraints, guint32 a, guint32 b);

/* Sets the least separation. */
void csp_constraints_set (CspConstraints *constraints, guint32 a, guint32 b, gint32 separation);

/* Sets it only if that raises it. */
void csp_constraints_require (CspConstraints *constraints, guint32 a, guint32 b, gint32 separation);

/* Adds an equality, which stands beside any least separation of the pair. */
void csp_constraints_add_exact (CspConstraints *constraints, guint32 a, guint32 b, gint32 separation);

/* Counts from scratch the pairs of carriers that break a constraint. */
gsize csp_constraints_count_broken (const CspConstraints *constraints, const CspCarriers *carriers,
                                    const CspPlan *plan);

/* Appends to @constraints (of CspConstraint) the co-site separation of @transmitter, if it has several carriers, and
 * its separations from the others on its mast and in named pairs. */
void csp_list_equipment_rules (const CspScene *scene, guint32 transmitter, GArray *constraints);

/* A sentence for each of the first @most locks, allowed sets and separations that @plan breaks. The caller frees them.
 */
GStrv csp_describe_broken_rules (const CspScene *scene, const CspPlan *plan, guint most);

/* The constraints of the report's Figure 3 on the scene's points, at the required ratio plus @margin_db, with the
 * equipment rules. At margin 0 every plan with full coverage obeys them. Returns NULL if cancelled. */
CspConstraints *csp_constraints_generate (const CspScene *scene, gdouble margin_db, const CspWorkers *workers);

G_DEFINE_AUTOPTR_CLEANUP_FUNC (CspConstraints, csp_constraints_unref)
