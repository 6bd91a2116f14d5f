app_sources = files('csp-application.c', 'csp-help-window.c', 'csp-settings.c')
app_includes = [include_directories('.')]
app_needs = [render_dep, dependency('gtk4', version: '>= 4.8'), dependency('libadwaita-1', version: '>= 1.2')]

# Files of ui/ and data/, which become /org/cellspan/Cellspan/NAME.
app_resources = ['style.css', 'gtk/help-overlay.ui', 'gtk/menus.ui', 'help-window.ui']

subdir('document')
subdir('widgets')
subdir('canvas')
subdir('tiles')
subdir('compare')
subdir('study')
subdir('import')
subdir('lists')
subdir('editor')
subdir('panels')
subdir('window')

resource_list = configure_file(
  input: meson.project_source_root() / 'ui' / 'resources.xml.in',
  output: 'resources.xml',
  configuration: {'FILES': '</file><file>'.join(app_resources)},
)
app_sources += gnome.compile_resources('csp-resources', resource_list, source_dir: ['../../ui', '../../data'])

# A newer GTK builds this too, and says nothing of what it has deprecated since.
app_arguments = [
  '-DGDK_VERSION_MIN_REQUIRED=GDK_VERSION_4_8',
  '-DGDK_VERSION_MAX_ALLOWED=GDK_VERSION_4_8',
  '-DADW_VERSION_MIN_REQUIRED=ADW_VERSION_1_2',
  '-DADW_VERSION_MAX_ALLOWED=ADW_VERSION_1_2',
]

# Linked whole, since the resources register themselves and nothing names them.
app_dep = declare_dependency(
  link_whole: static_library(
    'csp-app',
    app_sources,
    c_args: app_arguments,
    include_directories: app_includes,
    dependencies: app_needs,
  ),
  compile_args: app_arguments,
  include_directories: app_includes,
  dependencies: app_needs,
)

# Compiled beside the program, which then runs without being installed.
schema = application_id + '.gschema.xml'
compiled_schemas = gnome.compile_schemas(depend_files: schema)
install_data(schema, install_dir: get_option('datadir') / 'glib-2.0' / 'schemas')

cellspan = executable('cellspan', 'main.c', compiled_schemas, dependencies: app_dep, install: true)
