coverage_sources += files(
  'csp-bullington-map.c',
  'csp-diffraction.c',
  'csp-ground.c',
  'csp-loss-maps.c',
  'csp-mesh.c',
  'csp-p1812-map.c',
  'csp-p1812-profile.c',
  'csp-p1812.c',
  'csp-path-account.c',
  'csp-path-profile.c',
  'csp-rays.c',
  'csp-skyline.c',
)
coverage_includes += include_directories('.')
