#include "csp-frame-maker.h"

#include "csp-job.h"

/* The time that sampling may take. */
#define DRAFT_MS 7.0
#define SLOW_DRAFT_MS 60.0  /* rather than let a draft be coarser than COARSE_STEP_PX */
#define STILL_MS 200.0      /* for a change that is no movement, such as a solver's new plan */
#define PATIENCE_MS 10000.0 /* a slow model is refined no further than this allows */
#define COARSE_STEP_PX 8.0
#define COARSEST_STEP_PX 48.0
#define REFINEMENT 3.0 /* each finer frame divides the step by at least this */
#define REST_MS 120    /* without a change, before a draft is refined */
#define UNKNOWN_SAMPLES_PER_MS 30.0

struct _CspFrameMaker
{
  void (*arrived) (gpointer data);
  gpointer data;
  CspFrameRequest wanted;
  gboolean is_outdated; /* `wanted` has changed since the last job began */
  gboolean has_moved;   /* and by a movement of the view or of the network */
  CspJob *job;
  guint rest_source;
  CspFrame *latest;
  CspFrame *sharp; /* the last frame that was no draft, which a pan leaves valid */
  gdouble samples_per_ms;
};

typedef struct
{
  CspFrameRequest request;
  gboolean is_refinement;
  CspFrame *previous, *frame;
} Order;

static void start_next (CspFrameMaker *maker);

/* The finest step at which the view can be sampled in @ms. */
static gdouble
step_within (const CspFrameMaker *maker, gdouble ms)
{
  const CspFrameRequest *wanted = &maker->wanted;
  gdouble step = sqrt (wanted->viewport.width * wanted->viewport.height / (maker->samples_per_ms * ms));

  return MIN (ceil (step * wanted->device_scale) / wanted->device_scale, COARSEST_STEP_PX);
}

static gboolean
can_refine (const CspFrameMaker *maker)
{
  return maker->latest->request.is_draft || maker->latest->request.step_px > step_within (maker, PATIENCE_MS);
}

static void
order_work (CspJob *job, gpointer data, G_GNUC_UNUSED GError **error)
{
  Order *order = data;
  /* A draft is over before other threads would have started. */
  CspWorkers workers = { order->request.is_draft ? 1 : 0, csp_job_get_cancellable (job) };

  order->frame = csp_frame_new (&order->request, order->previous, &workers);
}

static void
on_rested (gpointer data)
{
  CspFrameMaker *maker = data;

  maker->rest_source = 0;
  start_next (maker);
}

static void
take_frame (CspFrameMaker *maker, CspFrame *frame)
{
  gdouble n_samples = (gdouble) frame->shades[0]->width * frame->shades[0]->height;

  if (frame->sampling_ms > 0 && n_samples > 0)
    maker->samples_per_ms = n_samples / frame->sampling_ms;
  csp_frame_unref (maker->latest);
  maker->latest = csp_frame_ref (frame);
  if (!frame->request.is_draft
      || (maker->sharp != NULL && !csp_map_equal (&maker->sharp->request.map, &frame->request.map)))
    {
      csp_frame_unref (maker->sharp);
      maker->sharp = frame->request.is_draft ? NULL : csp_frame_ref (frame);
    }
}

static void
order_done (gpointer owner, gpointer data, G_GNUC_UNUSED const GError *error)
{
  CspFrameMaker *maker = owner;
  Order *order = data;

  if (order->frame != NULL)
    take_frame (maker, order->frame);
  if (order->request.is_draft && !maker->is_outdated)
    maker->rest_source = g_timeout_add_once (REST_MS, on_rested, maker);
  else if (maker->is_outdated || can_refine (maker))
    start_next (maker);
  if (order->frame != NULL)
    maker->arrived (maker->data);
}

static void
order_free (gpointer data)
{
  Order *order = data;

  csp_map_clear (&order->request.map);
  csp_frame_unref (order->previous);
  csp_frame_unref (order->frame);
  g_free (order);
}

static const CspJobKind order_kind = { .work = order_work, .done = order_done, .free_data = order_free };

static gdouble
choose_step (const CspFrameMaker *maker)
{
  if (!maker->is_outdated)
    return MAX (MIN (step_within (maker, STILL_MS), floor (maker->latest->request.step_px / REFINEMENT)),
                step_within (maker, PATIENCE_MS));
  if (csp_frame_shades (maker->latest, &maker->wanted))
    return maker->latest->request.step_px;
  if (!maker->has_moved)
    return step_within (maker, STILL_MS);
  return MIN (step_within (maker, DRAFT_MS), MAX (step_within (maker, SLOW_DRAFT_MS), COARSE_STEP_PX));
}

static void
start_next (CspFrameMaker *maker)
{
  Order *order = g_new0 (Order, 1);

  order->request = maker->wanted;
  order->request.map = csp_map_copy (&maker->wanted.map);
  order->request.step_px = choose_step (maker);
  order->request.is_draft = maker->has_moved;
  order->is_refinement = !maker->is_outdated;
  order->previous = csp_frame_ref (maker->latest);
  maker->is_outdated = maker->has_moved = FALSE;
  csp_job_start (&maker->job, &order_kind, maker, order);
}

CspFrameMaker *
csp_frame_maker_new (void (*arrived) (gpointer data), gpointer data)
{
  CspFrameMaker *maker = g_new (CspFrameMaker, 1);

  *maker = (CspFrameMaker){ .arrived = arrived, .data = data, .samples_per_ms = UNKNOWN_SAMPLES_PER_MS };
  return maker;
}

void
csp_frame_maker_reset (CspFrameMaker *maker)
{
  csp_job_abandon (&maker->job);
  g_clear_handle_id (&maker->rest_source, g_source_remove);
  g_clear_pointer (&maker->latest, csp_frame_unref);
  g_clear_pointer (&maker->sharp, csp_frame_unref);
  csp_map_clear (&maker->wanted.map);
}

void
csp_frame_maker_free (CspFrameMaker *maker)
{
  csp_frame_maker_reset (maker);
  g_free (maker);
}

/* The speed that was measured under one model says nothing of another. */
static gboolean
changes_model (const CspMap *before, const CspMap *after)
{
  if (after->field == NULL || before->field == after->field || csp_field_has_voronoi_cells (after->field))
    return FALSE;
  return before->field == NULL || csp_field_has_voronoi_cells (before->field)
         || csp_field_radio (before->field)->loss != csp_field_radio (after->field)->loss;
}

void
csp_frame_maker_request (CspFrameMaker *maker, const CspMap *map, const CspViewport *viewport, gint device_scale)
{
  CspFrameRequest *wanted = &maker->wanted;
  gboolean moves = map->network != wanted->map.network || map->field != wanted->map.field
                   || map->density != wanted->map.density || !csp_viewport_equal (viewport, &wanted->viewport)
                   || device_scale != wanted->device_scale;

  if (!moves && csp_map_equal (map, &wanted->map))
    return;
  if (changes_model (&wanted->map, map))
    maker->samples_per_ms = UNKNOWN_SAMPLES_PER_MS;
  csp_map_clear (&wanted->map);
  *wanted = (CspFrameRequest){ .map = csp_map_copy (map), .viewport = *viewport, .device_scale = device_scale };
  maker->is_outdated = TRUE;
  maker->has_moved |= moves;
  g_clear_handle_id (&maker->rest_source, g_source_remove);

  /* Short jobs are left to finish: under a stream of changes, no frame would ever arrive otherwise. */
  const Order *running = maker->job != NULL ? csp_job_get_data (maker->job) : NULL;

  if (running == NULL || running->is_refinement || (moves && !running->request.is_draft))
    start_next (maker);
}

gboolean
csp_frame_maker_is_busy (const CspFrameMaker *maker)
{
  return maker->job != NULL || maker->rest_source != 0;
}

/* After a pan the sharp frame is better wherever it reaches. After a zoom its marks have the wrong size, which is still
 * better than a very coarse draft. */
static gboolean
sharp_is_better (const CspFrameMaker *maker, const CspViewport *viewport)
{
  if (maker->sharp == NULL || maker->latest == NULL || maker->sharp == maker->latest)
    return FALSE;

  gdouble magnification = viewport->scale / maker->sharp->request.viewport.scale;

  return magnification == 1 || maker->latest->request.step_px > COARSE_STEP_PX * MAX (magnification, 1);
}

void
csp_frame_maker_snapshot (const CspFrameMaker *maker, guint side, GtkSnapshot *snapshot, GskRenderer *renderer,
                          const CspViewport *viewport)
{
  if (maker->latest != NULL)
    csp_frame_snapshot (maker->latest, side, snapshot, renderer, viewport);
  if (sharp_is_better (maker, viewport))
    csp_frame_snapshot (maker->sharp, side, snapshot, renderer, viewport);
}
