# Learns which tests each .bats file declares.

#@include runtime/core/all.bash
#@include runtime/core/caller.bash
#@include runtime/parts/gather_files.bash
#@include runtime/parts/declarations.bash

__ft_find_top_level_line() {
  BATS_FT_LINE=${BASH_LINENO[${#BASH_LINENO[@]} - BATS_FT_TOP_DEPTH - 2]}
}

__ft_gather() {
  # Reset BASH_SUBSHELL, so that the runtime's traps treat this subshell as the main shell.
  BASH_SUBSHELL=0 BATS_FT_TOP_DEPTH=${#FUNCNAME[@]}
  builtin set "-eET$BATS_FT_ALLEXPORT"
  __ft_set_traps
  __ft_start_trail
  . "$BATS_TEST_SOURCE"
  BATS_FT_ENDED=1
  __ft_record returned top-level
}

__ft_restore_callers_state "$@"
builtin set --
BATS_TEST_NAME=source BATS_TEST_NUMBER=-1 BATS_TEST_NAMES=()
builtin export BATS_TEST_SOURCE BATS_TEST_DIRNAME
__ft_gather_files
