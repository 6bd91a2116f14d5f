#include "csp-box-search.h"

#include "csp-area.h"
#include "csp-box-bounds.h"
#include "csp-number.h"

/* A source is faint if its limits lie less than this share of the load that is of interest apart. */
#define FAINT_SHARE 2e-3
/* The signal in a box is typically no further than this below the one at its centre. */
#define TYPICAL_FADE_DB 6
/* A box gathers its interferers afresh once old limits make up this share of the distance between its own. */
#define MOST_STALE_SHARE 0.5
/* Cuts of one cell before slopes are compared too, and before it is given up. A load that keeps within rounding of the
 * limit would take boxes without end. */
#define CUTS_BEFORE_SLOPES 200
#define MOST_CUTS 30000
#define CUTS_PER_POLL 64
#define LEAST_FLOOR 1e-20
/* See is_foot(): a share of the distance to the next site, or of this many metres if that is less. */
#define FOOT_SHARE 1e-5
#define FOOT_SCALE_M 10
/* No box is cut that is smaller than this share of its coordinates. */
#define LEAST_SIZE_SHARE 1e-13

typedef struct
{
  guint first, end;
} Run;

/* The interferers of a box: some of the search's sources one by one, and the rest by limits from larger boxes. */
typedef struct
{
  Run sources;
  CspRest rest;
} List;

typedef struct
{
  CspPlot plot; /* its outline is borrowed */
  gfloat upper, lower, centre_dbm;
  List list;
  Run rivals;
  guint parcel; /* among those of the server */
} Box;

struct _CspBoxSearch
{
  const CspScene *scene;
  const CspParcels *parcels;
  GCancellable *cancellable;
  gdouble rounding; /* the ratio between the limits of the load at a single point */
  CspInterferers gathered;
  GArray *sources, *rivals; /* of CspSource and guint32 */
  GArray *boxes;            /* of Box: a heap with the highest upper limit first */
  GPtrArray *outlines;
  CspSourceBounds *each;     /* scratch, by source */
  CspFloats *rival_high_dbm; /* scratch, by rival */
  guint8 *is_rival;          /* scratch, by transmitter */

  /* Of the present run. */
  CspCarrierView view;
  guint32 carrier;
  gdouble sigma; /* the ratio that it needs */
  CspPeakGoal goal;
  gfloat *headroom_dbm;
  CspPeakFinding *finding;
};

CspBoxSearch *
csp_box_search_new (const CspScene *scene, const CspEmission *emission, GCancellable *cancellable)
{
  CspBoxSearch *search = g_new (CspBoxSearch, 1);
  guint n = scene->network->n;

  *search = (CspBoxSearch){
    .scene = scene,
    .parcels = scene->area->parcels,
    .cancellable = cancellable,
    .rounding = csp_from_db (4 * emission->field->error_db),
    .gathered = csp_interferers_new (emission),
    .sources = g_array_sized_new (FALSE, FALSE, sizeof (CspSource), n),
    .rivals = g_array_sized_new (FALSE, FALSE, sizeof (guint32), n),
    .boxes = g_array_new (FALSE, FALSE, sizeof (Box)),
    .outlines = g_ptr_array_new_with_free_func ((GDestroyNotify) csp_region_unref),
    .each = g_new (CspSourceBounds, n),
    .rival_high_dbm = g_new (CspFloats, n),
    .is_rival = g_new0 (guint8, n),
    .view = { .field = emission->field, .reach_dbm = scene->area->reach_dbm },
  };
  search->gathered.has_twins_apart = TRUE;
  return search;
}

void
csp_box_search_free (CspBoxSearch *search)
{
  csp_interferers_clear (&search->gathered);
  g_array_unref (search->sources);
  g_array_unref (search->rivals);
  g_array_unref (search->boxes);
  g_ptr_array_unref (search->outlines);
  g_free (search->each);
  g_free (search->rival_high_dbm);
  g_free (search->is_rival);
  g_free (search);
}

static void
push_box (GArray *heap, Box box)
{
  guint place = heap->len;
  Box *boxes = (gpointer) g_array_set_size (heap, place + 1)->data;

  for (; place > 0 && boxes[(place - 1) / 2].upper < box.upper; place = (place - 1) / 2)
    boxes[place] = boxes[(place - 1) / 2];
  boxes[place] = box;
}

static Box
pop_box (GArray *heap)
{
  Box *boxes = (gpointer) heap->data, top = boxes[0], last = boxes[heap->len - 1];
  guint n = heap->len - 1, place = 0;

  for (guint child = 1; child < n; place = child, child = 2 * place + 1)
    {
      child += child + 1 < n && boxes[child + 1].upper > boxes[child].upper;
      if (boxes[child].upper <= last.upper)
        break;
      boxes[place] = boxes[child];
    }
  boxes[place] = last;
  g_array_set_size (heap, n);
  return top;
}

/* Boxes whose loads stay within this are done. */
static gdouble
bar_of (const CspBoxSearch *search)
{
  CspPeakGoal goal = search->goal;
  gdouble known = MAX (goal.floor, search->finding->peak.lower);

  return goal.is_sharp && known == goal.floor ? known : known * (1 + goal.precision);
}

/* A new list for @box. A source is faint if its limits lie @faint_load apart where the signal is @signal_dbm. */
static List
gather (CspBoxSearch *search, CspBox box, gdouble faint_load, gdouble signal_dbm)
{
  const CspSources *listed = &search->gathered.listed;
  gdouble sigma = search->sigma;
  guint first = search->sources->len;

  search->gathered.box = box;
  csp_gather_by_law (&search->gathered, 0, faint_load * csp_from_db (signal_dbm) / sigma);
  g_array_set_size (search->sources, first + listed->n);
  for (gsize s = 0; s < listed->n; s++)
    g_array_index (search->sources, CspSource, first + s) =
        (CspSource){ listed->transmitter[s], (gfloat) (sigma * listed->weight[s]) };

  CspRange far_mw = search->gathered.far;
  return (List){ { first, search->sources->len },
                 { (gfloat) csp_to_db (sigma * far_mw.low), (gfloat) csp_to_db (sigma * far_mw.high) } };
}

static gfloat
load_of_twins (const CspBoxSearch *search)
{
  const CspEmission *emission = search->gathered.emission;
  const CspEmitter *emitters = emission->field->propagation->emitters, *own = &emitters[search->view.server];
  gdouble sum = 0;

  for (guint32 t = own->next_twin; t != CSP_NO_TWIN; t = emitters[t].next_twin)
    sum += csp_field_leakage_into (emission->field, emission->plan, t, search->gathered.channel)
           * csp_from_db (emitters[t].peak_dbm - own->peak_dbm);
  return (gfloat) (search->sigma * sum);
}

static gboolean
is_in_area (const CspBoxSearch *search, const CspPlot *plot, CspXY at)
{
  const CspPeople *people = search->scene->area->people;

  return csp_plot_contains (plot, at) && (people == NULL || csp_people_live_at (people, at));
}

static void
raise_peak (CspBoxSearch *search, CspXY at, gdouble load)
{
  CspPeak *peak = &search->finding->peak;

  if (load > MAX (search->goal.floor, peak->lower))
    *peak = (CspPeak){ { .at = at, .server = search->view.server, .weight = 1 }, search->carrier, load, peak->upper };
}

/* At the foot of a mast all bearings meet, so no box is small enough to bound its sectors. But so near to it, the load
 * on each bearing is no higher than just outside, where other boxes bound it. */
static gboolean
is_foot (const CspBoxSearch *search, CspBox box)
{
  const CspSiteTree *sites = search->view.field->sites;
  CspXY centre = csp_box_centre (box);
  gdouble radius = sqrt (csp_box_farthest2 (box, csp_box_of_point (centre)));

  if (radius > FOOT_SHARE * FOOT_SCALE_M)
    return FALSE;

  guint32 nearest = csp_site_tree_nearest (sites, centre);
  return csp_xy_distance2 (centre, sites->sites[nearest]) <= 2 * radius * radius
         && radius <= FOOT_SHARE * csp_site_tree_clearance (sites, nearest);
}

/* Narrows the outline of @part to its box. Returns FALSE if nothing of the area is left in it. */
static gboolean
keep_to_area (CspBoxSearch *search, CspPlot *part)
{
  const CspPeople *people = search->scene->area->people;
  CspPlot whole = *part;

  if ((people != NULL && csp_people_in (people, part->box) == 0) || is_foot (search, part->box)
      || !csp_plot_cut (&whole, whole.box, part))
    return FALSE;
  if (part->outline != NULL)
    g_ptr_array_add (search->outlines, part->outline);
  return TRUE;
}

/* Lists the sources that are not faint in every @open box, and sums the others into @rests. */
CSP_VECTORISED static Run
sort_out_faint (CspBoxSearch *search, const List *list, const CspBoxBounds *bounds, const CspMask *open, CspRest *rests)
{
  CspFloats least_dbm = bounds->least_dbm;
  CspFloats allowed = (gfloat) FAINT_SHARE
                      * lanes_min (bounds->upper - bounds->lower, lanes_of ((gfloat) bar_of (search)))
                      * csp_lanes_share (lanes_max (least_dbm, bounds->centre_dbm - TYPICAL_FADE_DB), least_dbm);
  CspSourceBounds faint = { csp_lanes_share (lanes_of (list->rest.low_dbm), least_dbm),
                            csp_lanes_share (lanes_of (list->rest.high_dbm), least_dbm) };
  guint n = list->sources.end - list->sources.first;
  Run kept = { search->sources->len, search->sources->len };
  CspSource *sources = (gpointer) g_array_set_size (search->sources, kept.first + n)->data;

  for (guint i = 0; i < n; i++)
    {
      const CspSourceBounds *own = &search->each[i];

      if (lanes_any (*open & ~(own->high - own->low < allowed)))
        sources[kept.end++] = sources[list->sources.first + i];
      else
        faint = (CspSourceBounds){ faint.low + own->low, faint.high + own->high };
    }
  g_array_set_size (search->sources, kept.end);

  /* The way back to decibels rounds once, where a level is rounded several times. */
  gfloat error_db = (gfloat) search->view.field->error_db / 4;
  CspFloats low = least_dbm + csp_lanes_to_db (faint.low) - error_db;
  CspFloats high = least_dbm + csp_lanes_to_db (faint.high) + error_db;
  for (guint lane = 0; lane < CSP_LANES; lane++)
    rests[lane] = kept.end - kept.first == n ? list->rest : (CspRest){ low[lane], high[lane] };
  return kept;
}

static Run
keep_rivals (CspBoxSearch *search, Run rivals, const CspBoxBounds *bounds, CspMask open)
{
  CspFloats least_dbm = bounds->least_dbm - (gfloat) (2 * search->view.field->error_db);
  Run kept = { .first = search->rivals->len };

  for (guint i = rivals.first; i < rivals.end; i++)
    {
      guint32 rival = g_array_index (search->rivals, guint32, i);

      if (lanes_any (open & (search->rival_high_dbm[i - rivals.first] >= least_dbm)))
        g_array_append_val (search->rivals, rival);
    }
  kept.end = search->rivals->len;
  return kept;
}

static void
close_box (CspBoxSearch *search, guint parcel, gfloat upper, gfloat least_dbm)
{
  gfloat headroom_dbm = upper < 1 ? least_dbm + 10 * log10f (1 - upper) : -INFINITY;

  search->finding->peak.upper = MAX (search->finding->peak.upper, upper);
  search->headroom_dbm[parcel] = MIN (search->headroom_dbm[parcel], headroom_dbm);
}

/* Bounds @n @parts, which share their list and their rivals, and queues those that stay open. */
static void
bound_parts (CspBoxSearch *search, Box *parts, guint n)
{
  List list = parts->list;
  Run rivals = parts->rivals;
  CspBox boxes[CSP_LANES];
  CspMask open = { 0 };
  CspRest rests[CSP_LANES];

  for (guint i = 0; i < n; i++)
    boxes[i] = parts[i].plot.box;

  CspBoxBounds bounds = { .discs = csp_discs_around (boxes, n) };
  csp_box_bounds_find_server (&search->view, &g_array_index (search->rivals, guint32, rivals.first),
                              rivals.end - rivals.first, &bounds, search->rival_high_dbm);
  search->finding->n_cuts++;
  if (!lanes_any (bounds.may_serve))
    return;
  csp_box_bounds_find_loads (&search->view, &g_array_index (search->sources, CspSource, list.sources.first),
                             list.sources.end - list.sources.first, list.rest, &bounds, search->each);
  for (guint i = 0; i < n; i++)
    if (bounds.serves_centre[i] && bounds.lower[i] > MAX (search->goal.floor, search->finding->peak.lower)
        && is_in_area (search, &parts[i].plot, csp_box_centre (boxes[i])))
      raise_peak (search, csp_box_centre (boxes[i]), bounds.lower[i]);
  for (guint i = 0; i < n; i++)
    if (bounds.may_serve[i] && bounds.upper[i] <= bar_of (search))
      close_box (search, parts[i].parcel, bounds.upper[i], bounds.least_dbm[i]);
    else if (bounds.may_serve[i])
      open[i] = keep_to_area (search, &parts[i].plot) ? -1 : 0;
  if (!lanes_any (open))
    return;

  Run sources = sort_out_faint (search, &list, &bounds, &open, rests);
  rivals = keep_rivals (search, rivals, &bounds, open);
  for (guint i = 0; i < n; i++)
    if (open[i])
      push_box (search->boxes, (Box){ parts[i].plot,
                                      bounds.upper[i],
                                      bounds.lower[i],
                                      bounds.centre_dbm[i],
                                      { sources, rests[i] },
                                      rivals,
                                      parts[i].parcel });
}

/* The list of @box, or a new one if its old limits are too loose for its parts. */
static List
choose_list (CspBoxSearch *search, const Box *box)
{
  /* Rounding's part of the distance between the limits would never shrink. */
  gdouble gap = MAX (box->upper - box->lower * search->rounding, 0);
  CspRest rest = box->list.rest;

  if (csp_from_db (rest.high_dbm - box->centre_dbm) - csp_from_db (rest.low_dbm - box->centre_dbm)
      <= MOST_STALE_SHARE * gap + LEAST_FLOOR)
    return box->list;
  return gather (search, box->plot.box, FAINT_SHARE * MIN (gap, bar_of (search)), box->centre_dbm);
}

static void
cut_box (CspBoxSearch *search, const Box *box)
{
  List list = choose_list (search, box);
  CspBox boxes[CSP_LANES];
  Box parts[CSP_LANES];

  csp_box_cut (box->plot.box, boxes);
  for (guint i = 0; i < CSP_LANES; i++)
    parts[i] = (Box){ { boxes[i], box->plot.outline }, .list = list, .rivals = box->rivals, .parcel = box->parcel };
  bound_parts (search, parts, CSP_LANES);
}

static Run
list_rivals (CspBoxSearch *search, const CspParcel *const *parcels, const Box *parts, guint n)
{
  Run rivals = { .first = search->rivals->len };

  for (guint i = 0; i < n; i++)
    {
      const CspParcel *parcel = parcels[parts[i].parcel];

      for (const guint32 *t = parcel->servers; t < parcel->servers + parcel->n_servers; t++)
        if (*t != search->view.server && !search->is_rival[*t])
          {
            search->is_rival[*t] = TRUE;
            g_array_append_vals (search->rivals, t, 1);
          }
    }
  rivals.end = search->rivals->len;
  for (guint i = rivals.first; i < rivals.end; i++)
    search->is_rival[g_array_index (search->rivals, guint32, i)] = FALSE;
  return rivals;
}

/* Bounds the server's parcels that are not proved already. */
static void
start (CspBoxSearch *search)
{
  const gsize *first = search->parcels->first + search->view.server;
  const CspParcel *const *parcels = search->parcels->by_server + first[0];
  g_autofree Box *parts = g_new (Box, first[1] - first[0] + 1);
  CspBox around = CSP_BOX_EMPTY;
  gdouble weakest_dbm = INFINITY;
  guint n = 0;

  for (guint k = 0; k < first[1] - first[0]; k++)
    if (search->headroom_dbm[k] == -INFINITY)
      {
        CspBox box = parcels[k]->plot.box;

        search->headroom_dbm[k] = INFINITY;
        parts[n++] = (Box){ .plot = parcels[k]->plot, .parcel = k };
        csp_box_extend (&around, (CspXY){ box.x0, box.y0 });
        csp_box_extend (&around, (CspXY){ box.x1, box.y1 });
        weakest_dbm = MIN (weakest_dbm, MAX (parcels[k]->centre_dbm, search->view.reach_dbm));
      }
  if (n == 0)
    return;

  List list = gather (search, around, FAINT_SHARE * bar_of (search), weakest_dbm);
  for (guint done = 0; done < n; done += CSP_LANES)
    {
      guint count = MIN (CSP_LANES, n - done);
      Run rivals = list_rivals (search, parcels, parts + done, count);

      for (guint i = done; i < done + count; i++)
        {
          parts[i].list = list;
          parts[i].rivals = rivals;
        }
      bound_parts (search, parts + done, count);
    }
}

static gboolean
is_too_small (CspBox box)
{
  return MAX (box.x1 - box.x0, box.y1 - box.y0) < LEAST_SIZE_SHARE * MAX (fabs (box.x0), fabs (box.y0));
}

/* The plain sum may still show the box's centre to be uncovered. If not, that centre is a doubt and never a fact. */
static void
give_up (CspBoxSearch *search, const Box *box)
{
  const CspScene *scene = search->scene;
  CspXY at = csp_box_centre (box->plot.box);
  CspPoint point = { .at = at, .weight = 1 };
  guint32 carrier;

  csp_points_tune (scene->field, scene->area->reach_dbm, &point, 1);
  if (point.server == search->view.server && is_in_area (search, &box->plot, at))
    {
      gdouble load = csp_plain_load (scene, search->gathered.emission->plan, at, point.server, &carrier);

      raise_peak (search, at, carrier == search->carrier ? load : 0);
    }
  point.server = search->view.server;
  search->finding->is_decided = FALSE;
  search->finding->doubt = (CspPeak){ point, search->carrier, box->lower, box->upper };
}

static void
turn_to_carrier (CspBoxSearch *search, guint32 carrier)
{
  gdouble noise_dbm = csp_field_noise_dbm (search->view.field);

  search->carrier = carrier;
  search->sigma = search->scene->sigma * csp_scene_strictness (search->scene, carrier);
  search->gathered.server = search->view.server = search->scene->carriers->owner[carrier];
  search->gathered.channel = search->gathered.emission->plan->channels[carrier];
  search->view.noise_dbm = (gfloat) (noise_dbm + csp_to_db (search->sigma));
  if (isfinite (search->view.reach_dbm))
    search->view.most_noise = (gfloat) (search->sigma * csp_from_db (noise_dbm - search->view.reach_dbm));
  search->view.twin_load = load_of_twins (search);
  search->view.is_thorough = FALSE;
}

void
csp_box_search_run (CspBoxSearch *search, guint32 carrier, CspPeakGoal goal, gfloat *headroom_dbm,
                    CspPeakFinding *finding)
{
  turn_to_carrier (search, carrier);
  search->goal =
      (CspPeakGoal){ MAX (goal.floor, LEAST_FLOOR), MAX (goal.precision, 1.5 * (search->rounding - 1)), goal.is_sharp };
  search->headroom_dbm = headroom_dbm;
  search->finding = finding;
  g_array_set_size (search->sources, 0);
  g_array_set_size (search->rivals, 0);
  g_ptr_array_set_size (search->outlines, 0);
  start (search);

  gboolean goes_on = TRUE;
  for (guint n_cuts = 0; search->boxes->len > 0; n_cuts++)
    {
      Box box = pop_box (search->boxes);

      goes_on &= box.upper > bar_of (search)
                 && (n_cuts % CUTS_PER_POLL > 0 || !g_cancellable_is_cancelled (search->cancellable));
      if (goes_on && (n_cuts == MOST_CUTS || is_too_small (box.plot.box)))
        {
          give_up (search, &box);
          goes_on = FALSE;
        }
      search->view.is_thorough = n_cuts >= CUTS_BEFORE_SLOPES;
      if (goes_on)
        cut_box (search, &box);
      else
        close_box (search, box.parcel, box.upper, -INFINITY);
    }
}
