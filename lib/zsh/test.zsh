# One test: the file's top-level code, setup, the test and teardown.

#@include zsh/common.zsh
#@include runtime/parts/test_hooks.bash

__ft_run_test() {
  . "$BATS_TEST_SOURCE"
  if [[ -n $BATS_FT_JOB_IS_ROW ]]; then
    __ft_require_iteration
    # zsh abandons the file at a read-only variable.
    . "$BATS_FT_JOB_JOURNAL.row" || __ft_fail_row "a variable was made read-only after this row's iteration"
  fi
  TRAPTERM() { __ft_on_signal TERM 143; }
  __ft_record_begun
  exec >>"$BATS_OUT" 2>&1 4>&1
  __ft_call setup "${BATS_TEST_COMMAND[@]}"
  __ft_call "${BATS_TEST_COMMAND[@]}"
  BATS_TEST_COMPLETED=1
  __ft_record run-defined "run 0 ${functions_source[run]-}"
  __ft_record completed "$-" '' ''
}

builtin set --
builtin export BATS_OUT BATS_TEST_SOURCE BATS_TEST_NAME BATS_TEST_NUMBER BATS_SUITE_TEST_NUMBER
builtin export BATS_TEST_DESCRIPTION
__ft_wait_for_go "$$" "$PPID"
BATS_FT_ORDERS=59
exec {BATS_FT_ORDERS}<&-
__ft_main __ft_run_test
