# Coasts, rivers and borders from Natural Earth (public domain), and towns from GeoNames (CC BY 4.0).
natural_earth = get_option('natural_earth')
geonames = get_option('geonames')
foreach file : [natural_earth / 'ne_10m_land.shp', geonames / 'cities15000.txt']
  if not import('fs').exists(file)
    error(
      file,
      'is missing. Install libmagics++-data and libtimezonemap-data, or set -Dnatural_earth and -Dgeonames.',
    )
  endif
endforeach

make_base_map = executable(
  'make-base-map',
  'make-base-map.c',
  include_directories: '../../src/io/gis',
  dependencies: [dependency('glib-2.0'), dependency('gdal', include_type: 'system'), cc.find_library('m')],
)
