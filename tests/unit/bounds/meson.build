unit_tests += files(
  'test-binary-bounds.c',
  'test-brute-force.c',
  'test-evidence.c',
  'test-exact.c',
  'test-refuters.c',
)
