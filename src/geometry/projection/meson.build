# PROJ is opened on first use, by the name that linking would have recorded.
proj = dependency('proj', version: '>= 9.0')
proj_headers = run_command('objdump', '-p', proj.get_variable('libdir') / 'libproj.so', check: true).stdout()
proj_soname = proj_headers.split('SONAME')[1].split()[0]

geometry_sources += files('csp-crs.c', 'csp-proj-library.c', 'csp-projection.c')
geometry_includes += include_directories('.')
geometry_needs += [
  dependency('gmodule-no-export-2.0'),
  proj.partial_dependency(compile_args: true, includes: true),
  declare_dependency(compile_args: '-DCSP_PROJ_SONAME="@0@"'.format(proj_soname)),
]

# AddressSanitizer can follow PROJ's exceptions only if the C++ runtime is there from the start.
if get_option('b_sanitize') != 'none'
  geometry_needs += declare_dependency(link_args: '-Wl,--push-state,--no-as-needed,-lstdc++,--pop-state')
endif
