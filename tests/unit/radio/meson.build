unit_tests += files(
  'test-antennas.c',
  'test-area.c',
  'test-box-proof.c',
  'test-gis-confinement.c',
  'test-gis-features.c',
  'test-gis-rasters.c',
  'test-gis-vectors.c',
  'test-propagation.c',
  'test-real-networks.c',
  'test-terrain.c',
)
