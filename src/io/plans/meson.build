io_includes += include_directories('.')
io_sources += files('csp-breakdown-tables.c', 'csp-result-table.c', 'csp-plan-file.c', 'csp-result-tables.c')
