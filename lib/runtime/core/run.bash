BATS_FT_SHELL_FLAGS=('') BATS_FT_RUN_FAILED=('') BATS_FT_RUN_LINES=('') BATS_FT_RUN_STATUS=('')
BATS_FT_RUNS=(0)

# `run` must not be called as a condition's part: bash would then ignore `set -e` in the command.
# So errexit is switched off instead, and the inner function always succeeds.
# The backslash in `\set` lets the DEBUG trap tell this command from a test's own `set`.
run() {
  {
    BATS_FT_SHELL_FLAGS=${-//[!eETx]/}
    \set +eETx
  } 2>/dev/null
  ${BATS_FT_PROBE:+"__ft_with_probe"} __ft_run "$@"
  [[ -z $BATS_FT_SHELL_FLAGS ]] || \set "-$BATS_FT_SHELL_FLAGS"
  [[ -z $BATS_FT_RUN_FAILED ]]
}

__ft_run() {
  BATS_FT_RUN_FAILED='' BATS_FT_RUN_LINES=${BASH_LINENO[*]}
  if [[ ${1-} == [-!]* || ${BATS_VERBOSE_RUN-}${stderr+1}${stderr_lines+1} ]]; then
    __ft_lazy run_options __ft_run_with_options "$@"
  else
    output=$(__ft_run_command "$@" 2>&1)
    status=$?
    BATS_RUN_COMMAND=$* BATS_FT_RUN_STATUS=$status
    IFS=$'\n' __ft_split_output
    [[ $status != 127 ]] || __ft_lazy run_options __ft_warn_not_found
  fi
}

__ft_run_command() {
  [[ -z ${BATS_RUN_ERREXIT-} ]] || set -e
  case $BATS_FT_SHELL_FLAGS in
  *x*) set -x ;;
  # Under bats `$?` is 1 when the command starts, unless one of these two settings is on.
  *) [[ ${BATS_RUN_ERREXIT-}${BATS_FT_KEEP_EMPTY-} ]] && ((1)) ;;
  esac
  "$@"
}

# Word splitting is far quicker than `read`, which needs a here-string and takes a byte at a time.
# shellcheck disable=SC2206
__ft_split_output() {
  if [[ $- == *f* ]]; then
    lines=($output)
  else
    set -f
    lines=($output)
    set +f
  fi
}

bats_pipe() {
  __ft_lazy pipe __ft_pipe "$@"
}
