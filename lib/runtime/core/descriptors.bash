# A hook may have closed or reused these. FD 56 is free until the lanes start, and holds a copy of 58.
__ft_has_descriptors() {
  [[ /dev/fd/59 -ef $BATS_FT_JOB_ROOT/private/$BATS_FT_JOB_LANE.orders && /dev/fd/58 -ef /dev/fd/56 && -e /dev/fd/57 ]]
}

# Before any code of the user's. Not every system has a /dev/fd to tell by.
__ft_note_descriptors() {
  BATS_FT_HAD_DESCRIPTORS=''
  ! __ft_has_descriptors || BATS_FT_HAD_DESCRIPTORS=1
}

# Without them this shell could start no other, and the run would wait for ever.
__ft_require_descriptors() {
  if [[ $BATS_FT_HAD_DESCRIPTORS ]] && ! __ft_has_descriptors; then
    __ft_record problem 'descriptors 56 to 59 were closed or reused, and freetail needs them in this shell'
  elif { ((1)); } 2>/dev/null 59</dev/null; then
    return 0
  else
    __ft_record problem 'ulimit -n was lowered below 60, and freetail needs descriptors 56 to 59 in this shell'
  fi
  builtin exit 1
}
