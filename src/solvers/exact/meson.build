solvers_includes += include_directories('.')
solvers_sources += files('csp-exact.c', 'csp-prove.c')
