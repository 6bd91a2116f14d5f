solvers_includes += include_directories('.')
solvers_sources += files('csp-prove.c')
