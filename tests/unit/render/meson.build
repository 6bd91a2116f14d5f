unit_tests += files('test-chart.c', 'test-geography.c', 'test-map.c', 'test-picture.c')
