study_sources += files(
  'csp-levels.c',
  'csp-prediction.c',
  'csp-setting.c',
  'csp-study.c',
  'csp-sweep.c',
  'csp-variable.c',
  'features/csp-core.c',
  'features/csp-features.c',
  'fit/csp-fit.c',
  'fit/csp-fit-formula.c',
  'fit/csp-regression.c',
  'generator/csp-density.c',
  'generator/csp-generator.c',
  'generator/csp-lattice.c',
  'generator/csp-sampler.c',
)
study_includes += include_directories('.', 'features', 'fit', 'generator')
study_needs += dependency('gsl')
