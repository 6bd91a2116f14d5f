app_sources += files(
  'csp-channel-trials.c',
  'csp-inspector.c',
  'csp-model-panel.c',
  'csp-plans-panel.c',
  'csp-rivals.c',
  'csp-run-charts.c',
  'csp-sidebar.c',
  'csp-solver-panel.c',
)
app_includes += include_directories('.')
app_resources += ['inspector.ui', 'model-panel.ui', 'plans-panel.ui', 'sidebar.ui', 'solver-panel.ui']
