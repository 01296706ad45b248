# Records why a shell is failing. There is no DEBUG trap to say where, so the record has the stack
# and the last command, and the engine finds that command in the source.

builtin source "${BASH_SOURCE[0]%/*}/stack.bash"

__ft_on_error() { # STATUS COMMAND
  if __ft_is_subshell; then
    # If the parent fails over this, it knows only the line on which the subshell ends.
    __ft_record_with_stack subshell-error "$1" "$2" 2>/dev/null || ((1))
    return
  fi
  __ft_fail error "$1" "$2"
  __ft_swap_exit_trap
  if builtin declare -F bats::on_failure &>/dev/null; then bats::on_failure; fi
}

# Older versions do not count a process substitution in BASH_SUBSHELL, and 3.2 has no BASHPID either,
# so there a child says who its parent is.
__ft_is_subshell() {
  ((BASH_SUBSHELL == 0)) || return 0
  [[ ${BATS_FT_PID-} ]] || return 1
  if [[ ${BASHPID-} ]]; then
    [[ $BASHPID != "$BATS_FT_PID" ]]
  else
    # shellcheck disable=SC2016 # It is for the child.
    BASH_ENV='' "$BASH" -c '[[ $PPID != "$0" ]]' "$BATS_FT_PID"
  fi
}

__ft_on_signal() { # SIGNAL STATUS COMMAND
  __ft_fail "SIG$1" "$2" "$3"
  __ft_reclaim_exit_trap
  builtin exit "$2"
}

__ft_on_early_exit() { # STATUS COMMAND
  __ft_fail exit "$1" "$2"
  [[ -z $BATS_FT_TEARING_DOWN ]] || __ft_finish
}

# In a subshell, so that an `exit` in the test's own trap cannot skip the teardown.
__ft_run_own_exit_trap() {
  [[ -z $BATS_FT_OWN_EXIT_TRAP ]] || (
    builtin eval "builtin set -- $BATS_FT_OWN_EXIT_TRAP"
    __ft_return "${BATS_ERROR_STATUS:-0}"
    eval "$3"
  ) >>"$BATS_OUT" 2>&1 || ((1))
}

__ft_on_teardown_failure() { # STATUS COMMAND
  __ft_restore_builtin
  __ft_fail return "$1" "$2"
}

__ft_return() {
  builtin return "$1"
}

__ft_reclaim_exit_trap() {
  __ft_is_subshell || __ft_swap_exit_trap
}

# Saves an EXIT trap that the test has set in place of ours, and puts ours back.
__ft_swap_exit_trap() {
  builtin trap -p EXIT >|"$BATS_FT_JOURNAL.trap"
  IFS='' builtin read -r -d '' BATS_FT_TRAP <"$BATS_FT_JOURNAL.trap" || ((1))
  [[ $BATS_FT_TRAP == *__ft_on_exit* ]] || BATS_FT_OWN_EXIT_TRAP=$BATS_FT_TRAP
  __ft_trap_exit
}

# Only the first failure counts.
__ft_fail() { # CAUSE STATUS COMMAND
  [[ -z $BATS_FT_FAILED ]] || return 0
  BATS_FT_FAILED=1 BATS_ERROR_STATUS=$2
  if [[ -e $BATS_FT_JOURNAL.timeout ]]; then BATS_TIMED_OUT=1 BATS_ERROR_STATUS=1; fi
  [[ $BATS_ERROR_STATUS != 0 ]] || BATS_ERROR_STATUS=1
  __ft_record_with_stack failure "$1" "$2" "$3" "$BATS_FT_ENTRY" "${BATS_ERROR_SUFFIX-}" \
    "${BATS_TEST_RETRIES-}"
  (__ft_record_context "$3") 2>/dev/null || ((1))
}

# What the engine needs to place and explain the failure. Runs in a subshell.
__ft_record_context() {
  builtin trap - DEBUG RETURN ERR
  builtin set +eux -f
  __ft_record style "${BATS_LINE_REFERENCE_FORMAT-}" "${BATS_BEGIN_CODE_QUOTE-}" "${BATS_END_CODE_QUOTE-}"
  if [[ ${BATS_LINE_REFERENCE_FORMAT-} == custom ]]; then
    __ft_record custom-format "$(builtin declare -f bats_format_file_line_reference_custom)"
  fi
  [[ -z ${BATS_FT_RETURN_LINE-} ]] || __ft_record return-line "$BATS_FT_RETURN_LINE"
  [[ -z ${BATS_FT_CALLS+set} ]] || __ft_record last-calls "${BATS_FT_CALLS[@]}"
  [[ -z ${BATS_FT_EXPLAIN-} ]] || __ft_lazy explain __ft_record_values "$1"
  __ft_record_functions
}

# With extdebug, `declare -F NAME` prints the line and the file that define the function.
__ft_record_functions() {
  builtin declare -F >|"$BATS_FT_JOURNAL.functions"
  builtin shopt -s extdebug
  {
    builtin printf '\036functions\0'
    while IFS=' ' builtin read -r BATS_FT_NAME BATS_FT_NAME BATS_FT_NAME; do
      [[ $BATS_FT_NAME == __ft_* ]] || builtin declare -F -- "$BATS_FT_NAME"
    done <"$BATS_FT_JOURNAL.functions"
    builtin printf '\0\036\0'
  } >>"$BATS_FT_JOURNAL"
}
