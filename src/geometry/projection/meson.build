geometry_sources += files('csp-crs.c', 'csp-proj-library.c', 'csp-projection.c')
geometry_includes += include_directories('.')
