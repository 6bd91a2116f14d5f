unit_tests += files(
  'test-base.c',
  'test-breakdown.c',
  'test-cells.c',
  'test-certificate.c',
  'test-direct.c',
  'test-evaluation.c',
  'test-loads.c',
  'test-model.c',
  'test-stopping.c',
)
