io_includes += include_directories('.')
