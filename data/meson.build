datadir = get_option('datadir')

# Each of these takes in its translations: the source, its kind, where it goes, and the program that can check it.
foreach row : [
  ['.desktop', 'desktop', 'applications', 'desktop-file-validate', []],
  ['.metainfo.xml', 'xml', 'metainfo', 'appstreamcli', ['validate', '--no-net']],
  ['.mime.xml', 'xml', 'mime/packages', 'xmllint', ['--noout']],
]
  merged = i18n.merge_file(
    input: application_id + row[0] + '.in',
    output: application_id + row[0],
    type: row[1],
    po_dir: '../po',
    install: true,
    install_dir: datadir / row[2],
  )
  validator = find_program(row[3], required: false)
  if validator.found()
    test('validate' + row[0], validator, args: row[4] + merged, suite: 'data')
  endif
endforeach

install_data('icons' / application_id + '.svg', install_dir: datadir / 'icons/hicolor/scalable/apps')
install_data('icons' / application_id + '-symbolic.svg', install_dir: datadir / 'icons/hicolor/symbolic/apps')
install_data('cellspan-check-bound', install_dir: get_option('bindir'), install_mode: 'rwxr-xr-x')
install_subdir('examples', install_dir: pkgdatadir)
install_subdir('studies', install_dir: pkgdatadir)

subdir('base-map')
base_map = custom_target(
  output: 'base-map.gvariant',
  command: [make_base_map, natural_earth, geonames, '@OUTPUT@'],
  env: {'ASAN_OPTIONS': 'detect_leaks=0'},
  install: true,
  install_dir: pkgdatadir,
)

# A folder of web pages, and of the pages that Help shows.
manual = custom_target(
  output: 'manual',
  depfile: 'manual.d',
  command: [find_program('manual/make-manual'), meson.project_source_root(), '@OUTPUT@', '@DEPFILE@'],
  depend_files: 'manual/manual.css',
  install: true,
  install_dir: pkgdatadir,
)

gnome.post_install(
  glib_compile_schemas: true,
  gtk_update_icon_cache: true,
  update_desktop_database: true,
  update_mime_database: true,
)
