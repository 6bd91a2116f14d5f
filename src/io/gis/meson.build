# GDAL takes some 60 ms to load, so all that needs it is a module, which is loaded on first use.
gdal_module = shared_module(
  'csp-gdal',
  files(
    'gdal/csp-gdal-band.c',
    'gdal/csp-gdal-archives.c',
    'gdal/csp-gdal-features.c',
    'gdal/csp-gdal-figures.c',
    'gdal/csp-gdal-geopackage.c',
    'gdal/csp-gdal-ground.c',
    'gdal/csp-gdal-images.c',
    'gdal/csp-gdal-limits.c',
    'gdal/csp-gdal-module.c',
    'gdal/csp-gdal-people.c',
    'gdal/csp-gdal-pictures.c',
    'gdal/csp-gdal-rasters.c',
    'gdal/csp-gdal-scratch.c',
    'gdal/csp-gdal-survey.c',
    'gdal/csp-gdal-systems.c',
    'gdal/csp-gdal-times.c',
    'gdal/csp-gdal-tables.c',
    'gdal/csp-gdal-vectors.c',
    'gdal/csp-gdal-warp.c',
    'gdal/csp-gdal-writer.c',
  ),
  include_directories: include_directories('../plans', '../tables'),
  dependencies: [geometry_dep, dependency('gdal', version: '>= 3.6', include_type: 'system'), dependency('gmodule-no-export-2.0')],
  gnu_symbol_visibility: 'hidden',
  # Its copies of the core's objects stay its own.
  link_args: '-Wl,--exclude-libs,ALL',
  install: true,
  install_dir: pkglibdir,
)

io_sources += files(
  'csp-base-map.c',
  'csp-figures.c',
  'csp-gis-export.c',
  'csp-gis-loader.c',
  'csp-gis-overlay.c',
  'csp-gis-placer.c',
  'csp-gis-raster.c',
  'csp-gis-region.c',
  'csp-gis-table.c',
)
io_includes += include_directories('.')
