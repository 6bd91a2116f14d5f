#include "csp-constraints.h"

struct _CspConstraints
{
  guint n_transmitters;
  GArray *list;
  /* Finds a pair's least separation by open addressing: each slot is an index into the list plus 1, or 0. A
   * GHashTable would need an allocation for each of up to millions of pairs. */
  guint32 *slots;
  gsize n_slots;
};

static guint32 *
find_slot (const CspConstraints *constraints, guint32 a, guint32 b)
{
  gsize slot = (gsize) ((((guint64) a << 32 | b) * 0x9e3779b97f4a7c15U) >> 32);

  for (;; slot++)
    {
      guint32 *entry = &constraints->slots[slot & (constraints->n_slots - 1)];

      if (*entry == 0)
        return entry;

      const CspConstraint *constraint = &g_array_index (constraints->list, CspConstraint, *entry - 1);
      if (constraint->a == a && constraint->b == b)
        return entry;
    }
}

static void
reindex (CspConstraints *constraints, gsize n_pairs)
{
  constraints->n_slots = (gsize) 2 << g_bit_storage (n_pairs);
  g_free (constraints->slots);
  constraints->slots = g_new0 (guint32, constraints->n_slots);
  for (guint i = 0; i < constraints->list->len; i++)
    {
      const CspConstraint *constraint = &g_array_index (constraints->list, CspConstraint, i);

      if (!constraint->exact)
        *find_slot (constraints, constraint->a, constraint->b) = i + 1;
    }
}

CspConstraints *
csp_constraints_new (guint n_transmitters)
{
  CspConstraints *constraints = g_atomic_rc_box_new0 (CspConstraints);

  constraints->n_transmitters = n_transmitters;
  constraints->list = g_array_new (FALSE, FALSE, sizeof (CspConstraint));
  reindex (constraints, 2);
  return constraints;
}

CspConstraints *
csp_constraints_copy (const CspConstraints *constraints)
{
  CspConstraints *copy = g_atomic_rc_box_new (CspConstraints);

  *copy = *constraints;
  copy->list = g_array_copy (constraints->list);
  copy->slots = g_memdup2 (constraints->slots, constraints->n_slots * sizeof (guint32));
  return copy;
}

CspConstraints *
csp_constraints_ref (CspConstraints *constraints)
{
  return g_atomic_rc_box_acquire (constraints);
}

static void
constraints_clear (gpointer data)
{
  CspConstraints *constraints = data;

  g_array_unref (constraints->list);
  g_free (constraints->slots);
}

void
csp_constraints_unref (CspConstraints *constraints)
{
  g_atomic_rc_box_release_full (constraints, constraints_clear);
}

guint
csp_constraints_n_transmitters (const CspConstraints *constraints)
{
  return constraints->n_transmitters;
}

const CspConstraint *
csp_constraints_list (const CspConstraints *constraints, gsize *n)
{
  *n = constraints->list->len;
  return (gconstpointer) constraints->list->data;
}

gint32
csp_constraints_get (const CspConstraints *constraints, guint32 a, guint32 b)
{
  guint32 entry = *find_slot (constraints, MIN (a, b), MAX (a, b));

  return entry > 0 ? g_array_index (constraints->list, CspConstraint, entry - 1).separation : 0;
}

void
csp_constraints_set (CspConstraints *constraints, guint32 a, guint32 b, gint32 separation)
{
  CspConstraint constraint = { MIN (a, b), MAX (a, b), separation, FALSE };
  guint32 *entry = find_slot (constraints, constraint.a, constraint.b);

  if (*entry > 0)
    {
      g_array_index (constraints->list, CspConstraint, *entry - 1) = constraint;
      return;
    }
  g_array_append_val (constraints->list, constraint);
  *entry = constraints->list->len;
  if (2 * (gsize) constraints->list->len > constraints->n_slots)
    reindex (constraints, 2 * (gsize) constraints->list->len);
}

void
csp_constraints_reserve (CspConstraints *constraints, gsize n_pairs)
{
  if (2 * n_pairs > constraints->n_slots)
    reindex (constraints, n_pairs);
}

void
csp_constraints_require (CspConstraints *constraints, guint32 a, guint32 b, gint32 separation)
{
  if (separation > csp_constraints_get (constraints, a, b))
    csp_constraints_set (constraints, a, b, separation);
}

void
csp_constraints_add_exact (CspConstraints *constraints, guint32 a, guint32 b, gint32 separation)
{
  CspConstraint constraint = { MIN (a, b), MAX (a, b), separation, TRUE };

  g_array_append_val (constraints->list, constraint);
}

gsize
csp_constraints_count_broken (const CspConstraints *constraints, const CspCarriers *carriers, const CspPlan *plan)
{
  gsize broken = 0;

  for (guint k = 0; k < constraints->list->len; k++)
    {
      const CspConstraint *constraint = &g_array_index (constraints->list, CspConstraint, k);

      for (guint i = carriers->first[constraint->a]; i < carriers->first[constraint->a + 1]; i++)
        for (guint j = MAX (carriers->first[constraint->b], i + 1); j < carriers->first[constraint->b + 1]; j++)
          {
            gint32 apart = ABS (plan->channels[i] - plan->channels[j]);

            broken += constraint->exact ? apart != constraint->separation : apart < constraint->separation;
          }
    }
  return broken;
}
