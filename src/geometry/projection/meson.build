geometry_includes += include_directories('.')
