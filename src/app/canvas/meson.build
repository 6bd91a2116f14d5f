app_sources += files('csp-chart-view.c', 'csp-frame-maker.c', 'csp-frame.c', 'csp-map-input.c', 'csp-map-view.c')
app_includes += include_directories('.')
