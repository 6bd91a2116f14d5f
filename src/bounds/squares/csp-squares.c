#include "csp-squares.h"

#include "csp-vector.h"
#include "csp-worst-points.h"

#define LOADS_PER_STEP 256
#define ROUNDED_UP (1 + 1e-6)
/* Far more than the rounding of some millions of terms, and than what the evidence loses by having whole numbers. */
#define MARGIN 1e-4

static void
take_points (CspSquares *squares, const CspPatch *patch, guint site, CspBudget *budget)
{
  g_autoptr (GPtrArray) points = csp_patch_list_worst_points (patch, patch->n_sites, site, budget);

  for (gsize p = 0, row = (gsize) site * CSP_SQUARES_POINTS; p < MIN (points->len, CSP_SQUARES_POINTS); p++, row++)
    {
      const CspPatchPoint *point = points->pdata[p];

      squares->points[row] = point->at;
      squares->rooms[row] = (gfloat) (ROUNDED_UP - point->noise);
      memcpy (squares->loads + row * squares->stride, point->loads, squares->n_sites * sizeof (gfloat));
    }
}

static void
separate (CspSquares *squares, gsize row)
{
  gsize site = row / CSP_SQUARES_POINTS, stride = squares->stride;

  for (gsize other = 0; other < squares->n_sites; other++)
    {
      gfloat *entry = &squares->separations[site * stride + other];

      while (*entry < CSP_SQUARES_WINDOWS
             && squares->loads[row * stride + other] * squares->leakage[(guint) *entry]
                    > squares->rooms[row] * (1 + MARGIN))
        squares->separations[other * stride + site] = ++*entry;
    }
}

CspSquares *
csp_squares_new (const CspPatch *patch, guint n_sites, CspBudget *budget)
{
  const CspScene *scene = patch->graph->scene;
  CspSquares *squares = g_atomic_rc_box_new0 (CspSquares);
  gsize stride = csp_lanes_round_up ((n_sites + 1) / 2) * 2, n_rows = stride * CSP_SQUARES_POINTS;

  *squares = (CspSquares){ .n_sites = n_sites,
                           .stride = stride,
                           .demands = g_new0 (gfloat, stride),
                           .separations = g_new0 (gfloat, stride * stride),
                           .points = g_new0 (CspXY, n_rows),
                           .rooms = g_new0 (gfloat, n_rows),
                           .loads = g_new0 (gfloat, n_rows * stride) };
  memcpy (squares->leakage, scene->leakage, sizeof squares->leakage);
  for (guint site = 0; site < n_sites; site++)
    {
      squares->demands[site] = (gfloat) csp_patch_demand (patch, site);
      squares->separations[site * stride + site] = (gfloat) csp_field_radio (scene->field)->cosite_separation;
      if (!budget->over)
        take_points (squares, patch, site, budget);
    }
  for (gsize row = 0; row < n_rows; row++)
    separate (squares, row);
  csp_budget_spend (budget, n_rows * stride / LOADS_PER_STEP);
  return squares;
}

CspSquares *
csp_squares_ref (CspSquares *squares)
{
  return g_atomic_rc_box_acquire (squares);
}

static void
squares_clear (gpointer data)
{
  CspSquares *squares = data;

  g_free (squares->demands);
  g_free (squares->separations);
  g_free (squares->points);
  g_free (squares->rooms);
  g_free (squares->loads);
}

void
csp_squares_unref (CspSquares *squares)
{
  g_atomic_rc_box_release_full (squares, squares_clear);
}

static gdouble
inner_product (const CspSquares *squares, const CspMultipliers *multipliers, gsize window, gsize a, gsize b)
{
  const gfloat *row = multipliers->vectors + window * CSP_SQUARES_DIMENSIONS * squares->stride;
  gdouble sum = 0;

  for (guint k = 0; k < CSP_SQUARES_DIMENSIONS; k++, row += squares->stride)
    sum += (gdouble) row[a] * row[b];
  return sum;
}

static gdouble
weighted_load (const CspSquares *squares, const CspMultipliers *multipliers, gsize site, gsize other)
{
  gdouble sum = 0;

  for (gsize row = site * CSP_SQUARES_POINTS; row < (site + 1) * CSP_SQUARES_POINTS; row++)
    sum += (gdouble) multipliers->weights[row] * squares->loads[row * squares->stride + other];
  return sum;
}

/* What one carrier of @a and another of @b can add to the right side, given their @products by window. */
static gdouble
excess (const CspSquares *squares, const CspMultipliers *multipliers, gsize a, gsize b, const gdouble *products)
{
  gdouble paid = (weighted_load (squares, multipliers, a, b) + weighted_load (squares, multipliers, b, a)) / 2,
          most = 0;

  for (guint distance = (guint) squares->separations[a * squares->stride + b]; distance < CSP_SQUARES_WINDOWS;
       distance++)
    {
      gdouble term = -squares->leakage[distance] * paid;

      for (guint m = distance; m < CSP_SQUARES_WINDOWS; m++)
        term += (1 - distance / (m + 1.0)) * products[m];
      most = MAX (most, term);
    }
  return most;
}

static gdouble
left_side (const gdouble *totals2, gint32 n_channels)
{
  gdouble sum = 0;

  for (gint32 m = 0; m < CSP_SQUARES_WINDOWS; m++)
    sum += (m + 1) * totals2[m] / (n_channels + m);
  return sum;
}

gint32
csp_squares_least_span (const CspSquares *squares, const CspMultipliers *multipliers)
{
  const gfloat *demands = squares->demands;
  gdouble totals2[CSP_SQUARES_WINDOWS] = { 0 }, right = 0;
  gint32 span = 0;

  for (gsize row = 0; row < csp_squares_count_points (squares); row++)
    right += (gdouble) demands[row / CSP_SQUARES_POINTS] * multipliers->weights[row] * squares->rooms[row];
  for (gsize a = 0; a < squares->n_sites; a++)
    for (gsize b = 0; b <= a; b++)
      {
        gdouble products[CSP_SQUARES_WINDOWS], pairs = (a == b ? 1.0 : 2.0) * demands[a] * demands[b];

        for (guint m = 0; m < CSP_SQUARES_WINDOWS; m++)
          {
            products[m] = inner_product (squares, multipliers, m, a, b);
            totals2[m] += pairs * products[m];
            right += a == b ? demands[a] * products[m] : 0;
          }
        right += (a == b ? pairs - demands[a] : pairs) * excess (squares, multipliers, a, b, products);
      }
  while (span < CSP_MAX_CHANNEL && left_side (totals2, span + 1) > right * (1 + MARGIN))
    span++;
  return span;
}
