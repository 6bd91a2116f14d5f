unit_tests += files('test-fit.c', 'test-generator.c', 'test-study.c')
