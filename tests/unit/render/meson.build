unit_tests += files('test-chart.c', 'test-map.c', 'test-picture.c')
