app_sources += files(
  'csp-generate-dialog.c',
  'csp-generate-job.c',
  'csp-prediction-panel.c',
  'csp-slice-bar.c',
  'csp-study-files.c',
  'csp-study-form.c',
  'csp-study-record.c',
  'csp-study-results.c',
  'csp-study-view.c',
  'csp-town-editor.c',
)
app_includes += include_directories('.')
app_resources += [
  'generate-dialog.ui',
  'prediction-panel.ui',
  'studies/report.study',
  'study-form.ui',
  'study-view.ui',
  'town-editor.ui',
]
