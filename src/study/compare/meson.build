study_sources += files('csp-comparison-record.c', 'csp-comparison-run.c', 'csp-comparison.c', 'csp-trade.c')
study_includes += include_directories('.')
