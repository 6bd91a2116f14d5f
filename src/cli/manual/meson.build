describe = executable('describe-cli', 'csp-describe.c', dependencies: cli_dep)
manual_folder = get_option('mandir') / 'man1'

cli_descriptions = []
foreach row : [
  ['man', 'cellspan-cli.1.in', 'cellspan-cli.1', manual_folder],
  ['bash', 'completion.bash', 'cellspan-cli', get_option('datadir') / 'bash-completion' / 'completions'],
  ['zsh', 'completion.zsh', '_cellspan-cli', get_option('datadir') / 'zsh' / 'vendor-completions'],
]
  cli_descriptions += custom_target(
    'cli-' + row[0],
    input: row[1],
    output: row[2],
    command: [describe, row[0], '@INPUT@'],
    capture: true,
    install: true,
    install_dir: row[3],
  )
endforeach

install_man('cellspan.1')
