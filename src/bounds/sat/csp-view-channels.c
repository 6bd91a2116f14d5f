/* The views with channels: for each node and channel, "it is on this one" and "it is on this one or below". With the
 * second kind a separation of any size takes one clause for each channel. */
#include "csp-encoding.h"

#define LITERALS_PER_CHANNEL 9 /* of each node, before any constraint */

typedef struct
{
  CspEncoding base;
  gboolean restricted;
  GArray *channels; /* of gint32: those that any node may take, rising */
  guint *n_up_to;   /* by channel up to the highest: how many of them are no higher */
  gint32 highest;
  gint *on, *up_to; /* by node, and then in the order of `channels` */
} View;

static gint32
channel_at (const View *view, guint k)
{
  return g_array_index (view->channels, gint32, k);
}

static gint
is_up_to (const View *view, guint node, gint32 channel)
{
  guint count = view->n_up_to[CLAMP (channel, 0, view->highest)];

  return count > 0 ? view->up_to[node * view->channels->len + count - 1] : CSP_FALSE;
}

static gint
is_on (const View *view, guint node, gint32 channel)
{
  if (channel < 1 || channel > view->highest || view->n_up_to[channel] == view->n_up_to[channel - 1])
    return CSP_FALSE;
  return view->on[node * view->channels->len + view->n_up_to[channel] - 1];
}

static gboolean
allows (const View *view, guint node, gint32 channel)
{
  const CspPatch *patch = view->base.patch;

  return !view->restricted || csp_carriers_allow (patch->graph->carriers, csp_patch_carrier (patch, node), channel);
}

static gboolean
has_own_channels (const View *view, guint node)
{
  const CspCarriers *carriers = view->base.patch->graph->carriers;
  guint carrier = csp_patch_carrier (view->base.patch, node);

  return view->restricted && (carriers->locked[carrier] != 0 || csp_carriers_is_control (carriers, carrier));
}

static void
list_channels (View *view)
{
  const CspPatch *patch = view->base.patch;
  gint32 lowest = 1;

  view->highest = view->restricted ? CSP_MAX_CHANNEL : view->base.span + 1;
  /* Every channel lies within the span of some channel that each node may take. */
  for (guint node = 0; node < view->base.n_nodes && view->restricted; node++)
    {
      guint carrier = csp_patch_carrier (patch, node);

      lowest = MAX (lowest, csp_carriers_next_allowed (patch->graph->carriers, carrier, 1) - view->base.span);
      view->highest =
          MIN (view->highest, csp_carriers_highest_allowed (patch->graph->carriers, carrier) + view->base.span);
    }
  view->channels = g_array_new (FALSE, FALSE, sizeof (gint32));
  view->n_up_to = g_new0 (guint, view->highest + 1);
  for (gint32 channel = lowest; channel <= view->highest; channel++)
    {
      guint node = 0;

      while (node < view->base.n_nodes && !allows (view, node, channel))
        node++;
      if (node < view->base.n_nodes)
        g_array_append_val (view->channels, channel);
      view->n_up_to[channel] = view->channels->len;
    }
}

static void
place_node (View *view, guint node)
{
  CspFormula *formula = view->base.formula;
  guint n = view->channels->len;
  gint *on = view->on + node * n, *up_to = view->up_to + node * n, below = CSP_FALSE;

  for (guint k = 0; k < n; below = up_to[k++])
    {
      on[k] = CSP_FALSE;
      up_to[k] = below;
      if (!allows (view, node, channel_at (view, k)))
        continue;
      on[k] = csp_formula_new_variable (formula);
      up_to[k] = csp_formula_new_variable (formula);
      csp_formula_clause (formula, -below, up_to[k]);
      csp_formula_clause (formula, -on[k], up_to[k]);
      csp_formula_clause (formula, -on[k], -below);
      csp_formula_clause (formula, on[k], below, -up_to[k]);
    }
  csp_formula_clause (formula, below);
}

static void
keep_apart (CspEncoding *encoding, guint a, guint b, gint32 separation, gint excuse)
{
  View *view = (View *) encoding;

  for (guint k = 0; k < view->channels->len; k++)
    {
      gint32 channel = channel_at (view, k);

      if (separation == 1)
        csp_formula_clause (encoding->formula, -is_on (view, a, channel), -is_on (view, b, channel), excuse);
      else
        csp_formula_clause (encoding->formula, -is_on (view, a, channel), is_up_to (view, b, channel - separation),
                            -is_up_to (view, b, channel + separation - 1), excuse);
    }
}

static void
keep_exactly_apart (View *view, guint a, guint b, gint32 separation)
{
  for (guint k = 0; k < view->channels->len; k++)
    {
      gint32 channel = channel_at (view, k);

      csp_formula_clause (view->base.formula, -is_on (view, a, channel), is_on (view, b, channel - separation),
                          is_on (view, b, channel + separation));
      csp_formula_clause (view->base.formula, -is_on (view, b, channel), is_on (view, a, channel - separation),
                          is_on (view, a, channel + separation));
    }
}

static void
add_equalities (View *view)
{
  const CspPatch *patch = view->base.patch;
  gsize n = 0;
  const CspConstraint *list =
      patch->graph->has_equalities ? csp_constraints_list (patch->graph->constraints, &n) : NULL;

  for (gsize k = 0; k < n; k++)
    {
      gint32 s = MIN (patch->sites[list[k].a], patch->sites[list[k].b]),
             t = MAX (patch->sites[list[k].a], patch->sites[list[k].b]);

      if (list[k].exact && s >= 0)
        for (guint b = patch->first[t]; b < MIN (patch->first[t + 1], view->base.n_nodes); b++)
          for (guint a = patch->first[s]; a < MIN (patch->first[s + 1], b); a++)
            keep_exactly_apart (view, a, b, list[k].separation);
    }
}

/* Wherever the lowest channel lies, no other is more than the span above it. */
static void
add_window (View *view)
{
  for (guint k = 0; k < view->channels->len && channel_at (view, k) + view->base.span < view->highest; k++)
    {
      gint32 channel = channel_at (view, k);
      gint begun = csp_formula_new_variable (view->base.formula);

      for (guint node = 0; node < view->base.n_nodes; node++)
        {
          csp_formula_clause (view->base.formula, -is_up_to (view, node, channel), begun);
          csp_formula_clause (view->base.formula, -begun, is_up_to (view, node, channel + view->base.span));
        }
    }
}

/* Free carriers that are peers may as well rise. An unrestricted plan can also be
 * mirrored, so the first node may as well lie in the lower half. */
static void
break_symmetries (View *view)
{
  const CspPatch *patch = view->base.patch;

  for (guint node = 1; node < view->base.n_nodes; node++)
    if (patch->site_of[node - 1] == patch->site_of[node] && !has_own_channels (view, node - 1))
      for (guint k = 0; k < view->channels->len; k++)
        csp_formula_clause (
            view->base.formula, -is_up_to (view, node, channel_at (view, k)),
            is_up_to (view, node - 1, channel_at (view, k) - csp_patch_separation (patch, node - 1, node)));
  if (!view->restricted)
    csp_formula_clause (view->base.formula, is_up_to (view, 0, view->base.span / 2 + 1));
}

static gboolean
read_plan (CspEncoding *encoding, gint32 *channels)
{
  View *view = (View *) encoding;

  for (guint node = 0; node < encoding->n_nodes; node++)
    for (guint k = 0; k < view->channels->len; k++)
      if (csp_formula_holds (encoding->formula, is_on (view, node, channel_at (view, k))))
        channels[node] = channel_at (view, k);
  return TRUE;
}

static void
view_free (CspEncoding *encoding)
{
  View *view = (View *) encoding;

  g_array_unref (view->channels);
  g_free (view->n_up_to);
  g_free (view->on);
  g_free (view->up_to);
  g_free (view);
}

CspEncoding *
csp_view_channels_new (const CspEncoding *base, gboolean heed_restrictions)
{
  static const CspViewFuncs funcs = { keep_apart, read_plan, view_free };
  View *view = g_new0 (View, 1);

  view->base = *base;
  view->base.funcs = &funcs;
  view->restricted = heed_restrictions;
  list_channels (view);
  if (!csp_formula_reserve (base->formula, (gsize) LITERALS_PER_CHANNEL * base->n_nodes * view->channels->len))
    return &view->base;
  view->on = g_new0 (gint, base->n_nodes * view->channels->len);
  view->up_to = g_new0 (gint, base->n_nodes * view->channels->len);
  for (guint node = 0; node < base->n_nodes && csp_formula_can_grow (base->formula); node++)
    place_node (view, node);
  if (!csp_formula_can_grow (base->formula))
    return &view->base;
  add_equalities (view);
  add_window (view);
  break_symmetries (view);
  return &view->base;
}
