/* The mean value theorem, with limits of the gradient over the disc. Where a law or a pattern has a corner, the limits
 * hold the slopes on both sides of it. */
#include "csp-lead.h"

#include "csp-pattern.h"

#define ROUNDING_DB 1e-10

/* A level over a disc, as a sloping plane. */
typedef struct
{
  gdouble centre_dbm;
  CspXY db_per_m;         /* to the east and the north */
  gdouble doubt_db_per_m; /* no gradient in the disc is further from that */
  gdouble gain_db;        /* all the variation of a pattern that is no parabola, which the slope leaves out */
} Slope;

static CspRange
hull (CspRange a, CspRange b)
{
  return (CspRange){ MIN (a.low, b.low), MAX (a.high, b.high) };
}

static CspRange
product (CspRange a, CspRange b)
{
  gdouble p = a.low * b.low, q = a.low * b.high, r = a.high * b.low, s = a.high * b.high;

  return hull ((CspRange){ MIN (p, q), MAX (p, q) }, (CspRange){ MIN (r, s), MAX (r, s) });
}

static CspRange
squares (CspRange a)
{
  gdouble least = MAX (MAX (a.low, -a.high), 0), most = MAX (-a.low, a.high);

  return (CspRange){ least * least, most * most };
}

/* Of the loss by the ground distance, over the lines that may be the largest somewhere in @ground_m. */
static CspRange
loss_slope (const CspPathLoss *law, CspRange ground_m)
{
  CspRange ground2 = squares (ground_m), slope = { INFINITY, -INFINITY };
  gdouble least_db = csp_path_loss_db (law, ground2.low);

  for (const CspLossLine *line = law->lines; line < law->lines + law->n_lines; line++)
    {
      CspRange distance2 = { csp_loss_line_distance2 (line, ground2.low),
                             csp_loss_line_distance2 (line, ground2.high) };

      if (distance2.high <= line->from2 || distance2.low > line->to2
          || csp_loss_line_db (line, distance2.high, log (distance2.high)) < least_db - ROUNDING_DB)
        continue;

      CspRange own = {
        ground_m.low * (2 * line->per_neper_db / distance2.high + line->per_m_db / sqrt (distance2.high)),
        ground_m.high * (2 * line->per_neper_db / distance2.low + line->per_m_db / sqrt (distance2.low)),
      };
      slope = hull (slope, distance2.low > line->least2 ? own : (CspRange){ 0, own.high });
    }
  return slope;
}

static CspRange
depression_deg (const CspPropagation *propagation, const CspEmitter *emitter, CspRange ground_m)
{
  gdouble drop_m = emitter->mast->top_m - propagation->radio->receiver_height_m;
  gdouble near_deg = atan2 (drop_m, ground_m.low) * CSP_DEGREES_PER_RADIAN;
  gdouble far_deg = atan2 (drop_m, ground_m.high) * CSP_DEGREES_PER_RADIAN;

  return (CspRange){ MIN (near_deg, far_deg), MAX (near_deg, far_deg) };
}

/* Of a sector's attenuation: away from the mast, and clockwise round it. Both are in decibels for each metre. */
static void
find_sector_slopes (const CspPropagation *propagation, const CspEmitter *emitter, CspRange bearing_deg,
                    CspRange ground_m, CspRange *outwards, CspRange *around)
{
  const CspAntenna *antenna = emitter->aim.antenna;
  gdouble per_turn2 = csp_pattern_sector_db (antenna->horizontal_width_deg, 1);
  gdouble per_dip2 = propagation->model->is_flat ? 0 : csp_pattern_sector_db (antenna->vertical_width_deg, 1);
  gdouble drop_m = emitter->mast->top_m - propagation->radio->receiver_height_m;
  gdouble first_deg = remainder (bearing_deg.low - emitter->aim.azimuth_deg, 360);
  CspRange down = depression_deg (propagation, emitter, ground_m);
  CspRange dip = { down.low - emitter->aim.tilt_deg, down.high - emitter->aim.tilt_deg };
  CspRange turn = { first_deg, first_deg + bearing_deg.high - bearing_deg.low }, turn2 = squares (turn);

  /* Straight behind, the angle from the axis turns back. */
  if (turn.high > 180)
    {
      turn2 = squares ((CspRange){ MIN (turn.low, 360 - turn.high), 180 });
      turn = (CspRange){ -180, 180 };
    }
  *outwards = *around = (CspRange){ 0, 0 };
  if (per_turn2 * turn2.low + per_dip2 * squares (dip).low >= antenna->floor_db)
    return;

  gdouble dipping = -2 * per_dip2 * CSP_DEGREES_PER_RADIAN * drop_m, turning = 2 * per_turn2 * CSP_DEGREES_PER_RADIAN;
  *outwards = product (dip, (CspRange){ dipping / (ground_m.low * ground_m.low + drop_m * drop_m),
                                        dipping / (ground_m.high * ground_m.high + drop_m * drop_m) });
  *around = product (turn, (CspRange){ turning / ground_m.high, turning / ground_m.low });
  if (per_turn2 * turn2.high + per_dip2 * squares (dip).high >= antenna->floor_db)
    {
      *outwards = hull (*outwards, (CspRange){ 0, 0 });
      *around = hull (*around, (CspRange){ 0, 0 });
    }
}

/* How much the gain of any antenna varies over some directions. */
static gdouble
vary_gain_db (const CspPropagation *propagation, const CspEmitter *emitter, CspRange bearing_deg, CspRange ground_m)
{
  CspRange gain = propagation->model->is_flat ? csp_aim_flat_gain_range (&emitter->aim, bearing_deg)
                                              : csp_aim_gain_range (&emitter->aim, bearing_deg,
                                                                    depression_deg (propagation, emitter, ground_m));

  return gain.high - gain.low;
}

static Slope
slope_in (const CspPropagation *propagation, guint32 transmitter, CspXY centre, gdouble radius)
{
  const CspEmitter *emitter = &propagation->emitters[transmitter];
  CspXY away = { centre.x - emitter->mast->place.at.x, centre.y - emitter->mast->place.at.y };
  gdouble ground = sqrt (away.x * away.x + away.y * away.y);
  CspLevel level;

  csp_propagation_receive (propagation, NULL, centre, &transmitter, 1, &level);
  if (radius >= ground)
    return (Slope){ .centre_dbm = level.wanted_dbm, .gain_db = INFINITY };

  gdouble bearing = atan2 (away.x, away.y), spread = asin (radius / ground), gain_db = 0;
  CspRange bearing_deg = { (bearing - spread) * CSP_DEGREES_PER_RADIAN, (bearing + spread) * CSP_DEGREES_PER_RADIAN };
  CspRange ground_m = { ground - radius, ground + radius }, loss = loss_slope (&emitter->mast->law, ground_m);
  CspRange outwards = { 0, 0 }, around = { 0, 0 };
  if (emitter->beam == CSP_BEAM_PARABOLIC)
    find_sector_slopes (propagation, emitter, bearing_deg, ground_m, &outwards, &around);
  else
    gain_db = vary_gain_db (propagation, emitter, bearing_deg, ground_m);
  outwards = (CspRange){ outwards.low + loss.low, outwards.high + loss.high };

  /* The level falls by these. Across the disc, the directions in which they apply turn by up to the spread. */
  gdouble out = (outwards.low + outwards.high) / 2, round = (around.low + around.high) / 2;
  gdouble doubt = hypot (outwards.high - out, around.high - round) + hypot (out, round) * spread;
  return (Slope){ level.wanted_dbm,
                  { -(out * away.x + round * away.y) / ground, -(out * away.y - round * away.x) / ground },
                  doubt,
                  gain_db };
}

/* Whether one is the other moved sideways, give or take a constant. */
static gboolean
are_alike (const CspPropagation *propagation, const CspEmitter *a, const CspEmitter *b)
{
  return a->beam != CSP_BEAM_OTHER && a->mast->place.height_m == b->mast->place.height_m
         && csp_propagation_aims_alike (propagation, &a->aim, &b->aim);
}

/* The remainders shrink with the square of the radius. If the two are alike, their difference is the change of one
 * level over the step between their masts, and its limits are narrow however short that step is. */
CspLead
csp_lead_in (const CspPropagation *propagation, guint32 transmitter, guint32 other, CspXY centre, gdouble radius)
{
  const CspEmitter *a = &propagation->emitters[transmitter], *b = &propagation->emitters[other];
  gdouble step = sqrt (csp_xy_distance2 (a->mast->place.at, b->mast->place.at));
  gboolean is_shifted = step < radius && are_alike (propagation, a, b);
  Slope first = slope_in (propagation, transmitter, centre, is_shifted ? radius + step : radius);
  Slope second = slope_in (propagation, other, centre, radius);
  gdouble lead_db = first.centre_dbm - second.centre_dbm;
  gdouble slopes_apart = sqrt (csp_xy_distance2 (first.db_per_m, second.db_per_m));
  gdouble doubt_db =
      ROUNDING_DB + first.gain_db
      + (is_shifted ? 2 * first.doubt_db_per_m * step
                    : (slopes_apart + first.doubt_db_per_m + second.doubt_db_per_m) * radius + second.gain_db);

  return (CspLead){ lead_db - doubt_db, lead_db, lead_db + doubt_db };
}
