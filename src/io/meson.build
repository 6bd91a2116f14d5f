io_sources = files('csp-channel-cache.c', 'csp-file-kind.c', 'csp-file.c', 'csp-gzip.c', 'csp-file-guard.c', 'csp-json-reader.c', 'csp-json-writer.c', 'csp-module.c', 'csp-open.c')
io_includes = [include_directories('.')]
io_needs = [study_dep, dependency('json-glib-1.0'), dependency('gmodule-no-export-2.0')]

subdir('tables')
subdir('sites')
subdir('plans')
subdir('project')
subdir('antennas')
subdir('gis')
subdir('ground')
subdir('problems')
subdir('proofs')
subdir('studies')
subdir('comparisons')

io_dep = declare_dependency(
  link_with: static_library('csp-io', io_sources, include_directories: io_includes, dependencies: io_needs),
  include_directories: io_includes,
  dependencies: io_needs,
)
