study_sources = files()
study_includes = [include_directories('.')]
study_needs = [solvers_dep]

subdir('compare')
subdir('sweep')

study_dep = declare_dependency(
  link_with: static_library('csp-study', study_sources, include_directories: study_includes, dependencies: study_needs),
  include_directories: study_includes,
  dependencies: study_needs,
)
