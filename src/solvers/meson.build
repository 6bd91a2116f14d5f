solvers_sources = files('csp-registry.c', 'csp-solve.c')
solvers_includes = [include_directories('.')]
solvers_needs = [bounds_dep]

# A folder uses only those before it. The registry and csp_solve(), in this folder, stand above them all.
subdir('run')
subdir('objectives')
subdir('greedy')
subdir('loads')
subdir('published')
subdir('binary')
subdir('exact')
subdir('direct')
subdir('portfolio')

solvers_dep = declare_dependency(
  link_with: static_library('csp-solvers', solvers_sources, include_directories: solvers_includes, dependencies: solvers_needs),
  include_directories: solvers_includes,
  dependencies: solvers_needs,
)
