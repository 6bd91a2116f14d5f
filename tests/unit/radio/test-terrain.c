/* The ray sweep against separate profiles, its meshes, and the sharing of its maps. */
#include "csp-diffraction.h"
#include "csp-loss-maps.h"
#include "csp-test.h"

/* 12 by 9 km of ridges some 300 m high, in cells that are not square. */
static CspRadio
hilly_radio (CspLossKind model)
{
  CspRadio radio = csp_radio_default ();
  CspRaster *terrain = radio.terrain = csp_raster_new ((CspBox){ 0, 0, 12000, 9000 }, 200, 100);

  radio.loss = model;
  radio.frequency_mhz = 450;
  for (gsize i = 0; i < (gsize) terrain->columns * terrain->rows; i++)
    {
      CspXY at = csp_mesh_centre (&(CspMesh){ terrain->box, terrain->columns, terrain->rows }, i);

      terrain->values[i] = (gfloat) (200 + 120 * sin (at.x / 1300) * cos (at.y / 900)
                                     + 40 * sin (at.x / 410 + at.y / 530) + 8 * cos (at.x / 170 - at.y / 230));
    }
  return radio;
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

static CspLossMap *
map_of (const CspRadio *radio, const CspMesh *mesh, CspMastPlace mast)
{
  g_autoptr (GPtrArray) maps = csp_loss_maps_compute (radio, mesh, &mast, 1, NULL);

  return csp_loss_map_ref (maps->pdata[0]);
}

/* Every cell has a loss, and 95% of some 1,000 are within 1 dB of their own profile's. */
static void
assert_follows_profiles (const CspRadio *radio, const CspMesh *mesh, CspMastPlace mast)
{
  g_autoptr (CspLossMap) map = map_of (radio, mesh, mast);
  guint n = 0, n_close = 0;

  for (gsize cell = 0; cell < csp_mesh_count (mesh); cell++)
    g_assert_cmpuint (map->wanted[cell], >, 0);
  for (gsize cell = 0; cell < csp_mesh_count (mesh); cell += csp_mesh_count (mesh) / 1100 + 1, n++)
    n_close +=
        fabs (map->wanted[cell] * CSP_LOSS_STEP_DB - separate_loss_db (radio, mast, csp_mesh_centre (mesh, cell))) <= 1;
  g_assert_cmpfloat (n_close, >=, 0.95 * n);
}

static void
test_sweep (void)
{
  static const CspMastPlace masts[] = {
    { { 2040, 5650 }, 30 },  /* on a hill */
    { { 6030, 4545 }, 10 },  /* on a cell's centre */
    { { 6000, 4500 }, 600 }, /* on a cell's corner, and in sight of most */
    { { 0, 9000 }, 30 },     /* on the raster's corner */
    { { -7000, 3000 }, 50 }, /* outside it */
  };
  g_auto (CspRadio) radio = hilly_radio (CSP_LOSS_TERRAIN);
  const CspMesh meshes[] = {
    csp_mesh_covering (radio.terrain, radio.terrain->box, G_MAXINT),
    csp_mesh_covering (radio.terrain, radio.terrain->box, 6000),
    csp_mesh_covering (radio.terrain, radio.terrain->box, 2500),
    csp_mesh_covering (radio.terrain, (CspBox){ 9000, -2000, 14000, 2000 }, G_MAXINT),
    csp_mesh_covering (radio.terrain, (CspBox){ 100, 4510, 11000, 4520 }, G_MAXINT),
  };

  for (guint i = 0; i < G_N_ELEMENTS (meshes); i++)
    for (guint j = 0; j < G_N_ELEMENTS (masts); j++)
      assert_follows_profiles (&radio, &meshes[i], masts[j]);
}

/* Missing heights are the sea's, and a raster may be a single cell. */
static void
test_odd_rasters (void)
{
  g_auto (CspRadio) radio = hilly_radio (CSP_LOSS_TERRAIN);
  CspMesh mesh = csp_mesh_covering (radio.terrain, radio.terrain->box, G_MAXINT);

  for (guint i = 0; i < 200 * 30; i++)
    radio.terrain->values[i] = NAN;
  assert_follows_profiles (&radio, &mesh, (CspMastPlace){ { 2040, 5650 }, 30 });

  g_autoptr (CspLossMap) remote = map_of (&radio, &mesh, (CspMastPlace){ { 3e11, -1e11 }, 30 });
  for (gsize cell = 0; cell < csp_mesh_count (&mesh); cell++)
    g_assert_cmpuint (remote->wanted[cell], >, 25000);

  csp_raster_unref (radio.terrain);
  radio.terrain = csp_raster_new ((CspBox){ 0, 0, 100, 100 }, 1, 1);
  mesh = csp_mesh_covering (radio.terrain, (CspBox){ -3000, -3000, 3000, 3000 }, G_MAXINT);
  assert_follows_profiles (&radio, &mesh, (CspMastPlace){ { 20, 30 }, 30 });
}

static void
test_meshes (void)
{
  g_auto (CspRadio) radio = hilly_radio (CSP_LOSS_TERRAIN);
  CspMesh whole = csp_loss_maps_choose_mesh (&radio, radio.terrain->box, 300);
  CspMesh part = csp_loss_maps_choose_mesh (&radio, (CspBox){ 70, 100, 200, 170 }, 300);
  CspMesh coarse = csp_loss_maps_choose_mesh (&radio, radio.terrain->box, 100000);
  CspMesh vast = csp_loss_maps_choose_mesh (&radio, (CspBox){ -1e12, 0, 1e12, 1 }, 1);

  g_assert_true (csp_mesh_equal (&whole, &(CspMesh){ radio.terrain->box, 200, 100 }));
  g_assert_true (csp_mesh_equal (&part, &(CspMesh){ { 60, 90, 240, 180 }, 3, 1 }));
  g_assert_true (csp_mesh_equal (&coarse, &(CspMesh){ { -90, -45, 12030, 9135 }, 101, 51 }));
  g_assert_cmpuint (vast.columns, <=, CSP_MAX_MESH_SIDE);
  g_assert_cmpuint (csp_mesh_cell_at (&whole, csp_mesh_centre (&whole, 1234)), ==, 1234);
  g_assert_cmpuint (csp_mesh_cell_at (&whole, (CspXY){ 1e9, -1e9 }), ==, 19999);
}

static void
test_sharing (void)
{
  g_auto (CspRadio) radio = hilly_radio (CSP_LOSS_TERRAIN);
  g_autoptr (GCancellable) cancellable = g_cancellable_new ();
  CspWorkers workers = { 2, cancellable };
  CspMesh mesh = csp_mesh_covering (radio.terrain, radio.terrain->box, 2500);
  CspMastPlace masts[] = { { { 1000, 1000 }, 30 }, { { 1000, 1000 }, 31 }, { { 1000, 1000 }, 30 } };
  g_autoptr (GPtrArray) before = csp_loss_maps_compute (&radio, &mesh, masts, 3, &workers);

  g_assert_true (before->pdata[0] == before->pdata[2] && before->pdata[0] != before->pdata[1]);

  masts[1].at.x++;
  radio.alpha_db++;
  g_autoptr (GPtrArray) after = csp_loss_maps_compute (&radio, &mesh, masts, 3, &workers);
  g_assert_true (after->pdata[0] == before->pdata[0] && after->pdata[1] != before->pdata[1]);

  radio.frequency_mhz++;
  g_autoptr (CspLossMap) retuned = map_of (&radio, &mesh, masts[0]);
  g_assert_true (retuned != before->pdata[0] && retuned->wanted == retuned->interfering);

  g_cancellable_cancel (cancellable);
  g_assert_null (csp_loss_maps_compute (&radio, &mesh, masts, 3, &workers));
}

int
main (int argc, char **argv)
{
  csp_test_init (&argc, &argv);
  g_test_add_func ("/terrain/sweep", test_sweep);
  g_test_add_func ("/terrain/odd-rasters", test_odd_rasters);
  g_test_add_func ("/terrain/meshes", test_meshes);
  g_test_add_func ("/terrain/sharing", test_sharing);
  return g_test_run ();
}
