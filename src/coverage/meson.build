coverage_sources = files(
  'csp-cell-judge.c',
  'csp-coverage-text.c',
  'csp-density.c',
  'csp-evaluation.c',
  'csp-field.c',
  'csp-foreign-cells.c',
  'csp-gains.c',
  'csp-heatmap.c',
  'csp-hulls.c',
  'csp-lazy.c',
  'csp-links.c',
  'csp-meter.c',
  'csp-points.c',
  'csp-sample.c',
  'csp-scene.c',
  'csp-shares.c',
  'csp-trial.c',
)
coverage_includes = [include_directories('.')]
coverage_needs = [geometry_dep]

subdir('models')
subdir('terrain')
subdir('propagation')
subdir('engines')
subdir('area')
subdir('breakdown')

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
