# Evaluates each test file once, in a subshell, by the dialect's __ft_gather.
__ft_gather_files() {
  [[ -z $BATS_FT_OPEN_FILES ]] || builtin ulimit -Sn "$BATS_FT_OPEN_FILES"
  __ft_record started "$$" "$PPID"
  __ft_record bash-version "${BASH_VERSINFO[0]}" "${BASH_VERSINFO[1]}"
  for ((BATS_FT_FILE = 0; BATS_FT_FILE < ${#BATS_FT_FILES[@]}; BATS_FT_FILE++)); do
    BATS_TEST_FILENAME=${BATS_FT_FILES[BATS_FT_FILE]} BATS_TEST_SOURCE=${BATS_FT_SOURCES[BATS_FT_FILE]}
    BATS_TEST_DIRNAME=${BATS_TEST_FILENAME%/*}
    __ft_record file "$BATS_OUT"
    (
      # To the runtime's traps, this is the shell.
      BASH_SUBSHELL=0
      __ft_gather
    ) >|"$BATS_OUT" 2>&1 3>&1
    BATS_FT_STATUS=$?
    __ft_record gathered "$BATS_FT_STATUS"
    # The output is kept for the engine, which decides whether the file failed.
    [[ $BATS_FT_STATUS == 0 && ! -s $BATS_OUT ]] || BATS_OUT=$BATS_FT_JOURNAL.$BATS_FT_FILE.out
  done
}
