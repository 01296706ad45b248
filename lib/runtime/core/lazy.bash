# Rarely needed code is parsed only when it is called. `shift` is needed because under another IFS,
# bash 3.2 would make one word of "${@:2}".
__ft_lazy() { # FILE FUNCTION ARG...
  local BATS_FT_EXPORTING=${-//[!a]/}
  builtin set +a
  builtin source "$BATS_FT_JOB_LIB/runtime/lazy/$1.bash"
  [[ -z $BATS_FT_EXPORTING ]] || builtin set -a
  builtin shift
  "$@"
}
