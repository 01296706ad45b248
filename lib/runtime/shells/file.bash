# One file: its top-level code, setup_file, a shell for each test, and teardown_file.

#@include runtime/core/all.bash
#@include runtime/core/orders.bash
#@include runtime/core/descriptors.bash
#@include runtime/core/lanes.bash
#@include runtime/parts/file_hooks.bash
#@include runtime/parts/ready.bash

# As in bats, a top-level `declare` is local to this function, and so lasts until the end of setup_file.
__ft_set_up_file() {
  __ft_start_trail
  . "$BATS_TEST_SOURCE"
  # For FW05. Only this shell knows the line: tests' shells keep no trail of top-level code.
  [[ -o errexit ]] || __ft_record errexit-off "${BATS_FT_ERREXIT_OFF_LINE-}"
  __ft_set_traps
  if [[ -z ${BATS_SETUP_SUITE_COMPLETED-} ]] && builtin declare -F setup_suite >/dev/null; then
    __ft_record stray-setup-suite
  fi
  BATS_FT_TEARDOWN=teardown_file
  __ft_start_trail
  __ft_call setup_file >>"$BATS_OUT" 2>&1
  { __ft_stop_xtrace; } 2>/dev/null
}

builtin set --
__ft_wait_for_go "$$" "$PPID"
[[ -z ${BATS_FT_JOB_REST-} ]] || __ft_read_job "$BATS_FT_JOB_REST"
IFS=$'\n' builtin read -r -d '' -a BATS_TEST_NAMES <"$BATS_FT_JOB_NAMES"
builtin export BATS_OUT BATS_TEST_SOURCE BATS_TEST_FILENAME BATS_TEST_FILE_NUMBER BATS_TEST_RETRIES

# This is one group because after an expansion error bash skips only the current top-level command.
{
  __ft_note_descriptors
  builtin set "-eET$BATS_FT_ALLEXPORT"
  __ft_set_traps
  __ft_set_up_file
  __ft_require_descriptors
  __ft_record returned setup
  __ft_record_ready
  __ft_serve
  builtin set "-eET$BATS_FT_ALLEXPORT"
  __ft_set_traps
  __ft_start_trail
  __ft_tear_down
} 56>&58
