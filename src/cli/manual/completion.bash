# Bash completion for cellspan-cli. Where it offers nothing, Bash completes file names.

_cellspan_cli() {
  local command=${COMP_WORDS[1]} current=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} words=
  local -A options=() # by command
  local -A values=()  # by command and option, for the options that take anything but a file
  # @GENERATED@

  # Bash splits "--name=value" at the equals sign.
  if [[ $current == = ]]; then
    current=
  elif [[ $previous == = ]]; then
    previous=${COMP_WORDS[COMP_CWORD - 2]}
  fi

  if ((COMP_CWORD == 1)) || [[ $command == help ]]; then
    words="${!options[*]} help --version"
  elif [[ -n ${values["$command $previous"]+set} ]]; then
    words=${values["$command $previous"]}
    compopt +o default 2>/dev/null
  elif [[ $current == -* ]]; then
    words=${options[$command]-}
  fi
  mapfile -t COMPREPLY < <(compgen -W "$words" -- "$current")
}

complete -o default -F _cellspan_cli cellspan-cli
