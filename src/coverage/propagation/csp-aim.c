/* A direction is first turned into the antenna's own frame. There, the attenuation is the sum of the two cuts. A
 * table's vertical cut has a front and a back: the front holds for the half ahead, and gives way evenly to the back
 * between the sides and straight behind. */
#include "csp-aim.h"

#include "csp-pattern.h"

/* A horizontal cut that is this much weaker behind than the vertical one was not measured on the same scale. */
#define CUTS_DISAGREE_DB 6

/* Covers the rounding of the turn into the antenna's frame. */
#define ROUNDING_DEG 1e-9

/* A direction in the antenna's frame. */
typedef struct
{
  gdouble turn_deg; /* clockwise from straight ahead */
  gdouble down_deg;
} Direction;

typedef struct
{
  CspRange turn_deg, down_deg;
} Directions;

/* Both cuts pass through the direction straight behind, so that its attenuation must count once. Some files instead
 * mirror the front of the vertical cut or leave its back empty, and then the back is only a shape. */
static gdouble
shared_back_db (const CspAntenna *antenna, gdouble beam_tilt_deg)
{
  gdouble behind_beam_db = csp_pattern_table_db (antenna->vertical_db, 180 - beam_tilt_deg);
  gdouble horizontal_db = antenna->horizontal_db[180];

  return horizontal_db <= MAX (behind_beam_db, antenna->vertical_db[180]) + CUTS_DISAGREE_DB ? horizontal_db
                                                                                             : behind_beam_db;
}

CspAim
csp_aim_of (const CspTransmitter *transmitter)
{
  const CspAntenna *antenna = transmitter->antenna;
  gdouble beam_tilt_deg = csp_antenna_beam_tilt_deg (antenna);
  gdouble lean_deg = remainder (transmitter->mechanical_tilt_deg + (antenna != NULL ? antenna->lean_deg : 0), 360);

  return (CspAim){
    .antenna = antenna,
    .azimuth_deg = remainder (transmitter->azimuth_deg + (antenna != NULL ? antenna->turn_deg : 0), 360),
    .tilt_deg = transmitter->tilt_deg != 0 ? remainder (transmitter->tilt_deg - beam_tilt_deg, 360) : 0,
    .mechanical_tilt_deg = lean_deg,
    .lean_sine = sin (lean_deg / CSP_DEGREES_PER_RADIAN),
    .lean_cosine = cos (lean_deg / CSP_DEGREES_PER_RADIAN),
    .back_db = antenna != NULL && antenna->kind == CSP_ANTENNA_TABLE ? shared_back_db (antenna, beam_tilt_deg) : 0,
  };
}

static Direction
lean (const CspAim *aim, Direction level)
{
  gdouble turn = level.turn_deg / CSP_DEGREES_PER_RADIAN, down = level.down_deg / CSP_DEGREES_PER_RADIAN;
  gdouble ahead = cos (down) * cos (turn), right = cos (down) * sin (turn), below = sin (down);
  gdouble own_ahead = ahead * aim->lean_cosine + below * aim->lean_sine;
  gdouble own_below = below * aim->lean_cosine - ahead * aim->lean_sine;

  return (Direction){ atan2 (right, own_ahead) * CSP_DEGREES_PER_RADIAN,
                      atan2 (own_below, sqrt (own_ahead * own_ahead + right * right)) * CSP_DEGREES_PER_RADIAN };
}

/* How much the back of the vertical cut counts, @off_axis_deg to either side of straight ahead. */
static gdouble
back_share (gdouble off_axis_deg)
{
  return MAX (0, off_axis_deg / 90 - 1);
}

static gdouble
mix (gdouble front_db, gdouble back_db, gdouble share)
{
  return front_db + share * (back_db - front_db);
}

gdouble
csp_aim_gain_dbi (const CspAim *aim, gdouble bearing_deg, gdouble depression_deg)
{
  const CspAntenna *antenna = aim->antenna;
  Direction to = { csp_angle_wrap (bearing_deg - aim->azimuth_deg), depression_deg };

  if (antenna == NULL)
    return 0;
  if (aim->mechanical_tilt_deg != 0)
    to = lean (aim, to);

  gdouble off_beam_deg = to.down_deg - aim->tilt_deg;
  gdouble vertical_db = csp_pattern_vertical_db (antenna, off_beam_deg);
  if (antenna->kind == CSP_ANTENNA_TABLE && fabs (to.turn_deg) > 90)
    vertical_db = mix (vertical_db, csp_pattern_vertical_db (antenna, 180 - off_beam_deg) - aim->back_db,
                       back_share (fabs (to.turn_deg)));
  return csp_pattern_gain_dbi (antenna, csp_pattern_horizontal_db (antenna, to.turn_deg) + vertical_db);
}

gdouble
csp_aim_flat_gain_dbi (const CspAim *aim, gdouble bearing_deg)
{
  if (aim->antenna == NULL)
    return 0;
  return csp_pattern_gain_dbi (
      aim->antenna, csp_pattern_horizontal_db (aim->antenna, csp_angle_wrap (bearing_deg - aim->azimuth_deg)));
}

static CspRange
around (gdouble middle, gdouble reach)
{
  return (CspRange){ middle - reach, middle + reach };
}

/* The same angles, starting between -180 and 180 and at most a turn wide. */
static CspRange
wrap_range (CspRange angles_deg)
{
  gdouble low = fabs (angles_deg.low) <= 540 ? csp_angle_wrap (angles_deg.low) : remainder (angles_deg.low, 360);

  return (CspRange){ low, low + MIN (angles_deg.high - angles_deg.low, 360) };
}

/* The least and the greatest angle between straight ahead and the directions of @turn_deg, which is wrapped. */
static CspRange
off_axis_range (CspRange turn_deg)
{
  gdouble first = fabs (turn_deg.low), last = fabs (csp_angle_wrap (turn_deg.high));
  gboolean has_front = (turn_deg.low <= 0 && turn_deg.high >= 0) || turn_deg.high >= 360;

  return (CspRange){ has_front ? 0 : MIN (first, last), turn_deg.high >= 180 ? 180 : MAX (first, last) };
}

/* A table is linear between whole degrees, so its extremes lie on those or at the ends. */
static CspRange
table_range (const gdouble *cut_db, CspRange angles_deg)
{
  gdouble first = csp_pattern_table_db (cut_db, angles_deg.low), last = csp_pattern_table_db (cut_db, angles_deg.high);
  CspRange range = { MIN (first, last), MAX (first, last) };

  for (gint angle = (gint) ceil (angles_deg.low); angle < angles_deg.high; angle++)
    {
      gdouble db = cut_db[(angle + CSP_ANTENNA_ANGLES) % CSP_ANTENNA_ANGLES];

      range = (CspRange){ MIN (range.low, db), MAX (range.high, db) };
    }
  return range;
}

static CspRange
sector_range (gdouble width_deg, CspRange off_axis_deg)
{
  return (CspRange){ csp_pattern_sector_db (width_deg, off_axis_deg.low),
                     csp_pattern_sector_db (width_deg, off_axis_deg.high) };
}

static CspRange
horizontal_range (const CspAntenna *antenna, CspRange turn_deg)
{
  return antenna->kind == CSP_ANTENNA_TABLE ? table_range (antenna->horizontal_db, turn_deg)
                                            : sector_range (antenna->horizontal_width_deg, off_axis_range (turn_deg));
}

static CspRange
vertical_range (const CspAim *aim, Directions to)
{
  const CspAntenna *antenna = aim->antenna;
  CspRange off_beam = { to.down_deg.low - aim->tilt_deg, to.down_deg.high - aim->tilt_deg };

  if (antenna->kind == CSP_ANTENNA_SECTOR)
    return sector_range (antenna->vertical_width_deg,
                         (CspRange){ MAX (0, MAX (off_beam.low, -off_beam.high)), MAX (-off_beam.low, off_beam.high) });

  CspRange front = table_range (antenna->vertical_db, off_beam), off_axis = off_axis_range (to.turn_deg);
  if (off_axis.high <= 90)
    return front;

  CspRange back = table_range (antenna->vertical_db, (CspRange){ 180 - off_beam.high, 180 - off_beam.low });
  gdouble least = back_share (off_axis.low), most = back_share (off_axis.high);
  back = (CspRange){ back.low - aim->back_db, back.high - aim->back_db };
  return (CspRange){ MIN (mix (front.low, back.low, least), mix (front.low, back.low, most)),
                     MAX (mix (front.high, back.high, least), mix (front.high, back.high, most)) };
}

/* Turns the middle, and adds how far the steepest slopes of the turn can carry the edges from it. With a tilt m, and d
 * for the angle down in the antenna's frame, d changes by at most |sin m| for each degree of bearing, and 1 for each of
 * depression. The angle from straight ahead changes by at most |cos m| + |sin m tan d|, and |sin m| / cos² d. */
static Directions
lean_range (const CspAim *aim, Directions level)
{
  gdouble half_turn = (level.turn_deg.high - level.turn_deg.low) / 2;
  gdouble half_down = (level.down_deg.high - level.down_deg.low) / 2;
  Direction middle = lean (aim, (Direction){ level.turn_deg.low + half_turn, level.down_deg.low + half_down });
  gdouble sine = fabs (aim->lean_sine), down_reach = half_down + sine * half_turn + ROUNDING_DEG;
  gdouble steepest = (fabs (middle.down_deg) + down_reach) / CSP_DEGREES_PER_RADIAN, turn_reach = 180;

  if (steepest < G_PI_2)
    turn_reach = half_turn * (fabs (aim->lean_cosine) + sine * tan (steepest))
                 + (half_down * MIN (1, sine / cos (steepest)) + ROUNDING_DEG) / cos (steepest);
  return (Directions){ wrap_range (around (middle.turn_deg, MIN (turn_reach, 180))),
                       { MAX (middle.down_deg - down_reach, -90), MIN (middle.down_deg + down_reach, 90) } };
}

static CspRange
turn_range (const CspAim *aim, CspRange bearings_deg)
{
  return wrap_range ((CspRange){ bearings_deg.low - aim->azimuth_deg, bearings_deg.high - aim->azimuth_deg });
}

static CspRange
gain_range (const CspAntenna *antenna, CspRange attenuation_db)
{
  return (CspRange){ csp_pattern_gain_dbi (antenna, attenuation_db.high),
                     csp_pattern_gain_dbi (antenna, attenuation_db.low) };
}

CspRange
csp_aim_gain_range (const CspAim *aim, CspRange bearings_deg, CspRange depressions_deg)
{
  if (aim->antenna == NULL)
    return (CspRange){ 0, 0 };

  Directions to = { turn_range (aim, bearings_deg), depressions_deg };
  if (aim->mechanical_tilt_deg != 0)
    to = lean_range (aim, to);

  CspRange horizontal = horizontal_range (aim->antenna, to.turn_deg), vertical = vertical_range (aim, to);
  return gain_range (aim->antenna, (CspRange){ horizontal.low + vertical.low, horizontal.high + vertical.high });
}

CspRange
csp_aim_flat_gain_range (const CspAim *aim, CspRange bearings_deg)
{
  if (aim->antenna == NULL)
    return (CspRange){ 0, 0 };
  return gain_range (aim->antenna, horizontal_range (aim->antenna, turn_range (aim, bearings_deg)));
}
