# Learns which tests each .bats file declares.

#@include zsh/common.zsh
#@include runtime/core/caller.bash
#@include runtime/parts/gather_files.bash
#@include runtime/parts/declarations.bash

__ft_find_top_level_line() {
  BATS_FT_LINE=${${(@M)funcfiletrace:#$BATS_TEST_SOURCE:*}[-1]##*:}
}

__ft_gather() {
  __ft_main __ft_read_file
}

__ft_read_file() {
  . "$BATS_TEST_SOURCE"
  __ft_record returned top-level
}

__ft_restore_callers_state "$@"
builtin set --
BATS_TEST_NAME=source BATS_TEST_NUMBER=-1
builtin export BATS_TEST_SOURCE BATS_TEST_DIRNAME
__ft_gather_files
