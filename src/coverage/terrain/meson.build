coverage_sources += files(
  'csp-bullington-map.c',
  'csp-diffraction.c',
  'csp-ground.c',
  'csp-loss-maps.c',
  'csp-mesh.c',
  'csp-rays.c',
  'csp-skyline.c',
)
coverage_includes += include_directories('.')
