solvers_sources = files()
solvers_includes = [include_directories('.')]
solvers_needs = [bounds_dep]

subdir('published')
subdir('binary')
subdir('exact')

solvers_dep = declare_dependency(
  link_with: static_library('csp-solvers', solvers_sources, include_directories: solvers_includes, dependencies: solvers_needs),
  include_directories: solvers_includes,
  dependencies: solvers_needs,
)
