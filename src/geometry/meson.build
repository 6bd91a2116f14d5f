geometry_sources = files('csp-cells.c', 'csp-polygon.c', 'csp-region-index.c', 'csp-site-tree.c', 'csp-xy-hash.c')
geometry_includes = [include_directories('.')]
geos = dependency('geos', version: '>= 3.11')
geometry_needs = [model_dep, geos, dependency('proj', version: '>= 9.0')]

subdir('projection')

geometry_dep = declare_dependency(
  link_with: static_library('csp-geometry', geometry_sources, include_directories: geometry_includes, dependencies: geometry_needs),
  include_directories: geometry_includes,
  dependencies: geometry_needs,
)
