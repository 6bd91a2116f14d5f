#compdef cellspan-cli

local -a summaries specifications
# @GENERATED@

if ((CURRENT == 2)) || [[ $words[2] == help ]]; then
  _describe command summaries
else
  shift words
  ((CURRENT--))
  _arguments -S $specifications '*:file:_files'
fi
