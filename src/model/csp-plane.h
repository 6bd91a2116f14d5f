/* Positions in the network's plane: x grows to the east and y to the north. Physical models take them as metres. */
#pragma once

#include <glib.h>
#include <math.h>

/* Past this, squared distances would lose their meaning. */
#define CSP_MAX_COORDINATE 1e12

typedef struct
{
  gdouble x, y;
} CspXY;

typedef struct
{
  gdouble x0, y0, x1, y1;
} CspBox;

/* Holds nothing until it is extended. */
#define CSP_BOX_EMPTY ((CspBox){ INFINITY, INFINITY, -INFINITY, -INFINITY })

static inline gdouble
csp_xy_distance2 (CspXY a, CspXY b)
{
  return (a.x - b.x) * (a.x - b.x) + (a.y - b.y) * (a.y - b.y);
}

/* The point at @share of the way from @a to @b. */
static inline CspXY
csp_xy_between (CspXY a, CspXY b, gdouble share)
{
  return (CspXY){ a.x + (b.x - a.x) * share, a.y + (b.y - a.y) * share };
}

static inline void
csp_box_extend (CspBox *box, CspXY at)
{
  *box = (CspBox){ MIN (box->x0, at.x), MIN (box->y0, at.y), MAX (box->x1, at.x), MAX (box->y1, at.y) };
}

static inline CspBox
csp_box_grow (CspBox box, gdouble margin)
{
  return (CspBox){ box.x0 - margin, box.y0 - margin, box.x1 + margin, box.y1 + margin };
}

/* Its sides cross over if the two do not meet. */
static inline CspBox
csp_box_intersect (CspBox a, CspBox b)
{
  return (CspBox){ MAX (a.x0, b.x0), MAX (a.y0, b.y0), MIN (a.x1, b.x1), MIN (a.y1, b.y1) };
}

static inline gboolean
csp_box_contains (CspBox box, CspXY at)
{
  return at.x >= box.x0 && at.x <= box.x1 && at.y >= box.y0 && at.y <= box.y1;
}

/* The square of the least distance between two boxes; 0 if they meet. */
static inline gdouble
csp_box_distance2 (CspBox a, CspBox b)
{
  gdouble dx = MAX (MAX (a.x0 - b.x1, b.x0 - a.x1), 0);
  gdouble dy = MAX (MAX (a.y0 - b.y1, b.y0 - a.y1), 0);

  return dx * dx + dy * dy;
}

static inline CspBox
csp_box_of_point (CspXY at)
{
  return (CspBox){ at.x, at.y, at.x, at.y };
}

static inline CspXY
csp_box_centre (CspBox box)
{
  return (CspXY){ (box.x0 + box.x1) / 2, (box.y0 + box.y1) / 2 };
}

/* The square of the greatest distance between a point of @a and one of @b. */
static inline gdouble
csp_box_farthest2 (CspBox a, CspBox b)
{
  gdouble dx = MAX (a.x1 - b.x0, b.x1 - a.x0), dy = MAX (a.y1 - b.y0, b.y1 - a.y0);

  return dx * dx + dy * dy;
}

/* The square of the least distance from @at to the segment from @a to @b. */
static inline gdouble
csp_segment_distance2 (CspXY a, CspXY b, CspXY at)
{
  gdouble length2 = csp_xy_distance2 (a, b);
  gdouble along = length2 > 0 ? ((at.x - a.x) * (b.x - a.x) + (at.y - a.y) * (b.y - a.y)) / length2 : 0;

  return csp_xy_distance2 (at, csp_xy_between (a, b, CLAMP (along, 0, 1)));
}

static inline gboolean
csp_box_equal (CspBox a, CspBox b)
{
  return a.x0 == b.x0 && a.y0 == b.y0 && a.x1 == b.x1 && a.y1 == b.y1;
}
