app_sources += files(
  'csp-breakdown-list.c',
  'csp-drawer.c',
  'csp-find.c',
  'csp-finder.c',
  'csp-grid-rows.c',
  'csp-grid.c',
  'csp-site-table.c',
)
app_includes += include_directories('.')
app_resources += ['drawer.ui']
