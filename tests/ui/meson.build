# Each of these programs opens the real window on a display of its own.
ui_tests = files('test-canvas.c', 'test-compare.c', 'test-import.c')

headless = find_program('headless')
ui_test_headers = [app_dep.partial_dependency(compile_args: true, includes: true), test_support_dep]
ui_test_dep = declare_dependency(
  link_with: static_library('csp-ui-test', 'csp-ui-test.c', dependencies: ui_test_headers),
  include_directories: '.',
  dependencies: [app_dep, test_support_dep],
)

foreach source : ui_tests
  name = import('fs').stem(source)
  test(
    name,
    headless,
    args: executable(name, source, dependencies: ui_test_dep),
    env: test_env,
    protocol: 'tap',
    suite: 'ui',
    timeout: 600,
  )
endforeach
