#include "csp-sampler.h"

/* Spots are rounded to this many digits of their patch's size, so that site lists are pleasant to read. */
#define DIGITS 6

/* One summand of the density, and a box outside which it is 0. */
typedef struct
{
  CspBox box;
  gdouble ceiling;       /* the summand's largest value in the box */
  const CspTown *town;   /* NULL if the summand is flat */
  gdouble volume_so_far; /* under the ceilings of this patch and those before it */
} Patch;

struct _CspSampler
{
  const CspRegion *region;
  GArray *patches;
  gdouble volume;
};

static void
add_patch (CspSampler *sampler, CspBox box, gdouble ceiling, const CspTown *town)
{
  box = csp_box_intersect (box, sampler->region->box);
  if (box.x0 < box.x1 && box.y0 < box.y1 && ceiling > 0 && isfinite (ceiling))
    {
      sampler->volume += ceiling * (box.x1 - box.x0) * (box.y1 - box.y0);
      g_array_append_val (sampler->patches, ((Patch){ box, ceiling, town, sampler->volume }));
    }
}

static void
add_town (CspSampler *sampler, const CspTown *town)
{
  CspBox limit = sampler->region->box;
  CspXY at = town->at, nearest = { CLAMP (at.x, limit.x0, limit.x1), CLAMP (at.y, limit.y0, limit.y1) };

  add_patch (sampler, (CspBox){ at.x - town->width, at.y - town->width, at.x + town->width, at.y + town->width },
             csp_town_density_at (town, nearest), town);
}

CspSampler *
csp_sampler_new (const CspDensity *density, GError **error)
{
  g_autoptr (CspSampler) sampler = g_new (CspSampler, 1);
  const CspRaster *population = density->population;

  *sampler = (CspSampler){ .region = density->region, .patches = g_array_new (FALSE, FALSE, sizeof (Patch)) };
  if (population == NULL)
    add_patch (sampler, density->region->box, density->background, NULL);
  else
    for (gsize cell = 0; cell < (gsize) population->columns * population->rows; cell++)
      add_patch (sampler, csp_raster_cell_box (population, cell), density->background * population->values[cell], NULL);
  for (guint t = 0; t < density->n_towns; t++)
    add_town (sampler, &density->towns[t]);
  if (sampler->volume > 0)
    return g_steal_pointer (&sampler);
  csp_fail (error, CSP_ERROR_OPTION, _ ("nobody lives in the region: the density is 0 all over it"));
  return NULL;
}

void
csp_sampler_free (CspSampler *sampler)
{
  g_array_unref (sampler->patches);
  g_free (sampler);
}

static const Patch *
find_patch (const CspSampler *sampler, gdouble volume)
{
  guint low = 0, high = sampler->patches->len - 1;

  while (low < high)
    {
      guint middle = low + (high - low) / 2;

      if (g_array_index (sampler->patches, Patch, middle).volume_so_far > volume)
        high = middle;
      else
        low = middle + 1;
    }
  return &g_array_index (sampler->patches, Patch, low);
}

static gdouble
draw_between (CspRandom *random, gdouble low, gdouble high)
{
  gdouble scale = pow (10, CLAMP (DIGITS - ceil (log10 (high - low)), 0, DBL_DIG));

  return round ((low + (high - low) * csp_random_unit (random)) * scale) / scale;
}

gboolean
csp_sampler_try (const CspSampler *sampler, CspRandom *random, CspXY *at)
{
  const Patch *patch = find_patch (sampler, csp_random_unit (random) * sampler->volume);

  at->x = draw_between (random, patch->box.x0, patch->box.x1);
  at->y = draw_between (random, patch->box.y0, patch->box.y1);
  if (patch->town != NULL && csp_random_unit (random) * patch->ceiling >= csp_town_density_at (patch->town, *at))
    return FALSE;
  return csp_region_contains (sampler->region, *at);
}
