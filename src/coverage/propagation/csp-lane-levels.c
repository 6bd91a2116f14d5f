#include "csp-lane-levels.h"

#include "csp-pattern.h"

#define DEGREES ((gfloat) CSP_DEGREES_PER_RADIAN)

/* Discs are this much wider than their boxes need, for the rounding of their radii and of distances. */
#define DISC_SLACK 1.00001
/* The error of a level as a share of its terms, and that of an angle as a share of half a turn. */
#define LEVEL_ROUNDING 3e-7
#define ANGLE_ROUNDING 1e-7
#define STEEP_DEG 30

/* From a mast to eight points. */
typedef struct
{
  CspFloats east, north, ground2;
  const CspDoubles *x, *y; /* the points themselves */
} Offsets;

CSP_INLINE Offsets
offsets_from (const CspMast *mast, const CspDoubles *x, const CspDoubles *y)
{
  CspFloats east = __builtin_convertvector(*x - mast->place.at.x, CspFloats);
  CspFloats north = __builtin_convertvector(*y - mast->place.at.y, CspFloats);

  return (Offsets){ east, north, east * east + north * north, x, y };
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
loss_db (const CspPathLoss *law, CspFloats ground2)
{
  CspFloats largest = lanes_of (-INFINITY);

  for (const CspLossLine *line = law->lines; line < law->lines + law->n_lines; line++)
    {
      CspFloats distance2 = lanes_at_least (ground2 + (gfloat) line->drop2, (gfloat) line->least2);
      CspFloats db = (gfloat) line->at_1m_db + (gfloat) (line->per_neper_db * G_LN2) * lanes_log2 (distance2);

      if (line->per_m_db > 0)
        db += (gfloat) line->per_m_db * lanes_sqrt (distance2);
      if (line->from2 > 0 || line->to2 < INFINITY)
        db = lanes_choose ((distance2 > (gfloat) line->from2) & (distance2 <= (gfloat) line->to2), db, largest);
      largest = lanes_max (largest, db);
    }
  return largest;
}

CSP_INLINE CspFloats
off_axis_deg (const CspEmitter *emitter, Offsets to)
{
  gfloat east = (gfloat) emitter->ahead.x, north = (gfloat) emitter->ahead.y;
  /* A point at the very foot lies due north, as it does for the plain path. */
  CspFloats northing = lanes_choose (to.ground2 > 0, to.north, lanes_of (1));

  return angle_deg (to.east * north - northing * east, to.east * east + northing * north);
}

CSP_INLINE CspFloats
bearing_deg (Offsets to)
{
  return with_sign_of (angle_deg (to.east, to.north), to.east);
}

/* The attenuation of a sector. Under a flat model, @off_beam is 0. */
CSP_INLINE CspFloats
parabolas_db (const CspEmitter *emitter, CspFloats off_axis, CspFloats off_beam)
{
  return lanes_min (emitter->db_per_turn2 * off_axis * off_axis + emitter->db_per_dip2 * off_beam * off_beam,
                    lanes_of ((gfloat) emitter->floor_db));
}

/* Near the vertical axis of a leaning antenna, the rounding of an angle is much magnified, so those take theirs in
 * double precision. */
CSP_INLINE CspFloats
muted_by_aim_db (const CspEmitter *emitter, gboolean is_flat, const Offsets *to, CspFloats drop_m,
                 CspFloats depressions)
{
  const CspAim *aim = &emitter->aim;
  CspFloats db, bearings = bearing_deg (*to);

  for (guint lane = 0; lane < CSP_LANES; lane++)
    {
      gdouble bearing = bearings[lane], depression = depressions[lane];

      if (!is_flat && aim->mechanical_tilt_deg != 0 && fabs (depression) > STEEP_DEG)
        {
          CspXY away = { (*to->x)[lane] - emitter->mast->place.at.x, (*to->y)[lane] - emitter->mast->place.at.y };

          bearing = atan2 (away.x, away.y) * CSP_DEGREES_PER_RADIAN;
          depression = atan2 (drop_m[lane], hypot (away.x, away.y)) * CSP_DEGREES_PER_RADIAN;
        }
      db[lane] =
          (gfloat) (aim->antenna->gain_dbi
                    - (is_flat ? csp_aim_flat_gain_dbi (aim, bearing) : csp_aim_gain_dbi (aim, bearing, depression)));
    }
  return db;
}

CSP_INLINE CspFloats
muted_db (const CspEmitter *emitter, gboolean is_flat, Offsets to, CspFloats drop_m)
{
  CspFloats depressions = is_flat ? lanes_of (0) : with_sign_of (angle_deg (drop_m, lanes_sqrt (to.ground2)), drop_m);

  if (emitter->beam == CSP_BEAM_OTHER)
    return muted_by_aim_db (emitter, is_flat, &to, drop_m, depressions);
  return parabolas_db (emitter, off_axis_deg (emitter, to),
                       depressions - (is_flat ? 0 : (gfloat) emitter->aim.tilt_deg));
}

void
csp_spots_set (CspSpots *spots, const CspPropagation *propagation, const GPtrArray *maps, const CspXY *positions,
               gsize stride, gsize n)
{
  spots->propagation = propagation;
  spots->maps = maps;
  spots->n = n;
  for (gsize p = 0; p < csp_lanes_round_up (n); p++)
    {
      CspXY at = G_STRUCT_MEMBER (CspXY, positions, MIN (p, n - 1) * stride);

      spots->x[p] = at.x;
      spots->y[p] = at.y;
      spots->receiver_m[p] =
          (gfloat) (maps != NULL && propagation->has_antennas ? csp_propagation_receiver_m (propagation, at)
                                                              : propagation->radio->receiver_height_m);
      if (maps != NULL)
        spots->cells[p] = (guint32) csp_mesh_cell_at (&((const CspLossMap *) maps->pdata[0])->mesh, at);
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
look_up_db (const guint16 *losses, const guint32 *cells)
{
  CspMask steps = { losses[cells[0]], losses[cells[1]], losses[cells[2]], losses[cells[3]],
                    losses[cells[4]], losses[cells[5]], losses[cells[6]], losses[cells[7]] };

  return lanes_from_integers (steps) * (gfloat) CSP_LOSS_STEP_DB;
}

CSP_INLINE CspFloats
level_dbm (const CspSpots *spots, gsize p, const CspEmitter *emitter, const guint16 *losses)
{
  CspFloats sent = lanes_of ((gfloat) emitter->peak_dbm);

  if (losses != NULL && emitter->beam == CSP_BEAM_ALL_ROUND)
    return sent - look_up_db (losses, spots->cells + p);

  Offsets to = offsets_from (emitter->mast, (const CspDoubles *) (spots->x + p), (const CspDoubles *) (spots->y + p));
  if (emitter->beam != CSP_BEAM_ALL_ROUND)
    sent -= muted_db (emitter, spots->propagation->model->is_flat, to,
                      (gfloat) emitter->mast->top_m - csp_floats_load (spots->receiver_m + p));
  return sent - (losses != NULL ? look_up_db (losses, spots->cells + p) : loss_db (&emitter->mast->law, to.ground2));
}

CSP_VECTORISED void
csp_levels_at (const CspSpots *spots, guint32 transmitter, gfloat *dbm)
{
  const CspEmitter *emitter = &spots->propagation->emitters[transmitter];
  const guint16 *losses = losses_of (spots, emitter, FALSE);

  for (gsize p = 0; p < spots->n; p += CSP_LANES)
    csp_floats_store (dbm + p, level_dbm (spots, p, emitter, losses));
}

CSP_VECTORISED void
csp_levels_add (const CspSpots *spots, guint32 transmitter, gfloat weight, const gfloat *signal_dbm, gdouble *sums)
{
  const CspEmitter *emitter = &spots->propagation->emitters[transmitter];
  const guint16 *losses = losses_of (spots, emitter, TRUE);

  for (gsize p = 0; p < spots->n; p += CSP_LANES)
    {
      CspFloats shares = csp_lanes_from_db (level_dbm (spots, p, emitter, losses) - csp_floats_load (signal_dbm + p));

      *(CspDoubles *) (sums + p) += __builtin_convertvector(weight * shares, CspDoubles);
    }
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

/* The directions from a mast to the points of eight discs. */
typedef struct
{
  CspFloats spread_deg;                      /* to either side of the centre's bearing */
  CspFloats least_down, down_deg, most_down; /* the depression */
  gfloat drop_m;
} Directions;

/* The arcsine of x is at most x (1 + (π/2 - 1) x²). The depression changes fastest near the mast, so its slope at the
 * near end of a stretch bounds its change over that stretch. */
CSP_INLINE Directions
directions_to (CspFloats ground, CspFloats nearest, CspFloats radius, gfloat drop_m, gboolean is_flat)
{
  CspFloats sine = radius / lanes_at_least (ground, G_MINFLOAT);
  Directions to = { .spread_deg = lanes_choose (sine < 1, DEGREES * sine * (1 + 0.571F * sine * sine), lanes_of (180)),
                    .drop_m = drop_m };
  gfloat height = fabsf (drop_m);

  if (is_flat || height == 0)
    return to;

  CspFloats angle = angle_deg (lanes_of (height), ground);
  CspFloats steepest =
      lanes_min (angle + DEGREES * height * (ground - nearest) / (nearest * nearest + height * height), lanes_of (90));
  CspFloats flattest = lanes_at_least (angle - DEGREES * height * radius / (ground * ground + height * height), 0);
  to.least_down = drop_m > 0 ? flattest : -steepest;
  to.down_deg = drop_m > 0 ? angle : -angle;
  to.most_down = drop_m > 0 ? steepest : -flattest;
  return to;
}

/* Returns the attenuation towards the centres, and sets its limits. */
CSP_INLINE CspFloats
mute_sector (const CspEmitter *emitter, gboolean is_flat, Offsets centres, Directions to, CspLevelLimits *limits)
{
  gfloat tilt = is_flat ? 0 : (gfloat) emitter->aim.tilt_deg;
  CspFloats off_axis = off_axis_deg (emitter, centres), above = tilt - to.least_down, below = to.most_down - tilt;

  limits->least_muted_db = parabolas_db (emitter, lanes_at_least (off_axis - to.spread_deg, 0),
                                         lanes_at_least (-lanes_min (above, below), 0));
  limits->most_muted_db =
      parabolas_db (emitter, lanes_min (off_axis + to.spread_deg, lanes_of (180)), lanes_max (above, below));
  return parabolas_db (emitter, off_axis, to.down_deg - tilt);
}

CSP_INLINE CspFloats
mute_by_aim (const CspEmitter *emitter, gboolean is_flat, Offsets centres, Directions to, CspLevelLimits *limits)
{
  const CspAim *aim = &emitter->aim;
  CspFloats bearings = bearing_deg (centres);

  for (guint lane = 0; lane < CSP_LANES; lane++)
    {
      const gdouble rounding_deg = 2 * 180 * ANGLE_ROUNDING;
      gdouble spread_deg = to.spread_deg[lane] + rounding_deg;
      CspRange turn = { bearings[lane] - spread_deg, bearings[lane] + spread_deg };
      CspRange down = { MAX (to.least_down[lane] - rounding_deg, -90), MIN (to.most_down[lane] + rounding_deg, 90) };
      CspRange gain = is_flat ? csp_aim_flat_gain_range (aim, turn) : csp_aim_gain_range (aim, turn, down);

      limits->least_muted_db[lane] = (gfloat) (aim->antenna->gain_dbi - gain.high);
      limits->most_muted_db[lane] = (gfloat) (aim->antenna->gain_dbi - gain.low);
    }
  return muted_by_aim_db (emitter, is_flat, &centres, lanes_of (to.drop_m), to.down_deg);
}

CSP_VECTORISED void
csp_levels_in (const CspPropagation *propagation, guint32 transmitter, const CspDiscs *discs, CspLevelLimits *limits)
{
  const CspEmitter *emitter = &propagation->emitters[transmitter];
  const CspPathLoss *law = &emitter->mast->law;
  gboolean is_flat = propagation->model->is_flat;
  gfloat peak_dbm = (gfloat) emitter->peak_dbm;
  Offsets centres = offsets_from (emitter->mast, &discs->x, &discs->y);
  CspFloats ground = lanes_sqrt (centres.ground2), muted = lanes_of (0);
  CspFloats nearest = lanes_at_least (ground - discs->radius, 0), farthest = ground + discs->radius;

  limits->least_muted_db = limits->most_muted_db = muted;
  if (emitter->beam != CSP_BEAM_ALL_ROUND)
    {
      gfloat drop_m = (gfloat) (emitter->mast->top_m - propagation->radio->receiver_height_m);
      Directions to = directions_to (ground, nearest, discs->radius, drop_m, is_flat);

      muted = emitter->beam == CSP_BEAM_PARABOLIC ? mute_sector (emitter, is_flat, centres, to, limits)
                                                  : mute_by_aim (emitter, is_flat, centres, to, limits);
    }
  limits->low_dbm = peak_dbm - limits->most_muted_db - loss_db (law, farthest * farthest);
  limits->middle_dbm = peak_dbm - muted - loss_db (law, centres.ground2);
  limits->high_dbm = peak_dbm - limits->least_muted_db - loss_db (law, nearest * nearest);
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
