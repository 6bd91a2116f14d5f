bounds_sources = files('csp-binary-bounds.c', 'csp-bound.c', 'csp-bounds.c', 'csp-clique.c', 'csp-graph.c', 'csp-tours.c')
bounds_includes = [include_directories('.')]
bounds_needs = [constraints_dep, cc.find_library('glpk', has_headers: 'glpk.h')]

bounds_dep = declare_dependency(
  link_with: static_library('csp-bounds', bounds_sources, include_directories: bounds_includes, dependencies: bounds_needs),
  include_directories: bounds_includes,
  dependencies: bounds_needs,
)
