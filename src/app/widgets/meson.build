app_sources += files('csp-controls.c', 'csp-dialogs.c', 'csp-file-row.c', 'csp-option-rows.c', 'csp-text-row.c')
app_includes += include_directories('.')
