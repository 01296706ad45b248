# One file: its top-level code, setup_file, a shell for each test, and teardown_file.

builtin source "${0%/*}/common.zsh" "$1"
builtin set --

setup_file() { __ft_record no-hook setup_file; }
teardown_file() { __ft_record no-hook teardown_file; }

# The engine needs titles here for tests that will never start.
__ft_test() { # INDEX [NAME [VARIABLE...]]
  (($# > 1)) || return 0
  __ft_lazy titles __ft_expand_title "$2"
  __ft_record title "$1" "$BATS_FT_TITLE"
}

__ft_run_file() {
  . "$BATS_TEST_SOURCE"
  BATS_FT_TEARDOWN=teardown_file
  __ft_call setup_file >>"$BATS_OUT" 2>&1
  __ft_record ready "${BATS_NO_PARALLELIZE_WITHIN_FILE-}" "${BATS_TEST_TIMEOUT-}" '' \
    "${BATS_TEST_NAME_PREFIX-}"
  # The engine decides how a run stops.
  TRAPINT TRAPTERM TRAPHUP() { ((1)); }
  # zsh cannot redirect a descriptor above 9, so a bash keeps the lanes. With -p it reads no
  # start-up file and imports no function.
  "$BATS_FT_BASH" -p "$BATS_LIBEXEC/bats-serve-zsh" "$BATS_FT_ROOT" "$BATS_FT_LANE" || ((1))
  builtin unfunction TRAPTERM TRAPHUP
  TRAPINT() { __ft_on_signal INT 130; }
}

builtin export BATS_OUT BATS_TEST_SOURCE BATS_TEST_FILENAME BATS_TEST_FILE_NUMBER BATS_TEST_RETRIES
__ft_await_turn "$$" "$PPID"
__ft_main __ft_run_file
