test_env = environment({
  'G_TEST_SRCDIR': meson.project_source_root(),
  'G_TEST_BUILDDIR': meson.project_build_root(),
  'G_SLICE': 'always-malloc',
  'LC_ALL': 'C.UTF-8',
})

subdir('support')
subdir('unit')
subdir('cli')
subdir('ui')
subdir('fuzz')
subdir('bench')
