app_sources += files('csp-import-dialog.c', 'csp-import-notes.c', 'csp-table-preview.c', 'csp-value-picker.c')
app_includes += include_directories('.')
app_resources += ['import-dialog.ui']
