#include "csp-enclosure.h"

#include "csp-pattern.h"

static const CspRange all_round = { -180, 180 };

static void
extend (CspRange *range, gdouble value)
{
  *range = (CspRange){ MIN (range->low, value), MAX (range->high, value) };
}

/* The corners are the extremes. Each one's angle from the middle is less than its tangent, which spares an arctangent.
 */
static CspRange
bearings_deg (CspXY from, CspBox box)
{
  CspXY middle = { (box.x0 + box.x1) / 2 - from.x, (box.y0 + box.y1) / 2 - from.y };
  CspRange turn = { 0, 0 };

  for (guint i = 0; i < 4; i++)
    {
      CspXY corner = { (i & 1 ? box.x1 : box.x0) - from.x, (i & 2 ? box.y1 : box.y0) - from.y };
      gdouble ahead = corner.x * middle.x + corner.y * middle.y;

      if (ahead <= 0)
        return all_round;
      extend (&turn, CLAMP ((corner.x * middle.y - corner.y * middle.x) / ahead, -G_PI_2, G_PI_2));
    }

  gdouble bearing = atan2 (middle.x, middle.y);
  return (CspRange){ (bearing + turn.low) * CSP_DEGREES_PER_RADIAN, (bearing + turn.high) * CSP_DEGREES_PER_RADIAN };
}

CspSight
csp_sight_of_box (const CspPropagation *propagation, const CspMast *mast, CspBox box)
{
  CspXY at = mast->at;
  CspXY reach = { MAX (at.x - box.x0, box.x1 - at.x), MAX (at.y - box.y0, box.y1 - at.y) };
  gdouble near2 = csp_box_distance2 (box, csp_box_of_point (at)), far2 = reach.x * reach.x + reach.y * reach.y;
  CspSight sight = { .loss_db = { csp_path_loss_db (&mast->law, near2), csp_path_loss_db (&mast->law, far2) } };

  if (mast->has_antennas)
    {
      gdouble drop_m = mast->top_m - propagation->radio->receiver_height_m;
      gdouble near_deg = atan2 (drop_m, sqrt (near2)) * CSP_DEGREES_PER_RADIAN;
      gdouble far_deg = atan2 (drop_m, sqrt (far2)) * CSP_DEGREES_PER_RADIAN;

      sight.bearing_deg = bearings_deg (at, box);
      sight.depression_deg = (CspRange){ MIN (near_deg, far_deg), MAX (near_deg, far_deg) };
    }
  return sight;
}

/* The attenuation of a cut over @angles_deg less @axis_deg. Its extremes lie at the ends, or where it turns: at a
 * table's whole degrees, and straight ahead of or behind a sector. */
static CspRange
cut_db (const CspAntenna *antenna, gdouble (*cut) (const CspAntenna *, gdouble), CspRange angles_deg, gdouble axis_deg)
{
  gint step_deg = antenna->kind == CSP_ANTENNA_TABLE ? 1 : 180;
  gdouble low = csp_angle_wrap (angles_deg.low - axis_deg), high = low + angles_deg.high - angles_deg.low;
  CspRange range = { INFINITY, -INFINITY };

  extend (&range, cut (antenna, low));
  extend (&range, cut (antenna, csp_angle_wrap (high)));
  for (gint turn = (gint) ceil (low / step_deg) * step_deg; turn < high; turn += step_deg)
    extend (&range, cut (antenna, csp_angle_wrap (turn)));
  return range;
}

static CspRange
horizontal_db (const CspSight *sight, const CspEmitter *emitter)
{
  return cut_db (emitter->antenna, csp_pattern_horizontal_db, sight->bearing_deg, emitter->azimuth_deg);
}

static CspRange
vertical_db (const CspPropagation *propagation, const CspSight *sight, const CspEmitter *emitter)
{
  if (propagation->is_flat)
    return (CspRange){ 0, 0 };
  return cut_db (emitter->antenna, csp_pattern_vertical_db, sight->depression_deg, emitter->tilt_deg);
}

static CspRange
gain_dbi (const CspPropagation *propagation, const CspSight *sight, const CspEmitter *emitter)
{
  if (emitter->antenna == NULL)
    return (CspRange){ 0, 0 };

  CspRange horizontal = horizontal_db (sight, emitter), vertical = vertical_db (propagation, sight, emitter);
  return (CspRange){ csp_pattern_gain_dbi (emitter->antenna, horizontal.high + vertical.high),
                     csp_pattern_gain_dbi (emitter->antenna, horizontal.low + vertical.low) };
}

static CspRange
from_db (gdouble offset_db, CspRange db)
{
  return (CspRange){ exp (csp_level_to_exponent (offset_db + db.low)),
                     exp (csp_level_to_exponent (offset_db + db.high)) };
}

CspRange
csp_sight_power_mw (const CspPropagation *propagation, const CspSight *sight, const CspEmitter *emitter)
{
  CspRange gain = gain_dbi (propagation, sight, emitter);

  return from_db (emitter->power_dbm, (CspRange){ gain.low - sight->loss_db.high, gain.high - sight->loss_db.low });
}

static gboolean
share_vertical_cut (const CspEmitter *a, const CspEmitter *b)
{
  const CspAntenna *p = a->antenna, *q = b->antenna;

  if (p == NULL || q == NULL || a->tilt_deg != b->tilt_deg)
    return FALSE;
  return p == q
         || (p->kind == CSP_ANTENNA_SECTOR && q->kind == CSP_ANTENNA_SECTOR && p->floor_db == q->floor_db
             && p->vertical_width_deg == q->vertical_width_deg);
}

/* The gain of @emitter less that of @server. */
static CspRange
lead_db (const CspPropagation *propagation, const CspSight *sight, const CspEmitter *emitter, const CspEmitter *server)
{
  if (!share_vertical_cut (emitter, server))
    {
      CspRange own = gain_dbi (propagation, sight, emitter), other = gain_dbi (propagation, sight, server);

      return (CspRange){ own.low - other.high, own.high - other.low };
    }

  const CspAntenna *p = emitter->antenna, *q = server->antenna;
  gboolean same_width = p == q || p->horizontal_width_deg == q->horizontal_width_deg;
  if (same_width && emitter->azimuth_deg == server->azimuth_deg)
    return (CspRange){ p->gain_dbi - q->gain_dbi, p->gain_dbi - q->gain_dbi };

  /* The common vertical cut only presses both against the floor, so its ends give the extremes. */
  CspRange own = horizontal_db (sight, emitter), other = horizontal_db (sight, server);
  CspRange vertical = vertical_db (propagation, sight, server), lead = { INFINITY, -INFINITY };
  for (guint end = 0; end < 2; end++)
    {
      gdouble v = end == 0 ? vertical.low : vertical.high;

      extend (&lead, csp_pattern_gain_dbi (p, own.high + v) - csp_pattern_gain_dbi (q, other.low + v));
      extend (&lead, csp_pattern_gain_dbi (p, own.low + v) - csp_pattern_gain_dbi (q, other.high + v));
    }
  return lead;
}

CspRange
csp_sight_ratio (const CspPropagation *propagation, const CspSight *sight, const CspEmitter *emitter,
                 const CspEmitter *server)
{
  return from_db (emitter->power_dbm - server->power_dbm, lead_db (propagation, sight, emitter, server));
}
