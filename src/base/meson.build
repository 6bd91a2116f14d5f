base_needs = [dependency('gio-2.0', version: '>= 2.74'), dependency('threads'), cc.find_library('m')]

configure_file(
  output: 'csp-config.h',
  configuration: {
    'CSP_APPLICATION_ID': '"@0@"'.format(application_id),
    'CSP_VERSION': '"@0@"'.format(meson.project_version()),
    'CSP_LOCALEDIR': '"@0@"'.format(prefix / get_option('localedir')),
    'CSP_PKGDATADIR': '"@0@"'.format(pkgdatadir),
    'CSP_PKGLIBDIR': '"@0@"'.format(pkglibdir),
  },
)

base_dep = declare_dependency(
  link_with: static_library(
    'csp-base',
    files('csp-budget.c', 'csp-error.c', 'csp-number.c', 'csp-option.c', 'csp-parallel.c'),
    dependencies: base_needs,
  ),
  include_directories: '.',
  dependencies: base_needs,
)
