#include "csp-box-search.h"

#include "csp-box-limits.h"

#include <float.h>

/* Halvings of a tile: they take a kilometre below a tenth of a millimetre. */
#define MAX_BOX_DEPTH 24

/* At the foot of a mast no box is small enough to tell its sectors apart, so the bearing is then halved instead. */
#define MAX_DEPTH (MAX_BOX_DEPTH + 24)

/* Going deep at once would chase the rim of a hole, where the load is at the limit, before it has seen the middle. So
 * the search goes this deep, and then ever deeper for the servers that it had to postpone. */
#define FIRST_DEPTH 6
#define DEEPENING 3

/* A load that keeps within a hair of the limit over a whole area would take boxes without end. */
#define MAX_BOXES_PER_TILE 300000
#define BOXES_PER_POLL 16

/* A large box with more possible servers than this is split unseen. */
#define MAX_CANDIDATES 8
#define MAX_UNSEEN_DEPTH 8

typedef struct
{
  CspXY from, to;
} Edge;

typedef struct
{
  CspBox box;
  guint depth;
  guint first_edge, end_edge;     /* of the region's edges that cross the box; if there are none, it lies inside */
  guint first_server, end_server; /* of the emitters that are still to be decided in it */
  const CspMast *hub;             /* past MAX_BOX_DEPTH, the mast from which only the bearings in `wedge_deg` count */
  CspRange wedge_deg;
} Piece;

struct _CspBoxSearch
{
  const CspBoxProof *proof;
  const CspBoxGoal *goal;
  CspBoxLimits *limits;
  GArray *edges, *servers; /* stacks of Edge and guint32, on which each piece filters its parent's share */
  CspWitness *found;       /* by transmitter, or only the first */
  guint8 *postponed;       /* by emitter */
  CspBoxAreas areas;
  guint depth_limit, n_boxes;
  gboolean cancelled;
};

CspBoxSearch *
csp_box_search_new (const CspBoxProof *proof)
{
  CspBoxSearch *search = g_new (CspBoxSearch, 1);
  const CspRegion *region = proof->scene->region;

  *search = (CspBoxSearch){ .proof = proof,
                            .limits = csp_box_limits_new (proof, MAX_DEPTH + 1),
                            .edges = g_array_new (FALSE, FALSE, sizeof (Edge)),
                            .servers = g_array_new (FALSE, FALSE, sizeof (guint32)),
                            .postponed = g_new0 (guint8, proof->propagation->n_emitters),
                            .found = g_new0 (CspWitness, proof->propagation->n_emitters) };
  for (const CspRing *ring = region->rings; !region->is_box && ring < region->rings + region->n_rings; ring++)
    for (guint i = 0; i < ring->n_corners; i++)
      {
        Edge edge = { region->corners[ring->first + i], region->corners[ring->first + (i + 1) % ring->n_corners] };

        g_array_append_val (search->edges, edge);
      }
  return search;
}

void
csp_box_search_free (CspBoxSearch *search)
{
  csp_box_limits_free (search->limits);
  g_array_unref (search->edges);
  g_array_unref (search->servers);
  g_free (search->found);
  g_free (search->postponed);
  g_free (search);
}

/* Narrows @shares of a segment to where one of its coordinates lies from @low to @high. */
static void
clip_shares (CspRange *shares, gdouble from, gdouble to, gdouble low, gdouble high)
{
  if (from != to)
    {
      gdouble a = (low - from) / (to - from), b = (high - from) / (to - from);

      *shares = (CspRange){ MAX (shares->low, MIN (a, b)), MIN (shares->high, MAX (a, b)) };
    }
  else if (from < low || from > high)
    shares->high = -1;
}

/* The shares of the way along @edge that lie in @box. The range is inverted if there are none. */
static CspRange
clip_edge (const Edge *edge, CspBox box)
{
  CspRange shares = { 0, 1 };

  clip_shares (&shares, edge->from.x, edge->to.x, box.x0, box.x1);
  clip_shares (&shares, edge->from.y, edge->to.y, box.y0, box.y1);
  return shares;
}

/* Replaces the parent's edges in @piece by its own. Returns FALSE if it lies outside the region. */
static gboolean
filter_edges (CspBoxSearch *search, Piece *piece)
{
  guint first = piece->first_edge, end = piece->end_edge;

  g_array_set_size (search->edges, end);
  for (guint i = first; i < end; i++)
    {
      Edge edge = g_array_index (search->edges, Edge, i);
      CspRange shares = clip_edge (&edge, piece->box);

      if (shares.low <= shares.high)
        g_array_append_val (search->edges, edge);
    }
  piece->first_edge = end;
  piece->end_edge = search->edges->len;
  return first == end || piece->end_edge > end
         || csp_region_contains (search->proof->scene->region, csp_box_centre (piece->box));
}

/* A point of the region in @piece or, for a wedge, right beside it. */
static CspXY
choose_point (const CspBoxSearch *search, const Piece *piece)
{
  CspXY at = csp_box_centre (piece->box);

  if (piece->first_edge < piece->end_edge)
    {
      const Edge *edge = &g_array_index (search->edges, Edge, piece->first_edge);
      CspRange shares = clip_edge (edge, piece->box);

      return csp_xy_between (edge->from, edge->to, (shares.low + shares.high) / 2);
    }
  if (piece->hub != NULL)
    {
      gdouble bearing = (piece->wedge_deg.low + piece->wedge_deg.high) / 2 * G_PI / 180;
      gdouble distance = MAX (sqrt (csp_xy_distance2 (at, piece->hub->at)), piece->box.x1 - piece->box.x0);

      return (CspXY){ piece->hub->at.x + distance * sin (bearing), piece->hub->at.y + distance * cos (bearing) };
    }
  return at;
}

static guint32
transmitter_of (const CspBoxSearch *search, guint32 emitter)
{
  return search->proof->propagation->emitters[emitter].transmitter;
}

static CspWitness *
record_of (const CspBoxSearch *search, guint32 transmitter)
{
  return &search->found[search->goal->for_each_server ? transmitter : 0];
}

/* Loads up to this are of no further interest. */
static gdouble
bar_of (const CspBoxSearch *search, guint32 transmitter)
{
  return MAX (search->goal->least_load, record_of (search, transmitter)->load * search->goal->tolerance);
}

static void
record (CspBoxSearch *search, CspWitness witness)
{
  CspWitness *best = record_of (search, witness.point.server);
  const CspBoxGoal *goal = search->goal;

  if (witness.load > MAX (best->load, goal->least_load) && (goal->wanted == NULL || goal->wanted[witness.point.server]))
    *best = witness;
}

/* Replaces the parent's servers in @piece by those that may be the strongest in it. */
static void
filter_servers (CspBoxSearch *search, Piece *piece)
{
  guint first = piece->first_server, end = piece->end_server;

  g_array_set_size (search->servers, end);
  for (guint i = first; i < end; i++)
    {
      guint32 emitter = g_array_index (search->servers, guint32, i);

      if (csp_box_limits_may_serve (search->limits, piece->depth, emitter))
        g_array_append_val (search->servers, emitter);
    }
  piece->first_server = end;
  piece->end_server = search->servers->len;
}

typedef struct
{
  gboolean promising;          /* its middle may well beat a record */
  gboolean covered, uncovered; /* for each of its servers, at every point within reach */
} Outlook;

/* Drops the servers whose load in @piece stays within their bar. A measure keeps them, as they hold part of the area.
 */
static Outlook
drop_decided_servers (CspBoxSearch *search, Piece *piece)
{
  Outlook outlook = { .covered = TRUE, .uncovered = TRUE };
  guint kept = piece->first_server;

  if (piece->end_server - piece->first_server > MAX_CANDIDATES && piece->depth < MAX_UNSEEN_DEPTH)
    return (Outlook){ 0 };
  for (guint i = piece->first_server; i < piece->end_server; i++)
    {
      guint32 emitter = g_array_index (search->servers, guint32, i), transmitter = transmitter_of (search, emitter);
      CspRange load = csp_box_limits_load (search->limits, piece->depth, emitter);
      gdouble to_beat = MAX (search->goal->least_load, record_of (search, transmitter)->load);

      outlook.uncovered &= load.low > CSP_COVERED_LOAD;
      outlook.covered &= load.high <= CSP_COVERED_LOAD;
      if (load.high <= bar_of (search, transmitter) && search->goal->measure_depth == 0)
        continue;
      outlook.promising |= load.low * load.high > to_beat * to_beat;
      g_array_index (search->servers, guint32, kept++) = emitter;
    }
  piece->end_server = kept;
  return outlook;
}

/* What cannot be decided counts as violated. */
static void
give_up (CspBoxSearch *search, const Piece *piece)
{
  CspXY at = choose_point (search, piece);

  record (search, csp_box_limits_probe (search->limits, at, CSP_STRONGEST_SERVER));
  for (guint i = piece->first_server; search->goal->for_each_server && i < piece->end_server; i++)
    {
      guint32 transmitter = transmitter_of (search, g_array_index (search->servers, guint32, i));

      if (record_of (search, transmitter)->load == 0)
        {
          CspWitness witness = csp_box_limits_probe (search->limits, at, transmitter);

          witness.load = 1 + FLT_EPSILON;
          record (search, witness);
        }
    }
}

/* Counts the area of @piece, unless it must be split. */
static gboolean
measure (CspBoxSearch *search, const Piece *piece, Outlook outlook)
{
  CspReach reach = csp_box_limits_reach (search->limits, piece->depth);
  gboolean inside = piece->first_edge == piece->end_edge, covered = outlook.covered;
  gboolean uncovered = !covered && outlook.uncovered && reach == CSP_REACH_ALL && inside;
  gboolean exempt = reach == CSP_REACH_NONE && inside;
  gdouble area = (piece->box.x1 - piece->box.x0) * (piece->box.y1 - piece->box.y0);

  if (!(uncovered || exempt || (covered && reach == CSP_REACH_ALL)) && piece->depth < search->goal->measure_depth)
    return FALSE;
  search->areas.surely_uncovered += uncovered ? area : 0;
  search->areas.maybe_uncovered += covered ? 0 : area;
  search->areas.surely_exempt += exempt ? area : 0;
  search->areas.maybe_exempt += reach == CSP_REACH_ALL ? 0 : area;
  return TRUE;
}

static void visit (CspBoxSearch *search, Piece piece);

static void
split_box (CspBoxSearch *search, Piece piece)
{
  CspBox box = piece.box;
  CspXY middle = csp_box_centre (box);

  piece.depth++;
  for (guint i = 0; i < 4; i++)
    {
      piece.box = (CspBox){ i & 1 ? middle.x : box.x0, i & 2 ? middle.y : box.y0, i & 1 ? box.x1 : middle.x,
                            i & 2 ? box.y1 : middle.y };
      visit (search, piece);
    }
}

static void
split_wedge (CspBoxSearch *search, Piece piece)
{
  if (piece.hub == NULL)
    {
      piece.hub = csp_box_limits_mast (search->limits, g_array_index (search->servers, guint32, piece.first_server));
      piece.wedge_deg = csp_sight_of_box (search->proof->propagation, piece.hub, piece.box).bearing_deg;
    }

  /* A wedge is halved as often as a full turn would be, and no further. */
  CspRange whole = piece.wedge_deg;
  if (piece.depth == MAX_DEPTH || whole.high - whole.low <= ldexp (360, MAX_BOX_DEPTH - MAX_DEPTH))
    {
      give_up (search, &piece);
      return;
    }
  piece.depth++;
  piece.wedge_deg.high = (whole.low + whole.high) / 2;
  visit (search, piece);
  piece.wedge_deg = (CspRange){ piece.wedge_deg.high, whole.high };
  visit (search, piece);
}

/* @piece comes with the edges and servers of its parent. */
static void
visit (CspBoxSearch *search, Piece piece)
{
  if (++search->n_boxes % BOXES_PER_POLL == 0)
    search->cancelled = g_cancellable_is_cancelled (csp_workers_cancellable (search->proof->workers));
  if (search->cancelled || !filter_edges (search, &piece))
    return;
  csp_box_limits_update (search->limits, piece.depth, piece.box, piece.hub, piece.wedge_deg);
  filter_servers (search, &piece);

  Outlook outlook = drop_decided_servers (search, &piece);
  if (search->goal->measure_depth > 0)
    {
      if (!measure (search, &piece, outlook))
        split_box (search, piece);
      return;
    }
  if (piece.first_server == piece.end_server)
    return;
  if (outlook.promising || piece.depth == search->depth_limit)
    record (search, csp_box_limits_probe (search->limits, choose_point (search, &piece), CSP_STRONGEST_SERVER));
  if (search->n_boxes > MAX_BOXES_PER_TILE)
    give_up (search, &piece);
  else if (piece.depth == search->depth_limit && piece.depth < MAX_BOX_DEPTH)
    for (guint i = piece.first_server; i < piece.end_server; i++)
      search->postponed[g_array_index (search->servers, guint32, i)] = TRUE;
  else if (piece.depth < MAX_BOX_DEPTH)
    split_box (search, piece);
  else
    split_wedge (search, piece);
}

/* Makes the postponed servers the only ones. Returns FALSE if there are none. */
static gboolean
resume_servers (CspBoxSearch *search)
{
  g_array_set_size (search->servers, 0);
  for (guint32 emitter = 0; emitter < search->proof->propagation->n_emitters; emitter++)
    if (search->postponed[emitter])
      {
        g_array_append_val (search->servers, emitter);
        search->postponed[emitter] = FALSE;
      }
  return search->servers->len > 0;
}

CspBoxAreas
csp_box_search_run (CspBoxSearch *search, const CspBoxGoal *goal, CspBox tile, GArray *witnesses)
{
  guint n = search->proof->propagation->n_emitters, n_edges = search->edges->len;

  search->goal = goal;
  search->areas = (CspBoxAreas){ 0 };
  search->n_boxes = 0;
  memset (search->found, 0, n * sizeof *search->found);
  for (guint32 emitter = 0; emitter < n; emitter++)
    search->postponed[emitter] = goal->wanted == NULL || goal->wanted[transmitter_of (search, emitter)];
  csp_box_limits_set_scale (search->limits, goal->least_load);
  for (search->depth_limit = FIRST_DEPTH; resume_servers (search); search->depth_limit += DEEPENING)
    visit (search, (Piece){ .box = tile, .end_edge = n_edges, .end_server = search->servers->len });
  g_array_set_size (search->edges, n_edges);
  for (guint i = 0; i < n; i++)
    if (search->found[i].load > 0)
      g_array_append_val (witnesses, search->found[i]);
  return search->areas;
}
