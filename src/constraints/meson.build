constraints_sources = files('csp-constraints.c', 'csp-generate.c', 'csp-problem.c', 'csp-rules.c')
constraints_includes = [include_directories('.')]
constraints_needs = [coverage_dep]

constraints_dep = declare_dependency(
  link_with: static_library('csp-constraints', constraints_sources, include_directories: constraints_includes, dependencies: constraints_needs),
  include_directories: constraints_includes,
  dependencies: constraints_needs,
)
