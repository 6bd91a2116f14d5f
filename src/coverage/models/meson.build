coverage_sources += files(
  'csp-loss-3gpp.c',
  'csp-loss-bullington.c',
  'csp-loss-free-space.c',
  'csp-loss-hata.c',
  'csp-loss-model.c',
  'csp-loss-p1812.c',
  'csp-loss-power-law.c',
  'csp-path-loss.c',
)
coverage_includes += include_directories('.')
