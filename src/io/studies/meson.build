io_sources += files('csp-fit-file.c', 'csp-ledger.c', 'csp-merge.c', 'csp-results.c', 'csp-study-file.c')
io_sources += gnome.compile_resources(
  'csp-fit-resources',
  'fits.gresource.xml',
  source_dir: '../../../data/studies',
  c_name: 'csp_fits',
)
io_includes += include_directories('.')
