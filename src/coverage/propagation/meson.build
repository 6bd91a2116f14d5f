coverage_sources += files(
  'csp-diffraction.c',
  'csp-path-loss.c',
  'csp-propagation.c',
  'csp-validity.c',
)
coverage_includes += include_directories('.')
