io_includes += include_directories('.')
io_sources += files(
  'csp-cell-tests.c',
  'csp-heading.c',
  'csp-import-details.c',
  'csp-import-header.c',
  'csp-import-options.c',
  'csp-import-place.c',
  'csp-import-position.c',
  'csp-import-rows.c',
  'csp-import-strays.c',
  'csp-import-transmitters.c',
  'csp-import-values.c',
  'csp-import.c',
  'csp-importer.c',
  'csp-row-filter.c',
  'csp-site-list.c',
)
