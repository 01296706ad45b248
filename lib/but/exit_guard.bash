# In a but test, `exit` counts as the test's return. So it becomes a function that judges its status.

__ft_guard_exit() {
  # POSIX mode forbids a function of this name.
  [[ ! -o posix ]] && ! builtin declare -F exit >/dev/null || return 0
  BATS_FT_GUARDED=$$
  # shellcheck disable=SC2317 # Tests call it.
  exit() {
    BATS_FT_STATUS=$?
    # `bash -c "$(declare -f); ..."` copies this function into a shell that has no runtime.
    [[ ${BATS_FT_GUARDED-} == "$$" ]] || builtin exit "${@:-$BATS_FT_STATUS}"
    if ((BASH_SUBSHELL == 0)) && [[ -z $BATS_FT_TEARING_DOWN ]]; then
      __ft_lazy failure __ft_reclaim_exit_trap
      [[ $BATS_FT_ENTRY != "$BATS_TEST_NAME" ]] || __ft_end_but_test exit "${1-$BATS_FT_STATUS}"
    fi
    builtin exit "${@:-$BATS_FT_STATUS}"
  }
  builtin export -nf exit
}
