# One .but file: its top-level code, __before__, the tests and __after__. Each test is a fork of
# this shell, so it sees every variable and function, and can change none for the others.

builtin source "$BATS_FT_LIB/runtime/core/journal.bash"
builtin source "$BATS_FT_LIB/runtime/core/orders.bash"
builtin source "$BATS_FT_LIB/runtime/core/lifecycle.bash"
builtin source "$BATS_FT_LIB/runtime/core/lanes.bash"
builtin source "$BATS_FT_LIB/but/common.bash"
builtin source "$BATS_FT_LIB/but/test.bash"

__ft_after() {
  __ft_call_if_defined __after__ teardown_file
}

builtin source "$1"
builtin set --
__ft_await_turn "$$" "$PPID"

__ft_set_but_traps
BATS_FT_TEARDOWN=__ft_after
{
  __ft_read_but_settings
  . "$BATS_TEST_SOURCE"
  builtin set +e
  __ft_set_but_traps
  __ft_call_if_defined __before__ setup_file
} >>"$BATS_OUT" 2>&1
__ft_record ready "${BATS_NO_PARALLELIZE_WITHIN_FILE-}" "${BATS_TEST_TIMEOUT-}"
__ft_serve
__ft_set_but_traps
BATS_FT_SERVED=1
__ft_tear_down
