coverage_sources += files(
  'csp-aim.c',
  'csp-batch-math.c',
  'csp-envelope.c',
  'csp-lane-levels.c',
  'csp-lead.c',
  'csp-propagation.c',
  'csp-validity.c',
)
coverage_includes += include_directories('.')
