app_sources += files('csp-tile-dialog.c', 'csp-tile-fetch.c', 'csp-tile-layer.c', 'csp-tile-source.c')
app_includes += include_directories('.')
app_needs += [dependency('libsoup-3.0', include_type: 'system'), dependency('sqlite3')]
