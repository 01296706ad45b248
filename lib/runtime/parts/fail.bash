# For bash and zsh alike. Records a shell's first failure, and ignores later ones. The last two
# arguments are BASH_COMMAND and PIPESTATUS as they were at the failure.
__ft_fail() { # CAUSE STATUS [COMMAND PIPE_STATUSES]
  [[ -z $BATS_FT_FAILED ]] || return 0
  BATS_FT_FAILED=1 BATS_ERROR_STATUS=$2
  if [[ -e $BATS_FT_JOB_JOURNAL.timeout ]]; then BATS_TIMED_OUT=1 BATS_ERROR_STATUS=1; fi
  [[ $BATS_ERROR_STATUS != 0 ]] || BATS_ERROR_STATUS=1
  __ft_record failed "$1" "$BATS_FT_ENTRY" "${BATS_ERROR_SUFFIX-}" "${BATS_TEST_RETRIES-}" "$2"
  builtin shift
  __ft_record_details "$@"
}
