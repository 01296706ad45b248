# Adds the call stack to a record: for each frame its function, file and line.
__ft_record_with_stack() { # KIND FIELD...
  local BATS_FT_AT BATS_FT_FRAMES=()
  for ((BATS_FT_AT = 1; BATS_FT_AT < ${#FUNCNAME[@]}; BATS_FT_AT++)); do
    BATS_FT_FRAMES+=("${FUNCNAME[BATS_FT_AT]}" "${BASH_SOURCE[BATS_FT_AT]-}" "${BASH_LINENO[BATS_FT_AT - 1]}")
  done
  __ft_record "$@" "${PWD-}" "${BATS_FT_FRAMES[@]}"
}
