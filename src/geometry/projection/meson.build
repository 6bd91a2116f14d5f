geometry_sources += files('csp-crs.c', 'csp-proj.c', 'csp-projection.c')
geometry_includes += include_directories('.')
