# `run` must not be called as a condition's part: bash would then ignore `set -e` in the command.
# So errexit is switched off instead, and the inner function always succeeds.
run() {
  {
    BATS_FT_SHELL_FLAGS=${-//[!eETx]/}
    set +eETx
  } 2>/dev/null
  __ft_run "$@"
  [[ -z $BATS_FT_SHELL_FLAGS ]] || set "-$BATS_FT_SHELL_FLAGS"
  [[ -z $BATS_FT_RUN_FAILED ]]
}

__ft_run() {
  BATS_FT_RUN_FAILED='' BATS_FT_RUN_LINES=${BASH_LINENO[*]}
  if [[ ${1-} == [-!]* || ${BATS_VERBOSE_RUN-}${stderr+1}${stderr_lines+1} ]]; then
    __ft_lazy run_options __ft_run_with_options "$@"
  else
    BATS_RUN_COMMAND=$*
    if [[ $BATS_FT_HARMLESS != *" ${1-} "* ]] || ! __ft_run_in_place "$@"; then
      output=$(__ft_run_command "$@" 2>&1)
      status=$?
    fi
    BATS_FT_RUN_STATUS=$status
    IFS=$'\n' __ft_split_output
    [[ $status != 127 ]] || __ft_lazy run_options __ft_warn_not_found
  fi
}

__ft_run_command() {
  [[ -z ${BATS_FT_COVERAGE-} ]] || __ft_start_coverage
  [[ -z ${BATS_RUN_ERREXIT-} ]] || set -e
  [[ $BATS_FT_SHELL_FLAGS != *x* ]] || set -x
  "$@"
}

# A subshell is a third of a small test's time, and these builtins can change nothing without one.
BATS_FT_HARMLESS=' echo true pwd type '

# Fails if the subshell is needed after all: for a function of that name, a trace that belongs in
# the output, a `run` that may be one of several at once, any failure, or a NUL, where `read` stops.
__ft_run_in_place() {
  [[ $-$BATS_FT_SHELL_FLAGS != *[xv]* && $BASH_SUBSHELL == 0 ]] && ! builtin declare -F "$1" >/dev/null || return 1
  "$@" >|"$BATS_FT_JOURNAL.run" 2>&1 || return 1
  status=0
  ! IFS='' builtin read -r -d '' output <"$BATS_FT_JOURNAL.run" || return 1
  while [[ $output == *$'\n' ]]; do output=${output%?}; done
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
