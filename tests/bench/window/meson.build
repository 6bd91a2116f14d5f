executable('bench-canvas', 'bench-canvas.c', dependencies: ui_test_dep)
