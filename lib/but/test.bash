# One test of a .but file, in a subshell of a lane.

__ft_run_but_test() { # JOB
  builtin source "$1"
  # To the runtime's traps, this is the shell.
  BASH_SUBSHELL=0 BATS_FT_TEARDOWN=__ft_after_each
  # shellcheck disable=SC2016 # bash 3.2 has no BASHPID, so a child says who its parent is.
  __ft_await_turn "${BASHPID:-$(builtin exec "$BASH" -c 'echo "$PPID"')}" "$BATS_FT_LANE_PID"
  __ft_set_but_traps
  builtin trap '__ft_lazy failure __ft_on_signal TERM 143 "$BASH_COMMAND"' TERM
  __ft_lazy exit_guard __ft_guard_exit __ft_judge_exit
  __ft_record begin "$BATS_FT_TITLE" '' "${BATS_TEST_TIMEOUT-}" "${BATS_TEST_RETRIES-}" ''
  {
    __ft_call_if_defined __before_each__
    __ft_call_but_test
  } >>"$BATS_OUT" 2>&1 4>&1 59<&-
}

__ft_call_but_test() {
  BATS_FT_ENTRY=$BATS_TEST_NAME BATS_FT_COMMAND=''
  [[ -z $BATS_FT_TRACE ]] || { builtin set -T && __ft_lazy trace __ft_start_trace; }
  # Only a RETURN trap knows the line of a `return` (though not in bash 3.2), and only a traced
  # function runs it.
  builtin declare -ft "$BATS_TEST_NAME"
  ((BASH_VERSINFO[0] < 4)) ||
    builtin trap '[[ ${FUNCNAME-} != "$BATS_TEST_NAME" ]] || BATS_FT_RETURN_LINE=$LINENO' RETURN
  "$BATS_TEST_NAME"
  # Any command would overwrite BASH_COMMAND, so a redirection saves the test's last one.
  { __ft_judge "$?" return; } 2>>"${BATS_OUT#"${BATS_FT_COMMAND:=$BASH_COMMAND}"}"
  __ft_lazy failure __ft_reclaim_exit_trap
  __ft_run_own_exit_trap
  __ft_tear_down
}

# A test's `exit` counts as its return; a hook's does not.
__ft_judge_exit() { # STATUS
  BATS_FT_COMMAND=''
  [[ $BATS_FT_ENTRY != "$BATS_TEST_NAME" ]] || __ft_judge "$1" exit
}

__ft_judge() { # STATUS CAUSE
  if [[ $BATS_TEST_NAME == test_* && $1 == 0 || $BATS_TEST_NAME == ntest_* && $1 != 0 ]]; then
    BATS_TEST_COMPLETED=1
  elif (($1 == 0)); then
    BATS_ERROR_SUFFIX=': it succeeded, and an ntest_ must not'
    __ft_lazy failure __ft_fail "$2" 1 "$BATS_FT_COMMAND"
  else
    __ft_lazy failure __ft_fail "$2" "$1" "$BATS_FT_COMMAND"
  fi
}

__ft_after_each() {
  __ft_call_if_defined __after_each__
}
