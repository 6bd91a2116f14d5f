solvers_sources += files(
  'csp-bare-constraints.c',
  'csp-best-coverage.c',
  'csp-fewest-changes.c',
  'csp-highest-sir.c',
  'csp-objectives.c',
  'csp-smallest-span.c',
)
solvers_includes += include_directories('.')
