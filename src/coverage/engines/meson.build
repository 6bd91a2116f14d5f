coverage_sources += files('csp-emission.c', 'csp-engine-by-distance.c', 'csp-engine-by-level.c', 'csp-kernel.c')
coverage_includes += include_directories('.')
