base_needs = [dependency('gio-2.0', version: '>= 2.74'), dependency('threads'), cc.find_library('m')]

configure_file(
  output: 'csp-config.h',
  configuration: {
    'CSP_APPLICATION_ID': '"@0@"'.format(application_id),
    'CSP_VERSION': '"@0@"'.format(meson.project_version()),
    'CSP_LOCALEDIR': '"@0@"'.format(prefix / get_option('localedir')),
    'CSP_PKGDATADIR': '"@0@"'.format(pkgdatadir),
    'CSP_PKGDATADIR_IN_PREFIX': '"@0@"'.format(get_option('datadir') / meson.project_name()),
    'CSP_PKGLIBDIR': '"@0@"'.format(pkglibdir),
    'CSP_PKGLIBDIR_IN_PREFIX': '"@0@"'.format(get_option('libdir') / meson.project_name()),
  },
)

sanitizer_lib = static_library('csp-sanitizer', 'csp-sanitizer.c', dependencies: base_needs)
if get_option('b_sanitize') == 'thread'
  wraps = []
  foreach name : [
    'mutex_lock',
    'mutex_unlock',
    'cond_wait_until',
    'atomic_rc_box_release',
    'atomic_rc_box_release_full',
    'task_run_in_thread',
    'task_return_boolean',
    'task_propagate_boolean',
    'cancellable_connect',
    'cancellable_cancel',
  ]
    wraps += '-Wl,--wrap=g_' + name
  endforeach
  base_needs += declare_dependency(link_with: sanitizer_lib, link_args: wraps)
endif

base_dep = declare_dependency(
  link_with: static_library(
    'csp-base',
    files('csp-budget.c', 'csp-error.c', 'csp-number.c', 'csp-option.c', 'csp-parallel.c'),
    dependencies: base_needs,
  ),
  include_directories: '.',
  dependencies: base_needs,
)
