solvers_sources += files(
  'csp-annealing.c',
  'csp-beam.c',
  'csp-binary.c',
  'csp-carrier-graph.c',
  'csp-conflicts.c',
  'csp-constraint-solver.c',
  'csp-first-fit.c',
  'csp-knot-beam.c',
  'csp-knots.c',
  'csp-slots.c',
  'csp-strengthen.c',
  'csp-strengthening.c',
  'csp-tabu.c',
)
solvers_includes += include_directories('.')
