#include "csp-generator.h"

#include "csp-lattice.h"
#include "csp-number.h"
#include "csp-sampler.h"

/* Drawing gives up after this many attempts: so many at any size, and so many more for each site placed. */
#define ATTEMPTS 1000000
#define ATTEMPTS_PER_SITE 200
#define ATTEMPTS_PER_POLL 256

static const CspChoice patterns[] = {
  { "towns", N_ ("Towns") },
  { "uniform", N_ ("Uniform") },
  { "hexagonal", N_ ("Hexagonal lattice") },
  { 0 },
};

#define FIELD(member) G_STRUCT_OFFSET (CspGenerator, member)

const CspOption csp_generator_options[] = {
  { "pattern", N_ ("Pattern"), N_ ("How the transmitters are placed"), CSP_OPTION_CHOICE, FIELD (pattern),
    .choices = patterns },
  { "transmitters", N_ ("Transmitters"), N_ ("How many transmitters to place"), CSP_OPTION_INTEGER,
    FIELD (transmitters), .initial = 45, .min = 1, .max = CSP_MAX_TRANSMITTERS },
  { "spacing", N_ ("Least spacing"), N_ ("No two transmitters stand closer than this"), CSP_OPTION_REAL,
    FIELD (least_spacing), .max = CSP_MAX_COORDINATE },
  { "seed", N_ ("Seed"), N_ ("Another seed gives another network of the same kind"), CSP_OPTION_INTEGER, FIELD (seed),
    .initial = 1, .max = G_MAXINT },
  { 0 },
};

/* The sites so far, chained into buckets by the square of a mesh in which they stand. */
typedef struct
{
  GArray *sites; /* of CspXY */
  gdouble spacing, square;
  CspXY origin;
  guint n_buckets;
  guint32 *latest;   /* by bucket: a site plus 1, or 0 */
  guint32 *previous; /* by site: the same */
} Crowd;

static guint
find_bucket (const Crowd *crowd, CspXY at, gint east, gint north)
{
  CspRandom hash = csp_random_new ((gint64) ((at.x - crowd->origin.x) / crowd->square) + east,
                                   (gint64) ((at.y - crowd->origin.y) / crowd->square) + north);

  return (guint) (hash.state % crowd->n_buckets);
}

static gboolean
has_room (const Crowd *crowd, CspXY at)
{
  for (gint north = -1; north <= 1; north++)
    for (gint east = -1; east <= 1; east++)
      for (guint32 s = crowd->latest[find_bucket (crowd, at, east, north)]; s != 0; s = crowd->previous[s - 1])
        if (csp_xy_distance2 (at, g_array_index (crowd->sites, CspXY, s - 1)) < crowd->spacing * crowd->spacing)
          return FALSE;
  return TRUE;
}

static void
add_if_room (Crowd *crowd, CspXY at)
{
  guint bucket = find_bucket (crowd, at, 0, 0);

  if (crowd->spacing > 0 && !has_room (crowd, at))
    return;
  crowd->previous[crowd->sites->len] = crowd->latest[bucket];
  g_array_append_val (crowd->sites, at);
  crowd->latest[bucket] = crowd->sites->len;
}

static GArray *
draw_sites (const CspGenerator *generator, const CspDensity *density, GCancellable *cancellable, GError **error)
{
  g_autoptr (CspSampler) sampler = csp_sampler_new (density, error);
  guint n = generator->transmitters;
  g_autoptr (GArray) sites = g_array_sized_new (FALSE, FALSE, sizeof (CspXY), n);
  g_autofree guint32 *latest = g_new0 (guint32, 2 * n), *previous = g_new (guint32, n);
  CspBox box = density->region->box;
  gdouble finest_square = MAX (box.x1 - box.x0, box.y1 - box.y0) / G_MAXINT;
  Crowd crowd = {
    sites,   generator->least_spacing, MAX (generator->least_spacing, finest_square), { box.x0, box.y0 }, 2 * n, latest,
    previous
  };
  CspRandom random = csp_random_new (generator->seed, 0);

  if (sampler == NULL)
    return NULL;
  for (guint64 attempt = 0; sites->len < n && attempt < ATTEMPTS + (guint64) ATTEMPTS_PER_SITE * sites->len; attempt++)
    {
      CspXY at;

      if (attempt % ATTEMPTS_PER_POLL == 0 && g_cancellable_set_error_if_cancelled (cancellable, error))
        return NULL;
      if (csp_sampler_try (sampler, &random, &at))
        add_if_room (&crowd, at);
    }
  if (sites->len == n)
    return g_steal_pointer (&sites);
  if (generator->least_spacing > 0)
    csp_fail (error, CSP_ERROR_OPTION, _ ("only %u of %u transmitters found room at a least spacing of %s"), sites->len,
              n, csp_number_format (generator->least_spacing).text);
  else
    csp_fail (error, CSP_ERROR_OPTION, _ ("too little of the density lies inside the region"));
  return NULL;
}

static GArray *
lay_lattice (const CspGenerator *generator, const CspRegion *region, GCancellable *cancellable, GError **error)
{
  gdouble pitch;
  g_autoptr (GArray) sites = csp_lattice_fill (region, generator->transmitters, &pitch, cancellable);

  if (g_cancellable_set_error_if_cancelled (cancellable, error))
    return NULL;
  if (sites == NULL)
    csp_fail (error, CSP_ERROR_LIMIT, _ ("the region is too thin to be filled with a lattice"));
  else if (pitch < generator->least_spacing)
    csp_fail (error, CSP_ERROR_OPTION, _ ("on this lattice the transmitters stand only %s apart"),
              csp_number_format_fixed (pitch, 2).text);
  else
    return g_steal_pointer (&sites);
  return NULL;
}

CspNetwork *
csp_generate (const CspGenerator *generator, const CspDensity *density, GCancellable *cancellable, GError **error)
{
  const CspDensity even = { .region = density->region, .background = 1 };
  g_autoptr (GArray) sites =
      generator->pattern == CSP_PATTERN_HEXAGONAL
          ? lay_lattice (generator, density->region, cancellable, error)
          : draw_sites (generator, generator->pattern == CSP_PATTERN_UNIFORM ? &even : density, cancellable, error);

  if (sites == NULL)
    return NULL;

  CspNetwork *network = csp_network_new (_ ("Generated network"));
  network->region = csp_region_ref (density->region);
  for (guint i = 0; i < sites->len; i++)
    {
      g_autofree char *id = g_strdup_printf ("%u", i + 1);

      csp_network_add (network, id, g_array_index (sites, CspXY, i));
    }
  return network;
}

gboolean
csp_generator_serve_people (CspGenerator *generator, gdouble people, gdouble people_per_site, GError **error)
{
  gdouble sites = ceil (people / people_per_site);

  if (sites < 1 || sites > CSP_MAX_TRANSMITTERS)
    return csp_fail (error, CSP_ERROR_LIMIT, _ ("%s people need %s transmitters; a network has from 1 to %d"),
                     csp_number_format (round (people)).text, csp_number_format (sites).text, CSP_MAX_TRANSMITTERS);
  generator->transmitters = (gint) sites;
  return TRUE;
}
