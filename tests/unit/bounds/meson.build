unit_tests += files(
  'test-binary-bounds.c',
  'test-brute-force.c',
  'test-cycles.c',
  'test-evidence.c',
  'test-exact.c',
  'test-sat-views.c',
  'test-subtrees.c',
)
