#include "csp-patch.h"

#include "csp-links.h"

#define MIN_LINK_LOAD 1e-4 /* on networks too large to list every link */
#define ALL_LINKS_BELOW 1024
#define LINKS_PER_STEP 32

static void
require (CspPatch *patch, guint a, guint b, gint32 separation)
{
  gint32 *entry = &patch->separations[a * patch->n_sites + b];

  patch->separations[b * patch->n_sites + a] = *entry = MAX (*entry, separation);
}

static void
take_constraints (CspPatch *patch, const CspConstraint *list, gsize n)
{
  for (const CspConstraint *given = list; given < list + n; given++)
    {
      gint a = csp_patch_find_site (patch, given->a), b = a >= 0 ? csp_patch_find_site (patch, given->b) : -1;
      CspConstraint local = { MIN (a, b), MAX (a, b), given->separation, given->exact };

      if (b < 0)
        continue;
      require (patch, a, b, given->separation);
      if (given->exact)
        g_array_append_val (patch->equalities, local);
    }
}

static void
take_scene_constraints (CspPatch *patch, CspBudget *budget)
{
  const CspScene *scene = patch->problem->scene;
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (CspLink));
  g_autoptr (GArray) rules = g_array_new (FALSE, FALSE, sizeof (CspConstraint));

  for (guint site = 0; site < patch->n_sites && !budget->over; site++)
    {
      csp_list_equipment_rules (scene, patch->transmitters[site], g_array_set_size (rules, 0));
      take_constraints (patch, (gconstpointer) rules->data, rules->len);
      csp_list_interferers (scene, patch->transmitters[site], links, budget);
      for (guint k = 0; k < links->len; k++)
        {
          const CspLink *link = &g_array_index (links, CspLink, k);
          gint other = csp_patch_find_site (patch, link->transmitter);

          if (other >= 0)
            require (patch, site, other, (gint32) csp_scene_separation (scene, link->load));
        }
    }
}

CspPatch *
csp_patch_new (const CspProblem *problem, const guint32 *transmitters, guint n, guint max_nodes, CspBudget *budget)
{
  CspPatch *patch = g_new0 (CspPatch, 1);

  patch->problem = problem;
  patch->transmitters = g_new (guint32, n);
  patch->first = g_new0 (guint, n + 1);
  patch->site_of = g_new (guint, MIN (max_nodes, problem->carriers->n));
  patch->sites = g_hash_table_new (NULL, NULL);
  for (const guint32 *t = transmitters; t < transmitters + n; t++)
    {
      const CspTransmitter *transmitter = &problem->carriers->network->transmitters[*t];
      guint site = patch->n_sites, end = patch->n_nodes + transmitter->demand;

      if (transmitter->foreign)
        continue;
      if (end > max_nodes)
        break;
      while (patch->n_nodes < end)
        patch->site_of[patch->n_nodes++] = site;
      patch->transmitters[site] = *t;
      patch->first[++patch->n_sites] = end;
      g_hash_table_insert (patch->sites, GUINT_TO_POINTER (*t), GUINT_TO_POINTER (site + 1));
    }
  patch->separations = g_new0 (gint32, patch->n_sites * patch->n_sites);
  patch->equalities = g_array_new (FALSE, FALSE, sizeof (CspConstraint));
  if (problem->scene != NULL)
    take_scene_constraints (patch, budget);
  else
    {
      gsize n_given;
      const CspConstraint *given = csp_constraints_list (problem->constraints, &n_given);

      take_constraints (patch, given, n_given);
    }
  return patch;
}

void
csp_patch_free (CspPatch *patch)
{
  g_free (patch->transmitters);
  g_free (patch->first);
  g_free (patch->site_of);
  g_free (patch->separations);
  g_array_unref (patch->equalities);
  g_hash_table_unref (patch->sites);
  g_free (patch);
}

guint
csp_patch_grow_clique (const CspPatch *patch, guint n_nodes, guint start, gint32 level, guint *clique)
{
  guint size = 1;

  clique[0] = start;
  for (guint node = 0; node < n_nodes; node++)
    {
      guint k = 0;

      while (k < size && node != clique[k] && csp_patch_separation (patch, node, clique[k]) >= level)
        k++;
      if (k == size)
        clique[size++] = node;
    }
  return size;
}

gfloat
csp_patch_hear (const CspPatch *patch, const CspPoint *point, gdouble min_load, gfloat *loads, CspBudget *budget)
{
  const CspScene *scene = patch->problem->scene;
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (CspLink));
  gdouble least = scene->network->n < ALL_LINKS_BELOW ? min_load : MAX (min_load, MIN_LINK_LOAD);
  gfloat noise = csp_links_of_point (scene, point, least, links).noise;

  memset (loads, 0, patch->n_sites * sizeof *loads);
  for (guint k = 0; k < links->len; k++)
    {
      const CspLink *link = &g_array_index (links, CspLink, k);
      gint site = csp_patch_find_site (patch, link->transmitter);

      if (site >= 0)
        loads[site] = link->load;
    }
  csp_budget_spend (budget, 1 + links->len / LINKS_PER_STEP);
  return noise;
}
