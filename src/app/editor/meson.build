app_sources += files(
  'csp-edit-actions.c',
  'csp-map-page.c',
  'csp-map-style.c',
  'csp-profile-strip.c',
  'csp-region-tool.c',
  'csp-tools.c',
)
app_includes += include_directories('.')
app_resources += [
  'map-page.ui',
  'profile-strip.ui',
  'icons/scalable/actions/csp-add-symbolic.svg',
  'icons/scalable/actions/csp-erase-symbolic.svg',
  'icons/scalable/actions/csp-mast-symbolic.svg',
  'icons/scalable/actions/csp-move-symbolic.svg',
  'icons/scalable/actions/csp-region-symbolic.svg',
  'icons/scalable/actions/csp-select-symbolic.svg',
]
