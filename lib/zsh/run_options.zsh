__ft_split_into() { # ARRAY TEXT
  builtin emulate -L zsh
  if [[ -n $BATS_FT_KEEP_EMPTY && -n $2 ]]; then
    builtin set -A "$1" "${(@f)${2%$'\n'}}"
  else
    builtin set -A "$1" ${(f)2}
  fi
}
