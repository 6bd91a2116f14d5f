solvers_sources += files('csp-delayed-stop.c', 'csp-method.c', 'csp-record.c', 'csp-run.c')
solvers_includes += include_directories('.')
