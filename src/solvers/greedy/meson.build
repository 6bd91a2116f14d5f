solvers_sources += files('csp-evacuation.c', 'csp-first-plan.c', 'csp-neighbours.c')
solvers_includes += include_directories('.')
