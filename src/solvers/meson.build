solvers_sources = files('csp-grace.c', 'csp-record.c', 'csp-registry.c', 'csp-run.c', 'csp-solve.c')
solvers_includes = [include_directories('.')]
solvers_needs = [bounds_dep]

subdir('published')
subdir('binary')
subdir('exact')
subdir('direct')

solvers_dep = declare_dependency(
  link_with: static_library('csp-solvers', solvers_sources, include_directories: solvers_includes, dependencies: solvers_needs),
  include_directories: solvers_includes,
  dependencies: solvers_needs,
)
