# One test: the file's top-level code, setup, the test and teardown.

builtin source "$BATS_FT_LIB/runtime/core/journal.bash"
builtin source "$BATS_FT_LIB/runtime/core/orders.bash"
builtin source "$BATS_FT_LIB/runtime/core/lifecycle.bash"
builtin source "$BATS_FT_LIB/runtime/core/run.bash"
builtin source "$BATS_FT_LIB/runtime/core/load.bash"
builtin source "$BATS_FT_LIB/runtime/core/version.bash"

setup() { ((1)); }
teardown() { ((1)); }
bats_test_function() { ((1)); }

# Stands before each test in the rewritten file.
__ft_test() { # INDEX [NAME [VARIABLE...]]
  [[ $1 == "$BATS_FT_INDEX" && $# -gt 1 ]] && ((BATS_FT_TURNS_LEFT-- == 0)) || return 0
  __ft_lazy titles __ft_expand_title "$2"
  builtin shift 2
  __ft_remember "$@"
}

# As in bats, this is done in a function: what the file merely declares does not outlast it.
__ft_source_test_file() {
  . "$BATS_TEST_SOURCE"
}

# `declare -F` tells whether `run` is still ours.
__ft_complete() {
  BATS_TEST_COMPLETED=1
  __ft_restore_builtin
  {
    builtin printf '%s\0' $'\036completed' "$-" "$BATS_FT_SETUP_FLAGS" "${BATS_FT_RUN_LINES-}"
    builtin declare -f run || ((1))
    builtin printf '\0\036\0'
  } >>"$BATS_FT_JOURNAL"
}

builtin source "$1"
builtin set --
if ((BASH_VERSINFO[0] > 3)); then
  builtin mapfile -t BATS_TEST_NAMES <"$BATS_FT_NAMES"
else
  IFS=$'\n' builtin read -r -d '' -a BATS_TEST_NAMES <"$BATS_FT_NAMES"
  __ft_lazy calls __ft_follow_calls
fi
builtin export BATS_OUT BATS_TEST_SOURCE BATS_TEST_NAME BATS_TEST_NUMBER BATS_SUITE_TEST_NUMBER
builtin export BATS_TEST_DESCRIPTION
BATS_FT_RESTORE=''
__ft_await_turn "$$" "$PPID"

{
  builtin set -eET
  __ft_set_traps
  __ft_source_test_file
  __ft_set_traps
  BATS_TEST_DESCRIPTION=$BATS_FT_TITLE
  [[ -z $BATS_FT_RESTORE ]] || builtin eval "$BATS_FT_RESTORE"
  if [[ ${BATS_TEST_TIMEOUT-}$BATS_FT_TIMEOUT ]]; then
    builtin trap '__ft_lazy failure __ft_on_signal TERM 143 "$BASH_COMMAND"' TERM
  fi
  # An `exit` would run the test's own EXIT trap in place of ours, and skip the teardown.
  [[ $BATS_FT_GUARD_EXIT != always ]] || __ft_lazy exit_guard __ft_guard_exit
  __ft_record begin "$BATS_FT_TITLE" "${BATS_TEST_NAME_PREFIX-}" "${BATS_TEST_TIMEOUT-}" \
    "${BATS_TEST_RETRIES-}" "$-"
  BATS_FT_TEARDOWN=teardown
  {
    [[ -z $BATS_FT_TRACE ]] || __ft_lazy trace __ft_start_trace
    __ft_call setup
    BATS_FT_SETUP_FLAGS=$-
    [[ $BATS_FT_GUARD_EXIT != if-trapped ]] || __ft_lazy exit_guard __ft_guard_exit_if_trapped
    __ft_call "${BATS_TEST_COMMAND[@]}"
    { __ft_stop_xtrace; } 2>/dev/null
  } >>"$BATS_OUT" 2>&1 4>&1
  __ft_complete
  __ft_tear_down
} 59<&-
