solvers_includes += include_directories('.')
