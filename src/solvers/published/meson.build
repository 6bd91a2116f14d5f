solvers_sources += files('csp-anneal.c', 'csp-cost.c', 'csp-greedy.c', 'csp-sequential.c')
solvers_includes += include_directories('.')
