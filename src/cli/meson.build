cli_library = static_library(
  'csp-cli',
  files(
    'csp-arguments.c',
    'csp-cli-channels.c',
    'csp-cli-exports.c',
    'csp-cli-figures.c',
    'csp-cli-files.c',
    'csp-cli-fit.c',
    'csp-cli-input.c',
    'csp-cli-path.c',
    'csp-cli-plan-output.c',
    'csp-cli-settings.c',
    'csp-cli-sites.c',
    'csp-cli-tables.c',
    'csp-cli.c',
    'csp-command-bound.c',
    'csp-command-compare.c',
    'csp-command-constraints.c',
    'csp-command-evaluate.c',
    'csp-command-generate.c',
    'csp-command-import.c',
    'csp-command-methods.c',
    'csp-command-path.c',
    'csp-command-predict.c',
    'csp-command-solve.c',
    'csp-command-study.c',
    'csp-command-trade.c',
    'csp-commands.c',
    'csp-help.c',
    'csp-ticker.c',
  ),
  dependencies: render_dep,
)
cli_dep = declare_dependency(link_with: cli_library, include_directories: '.', dependencies: render_dep)

cli_program = executable('cellspan-cli', 'csp-main.c', dependencies: cli_dep, install: true)

subdir('manual')
