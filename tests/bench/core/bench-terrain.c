/* Times the ray sweep from some masts of a site list, compares it with separate profiles, and prints JSON. */
#include "csp-diffraction.h"
#include "csp-gis-raster.h"
#include "csp-loss-maps.h"
#include "csp-number.h"
#include "csp-open.h"
#include "csp-projection.h"
#include "csp-random.h"

#include <time.h>

#define N_SAMPLES 30000

static gdouble
processor_seconds (void)
{
  return (gdouble) clock () / CLOCKS_PER_SEC;
}

static gdouble
separate_loss_db (const CspRadio *radio, CspMastPlace mast, CspXY at)
{
  CspPath path = { sqrt (csp_xy_distance2 (mast.at, at)),
                   csp_terrain_height_m (radio->terrain, mast.at) + mast.height_m,
                   csp_terrain_height_m (radio->terrain, at) + radio->receiver_height_m, radio->frequency_mhz,
                   CSP_STANDARD_K_FACTOR };

  return csp_free_space_db (radio->frequency_mhz, hypot (path.length_m, mast.height_m - radio->receiver_height_m))
         + csp_terrain_diffraction_db (radio->terrain, mast.at, at, &path);
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_auto (CspRadio) radio = csp_radio_default ();

  g_assert_cmpint (argc, ==, 3);
  g_autoptr (CspProject) project = csp_open (argv[1], NULL, NULL, &error);
  g_assert_no_error (error);
  CspNetwork *network = project->network;
  g_autoptr (CspProjection) projection = csp_projection_new_for_network (network, &error);
  network->region = csp_projection_box_to_region (projection, (CspBox){ -71.85, 44.15, -71.15, 44.85 }, &error);
  radio.loss = CSP_LOSS_TERRAIN;
  radio.frequency_mhz = 450;
  radio.terrain = csp_gis_read_terrain (argv[2], network, &error);
  g_assert_no_error (error);

  g_autofree CspMastPlace *masts = g_new (CspMastPlace, network->n);
  for (guint i = 0; i < network->n; i++)
    masts[i] = (CspMastPlace){ network->transmitters[i].at, network->transmitters[i].height_m };
  CspMesh mesh = csp_loss_maps_choose_mesh (&radio, network->region->box, 300);
  gdouble start = processor_seconds ();
  g_autoptr (GPtrArray) maps = csp_loss_maps_compute (&radio, &mesh, masts, network->n, NULL);
  gdouble sweep_seconds = processor_seconds () - start;

  g_autofree gdouble *errors = g_new (gdouble, N_SAMPLES);
  start = processor_seconds ();
  for (guint i = 0; i < N_SAMPLES; i++)
    {
      const CspLossMap *map = maps->pdata[i % maps->len];
      gsize cell = (gsize) i * 1000003 % csp_mesh_count (&mesh);

      errors[i] = fabs (map->wanted[cell] * CSP_LOSS_STEP_DB
                        - separate_loss_db (&radio, map->mast, csp_mesh_centre (&mesh, cell)));
    }
  gdouble separate_seconds = processor_seconds () - start;

  qsort (errors, N_SAMPLES, sizeof *errors, csp_number_compare);
  g_print ("{\"columns\": %u, \"rows\": %u, \"sweep_rate\": %.0f, \"separate_rate\": %.0f, \"median_db\": %.3f, "
           "\"p95_db\": %.3f, \"p99_db\": %.3f}\n",
           mesh.columns, mesh.rows, (gdouble) csp_mesh_count (&mesh) * network->n / sweep_seconds,
           N_SAMPLES / separate_seconds, errors[N_SAMPLES / 2], errors[N_SAMPLES * 95 / 100],
           errors[N_SAMPLES * 99 / 100]);
  return 0;
}
