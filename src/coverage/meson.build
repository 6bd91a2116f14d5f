coverage_sources = files()
coverage_includes = [include_directories('.')]
coverage_needs = [geometry_dep]

subdir('propagation')

coverage_dep = declare_dependency(
  link_with: static_library('csp-coverage', coverage_sources, include_directories: coverage_includes, dependencies: coverage_needs),
  include_directories: coverage_includes,
  dependencies: coverage_needs,
)
