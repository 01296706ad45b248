# Makes `exit` a function that first takes back the EXIT trap, in case the test has set its own.

__ft_guard_exit() { # [FUNCTION_TO_TELL]
  # POSIX mode forbids a function of this name.
  [[ ! -o posix ]] && ! builtin declare -F exit >/dev/null || return 0
  BATS_FT_ON_EXIT=${1-} BATS_FT_GUARDED=$$
  # shellcheck disable=SC2317 # Tests call it.
  exit() {
    BATS_FT_STATUS=$?
    # `bash -c "$(declare -f); ..."` takes this to a shell that is not ours.
    [[ ${BATS_FT_GUARDED-} == "$$" ]] || builtin exit "${@:-$BATS_FT_STATUS}"
    if ((BASH_SUBSHELL == 0)) && [[ -z $BATS_FT_TEARING_DOWN ]]; then
      __ft_lazy failure __ft_reclaim_exit_trap
      [[ -z $BATS_FT_ON_EXIT ]] || "$BATS_FT_ON_EXIT" "${1-$BATS_FT_STATUS}"
    fi
    # Without an argument, `exit` takes the last status.
    __ft_last_status && builtin exit "$@"
    builtin exit "$@"
  }
  builtin export -nf exit
}

__ft_guard_exit_if_trapped() {
  builtin trap -p EXIT >|"$BATS_FT_JOURNAL.trap"
  builtin read -r BATS_FT_TRAP <"$BATS_FT_JOURNAL.trap" || ((1))
  [[ $BATS_FT_TRAP == *__ft_on_exit* ]] || __ft_guard_exit ''
}

__ft_last_status() {
  builtin return "$BATS_FT_STATUS"
}
