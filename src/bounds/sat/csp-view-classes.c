/* The view of classes. The nodes on one channel form a class, and the classes, some of which may be empty, form a path.
 *
 * Classes have no place in the band, so they can be named after the members of a clique. Whatever the solver learns
 * about who can share a channel then holds for every order of the channels, where a formula over channels must learn it
 * again for each order. */
#include "csp-encoding.h"

typedef struct
{
  CspEncoding base;
  guint n_classes;
  /* By distance, node and class: the class is at most so far from the node's own. At distance 0, it is the node's. */
  GPtrArray *reach;
  /* By two classes: they are neighbours. One class more stands beyond both ends. NULL while no constraint asks. */
  gint *joins;
} View;

static gint *
joins_of (const View *view, guint class)
{
  return view->joins + class * (view->n_classes + 1);
}

/* Exactly two of the @n @literals are true: a sequential counter (Sinz, 2005), defined in both directions. */
static void
require_two (CspFormula *formula, const gint *literals, guint n)
{
  gint reached[] = { CSP_TRUE, CSP_FALSE, CSP_FALSE, CSP_FALSE }; /* by count: that many so far are true */

  for (guint k = 0; k < n; k++)
    for (guint count = MIN (k + 1, 3); count > 0; count--)
      {
        gint now = count == 3 ? CSP_FALSE : csp_formula_new_variable (formula);

        csp_formula_clause (formula, -reached[count], now);
        csp_formula_clause (formula, -reached[count - 1], -literals[k], now);
        csp_formula_clause (formula, -now, reached[count], literals[k]);
        csp_formula_clause (formula, -now, reached[count - 1]);
        reached[count] = now;
      }
  csp_formula_clause (formula, reached[2]);
}

/* Every class has two neighbours. That allows rings, which are ruled out as they appear. */
static void
add_path (View *view)
{
  CspFormula *formula = view->base.formula;
  guint n = view->n_classes + 1;

  view->joins = g_new (gint, n * n);
  for (guint k = 0; k < n; k++)
    for (guint l = 0; l <= k; l++)
      joins_of (view, k)[l] = joins_of (view, l)[k] = k == l ? CSP_FALSE : csp_formula_new_variable (formula);
  for (guint k = 0; k < n; k++)
    require_two (formula, joins_of (view, k), n);
}

static const gint *
reach_of (View *view, guint node, guint distance)
{
  CspFormula *formula = view->base.formula;
  guint n = view->n_classes, slot = distance * view->base.n_nodes + node;

  if (slot >= view->reach->len)
    g_ptr_array_set_size (view->reach, (gint) slot + 1);
  if (view->reach->pdata[slot] != NULL)
    return view->reach->pdata[slot];
  if (view->joins == NULL)
    add_path (view);

  const gint *nearer = reach_of (view, node, distance - 1);
  gint *reach = view->reach->pdata[slot] = g_new (gint, n);
  for (guint k = 0; k < n; k++)
    {
      reach[k] = nearer[k] == CSP_TRUE ? CSP_TRUE : csp_formula_new_variable (formula);
      csp_formula_clause (formula, -nearer[k], reach[k]);
      for (guint l = 0; l < n; l++)
        csp_formula_clause (formula, -nearer[l], -joins_of (view, l)[k], reach[k]);
    }
  return reach;
}

static void
keep_apart (CspEncoding *encoding, guint a, guint b, gint32 separation, gint excuse)
{
  View *view = (View *) encoding;
  const gint *around_a = reach_of (view, a, separation - 1), *in_b = reach_of (view, b, 0);

  for (guint k = 0; k < view->n_classes; k++)
    csp_formula_clause (encoding->formula, -around_a[k], -in_b[k], excuse);
}

/* Joins one of the classes of @ring to some other. */
static void
break_ring (View *view, guint64 ring)
{
  g_autoptr (GArray) exits = g_array_new (FALSE, FALSE, sizeof (gint));

  for (guint k = 0; k < view->n_classes; k++)
    for (guint l = 0; l <= view->n_classes && (ring >> k & 1); l++)
      if (l == view->n_classes || !(ring >> l & 1))
        g_array_append_val (exits, joins_of (view, k)[l]);
  csp_formula_add (view->base.formula, (gconstpointer) exits->data, exits->len);
}

/* Every class is within half the band of one of its ends. */
void
csp_view_classes_connect (CspEncoding *encoding)
{
  View *view = (View *) encoding;
  guint n = view->n_classes, half = (n + 1) / 2;
  gint before[CSP_MAX_CLASSES] = { 0 }, within[CSP_MAX_CLASSES] = { 0 }, reasons[CSP_MAX_CLASSES + 1];

  if (view->joins == NULL)
    return;
  memcpy (within, joins_of (view, n), n * sizeof *within);
  for (guint steps = 2; steps <= half; steps++)
    {
      memcpy (before, within, sizeof before);
      for (guint k = 0; k < n; k++)
        {
          within[k] = csp_formula_new_variable (encoding->formula);
          for (guint l = 0; l < n; l++)
            {
              reasons[l] = csp_formula_new_variable (encoding->formula);
              csp_formula_clause (encoding->formula, -reasons[l], before[l]);
              csp_formula_clause (encoding->formula, -reasons[l], l == k ? CSP_TRUE : joins_of (view, k)[l]);
            }
          reasons[n] = -within[k];
          csp_formula_add (encoding->formula, reasons, n + 1);
        }
    }
  for (guint k = 0; k < n; k++)
    csp_formula_clause (encoding->formula, within[k]);
}

/* Walks from @class through those without a channel, numbering them. Returns the classes that it has passed. */
static guint64
walk (const View *view, guint class, gint32 *channels)
{
  guint64 passed = 0;

  for (guint next = 0, channel = 1; next < view->n_classes;)
    if (channels[next] == 0
        && (view->joins == NULL || csp_formula_holds (view->base.formula, joins_of (view, class)[next])))
      {
        channels[next] = (gint32) channel++;
        passed |= (guint64) 1 << next;
        class = next;
        next = 0;
      }
    else
      next++;
  return passed;
}

static gboolean
read_plan (CspEncoding *encoding, gint32 *channels)
{
  View *view = (View *) encoding;
  gint32 of_class[CSP_MAX_CLASSES] = { 0 };
  guint64 rings[CSP_MAX_CLASSES];
  guint n_rings = 0;

  walk (view, view->n_classes, of_class);
  for (guint k = 0; k < view->n_classes; k++)
    if (of_class[k] == 0)
      rings[n_rings++] = walk (view, k, of_class);
  for (guint node = 0; node < encoding->n_nodes; node++)
    for (guint k = 0; k < view->n_classes; k++)
      if (csp_formula_holds (encoding->formula, reach_of (view, node, 0)[k]))
        channels[node] = of_class[k];
  for (guint r = 0; r < n_rings; r++)
    break_ring (view, rings[r]);
  return n_rings == 0;
}

static void
view_free (CspEncoding *encoding)
{
  View *view = (View *) encoding;

  g_ptr_array_unref (view->reach);
  g_free (view->joins);
  g_free (view);
}

/* Puts @node into one class. The classes beyond the @clique's are alike, so they are opened in order: @opened tells, by
 * class, whether an earlier node is in it. */
static gint *
place_node (View *view, guint node, const guint *clique, guint size, gint *opened)
{
  CspFormula *formula = view->base.formula;
  gint *in = g_new (gint, view->n_classes);

  for (guint k = 0; k < view->n_classes; k++)
    {
      gboolean barred = k < size ? csp_patch_separation (view->base.patch, node, clique[k]) > 0
                                 : k > size && opened[k - 1] == CSP_FALSE;

      in[k] = barred ? CSP_FALSE : csp_formula_new_variable (formula);
    }
  csp_formula_add (formula, in, view->n_classes);
  for (guint k = 0; k < view->n_classes; k++)
    for (guint l = 0; l < k; l++)
      csp_formula_clause (formula, -in[k], -in[l]);
  for (guint k = view->n_classes; k-- > size;)
    if (in[k] != CSP_FALSE)
      {
        gint before = opened[k];

        if (k > size)
          csp_formula_clause (formula, -in[k], opened[k - 1]);
        opened[k] = csp_formula_new_variable (formula);
        csp_formula_clause (formula, -opened[k], before, in[k]);
        csp_formula_clause (formula, opened[k], -before);
        csp_formula_clause (formula, opened[k], -in[k]);
      }
  return in;
}

/* Fills @clique with each node that is apart from all before it. Returns its size. */
static guint
grow_clique (const CspEncoding *base, guint *clique)
{
  guint size = 0;

  for (guint node = 0, k = 0; node < base->n_nodes; node++, k = 0)
    {
      while (k < size && csp_patch_separation (base->patch, node, clique[k]) > 0)
        k++;
      if (k == size)
        clique[size++] = node;
    }
  return size;
}

CspEncoding *
csp_view_classes_new (const CspEncoding *base)
{
  static const CspViewFuncs funcs = { keep_apart, read_plan, view_free };
  View *view = g_new (View, 1);
  g_autofree guint *clique = g_new (guint, base->n_nodes);
  guint size = grow_clique (base, clique);
  gint opened[CSP_MAX_CLASSES];

  *view = (View){ *base, base->span + 1, g_ptr_array_new_with_free_func (g_free), NULL };
  view->base.funcs = &funcs;
  size = MIN (size, view->n_classes);
  g_ptr_array_set_size (view->reach, (gint) base->n_nodes);
  for (guint k = 0; k < CSP_MAX_CLASSES; k++)
    opened[k] = CSP_FALSE;
  for (guint member = 0; member < size; member++)
    {
      gint *in = view->reach->pdata[clique[member]] = g_new (gint, view->n_classes);

      for (guint k = 0; k < view->n_classes; k++)
        in[k] = k == member ? CSP_TRUE : CSP_FALSE;
    }
  for (guint node = 0; node < base->n_nodes; node++)
    if (view->reach->pdata[node] == NULL)
      view->reach->pdata[node] = place_node (view, node, clique, size, opened);
  return &view->base;
}
