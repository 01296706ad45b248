# One test: the file's top-level code, setup, the test and teardown.

builtin source "${0%/*}/common.zsh" "$1"
builtin set --

setup() { ((1)); }
teardown() { ((1)); }

# Stands before each test in the rewritten file.
__ft_test() { # INDEX [NAME [VARIABLE...]]
  [[ $1 == "$BATS_FT_INDEX" && $# -gt 1 ]] && ((BATS_FT_TURNS_LEFT-- == 0)) || return 0
  __ft_lazy titles __ft_expand_title "$2"
  __ft_remember "${@:3}"
}

__ft_run_test() {
  . "$BATS_TEST_SOURCE"
  BATS_TEST_DESCRIPTION=$BATS_FT_TITLE
  builtin eval "$BATS_FT_RESTORE"
  TRAPTERM() { __ft_on_signal TERM 143; }
  __ft_record begin "$BATS_FT_TITLE" "${BATS_TEST_NAME_PREFIX-}" "${BATS_TEST_TIMEOUT-}" \
    "${BATS_TEST_RETRIES-}" "$-"
  BATS_FT_TEARDOWN=teardown
  exec >>"$BATS_OUT" 2>&1 4>&1
  __ft_call setup
  BATS_FT_SETUP_FLAGS=$-
  __ft_call "${BATS_TEST_COMMAND[@]}"
  __ft_record completed "$-" "$BATS_FT_SETUP_FLAGS" '' "${functions[run]-}"
}

builtin export BATS_OUT BATS_TEST_SOURCE BATS_TEST_NAME BATS_TEST_NUMBER BATS_SUITE_TEST_NUMBER
builtin export BATS_TEST_DESCRIPTION
BATS_FT_RESTORE='' BATS_FT_ORDERS=59
__ft_await_turn "$$" "$PPID"
exec {BATS_FT_ORDERS}<&-
__ft_main __ft_run_test
