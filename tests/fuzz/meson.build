fuzz_targets = static_library('csp-fuzz-targets', 'csp-fuzz-targets.c', dependencies: test_support_dep)

test(
  'test-replay',
  executable('test-replay', 'test-replay.c', link_with: fuzz_targets, dependencies: test_support_dep),
  env: test_env,
  protocol: 'tap',
  suite: 'fuzz',
  timeout: 300,
)

# For long runs that are guided by coverage: see tests/fuzz/run.
if cc.get_id() == 'clang'
  executable(
    'fuzzer',
    'fuzzer.c',
    link_with: fuzz_targets,
    dependencies: test_support_dep,
    link_args: '-fsanitize=fuzzer',
    build_by_default: false,
  )
endif
