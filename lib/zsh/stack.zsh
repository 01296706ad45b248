# After a `return` or a fatal error zsh has unwound its stack, so a DEBUG trap keeps the last one
# that was in the user's code.
__ft_track_stack() {
  TRAPDEBUG() {
    [[ "${funcfiletrace[*]}" == "$BATS_FT_JOB_ROOT"/lib* ]] ||
      BATS_FT_LAST_CALLS=("${funcstack[@]}") BATS_FT_LAST_PLACES=("${funcfiletrace[@]}")
  }
}

# Adds the call stack to a record: for each frame its function, file and line.
__ft_record_with_stack() { # KIND FIELD...
  builtin emulate -L zsh
  local -a calls=($funcstack) places=($funcfiletrace) frames=(__ft_record $BATS_FT_JOB_LIB/zsh/stack.zsh 0)
  local at name
  if [[ -n $BATS_FT_UNWOUND || -z ${places[1,${calls[(i)__ft_tear_down]}-1]:#$BATS_FT_JOB_ROOT/lib*} ]]; then
    calls=($BATS_FT_LAST_CALLS) places=($BATS_FT_LAST_PLACES)
  fi
  for ((at = 1; at < $#calls; at++)); do
    name=$calls[at+1]
    [[ $name != '(eval)' ]] || continue
    [[ $name != */* ]] || name=source
    frames+=("$name" "${places[at]%:*}" "${places[at]##*:}")
  done
  __ft_record "$@" "$PWD" "${frames[@]}"
}

__ft_record_details() { # STATUS [COMMAND]
  __ft_record_with_stack site zsh "$1" "${2-}" '' '' 0 '' ''
}
