#include "csp-generate-job.h"

typedef struct
{
  CspGenerator generator;
  CspDensity density; /* owns its region, raster and towns */
  CspGenerated generated;
  CspNetwork *network;
} Generation;

static void
generate (CspJob *job, gpointer data, GError **error)
{
  Generation *generation = data;

  generation->network =
      csp_generate (&generation->generator, &generation->density, csp_job_get_cancellable (job), error);
}

static void
deliver (gpointer owner, gpointer data, const GError *error)
{
  Generation *generation = data;

  generation->generated (owner, generation->network, error);
}

static void
generation_free (gpointer data)
{
  Generation *generation = data;

  csp_region_unref (generation->density.region);
  csp_raster_unref (generation->density.population);
  g_free ((gpointer) generation->density.towns);
  g_clear_pointer (&generation->network, csp_network_unref);
  g_free (generation);
}

void
csp_generate_job_start (CspJob **slot, const CspGenerator *generator, const CspDensity *density, CspGenerated generated,
                        gpointer owner)
{
  static const CspJobKind kind = { .work = generate, .done = deliver, .free_data = generation_free };
  Generation generation = { *generator, *density, .generated = generated };

  csp_region_ref (density->region);
  csp_raster_ref (density->population);
  generation.density.towns = g_memdup2 (density->towns, density->n_towns * sizeof (CspTown));
  csp_job_start (slot, &kind, owner, g_memdup2 (&generation, sizeof generation));
}
