solvers_sources += files('csp-evacuation.c', 'csp-first-plan.c', 'csp-first-fit.c')
solvers_includes += include_directories('.')
