test_support_dep = declare_dependency(
  link_with: static_library('csp-test', files('csp-test.c', 'csp-test-scenes.c'), dependencies: render_dep),
  include_directories: '.',
  dependencies: render_dep,
)
