#compdef cellspan-cli

local -a commands specifications
# @GENERATED@

if ((CURRENT == 2)) || [[ $words[2] == help ]]; then
  _describe command commands
else
  shift words
  ((CURRENT--))
  _arguments -S $specifications '*:file:_files'
fi
