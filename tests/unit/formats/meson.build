unit_tests += files(
  'test-archives.c',
  'test-cell-values.c',
  'test-json.c',
  'test-plan-file.c',
  'test-project-file.c',
  'test-projection.c',
  'test-real-sites.c',
  'test-site-details.c',
  'test-site-positions.c',
  'test-tables.c',
)
