solvers_sources += files(
  'csp-annealing.c',
  'csp-binary.c',
  'csp-carrier-graph.c',
  'csp-conflicts.c',
  'csp-constraint-solver.c',
  'csp-critical-beam.c',
  'csp-critical-search.c',
  'csp-demand-beam.c',
  'csp-first-fit.c',
  'csp-slots.c',
  'csp-strengthen.c',
  'csp-strengthening.c',
  'csp-tabu.c',
)
solvers_includes += include_directories('.')
