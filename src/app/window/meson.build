app_sources += files(
  'csp-examples.c',
  'csp-window-attach.c',
  'csp-window-export.c',
  'csp-window-open.c',
  'csp-window-recovery.c',
  'csp-window-save.c',
  'csp-window.c',
)
app_includes += include_directories('.')
app_resources += ['window.ui', 'examples/mallorca.csv']
foreach transmitters : [15, 27, 45, 95, 458]
  app_resources += 'examples/town-@0@.csv'.format(transmitters)
endforeach
