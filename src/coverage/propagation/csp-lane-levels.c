#include "csp-lane-levels.h"

#include "csp-pattern.h"

#define DEGREES ((gfloat) CSP_DEGREES_PER_RADIAN)

/* Discs are this much wider than their boxes need, for the rounding of their radii and of distances. */
#define DISC_SLACK 1.00001
/* The error of a level as a share of its terms, and that of an angle as a share of half a turn. */
#define LEVEL_ROUNDING 3e-7
#define ANGLE_ROUNDING 1e-7
#define STEEP_DEG 30

/* From masts to points, lane by lane. */
typedef struct
{
  CspFloats east, north, ground2;
} Offsets;

/* The compiler makes one instruction of this, but several of a vector that is written out. */
CSP_INLINE CspFloats
spread (gfloat value)
{
  return __builtin_shufflevector ((CspFloats){ value }, (CspFloats){ 0 }, 0, 0, 0, 0, 0, 0, 0, 0);
}

/* One transmitter in every lane. Once this is inlined, only the fields that are used cost anything. */
CSP_INLINE void
spread_emitter (const CspEmitter *emitter, CspEmitterLanes *lanes)
{
  lanes->x = emitter->mast->place.at.x - (CspDoubles){ 0 };
  lanes->y = emitter->mast->place.at.y - (CspDoubles){ 0 };
#pragma GCC unroll 32
  for (guint i = 0; i < CSP_N_TERMS; i++)
    lanes->terms[i] = spread (emitter->terms[i]);
}

CSP_INLINE Offsets
offsets_from (const CspEmitterLanes *lanes, const CspDoubles *x, const CspDoubles *y)
{
  CspFloats east = __builtin_convertvector(*x - lanes->x, CspFloats);
  CspFloats north = __builtin_convertvector(*y - lanes->y, CspFloats);

  return (Offsets){ east, north, east * east + north * north };
}

CSP_INLINE CspFloats
absolute (CspFloats values)
{
  return (CspFloats) ((CspMask) values & G_MAXINT32);
}

CSP_INLINE CspFloats
with_sign_of (CspFloats magnitudes, CspFloats signs)
{
  return (CspFloats) ((CspMask) magnitudes | ((CspMask) signs & G_MININT32));
}

/* atan2 (|rise|, run) in degrees. The angle is mirrored into the first eighth of a turn, and its series starts from
 * whichever end of that is nearer. */
CSP_INLINE CspFloats
angle_deg (CspFloats rise, CspFloats run)
{
  CspFloats a = absolute (rise), b = absolute (run), small = lanes_min (a, b), large = lanes_max (a, b) + G_MINFLOAT;
  CspMask is_diagonal = small > large * (gfloat) (G_SQRT2 - 1);
  CspFloats z = (small - csp_floats_where (is_diagonal, large)) / (large + csp_floats_where (is_diagonal, small));
  CspFloats z2 = z * z, z4 = z2 * z2;
  CspFloats tail = 1.0F / 9 - z2 * (1.0F / 11) + z4 * (1.0F / 13 - z2 * (1.0F / 15) + z4 * (1.0F / 17));
  CspFloats series = 1 - z2 * (1.0F / 3) + z4 * (1.0F / 5 - z2 * (1.0F / 7) + z4 * tail);
  CspFloats angle = z * series * DEGREES + csp_floats_where (is_diagonal, lanes_of (45));

  angle = lanes_choose (a > b, 90 - angle, angle);
  return lanes_choose (run < 0, 180 - angle, angle);
}

CSP_INLINE CspFloats
loss_db (const CspPropagation *propagation, const CspEmitterLanes *lanes, CspFloats ground2)
{
  CspFloats largest = lanes_of (-INFINITY);

#pragma GCC unroll 4
  for (guint i = 0; i < CSP_MAX_LOSS_LINES; i++)
    {
      const CspFloats *line = lanes->terms + CSP_TERM_LINES + i * CSP_N_LINE_TERMS;

      if (i == propagation->n_lines)
        break;

      CspFloats distance2 = lanes_max (ground2 + line[CSP_LINE_DROP2], line[CSP_LINE_LEAST2]);
      CspFloats db = line[CSP_LINE_AT_1M_DB] + line[CSP_LINE_PER_OCTAVE_DB] * lanes_log2 (distance2);
      if (propagation->has_breakpoints)
        db = lanes_choose ((distance2 > line[CSP_LINE_FROM2]) & (distance2 <= line[CSP_LINE_TO2]),
                           db + line[CSP_LINE_PER_M_DB] * lanes_sqrt (distance2), largest);
      largest = lanes_max (largest, db);
    }
  return largest;
}

CSP_INLINE CspFloats
off_axis_deg (const CspEmitterLanes *lanes, Offsets to)
{
  /* A point at the very foot lies due north, as it does for the plain path. */
  CspFloats north = lanes_choose (to.ground2 > 0, to.north, lanes_of (1));

  return angle_deg (to.east * lanes->terms[CSP_TERM_AHEAD_NORTH] - north * lanes->terms[CSP_TERM_AHEAD_EAST],
                    to.east * lanes->terms[CSP_TERM_AHEAD_EAST] + north * lanes->terms[CSP_TERM_AHEAD_NORTH]);
}

CSP_INLINE CspFloats
bearing_deg (Offsets to)
{
  return with_sign_of (angle_deg (to.east, to.north), to.east);
}

/* The attenuation of a sector, and 0 for an antenna that radiates alike all round. */
CSP_INLINE CspFloats
parabolas_db (const CspEmitterLanes *lanes, CspFloats off_axis, CspFloats off_beam)
{
  return lanes_min (lanes->terms[CSP_TERM_DB_PER_TURN2] * off_axis * off_axis
                        + lanes->terms[CSP_TERM_DB_PER_DIP2] * off_beam * off_beam,
                    lanes->terms[CSP_TERM_FLOOR_DB]);
}

/* Eight directions from one mast. */
typedef struct
{
  const CspDoubles *x, *y; /* the points */
  CspFloats bearing_deg, down_deg, drop_m;
} Sights;

/* Near the vertical axis of a leaning antenna, the rounding of an angle is much magnified, so those take theirs in
 * double precision. */
CSP_INLINE CspFloats
muted_by_aim_db (const CspEmitter *emitter, gboolean is_flat, const Sights *sights)
{
  const CspAim *aim = &emitter->aim;
  CspFloats db;

  for (guint lane = 0; lane < CSP_LANES; lane++)
    {
      gdouble bearing = sights->bearing_deg[lane], down = sights->down_deg[lane];

      if (aim->mechanical_tilt_deg != 0 && fabs (down) > STEEP_DEG)
        {
          CspXY foot = emitter->mast->place.at, away = { (*sights->x)[lane] - foot.x, (*sights->y)[lane] - foot.y };

          bearing = atan2 (away.x, away.y) * CSP_DEGREES_PER_RADIAN;
          down = atan2 (sights->drop_m[lane], hypot (away.x, away.y)) * CSP_DEGREES_PER_RADIAN;
        }
      db[lane] = (gfloat) (aim->antenna->gain_dbi
                           - (is_flat ? csp_aim_flat_gain_dbi (aim, bearing) : csp_aim_gain_dbi (aim, bearing, down)));
    }
  return db;
}

void
csp_spots_set (CspSpots *spots, const CspPropagation *propagation, const GPtrArray *maps, const CspXY *positions,
               gsize stride, gsize n)
{
  spots->propagation = propagation;
  spots->maps = maps;
  spots->n = n;
  spots->is_run = maps != NULL;
  for (gsize p = 0; p < csp_lanes_round_up (n); p++)
    {
      CspXY at = G_STRUCT_MEMBER (CspXY, positions, MIN (p, n - 1) * stride);

      spots->x[p] = at.x;
      spots->y[p] = at.y;
      spots->receiver_m[p] =
          (gfloat) (maps != NULL && propagation->has_antennas ? csp_propagation_receiver_m (propagation, at)
                                                              : propagation->radio->receiver_height_m);
      if (maps == NULL)
        continue;
      spots->cells[p] = (guint32) csp_mesh_cell_at (&((const CspLossMap *) maps->pdata[0])->mesh, at);
      spots->is_run &= spots->cells[p] == spots->cells[0] + p;
    }
}

/* NULL under a model with a law. */
static inline const guint16 *
losses_of (const CspSpots *spots, const CspEmitter *emitter, gboolean is_interfering)
{
  const CspLossMap *map = spots->maps != NULL ? spots->maps->pdata[emitter->mast - spots->propagation->masts] : NULL;

  return map == NULL ? NULL : is_interfering ? map->interfering : map->wanted;
}

CSP_INLINE CspFloats
look_up_db (const CspSpots *spots, gsize p, const guint16 *losses)
{
  typedef guint16 Steps __attribute__ ((vector_size (CSP_LANES * sizeof (guint16)), aligned (2), may_alias));
  const guint32 *cells = spots->cells + p;
  CspMask steps;

  if (spots->is_run)
    steps = __builtin_convertvector(*(const Steps *) (losses + cells[0]), CspMask);
  else
    steps = (CspMask){ losses[cells[0]], losses[cells[1]], losses[cells[2]], losses[cells[3]],
                       losses[cells[4]], losses[cells[5]], losses[cells[6]], losses[cells[7]] };
  return lanes_from_integers (steps) * (gfloat) CSP_LOSS_STEP_DB;
}

CSP_INLINE CspFloats
muted_at_spots_db (const CspSpots *spots, gsize p, const CspEmitter *emitter, const CspEmitterLanes *lanes, Offsets to)
{
  gboolean is_flat = spots->propagation->model->is_flat;
  Sights sights = { .x = (const CspDoubles *) (spots->x + p), .y = (const CspDoubles *) (spots->y + p) };

  if (!is_flat)
    {
      sights.drop_m = (gfloat) emitter->mast->top_m - csp_floats_load (spots->receiver_m + p);
      sights.down_deg = with_sign_of (angle_deg (sights.drop_m, lanes_sqrt (to.ground2)), sights.drop_m);
    }
  if (emitter->beam == CSP_BEAM_PARABOLIC)
    return parabolas_db (lanes, off_axis_deg (lanes, to), sights.down_deg - lanes->terms[CSP_TERM_TILT_DEG]);
  sights.bearing_deg = bearing_deg (to);
  return muted_by_aim_db (emitter, is_flat, &sights);
}

CSP_INLINE CspFloats
level_dbm (const CspSpots *spots, gsize p, const CspEmitter *emitter, const CspEmitterLanes *lanes,
           const guint16 *losses)
{
  CspFloats sent = lanes->terms[CSP_TERM_PEAK_DBM];

  if (losses != NULL && emitter->beam == CSP_BEAM_ALL_ROUND)
    return sent - look_up_db (spots, p, losses);

  Offsets to = offsets_from (lanes, (const CspDoubles *) (spots->x + p), (const CspDoubles *) (spots->y + p));
  if (emitter->beam != CSP_BEAM_ALL_ROUND)
    sent -= muted_at_spots_db (spots, p, emitter, lanes, to);
  return sent - (losses != NULL ? look_up_db (spots, p, losses) : loss_db (spots->propagation, lanes, to.ground2));
}

CSP_VECTORISED void
csp_levels_at (const CspSpots *spots, guint32 transmitter, gfloat *dbm)
{
  const CspEmitter *emitter = &spots->propagation->emitters[transmitter];
  const guint16 *losses = losses_of (spots, emitter, FALSE);
  CspEmitterLanes lanes;

  spread_emitter (emitter, &lanes);
  for (gsize p = 0; p < spots->n; p += CSP_LANES)
    csp_floats_store (dbm + p, level_dbm (spots, p, emitter, &lanes, losses));
}

CSP_VECTORISED void
csp_levels_share (const CspSpots *spots, guint32 transmitter, const gfloat *signal_dbm, gfloat *shares)
{
  const CspEmitter *emitter = &spots->propagation->emitters[transmitter];
  const guint16 *losses = losses_of (spots, emitter, TRUE);
  CspEmitterLanes lanes;

  spread_emitter (emitter, &lanes);
  for (gsize p = 0; p < spots->n; p += CSP_LANES)
    csp_floats_store (shares + p, csp_lanes_from_db (level_dbm (spots, p, emitter, &lanes, losses)
                                                     - csp_floats_load (signal_dbm + p)));
}

CSP_VECTORISED void
csp_levels_add (const CspSpots *spots, guint32 transmitter, gfloat weight, const gfloat *signal_dbm, gdouble *sums)
{
  gfloat shares[CSP_BATCH_SPOTS];

  csp_levels_share (spots, transmitter, signal_dbm, shares);
  for (gsize p = 0; p < spots->n; p += CSP_LANES)
    *(CspDoubles *) (sums + p) += __builtin_convertvector(weight * csp_floats_load (shares + p), CspDoubles);
}

CspDiscs
csp_discs_around (const CspBox *boxes, guint n)
{
  CspDiscs discs;

  for (guint lane = 0; lane < CSP_LANES; lane++)
    {
      CspBox box = boxes[lane < n ? lane : 0];
      CspXY centre = csp_box_centre (box);

      discs.x[lane] = centre.x;
      discs.y[lane] = centre.y;
      discs.radius[lane] = (gfloat) (DISC_SLACK * sqrt (csp_box_farthest2 (box, csp_box_of_point (centre))));
    }
  return discs;
}

/* Line @i of @n + 1 from @low to exactly @high. */
static gdouble
cut_at (gdouble low, gdouble high, guint i, guint n)
{
  return i == n ? high : low + (high - low) * i / n;
}

void
csp_box_cut (CspBox box, CspBox *parts)
{
  gdouble width = box.x1 - box.x0, height = box.y1 - box.y0;
  guint columns = width > 4 * height ? 8 : width >= height ? 4 : 4 * width >= height ? 2 : 1;
  guint rows = CSP_LANES / columns;

  for (guint i = 0; i < CSP_LANES; i++)
    parts[i] =
        (CspBox){ cut_at (box.x0, box.x1, i % columns, columns), cut_at (box.y0, box.y1, i / columns, rows),
                  cut_at (box.x0, box.x1, i % columns + 1, columns), cut_at (box.y0, box.y1, i / columns + 1, rows) };
}

/* The way from masts to discs, lane by lane. */
typedef struct
{
  Offsets centres;
  CspFloats ground, nearest, farthest;
  CspFloats spread_deg;                      /* to either side of the centre's bearing */
  CspFloats least_down, down_deg, most_down; /* the depression */
} Way;

CSP_INLINE void
find_distances (const CspEmitterLanes *lanes, const CspDiscs *discs, Way *to)
{
  to->centres = offsets_from (lanes, &discs->x, &discs->y);
  to->ground = lanes_sqrt (to->centres.ground2);
  to->nearest = lanes_at_least (to->ground - discs->radius, 0);
  to->farthest = to->ground + discs->radius;
}

/* The arcsine of x is at most x (1 + (π/2 - 1) x²). The depression changes fastest near the mast, so its slope at the
 * near end of a stretch bounds its change over that stretch. */
CSP_INLINE void
find_directions (const CspEmitterLanes *lanes, CspFloats radius, gboolean is_flat, Way *to)
{
  CspFloats sine = radius / lanes_at_least (to->ground, G_MINFLOAT);

  to->spread_deg = lanes_choose (sine < 1, DEGREES * sine * (1 + 0.571F * sine * sine), lanes_of (180));
  to->least_down = to->down_deg = to->most_down = lanes_of (0);
  if (is_flat)
    return;

  CspFloats height = absolute (lanes->terms[CSP_TERM_DROP_M]), height2 = height * height + G_MINFLOAT;
  CspFloats angle = angle_deg (height, to->ground);
  CspFloats steepest = lanes_min (
      angle + DEGREES * height * (to->ground - to->nearest) / (to->nearest * to->nearest + height2), lanes_of (90));
  CspFloats flattest = lanes_at_least (angle - DEGREES * height * radius / (to->centres.ground2 + height2), 0);
  CspMask is_above = lanes->terms[CSP_TERM_DROP_M] > 0;

  to->least_down = lanes_choose (is_above, flattest, -steepest);
  to->down_deg = lanes_choose (is_above, angle, -angle);
  to->most_down = lanes_choose (is_above, steepest, -flattest);
}

/* Returns the attenuation towards the centres, and sets its limits. */
CSP_INLINE CspFloats
mute_sectors (const CspEmitterLanes *lanes, const Way *to, CspLevelLimits *limits)
{
  CspFloats off_axis = off_axis_deg (lanes, to->centres);
  CspFloats above = lanes->terms[CSP_TERM_TILT_DEG] - to->least_down,
            below = to->most_down - lanes->terms[CSP_TERM_TILT_DEG];

  limits->least_muted_db = parabolas_db (lanes, lanes_at_least (off_axis - to->spread_deg, 0),
                                         lanes_at_least (-lanes_min (above, below), 0));
  limits->most_muted_db =
      parabolas_db (lanes, lanes_min (off_axis + to->spread_deg, lanes_of (180)), lanes_max (above, below));
  return parabolas_db (lanes, off_axis, to->down_deg - lanes->terms[CSP_TERM_TILT_DEG]);
}

static inline void
mute_lane_by_aim (const CspAim *aim, gboolean is_flat, const Way *to, guint lane, gdouble bearing_deg,
                  CspLevelLimits *limits)
{
  const gdouble rounding_deg = 2 * 180 * ANGLE_ROUNDING;
  gdouble spread_deg = to->spread_deg[lane] + rounding_deg;
  CspRange turn = { bearing_deg - spread_deg, bearing_deg + spread_deg };
  CspRange down = { MAX (to->least_down[lane] - rounding_deg, -90), MIN (to->most_down[lane] + rounding_deg, 90) };
  CspRange gain = is_flat ? csp_aim_flat_gain_range (aim, turn) : csp_aim_gain_range (aim, turn, down);

  limits->least_muted_db[lane] = (gfloat) (aim->antenna->gain_dbi - gain.high);
  limits->most_muted_db[lane] = (gfloat) (aim->antenna->gain_dbi - gain.low);
}

CSP_INLINE void
finish_limits (const CspPropagation *propagation, const CspEmitterLanes *lanes, const Way *to, CspLevelLimits *limits)
{
  limits->low_dbm = lanes->terms[CSP_TERM_PEAK_DBM] - limits->most_muted_db
                    - loss_db (propagation, lanes, to->farthest * to->farthest);
  limits->high_dbm = lanes->terms[CSP_TERM_PEAK_DBM] - limits->least_muted_db
                     - loss_db (propagation, lanes, to->nearest * to->nearest);
}

CSP_VECTORISED void
csp_levels_in (const CspPropagation *propagation, guint32 transmitter, const CspDiscs *discs, CspLevelLimits *limits)
{
  const CspEmitter *emitter = &propagation->emitters[transmitter];
  gboolean is_flat = propagation->model->is_flat;
  CspFloats muted = lanes_of (0);
  CspEmitterLanes lanes;
  Way to;

  spread_emitter (emitter, &lanes);
  find_distances (&lanes, discs, &to);
  limits->least_muted_db = limits->most_muted_db = muted;
  if (emitter->beam == CSP_BEAM_PARABOLIC)
    {
      find_directions (&lanes, discs->radius, is_flat, &to);
      muted = mute_sectors (&lanes, &to, limits);
    }
  else if (emitter->beam == CSP_BEAM_OTHER)
    {
      find_directions (&lanes, discs->radius, is_flat, &to);

      Sights sights = { &discs->x, &discs->y, bearing_deg (to.centres), to.down_deg, lanes.terms[CSP_TERM_DROP_M] };

      for (guint lane = 0; lane < CSP_LANES; lane++)
        mute_lane_by_aim (&emitter->aim, is_flat, &to, lane, sights.bearing_deg[lane], limits);
      muted = muted_by_aim_db (emitter, is_flat, &sights);
    }
  limits->middle_dbm = lanes.terms[CSP_TERM_PEAK_DBM] - muted - loss_db (propagation, &lanes, to.centres.ground2);
  finish_limits (propagation, &lanes, &to, limits);
}

void
csp_emitter_pack_add (CspEmitterPack *pack, const CspPropagation *propagation, guint32 transmitter)
{
  const CspEmitter *emitter = &propagation->emitters[transmitter];
  guint lane = pack->n++;

  if (lane == 0)
    {
      spread_emitter (emitter, &pack->lanes);
      memset (pack->transmitters, 0, sizeof pack->transmitters);
    }
  pack->transmitters[lane] = transmitter;
  pack->has_other_beams |= emitter->beam == CSP_BEAM_OTHER;
  pack->lanes.x[lane] = emitter->mast->place.at.x;
  pack->lanes.y[lane] = emitter->mast->place.at.y;
  for (guint i = 0; i < CSP_N_TERMS; i++)
    pack->lanes.terms[i][lane] = emitter->terms[i];
}

CSP_VECTORISED void
csp_levels_of_pack (const CspPropagation *propagation, const CspEmitterPack *pack, const CspDiscs *discs,
                    CspLevelLimits *limits)
{
  gboolean is_flat = propagation->model->is_flat;
  Way to;

  find_distances (&pack->lanes, discs, &to);
  limits->least_muted_db = limits->most_muted_db = lanes_of (0);
  if (propagation->has_antennas)
    {
      find_directions (&pack->lanes, discs->radius, is_flat, &to);
      mute_sectors (&pack->lanes, &to, limits);

      CspFloats bearings = pack->has_other_beams ? bearing_deg (to.centres) : lanes_of (0);
      for (guint lane = 0; pack->has_other_beams && lane < pack->n; lane++)
        if (propagation->emitters[pack->transmitters[lane]].beam == CSP_BEAM_OTHER)
          mute_lane_by_aim (&propagation->emitters[pack->transmitters[lane]].aim, is_flat, &to, lane, bearings[lane],
                            limits);
    }
  finish_limits (propagation, &pack->lanes, &to, limits);
}

/* In decibels for each degree, above the antenna's floor. */
static gdouble
steepest_slope (const CspAntenna *antenna)
{
  gdouble steepest = 0;

  if (antenna->kind == CSP_ANTENNA_SECTOR)
    return 2 * sqrt (12 * antenna->floor_db) / MIN (antenna->horizontal_width_deg, antenna->vertical_width_deg);
  for (guint a = 0, b = CSP_ANTENNA_ANGLES - 1; a < CSP_ANTENNA_ANGLES; b = a++)
    steepest = MAX (steepest, MAX (fabs (antenna->horizontal_db[a] - antenna->horizontal_db[b]),
                                   fabs (antenna->vertical_db[a] - antenna->vertical_db[b])));
  return steepest;
}

gdouble
csp_levels_error_db (const CspPropagation *propagation, CspBox box)
{
  const CspAntenna *last = NULL;
  gdouble terms_db = 0, slope = 0;

  for (const CspEmitter *emitter = propagation->emitters; emitter < propagation->emitters + propagation->n; emitter++)
    {
      const CspPathLoss *law = &emitter->mast->law;
      gdouble farthest2 = csp_box_farthest2 (box, csp_box_of_point (emitter->mast->place.at));
      gdouble most_loss_db = law->n_lines == 0
                                 ? G_MAXUINT16 * CSP_LOSS_STEP_DB
                                 : fmax (fabs (csp_path_loss_db (law, 0)), fabs (csp_path_loss_db (law, farthest2)));

      terms_db = MAX (terms_db, fabs (emitter->peak_dbm) + emitter->floor_db + most_loss_db);
      if (emitter->aim.antenna != NULL && emitter->aim.antenna != last)
        slope = fmax (slope, steepest_slope (last = emitter->aim.antenna));
    }
  return LEVEL_ROUNDING * terms_db + ANGLE_ROUNDING * 180 * slope;
}
