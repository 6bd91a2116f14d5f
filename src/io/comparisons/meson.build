io_sources += files('csp-comparison-file.c')
io_includes += include_directories('.')
