geometry_sources = files('csp-cells.c', 'csp-geos-library.c', 'csp-polygon.c', 'csp-site-tree.c', 'csp-xy-hash.c')
geometry_includes = [include_directories('.')]
geometry_needs = [model_dep, dependency('gmodule-no-export-2.0')]

# GEOS and PROJ are opened on first use, by the names that linking would have recorded.
geos = dependency('geos', version: '>= 3.11')
proj = dependency('proj', version: '>= 9.0')
foreach name, opened : {'GEOS': [geos, 'libgeos_c.so'], 'PROJ': [proj, 'libproj.so']}
  headers = run_command('objdump', '-p', opened[0].get_variable('libdir') / opened[1], check: true).stdout()
  geometry_needs += [
    opened[0].partial_dependency(compile_args: true, includes: true),
    declare_dependency(compile_args: '-DCSP_@0@_SONAME="@1@"'.format(name, headers.split('SONAME')[1].split()[0])),
  ]
endforeach

# AddressSanitizer can follow their exceptions only if the C++ runtime is there from the start.
if get_option('b_sanitize') != 'none'
  geometry_needs += declare_dependency(link_args: '-Wl,--push-state,--no-as-needed,-lstdc++,--pop-state')
endif

subdir('projection')

geometry_dep = declare_dependency(
  link_with: static_library('csp-geometry', geometry_sources, include_directories: geometry_includes, dependencies: geometry_needs),
  include_directories: geometry_includes,
  dependencies: geometry_needs,
)
