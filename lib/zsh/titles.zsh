# For a test in a loop: makes code that gives the variables this turn's values again.
__ft_remember() { # VARIABLE...
  local BATS_FT_NAME
  for BATS_FT_NAME in "$@"; do
    [[ -z ${(P)BATS_FT_NAME+set} ]] || BATS_FT_RESTORE+="$BATS_FT_NAME=${(qq)${(P)BATS_FT_NAME}};"
  done
}
