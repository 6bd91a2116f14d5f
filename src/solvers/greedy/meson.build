solvers_sources += files('csp-first-plan.c', 'csp-neighbours.c')
solvers_includes += include_directories('.')
