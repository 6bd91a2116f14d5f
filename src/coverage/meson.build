coverage_sources = files(
  'csp-cell-judge.c',
  'csp-evaluation.c',
  'csp-field.c',
  'csp-heatmap.c',
  'csp-holes.c',
  'csp-kernel.c',
  'csp-links.c',
  'csp-listener.c',
  'csp-points.c',
  'csp-rims.c',
  'csp-scene.c',
)
coverage_includes = [include_directories('.')]
coverage_needs = [geometry_dep]

subdir('propagation')
subdir('terrain')

coverage_dep = declare_dependency(
  link_with: static_library(
    'csp-coverage',
    coverage_sources,
    c_args: '-ffp-contract=fast',
    include_directories: coverage_includes,
    dependencies: coverage_needs,
  ),
  include_directories: coverage_includes,
  dependencies: coverage_needs,
)
