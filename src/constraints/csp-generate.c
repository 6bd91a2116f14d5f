/* Binary constraints from the worst receiver of each pair: Figure 3 of Watkins, Hurley and Smith (1998). */
#include "csp-constraints.h"
#include "csp-links.h"
#include "csp-number.h"

#define BLOCK_SITES 16

typedef struct
{
  const CspScene *scene;
  gdouble margin;  /* linear */
  GArray **blocks; /* of CspConstraint */
  GCancellable *cancellable;
} Job;

static void
generate_block (gsize block, G_GNUC_UNUSED guint thread, gpointer data)
{
  const Job *job = data;
  const CspScene *scene = job->scene;
  g_autoptr (GArray) links = g_array_new (FALSE, FALSE, sizeof (CspLink));
  GArray *found = job->blocks[block] = g_array_new (FALSE, FALSE, sizeof (CspConstraint));

  for (guint32 t = block * BLOCK_SITES; t < MIN ((block + 1) * BLOCK_SITES, scene->network->n); t++)
    {
      csp_list_equipment_rules (scene, t, found);
      csp_links_of_cell_until (scene, t, 1 / job->margin, job->cancellable, g_array_set_size (links, 0));
      for (guint i = 0; i < links->len; i++)
        {
          CspLink link = g_array_index (links, CspLink, i);
          CspConstraint pair = { t, link.transmitter, (gint32) csp_scene_separation (scene, link.load * job->margin),
                                 FALSE };

          g_array_append_val (found, pair);
        }
    }
}

CspConstraints *
csp_constraints_generate (const CspScene *scene, gdouble margin_db, const CspWorkers *workers)
{
  gsize n_blocks = (scene->network->n + BLOCK_SITES - 1) / BLOCK_SITES;
  g_autofree GArray **blocks = g_new0 (GArray *, n_blocks);
  g_autoptr (CspConstraints) constraints = csp_constraints_new (scene->network->n);
  gboolean going =
      csp_parallel_for (workers, n_blocks, generate_block,
                        &(Job){ scene, csp_from_db (margin_db), blocks, csp_workers_cancellable (workers) });

  gsize n_found = 0;
  for (gsize b = 0; going && b < n_blocks; b++)
    n_found += blocks[b]->len;
  csp_constraints_reserve (constraints, n_found);
  for (gsize b = 0; b < n_blocks; b++)
    {
      g_autoptr (GArray) found = blocks[b];

      going = going && !g_cancellable_is_cancelled (csp_workers_cancellable (workers));
      for (guint i = 0; going && i < found->len; i++)
        {
          const CspConstraint *constraint = &g_array_index (found, CspConstraint, i);

          csp_constraints_require (constraints, constraint->a, constraint->b, constraint->separation);
        }
    }
  return going ? g_steal_pointer (&constraints) : NULL;
}
