study_sources += files(
  'generator/csp-density.c',
  'generator/csp-generator.c',
  'generator/csp-lattice.c',
  'generator/csp-sampler.c',
)
study_includes += include_directories('.', 'generator')
