io_includes += include_directories('.')
io_sources += files('csp-evidence.c', 'csp-squares-file.c')
