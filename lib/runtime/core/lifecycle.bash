# How a shell ends: whatever stops its setup or its test, the cause is recorded and the teardown
# hook (BATS_FT_TEARDOWN, once it is due) runs once. The engine makes a verdict of the records.

#@include runtime/parts/finish.bash

builtin set +e # It may have come in through an exported SHELLOPTS.
BATS_TEST_COMPLETED='' BATS_TEST_SKIPPED='' BATS_ERROR_STATUS='' BATS_ERROR_SUFFIX=''
BATS_FT_ENTRY='' BATS_FT_TEARDOWN='' BATS_FT_FAILED='' BATS_FT_TEARING_DOWN='' BATS_FT_OWN_EXIT_TRAP=''
BATS_FT_ENDED='' BATS_FT_CHECKED='' BATS_FT_TEST_OPTIONS='' BATS_FT_PROBE=${BATS_FT_PROBE-}
# A trace that was on from the start is a coverage tool's, such as bashcov's or kcov's.
BATS_FT_CALLERS_XTRACE=${-//[!x]/}
# The options for `set` once the user's code has ended. +T keeps the DEBUG trap from slowing the
# runtime's functions, and +x keeps them out of the user's trace.
BATS_FT_UNTRACED=+Tx
[[ -z $BATS_FT_CALLERS_XTRACE ]] || BATS_FT_UNTRACED=-x

skip() {
  if [[ -z $BATS_FT_TEARING_DOWN ]]; then
    BATS_TEST_SKIPPED=${1:-1} BATS_TEST_COMPLETED=1
    ((BASH_SUBSHELL > 0)) || __ft_trap_exit
  elif ((BASH_SUBSHELL == 0)); then
    __ft_record_torn_down
    __ft_finish
  fi
  builtin exit 0
}

# Saves the function's name, since one that returns a failure has left the stack when the trap runs.
__ft_call() {
  BATS_FT_ENTRY=$1
  "$@"
}

# Each trap handler is named __ft_on_*, so that the engine can find the frame that it interrupted.
# These values are passed as arguments, since the handler's first command would change them.
# shellcheck disable=SC2016 # It is the text of a trap.
BATS_FT_TRAP_ARGS='"$?" "$BASH_COMMAND" "${PIPESTATUS[*]/%/ }"'

# shellcheck disable=SC2064
__ft_set_traps() {
  __ft_trap_exit
  builtin trap "__ft_on_err $BATS_FT_TRAP_ARGS \"\$_\"" ERR
  builtin trap "__ft_on_signal INT 130 $BATS_FT_TRAP_ARGS" INT
  builtin trap "__ft_on_signal ABRT 134 $BATS_FT_TRAP_ARGS" ABRT
  [[ -z $BATS_FT_PROBE ]] || __ft_start_probe
}

# shellcheck disable=SC2064
__ft_trap_exit() {
  builtin trap "__ft_on_exit $BATS_FT_TRAP_ARGS" EXIT
}

__ft_on_err() {
  [[ -o errexit ]] || return 0
  { __ft_stop_xtrace; } 2>/dev/null
  __ft_restore_builtin
  __ft_lazy failure __ft_note_error "$@"
}

__ft_on_signal() { # SIGNAL STATUS TRAP_ARG...
  __ft_lazy failure __ft_note_signal "$@"
}

__ft_on_exit() {
  # If a signal came as bash was starting a child, the first command here gets that child's status.
  { __ft_stop_xtrace || ((1)); } 2>/dev/null
  [[ -z $BATS_FT_ENDED ]] || return 0
  __ft_restore_builtin
  if [[ -z $BATS_FT_TEARING_DOWN && $BATS_TEST_COMPLETED && $BATS_TEST_SKIPPED ]]; then
    BATS_FT_OWN_EXIT_TRAP=''
    __ft_record skipped
  else
    __ft_lazy failure __ft_fail exit "$@" || ((1))
    [[ $BATS_FT_TEARING_DOWN || -z ${BATS_FT_JOB_DEBUG_SHELL-} ]] || __ft_lazy debug_shell __ft_open_debug_shell
  fi
  if [[ $BATS_FT_TEARING_DOWN ]]; then
    __ft_finish
  else
    [[ -z $BATS_FT_OWN_EXIT_TRAP ]] || __ft_lazy failure __ft_run_own_exit_trap
    __ft_tear_down as-exit-trap
  fi
}

__ft_on_teardown_failure() {
  __ft_restore_builtin
  __ft_lazy failure __ft_fail return "$@"
}

__ft_stop_xtrace() {
  [[ $- != *x* || ${BATS_FT_CALLERS_XTRACE-} ]] || \set +x
}

# If a test has a function named `builtin`, only POSIX mode can bypass it: there the real
# `unset` wins over any function.
__ft_restore_builtin() {
  BATS_FT_CHECKED=''
  builtin printf -v BATS_FT_CHECKED 1 || ((1))
  [[ $BATS_FT_CHECKED ]] || {
    POSIXLY_CORRECT=1
    unset -f builtin
    unset POSIXLY_CORRECT
    builtin enable printf trap exit source
  }
}

__ft_tear_down() { # [HOW_BATS_CALLS_IT]
  BATS_FT_TEARING_DOWN=1 BATS_TEARDOWN_STARTED=${1-1}
  __ft_trap_exit
  if [[ $BATS_FT_TEARDOWN ]]; then
    __ft_record tearing-down
    BATS_FT_ENTRY=$BATS_FT_TEARDOWN
    [[ -z $BATS_FT_TEST_OPTIONS ]] || builtin set "-$BATS_FT_TEST_OPTIONS"
    if "$BATS_FT_TEARDOWN" >>"$BATS_OUT" 2>&1; then
      { \set "$BATS_FT_UNTRACED"; } 2>/dev/null
      __ft_record_torn_down
    else
      __ft_on_teardown_failure "$?" "$BASH_COMMAND" "${PIPESTATUS[*]/%/ }" 2>/dev/null
    fi
  fi
  __ft_finish
}

__ft_record_torn_down() {
  __ft_restore_builtin
  __ft_record returned teardown
}

__ft_finish() {
  { builtin trap - DEBUG EXIT ERR RETURN && builtin set +eux; } 2>/dev/null
  [[ -z $! ]] || __ft_record_output jobs builtin jobs -p
  __ft_record_finish
}

# Even with functrace off, these must inherit the DEBUG trap: to pass it to the teardown, and to remove it.
builtin declare -ft __ft_tear_down __ft_finish
