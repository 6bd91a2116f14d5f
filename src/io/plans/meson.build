io_includes += include_directories('.')
io_sources += files('csp-plan-file.c', 'csp-result-tables.c')
