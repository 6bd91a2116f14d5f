# Each folder adds its test programs to this list, one source file each.
unit_tests = []

subdir('core')
subdir('formats')
subdir('radio')
subdir('binary')
subdir('bounds')
subdir('published')
subdir('study')
subdir('render')

foreach source : unit_tests
  name = import('fs').stem(source)
  test(
    name,
    executable(name, source, dependencies: [test_support_dep, geos]),
    depends: [gdal_module, base_map],
    env: test_env,
    protocol: 'tap',
    suite: 'unit',
    timeout: 300,
  )
endforeach
