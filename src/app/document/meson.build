app_sources += files('csp-document.c', 'csp-job.c')
app_includes += include_directories('.')
