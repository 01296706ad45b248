# One file: its top-level code, setup_file, a shell for each test, and teardown_file.

#@include zsh/common.zsh
#@include runtime/parts/file_hooks.bash
#@include runtime/parts/ready.bash

__ft_run_file() {
  . "$BATS_TEST_SOURCE"
  BATS_FT_TEARDOWN=teardown_file
  __ft_call setup_file >>"$BATS_OUT" 2>&1
  __ft_record returned setup
  # The engine decides how a run stops.
  TRAPINT TRAPTERM TRAPHUP TRAPUSR1() { ((1)); }
  # zsh cannot redirect a descriptor above 9, so a bash runs the lanes. With -p it reads no
  # start-up file and imports no function.
  BASH_ENV='' __ft_record_ready
  "$BATS_FT_JOB_BASH" -p "$BATS_LIBEXEC/bats-serve-zsh" "$BATS_FT_JOB_ROOT" "$BATS_FT_JOB_LANE" \
    "$BATS_FT_JOB_JOURNAL" || ((1))
  builtin unfunction TRAPTERM TRAPHUP TRAPUSR1
  TRAPINT() { __ft_on_signal INT 130; }
}

builtin set --
builtin export BATS_OUT BATS_TEST_SOURCE BATS_TEST_FILENAME BATS_TEST_FILE_NUMBER BATS_TEST_RETRIES
__ft_wait_for_go "$$" "$PPID"
__ft_main __ft_run_file
