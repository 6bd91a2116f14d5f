solvers_sources += files('csp-auto.c', 'csp-exact.c')
solvers_includes += include_directories('.')
