coverage_sources += files(
  'csp-channel-trees.c',
  'csp-dense-reader.c',
  'csp-emission.c',
  'csp-engine-by-distance.c',
  'csp-engine-by-level.c',
  'csp-gather-by-law.c',
  'csp-kernel.c',
)
coverage_includes += include_directories('.')
