#include "csp-squares-ascent.h"

#include "csp-lane-math.h"
#include "csp-random.h"

#define WINDOWS CSP_SQUARES_WINDOWS
#define DIMENSIONS CSP_SQUARES_DIMENSIONS
#define BLOCK_ROWS 4
#define PAIRS_PER_STEP 256
/* Adam's. A root moves faster than a vector's component, since the weights must differ by orders of magnitude. */
#define FIRST_RATE 0.004
#define LAST_RATE 0.0004
#define ROOT_RATE 14
#define MOMENTUM 0.92F
#define MEMORY 0.9F
/* The maximum of a pair's term and 0 is rounded off over this share of what the pair is paid, plus a least width. */
#define FIRST_SOFTNESS 0.5
#define LAST_SOFTNESS 0.05
#define LEAST_WIDTH 0.002F
#define FIRST_ROOT 0.3F
#define BUMP_HEIGHT 0.1
#define BUMP_NOISE 0.03

/* Some numbers under Adam's rule. */
typedef struct
{
  gsize n;
  gfloat *values, *slopes, *mean_slopes, *mean_squares;
} Parameters;

struct _CspAscent
{
  const CspSquares *squares;
  Parameters vectors, roots; /* a weight is the square of its root */
  CspMultipliers multipliers;
  guint n_steps;
  /* By site and site. Each holds its quantity, and then the right side's slope by that. */
  gfloat *products[WINDOWS], *paid;
};

static Parameters
parameters_new (gsize n)
{
  gfloat *all = g_new0 (gfloat, 4 * n);

  return (Parameters){ n, all, all + n, all + 2 * n, all + 3 * n };
}

/* The most by which @b disturbs @a on one channel. */
static gdouble
worst_load (const CspSquares *squares, gsize a, gsize b)
{
  gdouble most = a == b ? G_MAXFLOAT : 0;

  for (gsize p = 0; p < CSP_SQUARES_POINTS; p++)
    most = MAX (most, squares->loads[(a * CSP_SQUARES_POINTS + p) * squares->stride + b]);
  return most;
}

/* Each dimension starts as a bump around a random site, as wide as that site's interference is at the window's size. */
static void
start_vectors (CspAscent *ascent)
{
  const CspSquares *squares = ascent->squares;
  CspRandom random = csp_random_new (1, 0);
  gfloat *row = ascent->vectors.values;

  for (guint m = 0; m < WINDOWS; m++)
    for (guint k = 0; k < DIMENSIONS; k++, row += squares->stride)
      {
        guint centre = csp_random_below (&random, squares->n_sites);

        for (guint site = 0; site < squares->n_sites; site++)
          row[site] = (gfloat) (BUMP_HEIGHT
                                * (MIN (worst_load (squares, site, centre) * squares->leakage[m], 1)
                                   + BUMP_NOISE * (csp_random_unit (&random) - 0.5)));
      }
}

/* The vectors of the new sites start at 0. */
static void
inherit (CspAscent *ascent, const CspAscent *smaller)
{
  gsize n_sites = smaller->squares->n_sites;

  for (gsize row = 0; row < (gsize) WINDOWS * DIMENSIONS; row++)
    memcpy (ascent->vectors.values + row * ascent->squares->stride,
            smaller->vectors.values + row * smaller->squares->stride, n_sites * sizeof (gfloat));
  memcpy (ascent->roots.values, smaller->roots.values, n_sites * CSP_SQUARES_POINTS * sizeof (gfloat));
}

CspAscent *
csp_ascent_new (const CspSquares *squares, const CspAscent *smaller)
{
  CspAscent *ascent = g_new (CspAscent, 1);
  gsize n_pairs = (gsize) squares->stride * squares->stride;

  *ascent = (CspAscent){ .squares = squares,
                         .vectors = parameters_new (csp_squares_count_components (squares)),
                         .roots = parameters_new (csp_squares_count_points (squares)),
                         .paid = g_new (gfloat, n_pairs) };
  ascent->multipliers = (CspMultipliers){ ascent->vectors.values, g_new0 (gfloat, ascent->roots.n) };
  for (guint m = 0; m < WINDOWS; m++)
    ascent->products[m] = g_new (gfloat, n_pairs);
  for (gsize row = 0; row < ascent->roots.n; row++)
    ascent->roots.values[row] = squares->rooms[row] > 0 ? FIRST_ROOT : 0;
  if (smaller != NULL)
    inherit (ascent, smaller);
  else
    start_vectors (ascent);
  return ascent;
}

void
csp_ascent_free (CspAscent *ascent)
{
  for (guint m = 0; m < WINDOWS; m++)
    g_free (ascent->products[m]);
  g_free (ascent->paid);
  g_free (ascent->multipliers.weights);
  g_free (ascent->vectors.values);
  g_free (ascent->roots.values);
  g_free (ascent);
}

const CspMultipliers *
csp_ascent_multipliers (const CspAscent *ascent)
{
  return &ascent->multipliers;
}

/* A matrix whose entry (r, q) lies at r · row_step + q · inner_step. */
typedef struct
{
  const gfloat *entries;
  gsize n_rows, n_inner, row_step, inner_step;
} Factor;

/* @product = @left × @right, whose rows both have @width columns. */
CSP_VECTORISED static void
multiply (Factor left, const gfloat *right, gsize width, gfloat *product)
{
  for (gsize column = 0; column < width; column += 2 * (gsize) CSP_LANES)
    for (gsize r = 0; r < left.n_rows; r += BLOCK_ROWS)
      {
        CspFloats sums[BLOCK_ROWS][2] = { 0 };

        for (gsize q = 0; q < left.n_inner; q++)
          {
#pragma GCC unroll 4
            for (gsize i = 0; i < BLOCK_ROWS; i++)
              {
                gfloat entry = left.entries[(r + i) * left.row_step + q * left.inner_step];

                sums[i][0] += entry * csp_floats_load (right + q * width + column);
                sums[i][1] += entry * csp_floats_load (right + q * width + column + CSP_LANES);
              }
          }
#pragma GCC unroll 4
        for (gsize i = 0; i < BLOCK_ROWS; i++)
          {
            csp_floats_store (product + (r + i) * width + column, sums[i][0]);
            csp_floats_store (product + (r + i) * width + column + CSP_LANES, sums[i][1]);
          }
      }
}

/* Sets the weights, and what they pay for each pair. Returns their part of the right side. */
CSP_VECTORISED static gdouble
weigh_loads (CspAscent *ascent)
{
  const CspSquares *squares = ascent->squares;
  gsize stride = squares->stride;
  gfloat *paid = ascent->paid;
  gdouble right = 0;

  memset (paid, 0, stride * stride * sizeof (gfloat));
  for (gsize row = 0; row < ascent->roots.n; row++)
    {
      gfloat weight = ascent->multipliers.weights[row] = ascent->roots.values[row] * ascent->roots.values[row];
      gfloat *own = paid + row / CSP_SQUARES_POINTS * stride;

      right += squares->demands[row / CSP_SQUARES_POINTS] * weight * squares->rooms[row];
      for (gsize b = 0; weight > 0 && b < stride; b += CSP_LANES)
        csp_floats_store (own + b,
                          csp_floats_load (own + b) + weight / 2 * csp_floats_load (squares->loads + row * stride + b));
    }
  for (gsize a = 0; a < squares->n_sites; a++)
    for (gsize b = 0; b < a; b++)
      paid[a * stride + b] = paid[b * stride + a] += paid[a * stride + b];
  return right;
}

/* Returns what the pairs of site @a add to the right side, and turns its rows of the tables into slopes. */
CSP_VECTORISED static gdouble
rate_pairs (CspAscent *ascent, gsize a, gfloat softness)
{
  const CspSquares *squares = ascent->squares;
  const CspFloats zero = { 0 }, one = zero + 1;
  CspFloats sum = zero;

  for (gsize b = 0, at = a * squares->stride; b < squares->stride; b += CSP_LANES, at += CSP_LANES)
    {
      CspFloats own = csp_floats_where (CSP_LANE_NUMBERS == (gint32) (a - b), one);
      CspFloats pairs = squares->demands[a] * (csp_floats_load (squares->demands + b) - own);
      CspFloats paid = csp_floats_load (ascent->paid + at), separation = csp_floats_load (squares->separations + at);
      CspFloats most = zero - 1e30F, distance = zero, leakage = zero, products[WINDOWS];

#pragma GCC unroll 3
      for (guint m = 0; m < WINDOWS; m++)
        products[m] = csp_floats_load (ascent->products[m] + at);
#pragma GCC unroll 3
      for (guint d = 0; d < WINDOWS; d++)
        {
          CspFloats term = -(gfloat) squares->leakage[d] * paid;

#pragma GCC unroll 3
          for (guint m = d; m < WINDOWS; m++)
            term += (1 - (gfloat) d / (gfloat) (m + 1)) * products[m];

          CspMask is_worse = (separation <= (gfloat) d) & (term > most);
          most = lanes_choose (is_worse, term, most);
          distance = lanes_choose (is_worse, zero + (gfloat) d, distance);
          leakage = lanes_choose (is_worse, zero + (gfloat) squares->leakage[d], leakage);
        }

      CspFloats ramp = 0.5F + most / (softness * (leakage * paid + LEAST_WIDTH));
      CspFloats slope = pairs * lanes_choose (ramp < 1, csp_floats_where (ramp > 0, ramp), one);
      sum += pairs * csp_floats_where (most > 0, most);
      csp_floats_store (ascent->paid + at, -slope * leakage);
#pragma GCC unroll 3
      for (guint m = 0; m < WINDOWS; m++)
        {
          sum += squares->demands[a] * own * products[m];
          csp_floats_store (ascent->products[m] + at,
                            squares->demands[a] * own
                                + csp_floats_where (distance <= (gfloat) m, slope * (1 - distance / (gfloat) (m + 1))));
        }
    }
  return csp_floats_sum (sum);
}

CSP_INLINE gfloat
dot (const gfloat *a, const gfloat *b, gsize n)
{
  CspFloats sum = { 0 };

  for (gsize i = 0; i < n; i += CSP_LANES)
    sum += csp_floats_load (a + i) * csp_floats_load (b + i);
  return csp_floats_sum (sum);
}

/* Sets the slopes to those of log left - log right, given the pairs' slopes. Returns the left side. */
CSP_VECTORISED static gdouble
find_slopes (CspAscent *ascent, gint32 n_channels, gdouble right)
{
  const CspSquares *squares = ascent->squares;
  gsize stride = squares->stride;
  gfloat pulls[WINDOWS * DIMENSIONS];
  gdouble left = 0;

  for (gsize row = 0; row < G_N_ELEMENTS (pulls); row++)
    {
      gint32 m = (gint32) (row / DIMENSIONS);
      gfloat total = dot (ascent->vectors.values + row * stride, squares->demands, stride);

      pulls[row] = total * (gfloat) (m + 1) / (gfloat) (n_channels + m);
      left += pulls[row] * total;
    }
  for (gsize m = 0; m < WINDOWS; m++)
    multiply ((Factor){ ascent->vectors.values + m * DIMENSIONS * stride, DIMENSIONS, stride, stride, 1 },
              ascent->products[m], stride, ascent->vectors.slopes + m * DIMENSIONS * stride);
  for (gsize row = 0; row < G_N_ELEMENTS (pulls); row++)
    for (gfloat *slopes = ascent->vectors.slopes + row * stride, *end = slopes + stride; slopes < end;
         slopes += CSP_LANES)
      csp_floats_store (slopes,
                        (gfloat) (pulls[row] / left) * csp_floats_load (squares->demands + stride - (end - slopes))
                            - csp_floats_load (slopes) / (gfloat) right);
  for (gsize row = 0; row < ascent->roots.n; row++)
    {
      gsize site = row / CSP_SQUARES_POINTS;

      ascent->roots.slopes[row] = -ascent->roots.values[row] / (gfloat) right
                                  * (squares->demands[site] * squares->rooms[row]
                                     + dot (squares->loads + row * stride, ascent->paid + site * stride, stride));
    }
  return left;
}

/* The tiny constants keep idle parameters clear of denormal numbers, which are slow. */
CSP_VECTORISED static void
advance (Parameters parameters, gfloat rate)
{
  const gfloat least_slope = 1e-12F;

  for (gsize i = 0; i < parameters.n; i += CSP_LANES)
    {
      CspFloats slope = csp_floats_load (parameters.slopes + i) + least_slope * 1e-3F;
      CspFloats *mean = (gpointer) (parameters.mean_slopes + i), *square = (gpointer) (parameters.mean_squares + i);

      *mean += (1 - MOMENTUM) * (slope - *mean);
      *square += (1 - MEMORY) * (slope * slope - *square);
      *(CspFloats *) (parameters.values + i) += rate * *mean / (lanes_sqrt (*square) + least_slope);
    }
}

static gfloat
between (gdouble first, gdouble last, gdouble progress)
{
  return (gfloat) (first * pow (last / first, progress));
}

gdouble
csp_ascent_step (CspAscent *ascent, gint32 span, gdouble progress, CspBudget *budget)
{
  gsize stride = ascent->squares->stride;
  gfloat rate = between (FIRST_RATE, LAST_RATE, progress), softness = between (FIRST_SOFTNESS, LAST_SOFTNESS, progress);

  if (ascent->n_steps++ > 0)
    {
      advance (ascent->vectors, rate);
      advance (ascent->roots, rate * ROOT_RATE);
    }

  gdouble right = weigh_loads (ascent);
  for (gsize m = 0; m < WINDOWS; m++)
    {
      const gfloat *vectors = ascent->vectors.values + m * DIMENSIONS * stride;

      multiply ((Factor){ vectors, stride, DIMENSIONS, 1, stride }, vectors, stride, ascent->products[m]);
    }
  for (gsize a = 0; a < stride; a++)
    right += rate_pairs (ascent, a, softness);
  csp_budget_spend (budget, 1 + stride * stride / PAIRS_PER_STEP);
  return find_slopes (ascent, span + 1, right) / right;
}
