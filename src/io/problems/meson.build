io_sources += files('csp-calma.c', 'csp-col.c', 'csp-constraint-lines.c', 'csp-problem-file.c', 'csp-separations-file.c', 'csp-word-reader.c')
io_includes += include_directories('.')
