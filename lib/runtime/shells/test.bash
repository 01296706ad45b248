# One test: the file's top-level code, setup, the test and teardown.

#@include runtime/core/all.bash
#@include runtime/core/orders.bash
#@include runtime/parts/test_hooks.bash

# As in bats, the file is sourced in a function, so a top-level `declare` is local to it.
__ft_source_test_file() {
  . "$BATS_TEST_SOURCE"
}

# As in bats, no function of ours returns between the hook and the test, or just after them: that
# would trigger their RETURN traps. When the test starts, `$_` is setup's last argument.
__ft_run_test() { # COMMAND...
  {
    if [[ $BATS_FT_JOB_TRACE ]]; then __ft_lazy trace __ft_start_trace 2; else __ft_start_trail; fi
    BATS_FT_ENTRY=setup
    setup "$@"
    BATS_FT_ENTRY=$1
    builtin : "$@"
    "$@"
    { BATS_FT_TEST_OPTIONS=${-//[!ET]/} && \set "$BATS_FT_UNTRACED"; } 2>/dev/null
  } >>"$BATS_OUT" 2>&1 4>&1
  __ft_complete
  __ft_tear_down
}

# With extdebug, `declare -F` tells which file defines `run` now. Switching that off again also
# switches off errtrace and functrace.
__ft_locate_run() {
  if builtin shopt -q extdebug; then
    builtin declare -F run
  else
    builtin shopt -s extdebug
    builtin declare -F run || ((1))
    builtin shopt -u extdebug
    builtin set "-${BATS_FT_TEST_OPTIONS:-T}" +T
  fi
}

__ft_complete() {
  BATS_TEST_COMPLETED=1
  __ft_restore_builtin
  __ft_record_output run-defined __ft_locate_run
  __ft_record completed "$-" "$BATS_FT_ERREXIT_OFF_LINE" "$BATS_FT_RUN_LINES"
}

builtin set --
if ((BASH_VERSINFO[0] > 3)); then
  builtin mapfile -t BATS_TEST_NAMES <"$BATS_FT_JOB_NAMES"
else
  IFS=$'\n' builtin read -r -d '' -a BATS_TEST_NAMES <"$BATS_FT_JOB_NAMES"
fi
builtin export BATS_OUT BATS_TEST_SOURCE BATS_TEST_NAME BATS_TEST_NUMBER BATS_SUITE_TEST_NUMBER
builtin export BATS_TEST_DESCRIPTION
__ft_wait_for_go "$$" "$PPID"

# This is one group because after an expansion error bash skips only the current top-level command.
{
  builtin set "-eET$BATS_FT_ALLEXPORT"
  __ft_set_traps
  __ft_source_test_file
  if [[ $BATS_FT_JOB_IS_ROW ]]; then
    __ft_require_iteration
    . "$BATS_FT_JOB_JOURNAL.row"
  fi
  __ft_set_traps
  # shellcheck disable=SC2064
  [[ -z ${BATS_TEST_TIMEOUT-}$BATS_FT_JOB_TIMEOUT ]] || builtin trap "__ft_on_signal TERM 143 $BATS_FT_TRAP_ARGS" TERM
  __ft_record_begun
  __ft_run_test "${BATS_TEST_COMMAND[@]}"
} 59<&-
