# Checks that a setup hook has not closed or reused descriptors 56 to 59. Without them this shell
# could start no other, and the run would wait for ever.

# Until the lanes start, FD 56 holds a copy of 58 to compare it with.
__ft_has_descriptors() {
  [[ /dev/fd/58 -ef /dev/fd/56 && -e /dev/fd/57 ]] &&
    __ft_is_on_59 "$BATS_FT_JOB_ROOT/private/$BATS_FT_JOB_LANE.orders"
}

# On macOS, /dev/fd/N has the file's inode but the device of /dev, so `-ef` matches it only with
# another descriptor. The FIFO is opened for writing too, so that opening it cannot block.
__ft_is_on_59() { # FIFO
  [[ /dev/fd/59 -ef $1 ]] || { [[ /dev/fd/59 -ef /dev/fd/9 ]]; } 2>/dev/null 9<>"$1"
}

# Runs before the user's code. If the check fails even then, /dev/fd is unusable and is not checked again.
__ft_note_descriptors() {
  BATS_FT_HAD_DESCRIPTORS=''
  ! __ft_has_descriptors || BATS_FT_HAD_DESCRIPTORS=1
}

# A failed check is repeated: on macOS, stat of /dev/fd/N can fail while another process does the same.
__ft_require_descriptors() {
  if [[ $BATS_FT_HAD_DESCRIPTORS ]] && ! __ft_has_descriptors && ! __ft_has_descriptors; then
    __ft_record problem 'descriptors 56 to 59 were closed or reused, and freetail needs them in this shell'
  elif { ((1)); } 2>/dev/null 59</dev/null; then
    return 0
  else
    __ft_record problem 'ulimit -n was lowered below 60, and freetail needs descriptors 56 to 59 in this shell'
  fi
  builtin exit 1
}
