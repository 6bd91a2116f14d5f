/* Times the ray sweep from each mast of a site list, compares it with separate paths, and prints JSON.
 *
 * bench-terrain SITES REGION TERRAIN [clutter] [map=FILE] [OPTION=VALUE...]
 *
 * `clutter` makes up a land cover. `map` gets a line for each cell of the first mast: its x, y and loss. */
#include "csp-gis-raster.h"
#include "csp-loss-maps.h"
#include "csp-loss-model.h"
#include "csp-number.h"
#include "csp-open.h"
#include "csp-path-account.h"
#include "csp-projection.h"

#include <time.h>

#define N_SAMPLES 20000
#define SAMPLE_STRIDE 1000003 /* a prime */

#define COVER_CELL_M 30
#define PATCH_CELLS 8
#define STRAY_SHARE 0.1

static gdouble
processor_seconds (void)
{
  return (gdouble) clock () / CLOCKS_PER_SEC;
}

/* WorldCover's trees, grass and buildings in patches of 240 m, with stray cells among them. */
static CspRaster *
make_land_cover (CspBox box)
{
  CspRaster *cover =
      csp_raster_new (box, (guint) ((box.x1 - box.x0) / COVER_CELL_M), (guint) ((box.y1 - box.y0) / COVER_CELL_M));
  g_autoptr (GRand) random = g_rand_new_with_seed (1);

  for (guint row = 0; row < cover->rows; row++)
    for (guint column = 0; column < cover->columns; column++)
      {
        gsize cell = (gsize) row * cover->columns + column;
        gsize corner = cell - (gsize) (row % PATCH_CELLS) * cover->columns - column % PATCH_CELLS;
        gboolean is_own = cell == corner || g_rand_double (random) < STRAY_SHARE;

        cover->values[cell] = is_own ? (gfloat) (10 + 20 * g_rand_int_range (random, 0, 3)) : cover->values[corner];
      }
  return cover;
}

/* The larger error of each sample's two losses, in rising order. */
static gdouble *
compare_with_paths (const CspRadio *radio, const GPtrArray *maps)
{
  g_autoptr (CspGround) ground = csp_ground_new (radio);
  gdouble *errors = g_new (gdouble, N_SAMPLES);

  for (guint i = 0; i < N_SAMPLES; i++)
    {
      const CspLossMap *map = maps->pdata[i % maps->len];
      gsize cell = (gsize) i * SAMPLE_STRIDE % csp_mesh_count (&map->mesh);
      g_autoptr (CspPathAccount) path =
          csp_path_account_trace (radio, ground, map->mast.at, map->mast.height_m, csp_mesh_centre (&map->mesh, cell));

      errors[i] = MAX (fabs (map->wanted[cell] * CSP_LOSS_STEP_DB - path->median_db),
                       fabs (map->interfering[cell] * CSP_LOSS_STEP_DB - path->loss_db));
    }
  qsort (errors, N_SAMPLES, sizeof *errors, csp_number_compare);
  return errors;
}

static void
write_map (const char *path, const CspLossMap *map, CspProjection *projection)
{
  g_autoptr (GString) text = g_string_new (NULL);

  for (gsize cell = 0; cell < csp_mesh_count (&map->mesh); cell++)
    {
      CspXY at;

      g_assert_true (csp_projection_from_plane (projection, csp_mesh_centre (&map->mesh, cell), &at));
      g_string_append_printf (text, "%.6f %.6f %.2f\n", at.x, at.y, map->wanted[cell] * CSP_LOSS_STEP_DB);
    }
  g_assert_true (g_file_set_contents (path, text->str, -1, NULL));
}

int
main (int argc, char **argv)
{
  g_autoptr (GError) error = NULL;
  g_auto (CspRadio) radio = csp_radio_default ();
  const char *map_path = NULL;
  CspBox region;

  g_assert_true (argc >= 4 && csp_box_parse (argv[2], &region));
  g_autoptr (CspProject) project = csp_open (argv[1], NULL, NULL, &error);
  g_assert_no_error (error);
  CspNetwork *network = project->network;
  g_autoptr (CspProjection) projection = csp_projection_new_for_network (network, &error);
  network->region = csp_projection_box_to_region (projection, region, &error);
  radio.terrain = csp_gis_read_terrain (argv[3], network, &error);
  g_assert_no_error (error);
  for (gint i = 4; i < argc; i++)
    if (g_str_equal (argv[i], "clutter"))
      radio.land_cover = make_land_cover (radio.terrain->box);
    else if (g_str_has_prefix (argv[i], "map="))
      map_path = argv[i] + strlen ("map=");
    else
      g_assert_true (csp_options_apply (csp_radio_options, &radio, (const char *[]){ argv[i], NULL }, NULL));

  g_autofree CspMastPlace *masts = g_new (CspMastPlace, network->n);
  for (guint i = 0; i < network->n; i++)
    masts[i] = (CspMastPlace){ network->transmitters[i].at, network->transmitters[i].height_m };
  CspMesh mesh = csp_loss_maps_choose_mesh (&radio, network->region->box, network->n);
  gdouble start = processor_seconds ();
  g_autoptr (GPtrArray) maps =
      csp_loss_maps_compute (&radio, csp_loss_model_of (radio.loss)->fill_map, &mesh, masts, network->n, NULL);
  gdouble swept = processor_seconds ();
  g_autofree gdouble *errors = compare_with_paths (&radio, maps);

  g_print ("{\"cells\": %zu, \"sweep_rate\": %.0f, \"path_rate\": %.0f, \"median_db\": %.3f, \"p95_db\": %.3f, "
           "\"p99_db\": %.3f}\n",
           csp_mesh_count (&mesh), (gdouble) csp_mesh_count (&mesh) * network->n / (swept - start),
           N_SAMPLES / (processor_seconds () - swept), errors[N_SAMPLES / 2], errors[N_SAMPLES * 95 / 100],
           errors[N_SAMPLES * 99 / 100]);
  if (map_path != NULL)
    write_map (map_path, maps->pdata[0], projection);
  return 0;
}
