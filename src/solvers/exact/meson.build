solvers_sources += files('csp-prove.c')
solvers_includes += include_directories('.')
