solvers_sources += files(
  'csp-assignment.c',
  'csp-heat-bath.c',
  'csp-loads.c',
  'csp-point-blocks.c',
  'csp-pricing.c',
  'csp-reversal.c',
  'csp-sample.c',
  'csp-working-set.c',
)
solvers_includes += include_directories('.')
