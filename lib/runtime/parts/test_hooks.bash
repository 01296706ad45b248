# For bash and zsh alike: what a test's shell defines before it reads the file.

setup() { ((1)); }
teardown() { ((1)); }
bats_test_function() { ((1)); }

BATS_FT_TITLE=$BATS_FT_JOB_TITLE BATS_FT_TURNS=(0) BATS_FT_ON_TURN=''

# Stands before each test in the rewritten file. A turn is INDEX:COUNT, counting from 0 the times
# that this declaration has been reached.
__ft_test() { # INDEX [NAME]
  if [[ $1:$((BATS_FT_TURNS[$1 + 1]++)) != "$BATS_FT_JOB_TURN" ]]; then
    # Another test's name matters only if it may assign a variable.
    [[ ${2-} == *\$[\(\{]*=* || ${2-} == *\$\(\(*[-+][-+]* ]] || return 0
    local BATS_FT_TITLE
    __ft_lazy titles __ft_expand_title "$2"
    return
  fi
  (($# == 1)) || __ft_lazy titles __ft_expand_title "$2"
  [[ -z $BATS_FT_JOB_IS_ROW ]] || __ft_lazy turns __ft_save_turn
}

__ft_require_turn() {
  [[ $BATS_FT_ON_TURN ]] || __ft_lose_row 'the loop that declares this test did not reach its turn this time'
  __ft_record turns "${BATS_FT_TURNS[${BATS_FT_JOB_TURN%:*} + 1]}"
}

# A read-only variable cannot be given its row's value, so it must still have it. BASH_REMATCH is
# read-only before bash 5.1, and a failed match empties it.
__ft_require_value() { # NAME VALUE VALUE_ON_TURN
  [[ $2 == "$3" || $1 == SHELLOPTS || $1 == BASHOPTS || $1 == BASH_REMATCH && ! $1 =~ ^$ ]] ||
    __ft_lose_row "$1 was made read-only after this row's turn, with another value"
}

__ft_lose_row() { # WHY
  __ft_record problem "$1"
  exit 1
}

__ft_record_begun() {
  BATS_TEST_DESCRIPTION=$BATS_FT_TITLE BATS_FT_TEARDOWN=teardown
  __ft_record begun "$BATS_FT_TITLE" "${BATS_TEST_NAME_PREFIX-}" "${BATS_TEST_TIMEOUT-}" \
    "${BATS_TEST_RETRIES-}"
}
