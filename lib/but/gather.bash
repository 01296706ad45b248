# Lists the test functions of each .but file.

builtin source "$BATS_FT_LIB/runtime/core/journal.bash"
builtin source "$BATS_FT_LIB/runtime/core/lifecycle.bash"
builtin source "$BATS_FT_LIB/runtime/core/gather_files.bash"
builtin source "$BATS_FT_LIB/but/common.bash"

__ft_gather() {
  __ft_set_but_traps
  __ft_read_but_settings
  # Without errexit, the status of a file that was read to its end means nothing.
  . "$BATS_TEST_SOURCE" || "$BASH" -n -O extglob "$BATS_TEST_SOURCE" 2>/dev/null || builtin exit 2
  __ft_record function-names "$(builtin declare -F)"
  BATS_TEST_COMPLETED=1
}

builtin source "$1"
builtin set --
__ft_gather_files
