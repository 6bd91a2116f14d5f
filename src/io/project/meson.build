io_includes += include_directories('.')
io_sources += files('csp-project-upgrade.c', 'csp-region-json.c', 'csp-network-reader.c', 'csp-network-writer.c', 'csp-project-format.c', 'csp-project-reader.c', 'csp-project-writer.c')
io_sources += files('csp-project-records.c')
