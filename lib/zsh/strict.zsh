__ft_is_silenced() { # CODE
  local BATS_FT_PLACE
  for BATS_FT_PLACE in "$BATS_TEST_SOURCE:0" "${funcfiletrace[@]}"; do
    [[ ${BATS_FT_PLACE%:*} != "$BATS_TEST_SOURCE" ]] ||
      [[ $BATS_FT_JOB_SILENCED != *" $1:${BATS_FT_PLACE##*:} "* ]] || return 0
  done
  return 1
}

__ft_fail_overlooked() { # CODE
  BATS_ERROR_SUFFIX=" under --strict ($1)"
  [[ $1 == FW04 ]] || return 1
  # The rest of the teardown must still run.
  __ft_fail error 1
}
