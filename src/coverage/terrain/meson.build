coverage_sources += files('csp-diffraction.c')
coverage_includes += include_directories('.')
