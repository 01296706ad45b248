run() {
  local BATS_FT_HAD_ERREXIT=''
  [[ ! -o errexit ]] || BATS_FT_HAD_ERREXIT=1
  builtin set +e
  BATS_FT_RUN_FAILED=''
  __ft_lazy run_options __ft_run_with_options "$@"
  [[ -z $BATS_FT_HAD_ERREXIT ]] || builtin set -e
  [[ -z $BATS_FT_RUN_FAILED ]] || return 1
}

__ft_run_command() {
  builtin trap - DEBUG
  [[ -z ${BATS_RUN_ERREXIT-} ]] || builtin set -e
  # A subshell of its own, so that an `exit` or a fatal error ends the command alone.
  ("$@")
}

bats_pipe() {
  __ft_lazy pipe __ft_pipe "$@"
}
