# One test of a .but file, in a subshell of a lane.

__ft_run_but_test() { # JOB
  builtin source "$1"
  # Reset BASH_SUBSHELL, so that the runtime's traps treat this subshell as the main shell.
  BASH_SUBSHELL=0 BATS_FT_TEARDOWN=__ft_after_each
  # shellcheck disable=SC2016 # bash 3.2 has no BASHPID, so a child prints its PPID.
  __ft_wait_for_go "${BASHPID:-$(builtin exec "$BASH" -c 'echo "$PPID"')}" "$BATS_FT_LANE_PID"
  __ft_set_but_traps
  # shellcheck disable=SC2064
  builtin trap "__ft_on_signal TERM 143 $BATS_FT_TRAP_ARGS" TERM
  __ft_guard_exit
  __ft_record begun "$BATS_FT_JOB_TITLE" '' "${BATS_TEST_TIMEOUT-}" "${BATS_TEST_RETRIES-}"
  {
    __ft_call_if_defined __before_each__ setup
    if [[ $BATS_FT_JOB_TRACE ]]; then builtin set -T && __ft_lazy trace __ft_start_trace 1; else __ft_start_trail; fi
    # functrace would pass a suite's RETURN traps on to callees, so only the test function is traced.
    builtin declare -ft __ft_call "$BATS_TEST_NAME"
    __ft_call "$BATS_TEST_NAME"
    __ft_on_but_return "$?" "$BASH_COMMAND" "${PIPESTATUS[*]/%/ }"
  } >>"$BATS_OUT" 2>&1 4>&1 59<&-
}

__ft_on_but_return() { # TRAP_ARG...
  __ft_end_but_test return "$@"
}

__ft_end_but_test() { # CAUSE STATUS [TRAP_ARG...]
  local BATS_FT_CAUSE=$1 BATS_FT_STATUS=$2
  builtin shift 2
  if [[ $BATS_TEST_NAME == test_* && $BATS_FT_STATUS == 0 || $BATS_TEST_NAME == ntest_* && $BATS_FT_STATUS != 0 ]]; then
    BATS_TEST_COMPLETED=1
    __ft_record completed '' '' ''
  else
    [[ $BATS_FT_STATUS != 0 ]] || BATS_FT_STATUS=1 BATS_ERROR_SUFFIX=': it succeeded, and an ntest_ must not'
    __ft_lazy failure __ft_fail "$BATS_FT_CAUSE" "$BATS_FT_STATUS" "$@"
    [[ -z $BATS_FT_JOB_DEBUG_SHELL ]] || __ft_lazy debug_shell __ft_open_debug_shell
  fi
  __ft_lazy failure __ft_reclaim_exit_trap
  __ft_lazy failure __ft_run_own_exit_trap
  __ft_tear_down
}

__ft_after_each() {
  __ft_call_if_defined __after_each__ teardown
}
