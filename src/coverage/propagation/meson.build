coverage_sources += files(
  'csp-aim.c',
  'csp-batch-math.c',
  'csp-box-limits.c',
  'csp-box-proof.c',
  'csp-box-search.c',
  'csp-enclosure.c',
  'csp-path-loss.c',
  'csp-propagation.c',
  'csp-validity.c',
)
coverage_includes += include_directories('.')
