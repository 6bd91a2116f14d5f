model_dep = declare_dependency(
  link_with: static_library(
    'csp-model',
    files(
      'csp-antenna.c',
      'csp-carriers.c',
      'csp-channel-set.c',
      'csp-leakage.c',
      'csp-network.c',
      'csp-plan.c',
      'csp-project.c',
      'csp-radio.c',
      'csp-raster.c',
      'csp-records.c',
      'csp-region.c',
      'csp-requirement.c',
    ),
    dependencies: base_dep,
  ),
  include_directories: '.',
  dependencies: base_dep,
)
