solvers_sources += files(
  'csp-assignment.c',
  'csp-candidates.c',
  'csp-cell-floor.c',
  'csp-cooling.c',
  'csp-direct.c',
  'csp-heat-bath-reversal.c',
  'csp-heat-bath.c',
  'csp-point-blocks.c',
  'csp-reversal.c',
  'csp-rework.c',
  'csp-weighted.c',
  'csp-working-set.c',
)
solvers_includes += include_directories('.')
