/* Sites that are probably not where the list says: at 0,0, with their coordinates swapped, or far from the rest. */
#include "csp-crs.h"
#include "csp-importer.h"
#include "csp-number.h"

#define SAMPLE_SITES 1000
#define MIN_SITES 5

/* Distances from the middle, as multiples of the one within which most sites lie. */
#define MOST 0.9
#define FAR 10
#define NEAR 3

/* 0° N 0° E is in the open sea, and no coast is nearer than this. */
#define OPEN_SEA_KM 500

typedef struct
{
  gboolean in_degrees;
  CspXY middle;
  gdouble radius;
} Cluster;

static gdouble
distance (const Cluster *cluster, CspXY at)
{
  return cluster->in_degrees ? csp_degrees_distance_km (cluster->middle, at)
                             : sqrt (csp_xy_distance2 (cluster->middle, at));
}

static gdouble
quantile (gdouble *values, guint n, gdouble share)
{
  qsort (values, n, sizeof *values, csp_number_compare);
  return values[(guint) (share * (n - 1))];
}

/* Around the median of @sites, with the radius that holds @share of them. */
static Cluster
find_cluster (const GArray *sites, gboolean in_degrees, gdouble share)
{
  CspXY sample[SAMPLE_SITES], mean = { 0, 0 };
  gdouble xs[SAMPLE_SITES], ys[SAMPLE_SITES];
  guint n = MIN (sites->len, SAMPLE_SITES);

  for (guint i = 0; i < n; i++)
    {
      sample[i] = g_array_index (sites, CspSite, (guint64) i * sites->len / n).at;
      mean.x += cos (sample[i].x * CSP_RADIANS_PER_DEGREE);
      mean.y += sin (sample[i].x * CSP_RADIANS_PER_DEGREE);
    }

  /* Longitudes are counted from their mean, which moves the antimeridian out of the way. */
  gdouble meridian = atan2 (mean.y, mean.x) / CSP_RADIANS_PER_DEGREE;
  for (guint i = 0; i < n; i++)
    {
      xs[i] = in_degrees ? meridian + remainder (sample[i].x - meridian, 360) : sample[i].x;
      ys[i] = sample[i].y;
    }

  Cluster cluster = { in_degrees, { quantile (xs, n, 0.5), quantile (ys, n, 0.5) }, 0 };
  for (guint i = 0; i < n; i++)
    xs[i] = distance (&cluster, sample[i]);
  cluster.radius = quantile (xs, n, share);
  return cluster;
}

static gboolean
is_origin (CspXY at)
{
  return at.x == 0 && at.y == 0;
}

/* Lists say 0,0 for a position that is not known, unless they are made up and have other sites around it. */
static void
drop_placeholders (CspImporter *importer)
{
  CspSite *sites = &g_array_index (importer->sites, CspSite, 0);
  CspTally dropped = { 0 };
  guint n = importer->sites->len, kept = 0;

  for (guint i = 0; i < n; i++)
    if (is_origin (sites[i].at))
      csp_tally_add (&dropped, importer->table, sites[i].row);
  if (dropped.n == 0 || dropped.n == n)
    return;
  for (guint i = 0; i < n; i++)
    if (!is_origin (sites[i].at) && csp_degrees_distance_km (sites[i].at, (CspXY){ 0, 0 }) < OPEN_SEA_KM)
      return;
  for (guint i = 0; i < n; i++)
    if (!is_origin (sites[i].at))
      sites[kept++] = sites[i];
  g_array_set_size (importer->sites, kept);
  csp_importer_report (importer, &dropped, TRUE,
                       ngettext ("%u row lies at 0,0, which stands for an unknown position, and is left out.",
                                 "%u rows lie at 0,0, which stands for an unknown position, and are left out.",
                                 dropped.n),
                       dropped.n);
}

void
csp_importer_point_out_strays (CspImporter *importer)
{
  CspTally origin = { 0 }, swapped = { 0 }, far = { 0 };

  if (importer->in_degrees)
    drop_placeholders (importer);
  if (importer->sites->len < MIN_SITES)
    return;

  Cluster cluster = find_cluster (importer->sites, importer->in_degrees, MOST);
  for (guint i = 0; i < importer->sites->len && cluster.radius > 0; i++)
    {
      const CspSite *site = &g_array_index (importer->sites, CspSite, i);

      if (distance (&cluster, site->at) <= FAR * cluster.radius)
        continue;

      gboolean fits_swapped = distance (&cluster, (CspXY){ site->at.y, site->at.x }) <= NEAR * cluster.radius;
      csp_tally_add (is_origin (site->at) ? &origin : fits_swapped ? &swapped : &far, importer->table, site->row);
    }
  csp_importer_report (
      importer, &origin, TRUE,
      ngettext ("%u row lies at 0,0, far from the rest.", "%u rows lie at 0,0, far from the rest.", origin.n),
      origin.n);
  csp_importer_report (importer, &swapped, TRUE,
                       ngettext ("%u row lies far from the rest, and its coordinates seem to be swapped.",
                                 "%u rows lie far from the rest, and their coordinates seem to be swapped.", swapped.n),
                       swapped.n);
  csp_importer_report (importer, &far, TRUE,
                       ngettext ("%u row lies far from the rest.", "%u rows lie far from the rest.", far.n), far.n);
}

char *
csp_importer_suggest_box (const CspImporter *importer, guint *n_inside)
{
  const gdouble steps_per_degree = 10;
  Cluster cluster = find_cluster (importer->sites, TRUE, 0.5);
  gdouble reach_km = MIN (FAR * cluster.radius, CSP_PLANE_RADIUS_KM / 2.0);
  CspBox box = CSP_BOX_EMPTY;

  *n_inside = 0;
  for (guint i = 0; i < importer->sites->len; i++)
    {
      CspXY at = g_array_index (importer->sites, CspSite, i).at;

      if (distance (&cluster, at) > reach_km)
        continue;
      csp_box_extend (&box, (CspXY){ cluster.middle.x + remainder (at.x - cluster.middle.x, 360), at.y });
      (*n_inside)++;
    }
  if (*n_inside == 0)
    return NULL;
  return g_strdup_printf (
      "%s,%s,%s,%s",
      csp_number_format_fixed (remainder (floor (box.x0 * steps_per_degree) / steps_per_degree, 360), 1).text,
      csp_number_format_fixed (floor (box.y0 * steps_per_degree) / steps_per_degree, 1).text,
      csp_number_format_fixed (remainder (ceil (box.x1 * steps_per_degree) / steps_per_degree, 360), 1).text,
      csp_number_format_fixed (ceil (box.y1 * steps_per_degree) / steps_per_degree, 1).text);
}
