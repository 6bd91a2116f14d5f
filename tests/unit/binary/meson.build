unit_tests += files('test-binary-methods.c', 'test-constraint-solver.c', 'test-knots.c', 'test-problem-files.c')
