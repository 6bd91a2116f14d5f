app_sources += files('csp-controls.c', 'csp-dialogs.c', 'csp-option-rows.c')
app_includes += include_directories('.')
