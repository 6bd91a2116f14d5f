render_sources = files(
  'csp-palette.c',
  'csp-pen.c',
  'csp-theme.c',
  'csp-ticks.c',
  'chart/csp-chart-draw.c',
  'chart/csp-chart-layout.c',
  'chart/csp-chart.c',
  'chart/csp-comparison-charts.c',
  'chart/csp-plan-charts.c',
  'chart/csp-study-charts.c',
  'export/csp-chart-file.c',
  'export/csp-map-file.c',
  'export/csp-picture-checks.c',
  'export/csp-sheet.c',
  'map/csp-backdrop-draw.c',
  'map/csp-backdrop.c',
  'map/csp-badge.c',
  'map/csp-crowd.c',
  'map/csp-layer-ground.c',
  'map/csp-layer-links.c',
  'map/csp-layer-points.c',
  'map/csp-layer-sites.c',
  'map/csp-legend.c',
  'map/csp-map-draw.c',
  'map/csp-map.c',
  'map/csp-probe-draw.c',
  'map/csp-scale.c',
  'map/csp-shade.c',
  'map/csp-viewport.c',
)
render_includes = [include_directories('.', 'chart', 'export', 'map')]
render_needs = [io_dep, dependency('pangocairo')]

render_dep = declare_dependency(
  link_with: static_library('csp-render', render_sources, include_directories: render_includes, dependencies: render_needs),
  include_directories: render_includes,
  dependencies: render_needs,
)
