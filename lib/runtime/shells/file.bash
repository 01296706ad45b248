# One file: its top-level code, setup_file, a shell for each test, and teardown_file.

builtin source "$BATS_FT_LIB/runtime/core/journal.bash"
builtin source "$BATS_FT_LIB/runtime/core/orders.bash"
builtin source "$BATS_FT_LIB/runtime/core/lifecycle.bash"
builtin source "$BATS_FT_LIB/runtime/core/lanes.bash"
builtin source "$BATS_FT_LIB/runtime/core/run.bash"
builtin source "$BATS_FT_LIB/runtime/core/load.bash"
builtin source "$BATS_FT_LIB/runtime/core/version.bash"

setup_file() { __ft_record no-hook setup_file; }
teardown_file() { __ft_record no-hook teardown_file; }
bats_test_function() { ((1)); }

# The engine needs titles here for tests that will never start.
__ft_test() { # INDEX [NAME [VARIABLE...]]
  (($# > 1)) || return 0
  __ft_lazy titles __ft_expand_title "$2"
  __ft_record title "$1" "$BATS_FT_TITLE"
}

# As in bats, what the file merely declares lasts until the end of setup_file.
__ft_set_up_file() {
  . "$BATS_TEST_SOURCE"
  __ft_set_traps
  if [[ -z ${BATS_SETUP_SUITE_COMPLETED-} ]] && builtin declare -F setup_suite >/dev/null; then
    __ft_record stray-setup-suite
  fi
  BATS_FT_TEARDOWN=teardown_file
  __ft_call setup_file >>"$BATS_OUT" 2>&1
  { __ft_stop_xtrace; } 2>/dev/null
}

builtin source "$1"
builtin set --
IFS=$'\n' builtin read -r -d '' -a BATS_TEST_NAMES <"$BATS_FT_NAMES"
builtin export BATS_OUT BATS_TEST_SOURCE BATS_TEST_FILENAME BATS_TEST_FILE_NUMBER BATS_TEST_RETRIES
__ft_await_turn "$$" "$PPID"

builtin set -eET
__ft_set_traps
__ft_set_up_file
__ft_record ready "${BATS_NO_PARALLELIZE_WITHIN_FILE-}" "${BATS_TEST_TIMEOUT-}" "${BASH_ENV-}" \
  "${BATS_TEST_NAME_PREFIX-}"
__ft_serve
builtin set -eET
__ft_set_traps
BATS_FT_SERVED=1
__ft_tear_down
