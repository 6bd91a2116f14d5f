io_sources += files(
  'csp-antenna-file.c',
  'csp-msi.c',
  'csp-nsma.c',
  'csp-pattern-reader.c',
  'csp-radio-mobile.c',
  'csp-splat.c',
)
io_includes += include_directories('.')
