bounds_sources = files('csp-bound.c')
bounds_includes = [include_directories('.')]
bounds_needs = [constraints_dep]

bounds_dep = declare_dependency(
  link_with: static_library('csp-bounds', bounds_sources, include_directories: bounds_includes, dependencies: bounds_needs),
  include_directories: bounds_includes,
  dependencies: bounds_needs,
)
