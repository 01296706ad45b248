# Rarely needed code is parsed only when it is called, and is dropped afterwards, so that a test's
# list of functions stays as it was. The build ends each such file with the names that it defines.
__ft_lazy() { # FILE FUNCTION ARG...
  if [[ ${BATS_FT_LOADED+set} ]]; then
    __ft_load_and_call "$@"
  else
    local BATS_FT_LOADED=("$2")
    __ft_load_and_call "$@"
    __ft_unload "$?"
  fi
}

# `shift` is needed because under another IFS, bash 3.2 would make one word of "${@:2}".
__ft_load_and_call() {
  local BATS_FT_EXPORTING=${-//[!a]/}
  builtin set +a
  builtin source "${BATS_FT_JOB_LIB-${BASH_SOURCE%/libexec/*}/lib}/runtime/lazy/$1.bash"
  [[ -z $BATS_FT_EXPORTING ]] || builtin set -a
  builtin shift
  "$@"
}

__ft_unload() { # STATUS
  builtin unset -f ${BATS_FT_LOADED[@]+"${BATS_FT_LOADED[@]}"}
  builtin return "$1"
}
