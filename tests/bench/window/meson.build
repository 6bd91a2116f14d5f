executable('bench-canvas', 'bench-canvas.c', dependencies: ui_test_dep)
executable('bench-soak', 'bench-soak.c', dependencies: ui_test_dep)
executable('bench-window', 'bench-window.c', dependencies: ui_test_dep)
