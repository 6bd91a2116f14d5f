translations = i18n.gettext(meson.project_name(), preset: 'glib', args: ['--add-comments=Translators'])[0]

test('potfiles', find_program('list-sources'), args: '--check', suite: 'data')
test('translations', find_program('msgfmt'), args: ['--check', '--output-file=/dev/null', files('de.po')], suite: 'data')
