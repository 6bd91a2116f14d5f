executable('bench-kernel', 'bench-kernel.c', c_args: '-ffp-contract=fast', dependencies: test_support_dep)
executable('bench-terrain', 'bench-terrain.c', dependencies: test_support_dep)
executable('bench-paths', 'bench-paths.c', dependencies: test_support_dep)
