#include "csp-links.h"

#include "csp-gains.h"
#include "csp-number.h"
#include "csp-scene-private.h"

/* Covers a kept strength's rounding to single precision, and the load's own. */
#define ROUNDED_DOWN (1 - 3e-7)
/* Beside a foreign mast a load has no limit. Searches add loads up in single precision, and need one. */
#define MOST_LOAD 1e12
/* Up to this many transmitters, working out all levels is quicker than walking the tree. */
#define UNGROUPED_SITES 64

static int
compare_links (const void *a, const void *b)
{
  const CspLink *first = a, *second = b;

  if (first->load != second->load)
    return first->load < second->load ? 1 : -1;
  return first->transmitter < second->transmitter ? -1 : 1;
}

static void
sort_links_from (GArray *links, guint first)
{
  if (links->len > first)
    qsort (&g_array_index (links, CspLink, first), links->len - first, sizeof (CspLink), compare_links);
}

/* Returns what is left for the tail. */
static gdouble
list_link (const CspScene *scene, guint32 transmitter, gdouble load, gdouble min_load, GArray *links)
{
  CspLink link = { transmitter, (gfloat) (MIN (load, MOST_LOAD) * ROUNDED_DOWN) };

  if (load < min_load)
    return load * scene->network->transmitters[transmitter].demand;
  g_array_append_val (links, link);
  return 0;
}

/* Beyond this many times a point's own distance, squared, no transmitter reaches @min_load. */
static gdouble
reach_factor2 (const CspScene *scene, gdouble min_load)
{
  return pow (scene->sigma / min_load, 2 / scene->field->radio.gamma);
}

static gdouble
list_by_distance (const CspScene *scene, const CspPoint *point, gdouble min_load, GArray *links)
{
  const CspSiteTree *tree = scene->field->sites;
  gdouble own2 = csp_xy_distance2 (point->at, tree->sites[point->server]), gamma = scene->field->radio.gamma;
  gdouble reach2 = own2 * reach_factor2 (scene, min_load), mean_demand = (gdouble) scene->carriers->n / tree->n,
          tail = 0;
  CspSiteWalk walk = csp_site_walk_start (tree, csp_box_of_point (point->at));

  while (own2 > 0 && csp_site_walk_next (&walk))
    {
      const CspSiteNode *node = walk.node;

      /* A group that is out of reach, and no wider than it is far, counts as standing at its centre. */
      if (walk.distance2 > MAX (reach2, own2) && walk.distance2 > csp_box_farthest2 (node->box, node->box))
        tail += scene->sigma * mean_demand * (node->end - node->first)
                * csp_power_of_squares (own2 / csp_xy_distance2 (point->at, csp_box_centre (node->box)), gamma);
      else if (!csp_site_walk_open (&walk))
        for (guint32 i = node->first; i < node->end; i++)
          if (tree->order[i] != point->server)
            tail += list_link (
                scene, tree->order[i],
                scene->sigma
                    * csp_power_of_squares (own2 / csp_xy_distance2 (point->at, tree->sites[tree->order[i]]), gamma),
                min_load, links);
    }
  return tail;
}

/* Appends to @audible (of guint32) the transmitters that may deliver @least_mw at @at. Returns about what the carriers
 * of all the others deliver. */
static gdouble
list_audible (const CspField *field, CspXY at, gdouble least_mw, GArray *audible)
{
  const CspSiteTree *tree = field->sites;
  gdouble others_mw = 0;

  for (CspSiteWalk walk = csp_site_walk_start (tree, csp_box_of_point (at)); csp_site_walk_next (&walk);)
    {
      const CspSiteNode *node = walk.node;
      guint32 index = node - tree->nodes;

      if (csp_envelope_peak_mw (field->envelope, index, walk.distance2) < least_mw
          && walk.distance2 > csp_box_farthest2 (node->box, node->box))
        others_mw += field->envelope->crowd[index]
                     * csp_envelope_peak_mw (field->envelope, index, csp_xy_distance2 (at, csp_box_centre (node->box)));
      else if (!csp_site_walk_open (&walk))
        g_array_append_vals (audible, tree->order + node->first, node->end - node->first);
    }
  return others_mw;
}

static CspLinkRest
list_by_envelope (const CspScene *scene, const CspPoint *point, gdouble min_load, GArray *links)
{
  const CspPropagation *propagation = scene->field->propagation;
  g_autoptr (GArray) audible = g_array_sized_new (FALSE, FALSE, sizeof (guint32), 4 * UNGROUPED_SITES);
  CspLevel signal;

  csp_propagation_receive (propagation, NULL, point->at, &point->server, 1, &signal);

  gdouble load_per_mw = scene->sigma * csp_from_db (-signal.wanted_dbm);
  gdouble tail = load_per_mw * list_audible (scene->field, point->at, min_load / load_per_mw, audible);
  const guint32 *transmitters = (gconstpointer) audible->data;
  g_autofree CspLevel *levels = g_new (CspLevel, audible->len);
  g_autofree gdouble *strengths = g_new (gdouble, audible->len);

  csp_propagation_receive (propagation, NULL, point->at, transmitters, audible->len, levels);
  csp_levels_to_shares (levels, audible->len, signal.wanted_dbm, strengths);
  for (guint i = 0; i < audible->len; i++)
    if (transmitters[i] != point->server)
      tail += list_link (scene, transmitters[i], scene->sigma * strengths[i], min_load, links);
  return (CspLinkRest){ (gfloat) (ROUNDED_DOWN * load_per_mw * csp_from_db (propagation->noise_dbm)), (gfloat) tail };
}

static CspLinkRest
list_kept (const CspScene *scene, const CspPointGains *gains, gdouble min_load, GArray *links)
{
  gdouble tail = scene->sigma * gains->rest;

  for (const CspGain *gain = gains->kept; gain < gains->kept + gains->n; gain++)
    tail += list_link (scene, gain->transmitter, scene->sigma * gain->strength, min_load, links);
  return (CspLinkRest){ (gfloat) (ROUNDED_DOWN * scene->sigma * gains->noise), (gfloat) tail };
}

static CspLinkRest
list_plainly (const CspScene *scene, const CspPoint *point, gdouble min_load, GArray *links)
{
  g_autofree gdouble *strengths = g_new (gdouble, scene->network->n);
  gdouble noise = csp_scene_receive (scene, point->at, point->server, strengths).noise, tail = 0;

  for (guint32 t = 0; t < scene->network->n; t++)
    if (t != point->server)
      tail += list_link (scene, t, scene->sigma * strengths[t], min_load, links);
  return (CspLinkRest){ (gfloat) (ROUNDED_DOWN * scene->sigma * noise), (gfloat) tail };
}

CspLinkRest
csp_links_of_point_unsorted (const CspScene *scene, const CspPoint *point, gdouble min_load, GArray *links)
{
  if (scene->network->transmitters[point->server].foreign)
    scene = csp_scene_mirror (scene, NULL);

  const CspPointGains *gains = csp_gains_find (scene->points->gains, point);
  if (csp_field_has_voronoi_cells (scene->field))
    return (CspLinkRest){ .tail = (gfloat) list_by_distance (scene, point, min_load, links) };
  if (gains != NULL && scene->sigma * gains->most_of_rest <= min_load)
    return list_kept (scene, gains, min_load, links);
  if (scene->field->envelope != NULL && min_load > 0 && scene->network->n > UNGROUPED_SITES)
    return list_by_envelope (scene, point, min_load, links);
  return list_plainly (scene, point, min_load, links);
}

CspLinkRest
csp_links_of_point (const CspScene *scene, const CspPoint *point, gdouble min_load, GArray *links)
{
  guint first = links->len;
  CspLinkRest rest = csp_links_of_point_unsorted (scene, point, min_load, links);

  sort_links_from (links, first);
  return rest;
}

static void
list_cell_by_distance (const CspScene *scene, const CspPoint *points, gsize n, gdouble min_load, GArray *links)
{
  const CspSiteTree *tree = scene->field->sites;
  g_autoptr (GArray) near = g_array_new (FALSE, FALSE, sizeof (guint32));
  g_autofree gdouble *own2 = g_new (gdouble, n);
  CspBox box = CSP_BOX_EMPTY;
  gdouble farthest2 = 0;

  for (gsize p = 0; p < n; p++)
    {
      own2[p] = csp_xy_distance2 (points[p].at, tree->sites[points->server]);
      farthest2 = MAX (farthest2, own2[p]);
      csp_box_extend (&box, points[p].at);
    }
  if (farthest2 == 0)
    return;
  csp_site_tree_collect (tree, box, sqrt (farthest2 * reach_factor2 (scene, min_load)), near);
  for (guint i = 0; i < near->len; i++)
    {
      guint32 transmitter = g_array_index (near, guint32, i);
      gdouble worst2 = 0;

      if (transmitter == points->server)
        continue;
      for (gsize p = 0; p < n; p++)
        {
          gdouble distance2 = csp_xy_distance2 (points[p].at, tree->sites[transmitter]);

          if (own2[p] > worst2 * distance2)
            worst2 = own2[p] / distance2;
        }
      list_link (scene, transmitter, scene->sigma * csp_power_of_squares (worst2, scene->field->radio.gamma), min_load,
                 links);
    }
}

static void
list_cell_by_points (const CspScene *scene, const CspPoint *points, gsize n, gdouble min_load,
                     GCancellable *cancellable, GArray *links)
{
  const CspRadio *radio = &scene->field->radio;
  g_autoptr (GArray) heard = g_array_new (FALSE, FALSE, sizeof (CspLink));
  g_autofree guint32 *places = g_new0 (guint32, scene->network->n); /* one past each transmitter's link */
  gdouble least_room = radio->noise ? 1 - csp_from_db (-radio->noise_margin_db) : 1;

  for (gsize p = 0; p < n && !g_cancellable_is_cancelled (cancellable); p++)
    {
      g_array_set_size (heard, 0);

      gdouble room =
          CSP_COVERED_LOAD - csp_links_of_point_unsorted (scene, &points[p], min_load * least_room, heard).noise;
      for (guint i = 0; i < heard->len; i++)
        {
          CspLink link = g_array_index (heard, CspLink, i);

          link.load = (gfloat) (link.load / room * ROUNDED_DOWN);
          if (link.load < min_load)
            continue;
          if (places[link.transmitter] == 0)
            places[link.transmitter] = g_array_append_val (links, link)->len;

          CspLink *worst = &g_array_index (links, CspLink, places[link.transmitter] - 1);
          worst->load = MAX (worst->load, link.load);
        }
    }
}

void
csp_links_of_cell_until (const CspScene *scene, guint32 server, gdouble min_load, GCancellable *cancellable,
                         GArray *links)
{
  gsize n;
  const CspPoint *points = csp_scene_outermost_points (scene, server, &n);
  guint first = links->len;

  if (n == 0 || g_cancellable_is_cancelled (cancellable))
    return;
  if (csp_field_has_voronoi_cells (scene->field))
    list_cell_by_distance (scene, points, n, min_load, links);
  else
    list_cell_by_points (scene, points, n, min_load, cancellable, links);
  sort_links_from (links, first);
}

void
csp_links_of_cell (const CspScene *scene, guint32 server, gdouble min_load, GArray *links)
{
  csp_links_of_cell_until (scene, server, min_load, NULL, links);
}
