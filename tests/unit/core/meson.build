unit_tests += files('test-direct.c')
