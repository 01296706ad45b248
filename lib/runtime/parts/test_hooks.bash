# For bash and zsh alike: what a test's shell defines before it reads the file.

setup() { ((1)); }
teardown() { ((1)); }
bats_test_function() { ((1)); }

BATS_FT_TITLE=$BATS_FT_JOB_TITLE BATS_FT_COUNTS=(0) BATS_FT_ROW_SAVED=''

# Called before each test's definition in the rewritten file. BATS_FT_COUNTS counts the calls for each
# declaration, and the job names this shell's test as INDEX:COUNT.
__ft_test() { # INDEX [NAME]
  if [[ $1:$((BATS_FT_COUNTS[$1 + 1]++)) != "$BATS_FT_JOB_ITERATION" ]]; then
    # Another test's name matters only if it may assign a variable.
    [[ ${2-} == *\$[\(\{]*=* || ${2-} == *\$\(\(*[-+][-+]* ]] || return 0
    local BATS_FT_TITLE
    __ft_lazy titles __ft_expand_title "$2"
    return
  fi
  (($# == 1)) || __ft_lazy titles __ft_expand_title "$2"
  [[ -z $BATS_FT_JOB_IS_ROW ]] || __ft_lazy iterations __ft_save_iteration
}

__ft_require_iteration() {
  [[ $BATS_FT_ROW_SAVED ]] || __ft_fail_row 'the loop that declares this test did not reach its turn this time'
  __ft_record iterations "${BATS_FT_COUNTS[${BATS_FT_JOB_ITERATION%:*} + 1]}"
}

# A read-only variable cannot be given its row's value, so it must still have it. BASH_REMATCH is
# read-only before bash 5.1, and a failed match empties it.
__ft_require_value() { # NAME VALUE SAVED_VALUE
  [[ $2 == "$3" || $1 == SHELLOPTS || $1 == BASHOPTS || $1 == BASH_REMATCH && ! $1 =~ ^$ ]] ||
    __ft_fail_row "$1 was made read-only after this row's iteration, with another value"
}

__ft_fail_row() { # WHY
  __ft_record problem "$1"
  exit 1
}

__ft_record_begun() {
  BATS_TEST_DESCRIPTION=$BATS_FT_TITLE BATS_FT_TEARDOWN=teardown
  __ft_record begun "$BATS_FT_TITLE" "${BATS_TEST_NAME_PREFIX-}" "${BATS_TEST_TIMEOUT-}" \
    "${BATS_TEST_RETRIES-}"
}
