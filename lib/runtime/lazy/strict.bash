# Under --strict, checks that could not fail a test do fail it.

__ft_warn_or_fail() { # CODE MESSAGE
  if [[ -z ${BATS_FT_JOB_STRICT-} ]] || __ft_is_silenced "$1"; then
    __ft_warn "$1" "$2"
    return 0
  fi
  builtin printf '%s: %s\n' "$1" "$2" >&2
  return 1
}

# BATS_FT_JOB_SILENCED lists the test file's directives as " CODE:LINE ", with 0 for the whole file.
__ft_is_silenced() {
  local BATS_FT_AT
  [[ $BATS_FT_JOB_SILENCED != *" $1:0 "* ]] || return 0
  for ((BATS_FT_AT = 1; BATS_FT_AT < ${#BASH_SOURCE[@]}; BATS_FT_AT++)); do
    [[ ${BASH_SOURCE[BATS_FT_AT]} == "$BATS_TEST_SOURCE" ]] || continue
    [[ $BATS_FT_JOB_SILENCED != *" $1:${BASH_LINENO[BATS_FT_AT - 1]} "* ]] || return 0
  done
  return 1
}

__ft_fail_overlooked() { # CODE
  BATS_ERROR_SUFFIX=" under --strict ($1)"
  if [[ $1 == FW04 ]]; then
    # The rest of the teardown must still run.
    __ft_lazy failure __ft_fail error 1
    return 0
  fi
  return 1
}

# An overlay defines again, edited and on the same lines, those of a helper's functions that have
# such checks. A rewritten copy of the whole helper would have another BASH_SOURCE.
__ft_source_overlay() { # HELPER [PATH OVERLAY]...
  local BATS_FT_HELPER=$1
  while (($# > 2)); do
    if [[ $2 -ef $BATS_FT_HELPER ]]; then
      __ft_record copy "$3" "$BATS_FT_HELPER"
      . "$3"
    fi
    builtin shift 2
  done
}
