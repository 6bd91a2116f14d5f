io_includes += include_directories('.')
io_sources += files('csp-archive-table.c', 'csp-cell.c', 'csp-csv-writer.c', 'csp-json-table.c', 'csp-separator.c', 'csp-table-file.c', 'csp-table.c', 'csp-text.c')
io_needs += [cc.find_library('csv', has_headers: 'csv.h'), dependency('uchardet')]
