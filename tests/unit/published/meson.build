unit_tests += files('test-comparison.c', 'test-published.c')
