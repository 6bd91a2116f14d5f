/* Finds holes on a lattice of pixels that is only as large as they are. Square tiles of it are judged where an
 * uncovered point is known, and then wherever a hole runs over a tile's edge. Uncovered pixels that touch are one hole.
 */
#include "csp-census.h"

#include "csp-number.h"
#include "csp-polygon.h"

#define TILE_SIDE 8
#define TILE_PIXELS (TILE_SIDE * TILE_SIDE)
G_STATIC_ASSERT (TILE_PIXELS <= CSP_GAUGE_POINTS);

/* All holes together get about this many pixels. */
#define HOLE_PIXELS 100000.0

/* The survey may have missed holes as large as this many of its heaviest points. */
#define UNSEEN_POINTS 8

#define NO_HOLE G_MAXUINT32

typedef struct
{
  gint32 column, row; /* rows run northwards */
} Place;

typedef struct
{
  gint64 key;
  Place corner;              /* its south-western pixel */
  gfloat loads[TILE_PIXELS]; /* NAN where nothing need be covered */
  guint32 servers[TILE_PIXELS], holes[TILE_PIXELS];
} Tile;

typedef struct
{
  const CspGauge *gauge;
  CspXY origin, pixel;
  GPtrArray *tiles;
  GHashTable *by_key;
  guint n_judged;
  GArray *holes;   /* of CspHole */
  GArray *deepest; /* of CspViolation, by hole */
} Finder;

static gint64
key_of (Place place)
{
  return (gint64) (place.row / TILE_SIDE) << 32 | (place.column / TILE_SIDE);
}

/* The keys' halves are alike along a diagonal, which GLib's hash would fold together. */
static guint
hash_key (gconstpointer key)
{
  return (guint) ((*(const guint64 *) key * G_GUINT64_CONSTANT (0x9e3779b97f4a7c15)) >> 32);
}

static guint
index_of (Place place)
{
  return place.row % TILE_SIDE * TILE_SIDE + place.column % TILE_SIDE;
}

static Place
place_in (const Tile *tile, guint index)
{
  return (Place){ tile->corner.column + (gint32) index % TILE_SIDE, tile->corner.row + (gint32) index / TILE_SIDE };
}

static Place
neighbour (Place place, guint which)
{
  return (Place){ place.column + (gint32) which % 3 - 1, place.row + (gint32) which / 3 - 1 };
}

#define N_NEIGHBOURS 9 /* the pixel itself among them */

static Place
place_of (const Finder *finder, CspXY at)
{
  return (Place){ (gint32) floor ((at.x - finder->origin.x) / finder->pixel.x),
                  (gint32) floor ((at.y - finder->origin.y) / finder->pixel.y) };
}

static CspBox
box_of (const Finder *finder, Place place)
{
  CspXY origin = finder->origin, pixel = finder->pixel;

  return (CspBox){ origin.x + place.column * pixel.x, origin.y + place.row * pixel.y,
                   origin.x + (place.column + 1) * pixel.x, origin.y + (place.row + 1) * pixel.y };
}

static Tile *
find_tile (const Finder *finder, Place place)
{
  gint64 key = key_of (place);

  return g_hash_table_lookup (finder->by_key, &key);
}

static void
want_tile (Finder *finder, Place place)
{
  if (find_tile (finder, place) != NULL)
    return;

  Tile *tile = g_new0 (Tile, 1);
  tile->key = key_of (place);
  tile->corner = (Place){ place.column - place.column % TILE_SIDE, place.row - place.row % TILE_SIDE };
  g_ptr_array_add (finder->tiles, tile);
  g_hash_table_insert (finder->by_key, &tile->key, tile);
}

static void
judge_tile (gsize item, guint thread, gpointer data)
{
  const Finder *finder = data;
  Tile *tile = finder->tiles->pdata[finder->n_judged + item];
  CspPoint points[TILE_PIXELS];
  gfloat loads[TILE_PIXELS];
  guint indices[TILE_PIXELS], n = 0;

  for (guint i = 0; i < TILE_PIXELS; i++)
    {
      tile->loads[i] = NAN;
      tile->holes[i] = NO_HOLE;
      indices[n] = i;
      points[n] = (CspPoint){ .at = csp_box_centre (box_of (finder, place_in (tile, i))) };
      n += csp_region_index_contains (finder->gauge->region, points[n].at);
    }
  csp_gauge_read (finder->gauge, thread, points, n, CSP_JUDGE_PEAK, loads, NULL);
  for (guint p = 0; p < n; p++)
    {
      tile->loads[indices[p]] = loads[p];
      tile->servers[indices[p]] = points[p].server;
    }
}

/* Judges the tiles that are wanted, and those that their holes lead to. */
static gboolean
flood (Finder *finder)
{
  while (finder->n_judged < finder->tiles->len)
    {
      guint end = finder->tiles->len;

      if (!csp_parallel_for (&finder->gauge->judge.workers, end - finder->n_judged, judge_tile, finder))
        return FALSE;
      for (; finder->n_judged < end; finder->n_judged++)
        {
          const Tile *tile = finder->tiles->pdata[finder->n_judged];

          for (guint i = 0; i < TILE_PIXELS; i++)
            for (guint which = 0; tile->loads[i] > 1 && which < N_NEIGHBOURS; which++)
              if (key_of (neighbour (place_in (tile, i), which)) != tile->key)
                want_tile (finder, neighbour (place_in (tile, i), which));
        }
    }
  return TRUE;
}

static void
hole_clear (gpointer data)
{
  g_array_unref (((CspHole *) data)->strips);
}

static guint32
add_hole (Finder *finder)
{
  CspHole hole = { .people = finder->gauge->judge.scene->requirement.population != NULL ? 0 : NAN,
                   .box = CSP_BOX_EMPTY,
                   .strips = g_array_new (FALSE, FALSE, sizeof (CspBox)) };

  g_array_append_val (finder->holes, hole);
  g_array_set_size (finder->deepest, finder->holes->len);
  return finder->holes->len - 1;
}

static void
deepen (Finder *finder, guint32 hole, CspPoint point, gfloat load)
{
  CspViolation *deepest = &g_array_index (finder->deepest, CspViolation, hole);

  csp_box_extend (&g_array_index (finder->holes, CspHole, hole).box, point.at);
  if (load > deepest->load)
    *deepest = (CspViolation){ .point = point, .load = load };
}

/* Gives @hole to the pixel at @start and to all that hang together with it. */
static void
label (Finder *finder, Place start, guint32 hole, GArray *stack)
{
  find_tile (finder, start)->holes[index_of (start)] = hole;
  g_array_append_val (stack, start);
  while (stack->len > 0)
    {
      Place place = g_array_index (stack, Place, stack->len - 1);

      g_array_set_size (stack, stack->len - 1);
      for (guint which = 0; which < N_NEIGHBOURS; which++)
        {
          Place next = neighbour (place, which);
          Tile *tile = find_tile (finder, next);

          if (tile->loads[index_of (next)] > 1 && tile->holes[index_of (next)] == NO_HOLE)
            {
              tile->holes[index_of (next)] = hole;
              g_array_append_val (stack, next);
            }
        }
    }
}

static void
count_pixel (Finder *finder, const Tile *tile, guint i)
{
  CspHole *hole = &g_array_index (finder->holes, CspHole, tile->holes[i]);
  CspBox box = box_of (finder, place_in (tile, i));

  hole->area += finder->pixel.x * finder->pixel.y;
  if (i % TILE_SIDE > 0 && tile->holes[i - 1] == tile->holes[i])
    g_array_index (hole->strips, CspBox, hole->strips->len - 1).x1 = box.x1;
  else
    g_array_append_val (hole->strips, box);
  deepen (finder, tile->holes[i], (CspPoint){ .at = csp_box_centre (box), .server = tile->servers[i] }, tile->loads[i]);
}

static void
gather_holes (Finder *finder)
{
  g_autoptr (GArray) stack = g_array_new (FALSE, FALSE, sizeof (Place));

  for (guint t = 0; t < finder->tiles->len; t++)
    {
      const Tile *tile = finder->tiles->pdata[t];

      for (guint i = 0; i < TILE_PIXELS; i++)
        {
          if (tile->loads[i] > 1 && tile->holes[i] == NO_HOLE)
            label (finder, place_in (tile, i), add_hole (finder), stack);
          if (tile->loads[i] > 1)
            count_pixel (finder, tile, i);
        }
    }
}

static void
want_surroundings (Finder *finder, CspXY at)
{
  for (guint which = 0; which < N_NEIGHBOURS; which++)
    want_tile (finder, neighbour (place_of (finder, at), which));
}

/* An uncovered point belongs to a hole that has a pixel beside it, or else is a hole of its own. */
static guint32
find_hole (Finder *finder, CspXY at)
{
  Place place = place_of (finder, at);
  guint32 *own = &find_tile (finder, place)->holes[index_of (place)], hole = *own;

  for (guint which = 0; which < N_NEIGHBOURS && hole == NO_HOLE; which++)
    hole = find_tile (finder, neighbour (place, which))->holes[index_of (neighbour (place, which))];
  if (hole == NO_HOLE)
    hole = *own = add_hole (finder);
  return hole;
}

static void
add_people (Finder *finder, const CspCensus *people)
{
  for (gsize p = 0; p < people->points->n; p++)
    if (people->is_uncovered[p])
      {
        CspPoint point = people->points->points[p];
        guint32 hole = find_hole (finder, point.at);

        g_array_index (finder->holes, CspHole, hole).people += point.weight;
        deepen (finder, hole, point, 1);
      }
}

static void
describe_hole (gsize i, guint thread, gpointer data)
{
  const Finder *finder = data;

  g_array_index (finder->holes, CspHole, i).deepest =
      csp_gauge_describe (finder->gauge, thread, &g_array_index (finder->deepest, CspViolation, i).point);
}

static gint
compare_holes (gconstpointer a, gconstpointer b)
{
  const CspHole *first = a, *second = b;
  gint order = csp_number_compare (&second->area, &first->area);

  return order != 0 ? order : csp_number_compare (&first->deepest.sir_db, &second->deepest.sir_db);
}

/* Over terrain, the pixels are the cells of the loss maps, whose middles are the survey's points. */
static void
lay_lattice (Finder *finder, const CspCensus *census)
{
  const CspPoints *points = census->points;
  CspBox box = census->scene->region->box;
  CspXY anchor = { box.x0, box.y0 };
  gdouble uncovered = 0, heaviest = 0;

  for (gsize p = 0; p < points->n; p++)
    {
      uncovered += census->is_uncovered[p] ? points->points[p].weight : 0;
      heaviest = MAX (heaviest, points->points[p].weight);
    }

  gdouble side = MAX (sqrt ((uncovered + UNSEEN_POINTS * heaviest) / HOLE_PIXELS),
                      MAX (box.x1 - box.x0, box.y1 - box.y0) / (G_MAXINT32 / 2.0));
  finder->pixel = csp_scene_resolution_m (census->scene);
  if (finder->pixel.x > 0 && points->n > 0)
    anchor = (CspXY){ points->points->at.x - finder->pixel.x / 2, points->points->at.y - finder->pixel.y / 2 };
  else
    finder->pixel = (CspXY){ side, side };
  /* A rim keeps every place and its neighbours above 0. */
  finder->origin = (CspXY){ anchor.x - (ceil ((anchor.x - box.x0) / finder->pixel.x) + TILE_SIDE) * finder->pixel.x,
                            anchor.y - (ceil ((anchor.y - box.y0) / finder->pixel.y) + TILE_SIDE) * finder->pixel.y };
}

GArray *
csp_holes_find (const CspCensus *area, const CspCensus *people, const GArray *violations, const CspGauge *gauge)
{
  g_autoptr (GPtrArray) tiles = g_ptr_array_new_with_free_func (g_free);
  g_autoptr (GHashTable) by_key = g_hash_table_new (hash_key, g_int64_equal);
  g_autoptr (GArray) holes = g_array_new (FALSE, FALSE, sizeof (CspHole));
  g_autoptr (GArray) deepest = g_array_new (FALSE, TRUE, sizeof (CspViolation));
  Finder finder = { gauge, .tiles = tiles, .by_key = by_key, .holes = holes, .deepest = deepest };

  g_array_set_clear_func (holes, hole_clear);
  lay_lattice (&finder, area);
  for (gsize p = 0; p < area->points->n; p++)
    if (area->is_uncovered[p])
      want_tile (&finder, place_of (&finder, area->points->points[p].at));
  for (gsize p = 0; people != NULL && p < people->points->n; p++)
    if (people->is_uncovered[p])
      want_surroundings (&finder, people->points->points[p].at);
  for (guint i = 0; i < violations->len; i++)
    want_surroundings (&finder, g_array_index (violations, CspViolation, i).point.at);
  if (!flood (&finder))
    return NULL;
  gather_holes (&finder);
  for (guint i = 0; i < violations->len; i++)
    {
      const CspViolation *violation = &g_array_index (violations, CspViolation, i);

      deepen (&finder, find_hole (&finder, violation->point.at), violation->point, violation->load);
    }
  if (people != NULL)
    add_people (&finder, people);
  if (!csp_parallel_for (&gauge->judge.workers, holes->len, describe_hole, &finder))
    return NULL;
  g_array_sort (holes, compare_holes);
  return g_steal_pointer (&holes);
}

CspRegion *
csp_hole_dup_outline (const CspHole *hole)
{
  guint n = hole->strips->len;
  g_autofree CspXY *corners = g_new (CspXY, 4 * (gsize) n);
  g_autofree CspRing *rings = g_new (CspRing, n);

  for (guint i = 0; i < n; i++)
    {
      CspBox box = g_array_index (hole->strips, CspBox, i);
      const CspXY around[] = { { box.x0, box.y0 }, { box.x1, box.y0 }, { box.x1, box.y1 }, { box.x0, box.y1 } };

      rings[i] = (CspRing){ 4 * i, 4, FALSE };
      memcpy (corners + rings[i].first, around, sizeof around);
    }
  return n > 0 ? csp_polygon_make_region (corners, rings, n, NULL) : NULL;
}
