# For every dialect: evaluates each test file once, in a subshell, by the dialect's __ft_gather.
__ft_gather_files() {
  __ft_record started "$$" "$PPID"
  [[ -n ${ZSH_VERSION-} ]] || __ft_record bash-version "${BASH_VERSINFO[0]}" "${BASH_VERSINFO[1]}"
  builtin set -- "${BATS_FT_JOB_FILES[@]}"
  while (($# > 0)); do
    BATS_TEST_FILENAME=$1 BATS_TEST_SOURCE=$2 BATS_TEST_DIRNAME=${1%/*}
    builtin shift 2
    __ft_record gathering "$BATS_OUT"
    (__ft_gather) >|"$BATS_OUT" 2>&1 3>&1
    BATS_FT_STATUS=$?
    __ft_record gathered "$BATS_FT_STATUS"
    # The output is kept for the engine, which decides whether the file failed.
    [[ $BATS_FT_STATUS == 0 && ! -s $BATS_OUT ]] || BATS_OUT=$BATS_FT_JOB_JOURNAL.$#.out
  done
}
