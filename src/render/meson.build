render_sources = files()
render_sources += files('csp-study-charts.c')
render_includes = [include_directories('.')]
render_needs = [io_dep, dependency('pangocairo')]

render_dep = declare_dependency(
  link_with: static_library('csp-render', render_sources, include_directories: render_includes, dependencies: render_needs),
  include_directories: render_includes,
  dependencies: render_needs,
)
