io_includes += include_directories('.')
io_sources += files('csp-clutter-file.c', 'csp-headed-table.c', 'csp-profile-file.c')
