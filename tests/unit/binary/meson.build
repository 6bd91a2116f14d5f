unit_tests += files('test-binary-methods.c', 'test-constraint-solver.c', 'test-critical-search.c', 'test-problem-files.c')
