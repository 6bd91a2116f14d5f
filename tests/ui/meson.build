# Each of these programs opens the real window on a display of its own.
ui_tests = files(
  'test-canvas.c',
  'test-causes.c',
  'test-compare.c',
  'test-document.c',
  'test-editing.c',
  'test-files.c',
  'test-import.c',
  'test-manners.c',
  'test-solving.c',
  'test-streets.c',
  'test-study-view.c',
)

headless = find_program('headless')
ui_test_headers = [app_dep.partial_dependency(compile_args: true, includes: true), test_support_dep]
ui_test_dep = declare_dependency(
  link_with: static_library(
    'csp-ui-test',
    files('csp-ui-fixture.c', 'csp-ui-test.c'),
    compiled_schemas,
    c_args: '-DCSP_SCHEMA_DIR="@0@"'.format(meson.project_build_root() / 'src' / 'app'),
    dependencies: ui_test_headers,
  ),
  include_directories: '.',
  dependencies: [app_dep, test_support_dep],
)

foreach source : ui_tests
  name = import('fs').stem(source)
  test(
    name,
    headless,
    args: executable(name, source, dependencies: ui_test_dep),
    depends: [cellspan, cli_program, gdal_module, manual, base_map],
    env: test_env,
    protocol: 'tap',
    suite: 'ui',
    timeout: 600,
  )
endforeach

# These start the program as a process of its own.
foreach name, arguments : {'test-from-outside': [], 'kill-at-random': ['4']}
  test(
    name,
    headless,
    args: [files(name), meson.project_build_root()] + arguments,
    depends: [cellspan, cli_program, gdal_module, translations],
    env: test_env,
    suite: 'ui',
    timeout: 600,
  )
endforeach

executable('take-pictures', 'take-pictures.c', dependencies: ui_test_dep)
