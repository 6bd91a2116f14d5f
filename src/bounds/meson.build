bounds_sources = files(
  'csp-bounds.c',
  'csp-prover.c',
  'binary/csp-binary-bounds.c',
  'binary/csp-tours.c',
  'cycles/csp-classes.c',
  'cycles/csp-cycle-bound.c',
  'cycles/csp-cycle-search.c',
  'graph/csp-bound.c',
  'graph/csp-clique.c',
  'graph/csp-graph.c',
  'graph/csp-patch.c',
  'graph/csp-spectrum.c',
  'patches/csp-load-table.c',
  'patches/csp-places.c',
  'patches/csp-proof.c',
  'patches/csp-worst-points.c',
  'sat/csp-cuts.c',
  'sat/csp-dimacs.c',
  'sat/csp-encoding.c',
  'sat/csp-formula.c',
  'sat/csp-sat-refuter.c',
  'sat/csp-sums.c',
  'sat/csp-view-channels.c',
  'sat/csp-view-classes.c',
  'squares/csp-squares.c',
  'squares/csp-squares-ascent.c',
  'squares/csp-squares-refuter.c',
)
# A folder uses only those before it. The prover and csp_find_bounds(), in this folder, stand above them all.
bounds_includes = [include_directories('graph', 'binary', 'patches', 'cycles', 'sat', 'squares', '.')]
bounds_needs = [
  constraints_dep,
  cc.find_library('glpk', has_headers: 'glpk.h'),
  # CaDiCaL is a static C++ library behind a C interface.
  cc.find_library('cadical', has_headers: 'ccadical.h'),
  cc.find_library('stdc++'),
]

bounds_dep = declare_dependency(
  link_with: static_library('csp-bounds', bounds_sources, include_directories: bounds_includes, dependencies: bounds_needs),
  include_directories: bounds_includes,
  dependencies: bounds_needs,
)
