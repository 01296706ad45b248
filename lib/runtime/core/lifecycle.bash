# How a shell ends: whatever stops its setup or its test, the cause is recorded and the teardown
# hook (BATS_FT_TEARDOWN, once it is due) runs once. The engine makes a verdict of the records.

builtin set +e # It may have come in through an exported SHELLOPTS.
BATS_TEST_COMPLETED='' BATS_TEST_SKIPPED='' BATS_ERROR_STATUS='' BATS_ERROR_SUFFIX=''
BATS_FT_ENTRY='' BATS_FT_TEARDOWN='' BATS_FT_FAILED='' BATS_FT_TEARING_DOWN='' BATS_FT_OWN_EXIT_TRAP=''
BATS_FT_SERVED=''

skip() {
  if [[ $BATS_FT_TEARING_DOWN ]]; then
    ((BASH_SUBSHELL > 0)) || __ft_finish
  else
    BATS_TEST_SKIPPED=${1:-1} BATS_TEST_COMPLETED=1 BATS_FT_OWN_EXIT_TRAP=''
    ((BASH_SUBSHELL > 0)) || __ft_trap_exit
  fi
  builtin exit 0
}

# A function that returns a failure has left the stack by then, so its name is kept.
__ft_call() {
  BATS_FT_ENTRY=$1
  "$@"
}

# Of these, only the ERR trap knows the line that it interrupted.
__ft_set_traps() {
  [[ -z ${BATS_FT_COVERAGE-} ]] || __ft_start_coverage
  __ft_trap_exit
  builtin trap '__ft_on_err "$?" "$BASH_COMMAND"' ERR
  builtin trap '__ft_lazy failure __ft_on_signal INT 130 "$BASH_COMMAND"' INT
  builtin trap '__ft_lazy failure __ft_on_signal ABRT 134 "$BASH_COMMAND"' ABRT
}

# Before bash 5, a command of the handler would overwrite BASH_COMMAND.
__ft_trap_exit() {
  builtin trap '__ft_on_exit "$?" "$BASH_COMMAND"' EXIT
}

__ft_on_err() {
  [[ $- == *e* ]] || return 0
  { __ft_stop_xtrace; } 2>/dev/null
  __ft_restore_builtin
  __ft_lazy failure __ft_on_error "$@"
}

__ft_on_exit() { # STATUS COMMAND
  # If a signal came as bash was starting a child, the first command here gets that child's status.
  { __ft_stop_xtrace || ((1)); } 2>/dev/null
  __ft_restore_builtin
  if [[ $BATS_FT_TEARING_DOWN || -z $BATS_TEST_COMPLETED ]]; then
    __ft_lazy failure __ft_on_early_exit "$@" || ((1))
  fi
  if [[ -z $BATS_FT_TEARING_DOWN ]]; then
    [[ -z $BATS_FT_OWN_EXIT_TRAP ]] || __ft_run_own_exit_trap
    __ft_tear_down
  fi
}

# The user's `set -x` is for the user's code.
__ft_stop_xtrace() {
  [[ $- != *x* ]] || set +x
}

# If a test has a function named `builtin`, only POSIX mode can get past it: there the real
# `unset` wins over any function.
__ft_restore_builtin() {
  BATS_FT_PROBE=''
  builtin printf -v BATS_FT_PROBE 1 || ((1))
  [[ $BATS_FT_PROBE ]] || {
    POSIXLY_CORRECT=1
    unset -f builtin
    unset POSIXLY_CORRECT
    builtin enable printf trap exit source
  }
}

__ft_tear_down() {
  BATS_FT_TEARING_DOWN=1 BATS_TEARDOWN_STARTED=1
  __ft_restore_builtin
  __ft_trap_exit
  if [[ $BATS_FT_TEARDOWN ]]; then
    __ft_record teardown
    BATS_FT_ENTRY=$BATS_FT_TEARDOWN BATS_FT_COMMAND=''
    # Any command would overwrite BASH_COMMAND, so a redirection saves the hook's last one.
    "$BATS_FT_TEARDOWN" >>"$BATS_OUT" 2>&1 || {
      __ft_lazy failure __ft_on_teardown_failure "$?" "$BATS_FT_COMMAND"
    } 2>>"${BATS_OUT#"${BATS_FT_COMMAND:=$BASH_COMMAND}"}"
  fi
  __ft_finish
}

__ft_finish() {
  { builtin set +ex; } 2>/dev/null
  builtin trap - EXIT ERR DEBUG RETURN
  [[ -z ${BATS_PRINT_OUTPUT_ON_FAILURE-} || -z $BATS_FT_FAILED ]] ||
    __ft_record last-output "${output-}" "${stderr-}"
  __ft_record finished "${BATS_TEST_COMPLETED-}${BATS_FT_SERVED-}" "${BATS_TEST_SKIPPED-}" \
    "${BATS_TEST_RETRIES-}" "${BATS_TEST_NAME_PREFIX-}"
}
