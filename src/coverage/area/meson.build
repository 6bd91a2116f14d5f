coverage_sources += files(
  'csp-area.c',
  'csp-box-bounds.c',
  'csp-box-proof.c',
  'csp-box-search.c',
  'csp-corners.c',
  'csp-parcels.c',
  'csp-people.c',
  'csp-search-points.c',
  'csp-strata.c',
  'csp-survey.c',
  'csp-plots.c',
)
coverage_includes += include_directories('.')
