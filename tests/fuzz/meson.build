fuzz_targets = static_library('csp-fuzz-targets', 'csp-fuzz-targets.c', dependencies: test_support_dep)

test(
  'test-replay',
  executable('test-replay', 'test-replay.c', link_with: fuzz_targets, dependencies: test_support_dep),
  env: test_env,
  protocol: 'tap',
  suite: 'fuzz',
  timeout: 300,
)

# For long runs that are guided by coverage: see tests/fuzz/run. Any compiler checks the source, and clang links it.
fuzzer_entry = static_library('csp-fuzzer', 'fuzzer.c', dependencies: test_support_dep)
if cc.get_id() == 'clang'
  executable(
    'fuzzer',
    link_whole: fuzzer_entry,
    link_with: fuzz_targets,
    dependencies: test_support_dep,
    link_args: '-fsanitize=fuzzer',
    build_by_default: false,
  )
endif
