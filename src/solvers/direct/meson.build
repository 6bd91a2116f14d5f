solvers_sources += files('csp-cell-floor.c', 'csp-cooling.c', 'csp-direct.c', 'csp-rework.c', 'csp-weighted.c')
solvers_includes += include_directories('.')
