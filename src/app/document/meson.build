app_sources += files(
  'csp-analysis.c',
  'csp-document.c',
  'csp-draft.c',
  'csp-edits.c',
  'csp-inquiry.c',
  'csp-job.c',
  'csp-reimport.c',
  'csp-roster-edit.c',
  'csp-roster.c',
  'csp-search.c',
  'csp-selection.c',
  'csp-verdict.c',
  'csp-workspace.c',
)
app_includes += include_directories('.')
