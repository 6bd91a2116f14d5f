solvers_sources += files(
  'csp-annealing.c',
  'csp-beam.c',
  'csp-binary.c',
  'csp-carrier-graph.c',
  'csp-channel-fill.c',
  'csp-conflicts.c',
  'csp-constraint-solver.c',
  'csp-critical-search.c',
  'csp-slots.c',
  'csp-strengthen.c',
  'csp-strengthening.c',
  'csp-tabu.c',
)
solvers_includes += include_directories('.')
