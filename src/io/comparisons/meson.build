io_sources += files('csp-comparison-file.c', 'csp-trade-file.c')
io_includes += include_directories('.')
