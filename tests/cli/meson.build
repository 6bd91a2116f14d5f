cli_test_support = static_library('csp-test-cli', 'csp-test-cli.c', dependencies: test_support_dep)

foreach name : [
  'claims',
  'commands',
  'import-command',
  'judge',
  'keeping',
  'locale',
  'manual',
  'path',
  'refusals',
  'results',
  'studies',
]
  test(
    'cli-' + name,
    executable('test-' + name, 'test-@0@.c'.format(name), link_with: cli_test_support, dependencies: test_support_dep),
    depends: [cli_program, cli_descriptions, gdal_module, base_map],
    env: test_env,
    protocol: 'tap',
    suite: 'cli',
    timeout: 300,
  )
endforeach
