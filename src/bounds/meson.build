bounds_sources = files(
  'csp-binary-bounds.c',
  'csp-bound.c',
  'csp-bounds.c',
  'csp-clique.c',
  'csp-graph.c',
  'csp-tours.c',
  'sat/csp-attempt.c',
  'sat/csp-cuts.c',
  'sat/csp-encoding.c',
  'sat/csp-formula.c',
  'sat/csp-load-table.c',
  'sat/csp-partitions.c',
  'sat/csp-patch.c',
  'sat/csp-places.c',
  'sat/csp-proof.c',
  'sat/csp-prover.c',
  'sat/csp-ring.c',
  'sat/csp-spectrum.c',
  'sat/csp-subtrees.c',
  'sat/csp-sums.c',
  'sat/csp-view-channels.c',
  'sat/csp-view-classes.c',
  'sat/csp-weights.c',
  'sat/cycles/csp-classes.c',
  'sat/cycles/csp-cover.c',
  'sat/cycles/csp-cycle-bound.c',
  'sat/cycles/csp-cycle-search.c',
  'sat/cycles/csp-cycle.c',
  'sat/cycles/csp-endings.c',
)
bounds_includes = [include_directories('.', 'sat', 'sat/cycles')]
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
