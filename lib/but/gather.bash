# Lists the test functions of each .but file.

#@include but/common.bash
#@include runtime/core/caller.bash
#@include runtime/parts/gather_files.bash

__ft_gather() {
  # Reset BASH_SUBSHELL, so that the runtime's traps treat this subshell as the main shell.
  BASH_SUBSHELL=0
  __ft_set_but_traps
  __ft_start_trail
  __ft_read_but_settings
  # Without errexit, the status of a file that was read to its end means nothing.
  # For a syntax error inside `[[ ]]`, `bash -n` prints a message but succeeds, so its output is tested.
  . "$BATS_TEST_SOURCE" || [[ -z $("$BASH" -n -O extglob "$BATS_TEST_SOURCE" 2>&1) ]] || builtin exit 2
  BATS_FT_ENDED=1
  __ft_record_output function-names builtin declare -F
  __ft_record returned top-level
}

__ft_restore_callers_state "$@"
builtin set --
__ft_gather_files
