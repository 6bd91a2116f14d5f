app_sources += files(
  'csp-compare-choices.c',
  'csp-compare-exports.c',
  'csp-compare-table.c',
  'csp-compare-view.c',
  'csp-comparer.c',
  'csp-trade-dialog.c',
)
app_includes += include_directories('.')
app_resources += ['compare-view.ui', 'trade-dialog.ui']
