coverage_sources += files(
  'csp-breakdown.c',
  'csp-census.c',
  'csp-gauge.c',
  'csp-hole-finder.c',
  'csp-line-coverage.c',
  'csp-matrix.c',
)
coverage_includes += include_directories('.')
